import {
  type Admin,
  type ApiKey,
  type Caller,
  change,
  checkFresh,
  checkWalletIds,
  findPolicies,
  insertPolicy,
  newSecret,
  type StoredPolicy,
  userIdOf,
  walletIdsSchema,
} from '@keyward/admin'
import { apiKeys } from '@keyward/admin/tables'
import { InputError } from '@keyward/chains'
import { durationSchema, policySchema, textSchema, toSeconds } from '@keyward/policy'
import {
  after,
  type Clock,
  claimed,
  instantSchema,
  KeywardError,
  newId,
  notFound,
  type Page,
  type PageQuery,
  recordEvent,
  type Store,
  sha256,
  toPage,
} from '@keyward/store'
import { and, desc, eq, type SQL } from 'drizzle-orm'
import { z } from 'zod'
import { lockOwnUser } from '../credential/lock.ts'
import { isInForce, revokeCredentials } from '../credential/revoke.ts'
import { checkUserPolicy } from '../policy/own.ts'

const mostGrants = 50
const longestGrant = toSeconds('366d') * 1000

export const newGrantSchema = z.strictObject({
  name: textSchema(200).min(1),
  policy: policySchema,
  walletIds: walletIdsSchema
    .min(1)
    .optional()
    .meta({ description: 'Default: all that the user has now' }),
  expiresIn: durationSchema.optional().meta({ description: 'Such as "7d". Or give expiresAt' }),
  expiresAt: instantSchema.optional(),
})
type NewGrant = z.output<typeof newGrantSchema>

/** A key that a user lent a bot. Its policy holds on top of all that bind the user. */
export type Grant = ApiKey & { policy: StoredPolicy; key?: string; warnings?: string[] }

function expiryOf(clock: Clock, { expiresIn, expiresAt }: NewGrant): Date {
  if (expiresIn && expiresAt) throw new InputError('expiresAt', 'cannot go with expiresIn')
  if (expiresIn) return clock.date(toSeconds(expiresIn) * 1000)
  if (!expiresAt)
    throw new InputError('expiresIn', 'is missing; a grant has to end, such as in "7d"')
  const left = expiresAt.getTime() - clock.now()
  if (left > 0 && left <= longestGrant) return expiresAt
  throw new InputError('expiresAt', 'must be within the next 366 days')
}

function grantsOf(caller: Caller, where: SQL | undefined): SQL | undefined {
  return and(eq(apiKeys.userId, userIdOf(caller)), eq(apiKeys.role, 'grant'), where)
}

async function select(
  store: Store,
  caller: Caller,
  where: SQL | undefined,
  limit: number,
): Promise<Grant[]> {
  const rows = await store.db
    .select()
    .from(apiKeys)
    .where(grantsOf(caller, where))
    .orderBy(desc(apiKeys.id))
    .limit(limit)
  const policies = await findPolicies(
    store,
    caller,
    rows.flatMap(({ policyIds }) => policyIds),
  )
  return rows.flatMap((row) =>
    policies.flatMap((policy) => (row.policyIds.includes(policy.id) ? { ...row, policy } : [])),
  )
}

/** Reads one of the user's grants. */
export async function getGrant(store: Store, caller: Caller, id: string): Promise<Grant> {
  const [grant] = await select(store, caller, eq(apiKeys.id, id), 1)
  if (!grant) throw notFound('grant')
  return grant
}

/** Lists the user's grants, also those that have ended. */
export async function listGrants(
  store: Store,
  caller: Caller,
  query: PageQuery,
): Promise<Page<Grant>> {
  return toPage(await select(store, caller, after(apiKeys.id, query), query.limit + 1), query)
}

/** Makes a grant, which nobody can change afterwards. Its key is given this once. */
export async function createGrant(admin: Admin, caller: Caller, input: NewGrant): Promise<Grant> {
  const repeated = await claimed(admin, caller.claim)
  if (repeated) return getGrant(admin, caller, repeated)
  // It outlives the login, and its requests need no fresh login to be approved.
  checkFresh(admin, caller, 'grant a bot a key')
  const { name, policy, walletIds = [...(caller.walletIds ?? [])] } = input
  const warnings = checkUserPolicy(admin, policy, 'policy')
  if (!policy.rules?.some(({ effect }) => effect === 'allow')) {
    warnings.push('It has no allow rule, so within its budgets the bot may do all that you may')
  }
  const userId = userIdOf(caller)
  const [fresh, policyId, key] = [newId('grt'), newId('pol'), newSecret('kwg')]
  const terms = {
    name,
    userId,
    walletIds,
    policyIds: [policyId],
    expiresAt: expiryOf(admin.clock, input),
  }

  const id = await change(admin, caller, fresh, async (tx) => {
    await lockOwnUser(tx, caller)
    await checkWalletIds(tx, caller, walletIds)
    if ((await tx.$count(apiKeys, grantsOf(caller, isInForce))) >= mostGrants) {
      throw new KeywardError(
        'conflict',
        `A user can have ${mostGrants} grants in force; revoke one`,
      )
    }
    await insertPolicy(tx, caller, policyId, { name, ...policy })
    const data = { name: policy.name ?? name, version: 1, userId }
    await recordEvent(tx, caller, { type: 'policy.created', subjectId: policyId, data })
    await tx
      .insert(apiKeys)
      .values({ ...terms, id: fresh, tenantId: caller.tenantId, role: 'grant', hash: sha256(key) })
    return { type: 'grant.created', data: terms }
  })
  return { ...(await getGrant(admin, caller, id)), ...(id === fresh && { key, warnings }) }
}

/** Revokes a grant. What its bot left waiting is never signed. */
export async function revokeGrant(store: Store, caller: Caller, id: string): Promise<Grant> {
  const where = grantsOf(caller, eq(apiKeys.id, id))
  await store.db.transaction((tx) =>
    revokeCredentials(tx, caller, userIdOf(caller), { where, reason: 'asked' }),
  )
  return getGrant(store, caller, id)
}
