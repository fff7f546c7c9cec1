import {
  type ApiKey,
  apiKeyPatchSchema,
  createApiKey,
  getApiKey,
  listApiKeys,
  newApiKeySchema,
  revokeApiKey,
  roles,
  updateApiKey,
} from '@keyward/admin'
import { created, pageOf, type Route, route, showPage, time } from '@keyward/http'
import { pageSchema, rateSchema } from '@keyward/store'
import { z } from 'zod'
import { attached, attachmentShape } from './attachment.ts'

const apiKeySchema = z
  .object({
    id: z.string(),
    key: z.string().optional().meta({ description: 'The secret. Given once, on creation' }),
    name: z.string(),
    role: z.enum(roles),
    walletIds: z.array(z.string()).nullable(),
    policyIds: z.array(z.string()),
    rateLimit: rateSchema.nullable(),
    expiresAt: time.nullable(),
    revokedAt: time.nullable(),
    createdAt: time,
    ...attachmentShape,
  })
  .meta({ id: 'ApiKey' })

function show(apiKey: ApiKey & { key?: string }): z.output<typeof apiKeySchema> {
  const role = z.enum(roles).parse(apiKey.role)
  const { id, key, name, walletIds, policyIds, rateLimit } = apiKey
  return {
    id,
    key,
    name,
    role,
    walletIds,
    policyIds,
    rateLimit,
    expiresAt: apiKey.expiresAt?.toISOString() ?? null,
    revokedAt: apiKey.revokedAt?.toISOString() ?? null,
    createdAt: apiKey.createdAt.toISOString(),
  }
}

const common = { permission: 'manage', reply: apiKeySchema } as const

export const apiKeyRoutes: Route[] = [
  route({
    ...common,
    operationId: 'createApiKey',
    method: 'post',
    path: '/v1/api-keys',
    summary: 'Create an API key',
    body: newApiKeySchema,
    statuses: created,
    async handle({ core, caller, body }) {
      const key = show(await createApiKey(core, caller, body))
      return { ...key, ...(await attached({ core, caller, body }, { walletIds: key.walletIds })) }
    },
  }),
  route({
    ...common,
    operationId: 'listApiKeys',
    method: 'get',
    path: '/v1/api-keys',
    summary: 'List API keys',
    query: pageSchema,
    reply: pageOf(apiKeySchema),
    handle: async ({ core, caller, query }) =>
      showPage(await listApiKeys(core, caller, query), show),
  }),
  route({
    ...common,
    operationId: 'getApiKey',
    method: 'get',
    path: '/v1/api-keys/{id}',
    summary: 'Read an API key',
    handle: async ({ core, caller, id }) => show(await getApiKey(core, caller, id)),
  }),
  route({
    ...common,
    operationId: 'updateApiKey',
    method: 'patch',
    path: '/v1/api-keys/{id}',
    summary: "Change an API key's name or limits",
    body: apiKeyPatchSchema,
    async handle({ core, caller, id, body }) {
      const key = show(await updateApiKey(core, caller, id, body))
      return { ...key, ...(await attached({ core, caller, body }, { walletIds: key.walletIds })) }
    },
  }),
  route({
    ...common,
    operationId: 'revokeApiKey',
    method: 'delete',
    path: '/v1/api-keys/{id}',
    summary: 'Revoke an API key',
    description: 'Its waiting requests are never signed, and its approvals no longer count.',
    handle: async ({ core, caller, id }) => show(await revokeApiKey(core, caller, id)),
  }),
]
