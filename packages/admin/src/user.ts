import { textSchema } from '@keyward/policy'
import {
  brokenConstraint,
  filter,
  idSchema,
  KeywardError,
  newId,
  notFound,
  type Page,
  pageSchema,
  type Queries,
  readPage,
  type Store,
} from '@keyward/store'
import { and, eq } from 'drizzle-orm'
import { z } from 'zod'
import type { Admin } from './admin.ts'
import type { Caller } from './caller.ts'
import { defineCommand, isEmpty, runCommand } from './command.ts'
import { checkPolicyIds, policyIdsSchema } from './references.ts'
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

function refuseDuplicate(error: unknown): never {
  if (brokenConstraint(error) !== 'users_external_id') throw error
  throw new KeywardError('conflict', 'Another user has this externalId; list users to find it')
}

export const createUserCommand = defineCommand({
  name: 'user.create',
  schema: userInputSchema.extend({ id: idSchema }),
  // Without policies it is no more than what anyone makes by logging in.
  loosens: ({ policyIds = [] }) => policyIds.length > 0,
  async apply(tx, { id, ...input }, { caller }) {
    await checkPolicyIds(tx, caller, input.policyIds)
    await tx
      .insert(users)
      .values({ ...input, id, tenantId: caller.tenantId })
      .catch(refuseDuplicate)
    return { type: 'user.created', data: input }
  },
})

/** Creates a user, who has no wallet and no way to log in yet. */
export async function createUser(admin: Admin, caller: Caller, input: Input): Promise<User> {
  const { id } = await runCommand(admin, caller, createUserCommand, { ...input, id: newId('usr') })
  return getUser(admin, caller, id)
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
  { db }: Store,
  caller: Caller,
  query: z.output<typeof userQuerySchema>,
): Promise<Page<User>> {
  const where = and(eq(users.tenantId, caller.tenantId), filter(users.externalId, query.externalId))
  return readPage(db, users, where, query)
}

export const updateUserCommand = defineCommand({
  name: 'user.update',
  schema: z.strictObject({ id: idSchema, patch: userInputSchema }),
  // An external id decides whose token logs in as this user.
  loosens: () => true,
  async apply(tx, { id, patch }, { caller }) {
    await getUser({ db: tx }, caller, id)
    if (isEmpty(patch)) return undefined
    await checkPolicyIds(tx, caller, patch.policyIds)
    await tx.update(users).set(patch).where(eq(users.id, id)).catch(refuseDuplicate)
    return { type: 'user.updated', data: patch }
  },
})

/** Changes a user's external id, or the operator's policies on them. */
export async function updateUser(
  admin: Admin,
  caller: Caller,
  id: string,
  patch: Input,
): Promise<User> {
  await runCommand(admin, caller, updateUserCommand, { id, patch })
  return getUser(admin, caller, id)
}
