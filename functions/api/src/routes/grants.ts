import {
  createGrant,
  type Grant,
  getGrant,
  listGrants,
  newGrantSchema,
  revokeGrant,
} from '@keyward/auth'
import { created, pageOf, type Route, route, showPage, time } from '@keyward/http'
import { policySchema } from '@keyward/policy'
import { pageSchema } from '@keyward/store'
import { z } from 'zod'

const grantSchema = z
  .object({
    id: z.string(),
    key: z.string().optional().meta({ description: "The bot's secret. Given once, on creation" }),
    name: z.string(),
    walletIds: z.array(z.string()),
    policyId: z.string(),
    policy: policySchema,
    warnings: z.array(z.string()).optional(),
    expiresAt: time.nullable(),
    revokedAt: time.nullable(),
    createdAt: time,
  })
  .meta({ id: 'Grant' })

function show(grant: Grant): z.output<typeof grantSchema> {
  const { id, key, name, walletIds, policy, warnings } = grant
  return {
    id,
    key,
    name,
    walletIds: walletIds ?? [],
    policyId: policy.id,
    policy: policy.document,
    warnings,
    expiresAt: grant.expiresAt?.toISOString() ?? null,
    revokedAt: grant.revokedAt?.toISOString() ?? null,
    createdAt: grant.createdAt.toISOString(),
  }
}

const common = { permission: 'own', reply: grantSchema } as const

export const grantRoutes: Route[] = [
  route({
    ...common,
    operationId: 'createGrant',
    method: 'post',
    path: '/v1/me/grants',
    summary: 'Give a bot an expiring key to your wallets, under a policy of its own',
    description: 'It takes a fresh login. The bot also answers to every policy that you do.',
    body: newGrantSchema,
    statuses: created,
    handle: async ({ core, caller, body }) => show(await createGrant(core, caller, body)),
  }),
  route({
    ...common,
    operationId: 'listGrants',
    method: 'get',
    path: '/v1/me/grants',
    summary: 'List your grants',
    query: pageSchema,
    reply: pageOf(grantSchema),
    handle: async ({ core, caller, query }) =>
      showPage(await listGrants(core, caller, query), show),
  }),
  route({
    ...common,
    operationId: 'getGrant',
    method: 'get',
    path: '/v1/me/grants/{id}',
    summary: 'Read a grant',
    handle: async ({ core, caller, id }) => show(await getGrant(core, caller, id)),
  }),
  route({
    ...common,
    operationId: 'revokeGrant',
    method: 'delete',
    path: '/v1/me/grants/{id}',
    summary: 'Revoke a grant',
    description: 'Its waiting requests are never signed.',
    handle: async ({ core, caller, id }) => show(await revokeGrant(core, caller, id)),
  }),
]
