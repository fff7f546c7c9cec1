import { type Caller, change, checkFresh, userIdOf } from '@keyward/admin'
import { apiKeys } from '@keyward/admin/tables'
import {
  claimed,
  filter,
  idSchema,
  KeywardError,
  newId,
  notFound,
  type Page,
  pageSchema,
  type Queries,
  readPage,
  recordEvent,
  type Store,
  sha256,
} from '@keyward/store'
import { and, eq, inArray, ne, type SQL } from 'drizzle-orm'
import type { z } from 'zod'
import { lockOwnUser } from '../credential/lock.ts'
import { logins } from '../credential/login.sql.ts'
import { revokeCredentials } from '../credential/revoke.ts'
import { emailSchema } from './email.ts'
import { type Identity, identities, unlinkedIdentities } from './identity.sql.ts'
import type { Claimed, Proof } from './proof.ts'

const mostIdentities = 20

export const identityQuerySchema = pageSchema.extend({
  userId: idSchema.optional(),
  email: emailSchema.optional(),
})

function isIdentity(
  tenantId: string,
  { method, subject }: Omit<Claimed, 'label'>,
): SQL | undefined {
  return and(
    eq(identities.tenantId, tenantId),
    eq(identities.method, method),
    eq(identities.subject, subject),
  )
}

/** Finds an identity, whoever has it. */
export async function findIdentity(
  db: Queries,
  tenantId: string,
  identity: Omit<Claimed, 'label'>,
): Promise<Identity | undefined> {
  const [found] = await db.select().from(identities).where(isIdentity(tenantId, identity))
  return found
}

/** Stores an identity with its event, which leaves the address out: events cannot be edited. */
export async function insertIdentity(
  tx: Queries,
  caller: Caller,
  { id = newId('idn'), ...identity }: Claimed & { id?: string; userId: string },
): Promise<Identity> {
  const [stored] = await tx
    .insert(identities)
    .values({ ...identity, id, tenantId: caller.tenantId })
    .onConflictDoNothing()
    .returning()
  if (!stored) throw new KeywardError('conflict', 'This identity is already linked to a user')
  const data = { userId: identity.userId, method: identity.method }
  await recordEvent(tx, caller, { type: 'identity.linked', subjectId: id, data })
  return stored
}

/** Lists identities: a user's own, or for the operator, anyone's. */
export async function listIdentities(
  { db }: Store,
  caller: Caller,
  { userId, email, ...query }: z.output<typeof identityQuerySchema>,
): Promise<Page<Identity>> {
  const where = and(
    eq(identities.tenantId, caller.tenantId),
    filter(identities.userId, caller.userId ?? userId),
    email ? isIdentity(caller.tenantId, { method: 'email', subject: email }) : undefined,
  )
  return readPage(db, identities, where, query)
}

function ownIdentities(db: Queries, caller: Caller): Promise<Identity[]> {
  return db
    .select()
    .from(identities)
    .where(eq(identities.userId, userIdOf(caller)))
}

/** Gives the caller's user another way in. One that another user has is never taken over. */
export async function linkIdentity(
  store: Store,
  caller: Caller,
  prove: () => Promise<Proof>,
): Promise<Identity> {
  const userId = userIdOf(caller)
  let id = await claimed(store, caller.claim)
  if (!id) {
    checkFresh(store, caller, 'link an identity')
    const { identity, spend } = await prove()
    const fresh = newId('idn')
    id = await change(store, caller, fresh, async (tx) => {
      await lockOwnUser(tx, caller)
      if ((await ownIdentities(tx, caller)).length >= mostIdentities) {
        throw new KeywardError(
          'conflict',
          `A user can have ${mostIdentities} identities; unlink one`,
        )
      }
      await spend(tx)
      await insertIdentity(tx, caller, { ...identity, id: fresh, userId })
      return undefined
    })
  }
  const linked = (await ownIdentities(store.db, caller)).find((each) => each.id === id)
  if (!linked) throw notFound('identity')
  return linked
}

/** Takes a way in away, unless it is the last, and ends the other logins that came through it. */
export async function unlinkIdentity(store: Store, caller: Caller, id: string): Promise<void> {
  const userId = userIdOf(caller)
  await change(store, caller, id, async (tx) => {
    await lockOwnUser(tx, caller)
    const all = await ownIdentities(tx, caller)
    const identity = all.find((each) => each.id === id)
    if (!identity) throw notFound('identity')
    checkFresh(store, caller, 'unlink an identity')
    if (all.length === 1) {
      throw new KeywardError('conflict', 'This is your last way to log in; link another first')
    }
    await tx.delete(identities).where(eq(identities.id, id))
    await tx
      .insert(unlinkedIdentities)
      .values({ userId, subject: sha256(identity.subject) })
      .onConflictDoNothing()
    const through = tx.select({ id: logins.id }).from(logins).where(eq(logins.identityId, id))
    await revokeCredentials(tx, caller, userId, {
      where: and(inArray(apiKeys.id, through), ne(apiKeys.id, caller.id)),
      reason: 'identity_unlinked',
    })
    return { type: 'identity.unlinked', data: { userId, method: identity.method } }
  })
}
