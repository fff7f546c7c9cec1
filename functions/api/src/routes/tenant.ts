import { getTenant, type Tenant, tenantPatchSchema, updateTenant } from '@keyward/core'
import { z } from 'zod'
import { type Route, route, time } from '../http/route.ts'

const tenantSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    policyIds: z.array(z.string()),
    defaultWalletPolicyIds: z.array(z.string()),
    createdAt: time,
  })
  .meta({ id: 'Tenant' })

function show(tenant: Tenant): z.output<typeof tenantSchema> {
  const { id, name, policyIds, defaultWalletPolicyIds, createdAt } = tenant
  return { id, name, policyIds, defaultWalletPolicyIds, createdAt: createdAt.toISOString() }
}

export const tenantRoutes: Route[] = [
  route({
    operationId: 'getTenant',
    method: 'get',
    path: '/v1/tenant',
    summary: "Read the caller's tenant",
    permission: 'inspect',
    reply: tenantSchema,
    handle: async ({ core, caller }) => show(await getTenant(core, caller)),
  }),
  route({
    operationId: 'updateTenant',
    method: 'patch',
    path: '/v1/tenant',
    summary: "Change the tenant's name or policies",
    permission: 'manage',
    body: tenantPatchSchema,
    reply: tenantSchema,
    handle: async ({ core, caller, body }) => show(await updateTenant(core, caller, body)),
  }),
]
