import { getTenant, type Tenant, tenantPatchSchema, updateTenant } from '@keyward/admin'
import { getApp, loginOptionsSchema, loginPatchSchema, updateLoginOptions } from '@keyward/auth'
import { type Route, route, time } from '@keyward/http'
import { getSystemWallet } from '@keyward/signer'
import { z } from 'zod'
import { attached, attachmentShape } from './attachment.ts'

const tenantSchema = z
  .object({
    id: z.string(),
    appId: z.string().meta({ description: 'What login calls name the tenant by. It is no secret' }),
    name: z.string(),
    policyIds: z.array(z.string()),
    defaultWalletPolicyIds: z.array(z.string()),
    allowedOrigins: z.array(z.string()),
    allowKeyExport: z.boolean(),
    connectionLifetime: z.string(),
    createdAt: time,
    ...attachmentShape,
  })
  .meta({ id: 'Tenant' })

function show({ createdAt, ...tenant }: Tenant): z.output<typeof tenantSchema> {
  return { ...tenant, appId: tenant.id, createdAt: createdAt.toISOString() }
}

const login = { path: '/v1/tenant/login', reply: loginOptionsSchema.meta({ id: 'LoginOptions' }) }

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
    summary: "Change the tenant's name, policies, origins or other settings",
    permission: 'manage',
    body: tenantPatchSchema,
    reply: tenantSchema,
    handle: async ({ core, caller, body }) => ({
      ...show(await updateTenant(core, caller, body)),
      ...(await attached({ core, caller, body }, { walletIds: null })),
    }),
  }),
  route({
    operationId: 'getCheckoutSigner',
    method: 'get',
    path: '/v1/tenant/signer',
    summary: "Read the address that signs the terms of the tenant's checkouts",
    description: 'It never changes. Give it to the wallets that verify them.',
    permission: 'tally',
    reply: z.object({ address: z.string() }),
    handle: async ({ core, caller }) => ({
      address: (await getSystemWallet(core, caller.tenantId)).address,
    }),
  }),
  route({
    ...login,
    operationId: 'getLoginOptions',
    method: 'get',
    summary: "Read how the tenant's users log in",
    permission: 'inspect',
    handle: async ({ core, caller }) => (await getApp(core, caller.tenantId)).options,
  }),
  route({
    ...login,
    operationId: 'updateLoginOptions',
    method: 'patch',
    summary: "Change how the tenant's users log in",
    permission: 'manage',
    body: loginPatchSchema,
    handle: ({ core, caller, body }) => updateLoginOptions(core, caller, body),
  }),
]
