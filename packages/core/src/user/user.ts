import { textSchema } from '@keyward/policy'
import { and, eq } from 'drizzle-orm'
import { z } from 'zod'
import type { Caller } from '../access/caller.ts'
import { checkPolicyIds, policyIdsSchema } from '../access/references.ts'
import { change, isEmpty } from '../change.ts'
import type { Core } from '../core.ts'
import type { Queries } from '../database/connect.ts'
import { brokenConstraint } from '../database/failure.ts'
import { filter, type Page, pageSchema, readPage } from '../database/page.ts'
import { KeywardError, notFound } from '../error.ts'
import { newId } from '../id.ts'
import { type User, users } from './user.sql.ts'

const externalId = z
  .preprocess(
    (value) => (Number.isSafeInteger(value) ? String(value) : value),
    textSchema(255).min(1),
  )
  .meta({ description: "The app's own id for the user" })

export const userInputSchema = z
  .strictObject({
    externalId: externalId.nullable(),
    policyIds: policyIdsSchema.meta({ description: "All of the user's wallets answer to these" }),
  })
  .partial()
export const userQuerySchema = pageSchema.extend({ externalId: externalId.optional() })

type Input = z.output<typeof userInputSchema>

function refuseTwin(error: unknown): never {
  if (brokenConstraint(error) !== 'users_external_id') throw error
  throw new KeywardError('conflict', 'Another user has this externalId; list users to find it')
}

/** Creates a user, who has no wallet and no way to log in yet. */
export async function createUser(core: Core, caller: Caller, input: Input): Promise<User> {
  const fresh = newId('usr')
  const id = await change(core, caller, fresh, async (tx) => {
    await checkPolicyIds(tx, caller, input.policyIds)
    await tx.insert(users).values({ ...input, id: fresh, tenantId: caller.tenantId })
    return { type: 'user.created', data: input }
  }).catch(refuseTwin)
  return getUser(core, caller, id)
}

/** Finds a user of the caller's tenant. */
export async function findUser(db: Queries, caller: Caller, id: string): Promise<User | undefined> {
  const [user] = await db
    .select()
    .from(users)
    .where(and(eq(users.id, id), eq(users.tenantId, caller.tenantId)))
  return user
}

/** As `findUser`, but refuses an id that is not found. */
export async function getUser({ db }: { db: Queries }, caller: Caller, id: string): Promise<User> {
  const user = await findUser(db, caller, id)
  if (!user) throw notFound('user')
  return user
}

/** Lists the users of the caller's tenant. */
export async function listUsers(
  { db }: Core,
  caller: Caller,
  query: z.output<typeof userQuerySchema>,
): Promise<Page<User>> {
  const where = and(eq(users.tenantId, caller.tenantId), filter(users.externalId, query.externalId))
  return readPage(db, users, where, query)
}

/** Changes a user's external id, or the operator's policies on them. */
export async function updateUser(
  core: Core,
  caller: Caller,
  id: string,
  patch: Input,
): Promise<User> {
  await change(core, caller, id, async (tx) => {
    await getUser({ db: tx }, caller, id)
    if (isEmpty(patch)) return undefined
    await checkPolicyIds(tx, caller, patch.policyIds)
    await tx.update(users).set(patch).where(eq(users.id, id))
    return { type: 'user.updated', data: patch }
  }).catch(refuseTwin)
  return getUser(core, caller, id)
}
