import { compilePolicy, type PolicyDocument, policyFormat, policySchema } from '@keyward/policy'
import {
  after,
  filter,
  idSchema,
  KeywardError,
  newId,
  notFound,
  type Page,
  pageSchema,
  type Queries,
  type Store,
  toPage,
} from '@keyward/store'
import { and, desc, eq, inArray, isNull, lt, type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import type { Admin } from './admin.ts'
import type { Caller } from './caller.ts'
import { defineCommand, runCommand } from './command.ts'
import { checkListNames } from './listed.ts'
import { policies, policyVersions } from './policy.sql.ts'
import { checkPolicy } from './policy-check.ts'
import { widenBudgets } from './widen.ts'

/** One version of a policy. */
export interface StoredPolicy {
  readonly id: string
  readonly version: number
  readonly userId: string | null
  readonly document: PolicyDocument
  readonly createdAt: Date
  readonly updatedAt: Date
  readonly updatedBy: string
}

export type SavedPolicy = StoredPolicy & { readonly warnings: string[] }

const columns = {
  id: policies.id,
  userId: policies.userId,
  version: policyVersions.version,
  document: policyVersions.document,
  createdAt: policies.createdAt,
  updatedAt: policyVersions.createdAt,
  updatedBy: policyVersions.createdBy,
}

function select(
  db: Queries,
  caller: Caller,
  where: SQL | undefined,
  limit: number,
): Promise<StoredPolicy[]> {
  return db
    .select(columns)
    .from(policies)
    .innerJoin(policyVersions, eq(policyVersions.policyId, policies.id))
    .where(
      and(
        eq(policies.tenantId, caller.tenantId),
        filter(policies.userId, caller.userId ?? undefined),
        where,
      ),
    )
    .orderBy(desc(policies.id), desc(policyVersions.version))
    .limit(limit)
}

const isCurrent = and(eq(policyVersions.version, policies.version), isNull(policies.deletedAt))

/** Reads the version of a policy that is in force. A user sees only their own. */
export async function getPolicy(
  { db }: { db: Queries },
  caller: Caller,
  id: string,
): Promise<StoredPolicy> {
  const [policy] = await select(db, caller, and(eq(policies.id, id), isCurrent), 1)
  if (!policy) throw notFound('policy')
  return policy
}

/** The policies in force among some ids, the newest first. */
export function findPolicies(
  { db }: { db: Queries },
  caller: Caller,
  ids: readonly string[],
): Promise<StoredPolicy[]> {
  return select(db, caller, and(inArray(policies.id, [...ids]), isCurrent), ids.length)
}

export const policyQuerySchema = pageSchema.extend({
  userId: idSchema
    .optional()
    .meta({ description: "Those that this user set, instead of the operator's" }),
})

/** Lists the operator's policies, or those that one user set. */
export async function listPolicies(
  { db }: Store,
  caller: Caller,
  query: z.output<typeof policyQuerySchema>,
): Promise<Page<StoredPolicy>> {
  const setBy = filter(policies.userId, query.userId) ?? isNull(policies.userId)
  const where = and(isCurrent, setBy, after(policies.id, query))
  return toPage(await select(db, caller, where, query.limit + 1), query)
}

const versionSchema = z.coerce
  .number()
  .int()
  .min(1)
  .max(2 ** 31 - 1)

export const versionQuerySchema = pageSchema.extend({ cursor: versionSchema.optional() })

/** Lists a policy's versions, also after it was deleted: past requests name them. */
export async function listPolicyVersions(
  { db }: Store,
  caller: Caller,
  id: string,
  { limit, cursor }: z.output<typeof versionQuerySchema>,
): Promise<Page<StoredPolicy>> {
  const where = and(eq(policies.id, id), cursor ? lt(policyVersions.version, cursor) : undefined)
  const data = await select(db, caller, where, limit)
  if (data.length === 0 && !cursor) throw notFound('policy')
  const oldest = data.at(-1)?.version ?? 1
  return { data, nextCursor: oldest > 1 ? String(oldest) : null }
}

/** Stores the first version of a policy that is known to compile. */
export async function insertPolicy(
  tx: Queries,
  caller: Caller,
  id: string,
  document: PolicyDocument,
): Promise<void> {
  await tx
    .insert(policies)
    .values({ id, tenantId: caller.tenantId, userId: caller.userId, version: 1 })
  await insertVersion(tx, caller, { id, version: 1, document })
}

async function insertVersion(
  tx: Queries,
  caller: Caller,
  { id, version, document }: Pick<StoredPolicy, 'id' | 'version' | 'document'>,
): Promise<void> {
  await tx
    .insert(policyVersions)
    .values({ policyId: id, version, format: policyFormat, document, createdBy: caller.id })
}

export const createPolicyCommand = defineCommand({
  name: 'policy.create',
  schema: z.strictObject({ id: idSchema, document: policySchema }),
  loosens: () => true,
  async apply(tx, { id, document }, { caller, catalog }) {
    await checkListNames(tx, caller.tenantId, compilePolicy(document, catalog).lists)
    await insertPolicy(tx, caller, id, document)
    return { type: 'policy.created', data: { name: document.name, version: 1 } }
  },
})

/** Stores a new policy of the operator's, which binds nothing until it is attached. */
export async function createPolicy(
  admin: Admin,
  caller: Caller,
  document: PolicyDocument,
): Promise<SavedPolicy> {
  const warnings = await checkPolicy(admin, caller, document)
  const input = { id: newId('pol'), document }
  const { id } = await runCommand(admin, caller, createPolicyCommand, input)
  return { ...(await getPolicy(admin, caller, id)), warnings }
}

export const policyUpdateQuerySchema = z.strictObject({
  expectedVersion: versionSchema.optional().meta({
    description: 'The version that was edited. If another is in force, the answer is 409',
  }),
})

export const updatePolicyCommand = defineCommand({
  name: 'policy.update',
  schema: policyUpdateQuerySchema.extend({ id: idSchema, document: policySchema }),
  loosens: () => true,
  async apply(tx, { id, document, expectedVersion }, { caller, catalog }) {
    const compiled = compilePolicy(document, catalog)
    const before = await lockPolicy(tx, caller, id)
    if (JSON.stringify(before.document) === JSON.stringify(document)) return undefined
    if (expectedVersion !== undefined && expectedVersion !== before.version) {
      const problem = `The policy is at version ${before.version}, and not ${expectedVersion}`
      throw new KeywardError('conflict', `${problem}; read it again, and make your change to that`)
    }
    await checkListNames(tx, caller.tenantId, compiled.lists)
    const version = before.version + 1
    await insertVersion(tx, caller, { id, version, document })
    await tx.update(policies).set({ version }).where(eq(policies.id, id))
    await widenBudgets(tx, id, before.document, compiled, catalog)
    return { type: 'policy.updated', data: { name: document.name, version } }
  },
})

/** Saves a new version, unless the document is the one in force, as it is for a repeat. */
export async function updatePolicy(
  admin: Admin,
  caller: Caller,
  id: string,
  document: PolicyDocument,
  { expectedVersion }: z.output<typeof policyUpdateQuerySchema> = {},
): Promise<SavedPolicy> {
  const warnings = await checkPolicy(admin, caller, document)
  await runCommand(admin, caller, updatePolicyCommand, { id, document, expectedVersion })
  return { ...(await getPolicy(admin, caller, id)), warnings }
}

async function lockPolicy(tx: Queries, caller: Caller, id: string): Promise<StoredPolicy> {
  await tx
    .select({ id: policies.id })
    .from(policies)
    .where(and(eq(policies.id, id), eq(policies.tenantId, caller.tenantId)))
    .for('update')
  const policy = await getPolicy({ db: tx }, caller, id)
  if (policy.userId === caller.userId) return policy
  throw new KeywardError('forbidden', 'A user set this policy, and only they can change it')
}

export const deletePolicyCommand = defineCommand({
  name: 'policy.delete',
  schema: z.strictObject({ id: idSchema }),
  loosens: () => true,
  async apply(tx, { id }, { caller, clock }) {
    const { document, userId } = await lockPolicy(tx, caller, id)
    if (userId) {
      await tx.execute(sql`
        update users set own_policy_ids = array_remove(own_policy_ids, ${id}) where id = ${userId}`)
    } else {
      await refuseUsed(tx, caller, id)
    }
    await tx.update(policies).set({ deletedAt: clock.date() }).where(eq(policies.id, id))
    return { type: 'policy.deleted', data: { name: document.name } }
  },
})

/** Deletes a user's own policy, or one that nothing uses: else its limits would lift unnoticed. */
export async function deletePolicy(admin: Admin, caller: Caller, id: string): Promise<void> {
  await runCommand(admin, caller, deletePolicyCommand, { id })
}

async function refuseUsed(tx: Queries, { tenantId }: Caller, id: string): Promise<void> {
  const [user] = await tx.execute<{ id: string }>(sql`
    select id from tenants
      where id = ${tenantId} and ${id} = any (policy_ids || default_wallet_policy_ids)
    union all select id from api_keys
      where tenant_id = ${tenantId} and ${id} = any (policy_ids) and user_id is null
        and revoked_at is null
    union all select id from users where tenant_id = ${tenantId} and ${id} = any (policy_ids)
    union all select id from wallets where tenant_id = ${tenantId} and ${id} = any (policy_ids)
    union all select id from wallet_creations
      where tenant_id = ${tenantId} and ${id} = any (policy_ids)
        and (due_at is not null or leased_until is not null)
    limit 1`)
  if (user) throw new KeywardError('conflict', `${user.id} uses this policy; detach it first`)
}
