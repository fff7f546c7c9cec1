import { type Caller, change, operatorOf, userIdOf } from '@keyward/admin'
import { apiKeys } from '@keyward/admin/tables'
import { toSeconds } from '@keyward/policy'
import { ensureWallet, type Signer } from '@keyward/signer'
import {
  after,
  claimed,
  newId,
  notFound,
  type Page,
  type PageQuery,
  type Store,
  toPage,
} from '@keyward/store'
import { and, desc, eq, getTableColumns, type SQL, sql } from 'drizzle-orm'
import { refused } from '../challenge/challenge.ts'
import { lockUser } from '../credential/lock.ts'
import { logins } from '../credential/login.sql.ts'
import { isInForce, revokeCredentials } from '../credential/revoke.ts'
import { findIdentity } from '../identity/identity.ts'
import type { Proof } from '../identity/proof.ts'
import { identify } from '../identity/sign-up.ts'
import type { Visitor } from '../visitor/visitor.ts'
import { type Issued, issueTokens, type Tokens, whereabouts } from './tokens.ts'

export type Login = typeof logins.$inferSelect &
  Pick<typeof apiKeys.$inferSelect, 'tenantId' | 'expiresAt' | 'revokedAt' | 'createdAt'> & {
    userId: string
  }

/**
 * Logs in whoever a proof is of. The user and the wallet come first and the proof is used up last,
 * so after an outage at any step the same proof finishes the job.
 */
export async function logIn(
  signer: Signer,
  visitor: Visitor,
  prove: () => Promise<Proof>,
): Promise<Issued & { isNewUser?: boolean }> {
  const { claim } = visitor
  const repeated = await claimed(signer, claim)
  if (repeated) return { loginId: repeated }

  const proof = await prove()
  const { app, provedAt: authenticatedAt = signer.clock.date() } = proof
  const { identity, isNewUser } = await identify(signer, proof)
  const { userId, method } = identity
  await ensureWallet(signer, app.id, userId)

  const id = newId('lgn')
  const expiresAt = signer.clock.date(toSeconds(app.options.loginLifetime) * 1000)
  let tokens: Tokens | undefined
  const loginId = await change(
    signer,
    { ...operatorOf(app.id, id), ...(claim && { claim }) },
    id,
    async (tx) => {
      await lockUser(tx, userId)
      if ((await findIdentity(tx, app.id, identity))?.id !== identity.id)
        throw refused('This identity was unlinked')
      await proof.spend(tx)
      await tx.insert(apiKeys).values({
        id,
        tenantId: app.id,
        userId,
        name: 'login',
        role: 'user',
        authenticatedAt,
        expiresAt,
      })
      await tx
        .insert(logins)
        .values({ id, identityId: identity.id, method, ...whereabouts(signer.clock, visitor) })
      tokens = await issueTokens(signer.clock, tx, app, { id, expiresAt })
      return { type: 'login.created', data: { userId, method, identityId: identity.id } }
    },
  )
  return { loginId, isNewUser, ...(tokens && { tokens }) }
}

function select({ db }: Store, where: SQL | undefined, limit: number): Promise<Login[]> {
  const { tenantId, expiresAt, revokedAt, createdAt } = apiKeys
  const userId = sql<string>`${apiKeys.userId}`
  return db
    .select({ ...getTableColumns(logins), tenantId, userId, expiresAt, revokedAt, createdAt })
    .from(apiKeys)
    .innerJoin(logins, eq(logins.id, apiKeys.id))
    .where(where)
    .orderBy(desc(apiKeys.id))
    .limit(limit)
}

/** Finds a login: any, or only one of a user's. */
export async function getLogin(store: Store, id: string, userId?: string): Promise<Login> {
  const [login] = await select(store, eq(apiKeys.id, id), 1)
  if (!login || (userId && login.userId !== userId)) throw notFound('login')
  return login
}

/** Lists the caller's logins that still work. */
export async function listLogins(
  store: Store,
  caller: Caller,
  query: PageQuery,
): Promise<Page<Login>> {
  const where = and(eq(apiKeys.userId, userIdOf(caller)), isInForce, after(apiKeys.id, query))
  return toPage(await select(store, where, query.limit + 1), query)
}

/** Ends one of the caller's logins, with all its tokens. */
export async function revokeLogin(store: Store, caller: Caller, id: string): Promise<Login> {
  const userId = userIdOf(caller)
  await getLogin(store, id, userId)
  await store.db.transaction((tx) =>
    revokeCredentials(tx, caller, userId, { where: eq(apiKeys.id, id), reason: 'asked' }),
  )
  return getLogin(store, id)
}
