import { durationSchema, type PolicyDocument, textSchema } from '@keyward/policy'
import { idSchema, newId, notFound, type Queries, recordEvent } from '@keyward/store'
import { eq } from 'drizzle-orm'
import { z } from 'zod'
import type { Admin } from './admin.ts'
import { type Caller, operatorOf } from './caller.ts'
import { defineCommand, isEmpty, runCommand } from './command.ts'
import { originSchema } from './origins.ts'
import { insertPolicy } from './policy.ts'
import { checkPolicyIds, policyIdsSchema } from './references.ts'
import { type Tenant, tenants } from './tenant.sql.ts'

/** A dapp's one-click sign-in always carries a ReCap. */
const oneClick = { sources: ['walletconnect' as const], capabilities: true }

const starterPolicy: PolicyDocument = {
  name: 'starter',
  description: 'Signs plain messages and sign-ins. No transaction, permit or other typed data.',
  rules: [
    { name: 'messages and sign-ins', effect: 'allow', match: { kinds: ['message', 'login'] } },
    { name: 'one-click sign-ins', effect: 'allow', match: oneClick },
    {
      name: 'the owner grants capabilities',
      effect: 'review',
      approvers: ['owner'],
      match: oneClick,
      when: 'wallet.userId != ""',
    },
    {
      name: 'an approver grants capabilities',
      effect: 'review',
      match: oneClick,
      when: 'wallet.userId == ""',
    },
  ],
}

export const tenantPatchSchema = z
  .strictObject({
    name: textSchema(200).min(1),
    policyIds: policyIdsSchema.meta({
      description: 'Every request of the tenant answers to these',
    }),
    defaultWalletPolicyIds: policyIdsSchema.meta({
      description: "Given to a user's new wallet that names no policies",
    }),
    allowedOrigins: z.array(originSchema).max(100).meta({
      description: 'The sites that may call from a browser, and that sign-ins and passkeys are for',
    }),
    connectionLifetime: durationSchema.meta({
      description: 'How long a new WalletConnect session is kept alive',
    }),
    allowKeyExport: z
      .boolean()
      .meta({ description: "Users may take a copy of their wallets' keys" }),
  })
  .partial()

/** Stores a new tenant with the starter policy, whose id it gives, as its users' default. */
export async function insertTenant(tx: Queries, id: string, name: string): Promise<string> {
  const operator = operatorOf(id)
  const policyId = newId('pol')
  await tx.insert(tenants).values({ id, name, defaultWalletPolicyIds: [policyId] })
  await recordEvent(tx, operator, { type: 'tenant.created', subjectId: id, data: { name } })
  await insertPolicy(tx, operator, policyId, starterPolicy)
  const data = { name: starterPolicy.name, version: 1 }
  await recordEvent(tx, operator, { type: 'policy.created', subjectId: policyId, data })
  return policyId
}

/** Lists every tenant, the oldest first. It is for the operator alone. */
export function listTenants({ db }: { db: Queries }): Promise<Tenant[]> {
  return db.select().from(tenants).orderBy(tenants.createdAt)
}

/** Reads the caller's tenant. */
export async function getTenant({ db }: { db: Queries }, { tenantId }: Caller): Promise<Tenant> {
  const [tenant] = await db.select().from(tenants).where(eq(tenants.id, tenantId))
  if (!tenant) throw notFound('tenant')
  return tenant
}

export const updateTenantCommand = defineCommand({
  name: 'tenant.update',
  schema: z.strictObject({ id: idSchema, patch: tenantPatchSchema }),
  loosens: ({ patch: { name: _, allowKeyExport, ...rest } }) => allowKeyExport || !isEmpty(rest),
  async apply(tx, { id, patch }, { caller }) {
    if (id !== caller.tenantId) throw notFound('tenant')
    if (isEmpty(patch)) return undefined
    await checkPolicyIds(tx, caller, patch.policyIds)
    await checkPolicyIds(tx, caller, patch.defaultWalletPolicyIds, 'defaultWalletPolicyIds')
    await tx.update(tenants).set(patch).where(eq(tenants.id, id))
    return { type: 'tenant.updated', data: patch }
  },
})

/** Changes the settings that the patch names, and leaves the others. */
export async function updateTenant(
  admin: Admin,
  caller: Caller,
  patch: z.output<typeof tenantPatchSchema>,
): Promise<Tenant> {
  await runCommand(admin, caller, updateTenantCommand, { id: caller.tenantId, patch })
  return getTenant(admin, caller)
}
