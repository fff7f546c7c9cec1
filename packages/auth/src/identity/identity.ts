import {
  type Caller,
  type Core,
  change,
  checkFresh,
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
  sha256,
  userIdOf,
} from '@keyward/core'
import { apiKeys } from '@keyward/core/tables'
import { and, eq, inArray, ne, type SQL } from 'drizzle-orm'
import type { z } from 'zod'
import { emailSchema } from '../email/address.ts'
import { logins } from '../login/login.sql.ts'
import { revokeCredentials } from '../login/revoke.ts'
import { type Identity, identities, unlinkedIdentities } from './identity.sql.ts'
import { lockOwnUser } from './lock.ts'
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
  { db }: Core,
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
  core: Core,
  caller: Caller,
  prove: () => Promise<Proof>,
): Promise<Identity> {
  const userId = userIdOf(caller)
  let id = await claimed(core, caller.claim)
  if (!id) {
    checkFresh(caller, 'link an identity')
    const { identity, spend } = await prove()
    const fresh = newId('idn')
    id = await change(core, caller, fresh, async (tx) => {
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
  const linked = (await ownIdentities(core.db, caller)).find((each) => each.id === id)
  if (!linked) throw notFound('identity')
  return linked
}

/** Takes a way in away, unless it is the last, and ends the other logins that came through it. */
export async function unlinkIdentity(core: Core, caller: Caller, id: string): Promise<void> {
  const userId = userIdOf(caller)
  await change(core, caller, id, async (tx) => {
    await lockOwnUser(tx, caller)
    const all = await ownIdentities(tx, caller)
    const identity = all.find((each) => each.id === id)
    if (!identity) throw notFound('identity')
    checkFresh(caller, 'unlink an identity')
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
