import {
  createPolicy,
  deletePolicy,
  getPolicy,
  listPolicies,
  listPolicyVersions,
  pageSchema,
  type StoredPolicy,
  updatePolicy,
  versionQuerySchema,
} from '@keyward/core'
import { policySchema } from '@keyward/policy'
import { z } from 'zod'
import { created, pageOf, type Route, route, showPage, time } from '../http/route.ts'

const storedSchema = z
  .object({
    id: z.string(),
    version: z.int(),
    name: z.string().optional(),
    document: policySchema,
    warnings: z.array(z.string()).optional().meta({ description: 'Given when it is saved' }),
    createdAt: time,
    updatedAt: time,
    updatedBy: z.string(),
  })
  .meta({ id: 'Policy' })

function show(policy: StoredPolicy): z.output<typeof storedSchema> {
  const createdAt = policy.createdAt.toISOString()
  return {
    ...policy,
    name: policy.document.name,
    createdAt,
    updatedAt: policy.updatedAt.toISOString(),
  }
}

const saving = {
  permission: 'manage',
  reads: 'policy',
  body: policySchema,
  reply: storedSchema,
} as const

export const policyRoutes: Route[] = [
  route({
    ...saving,
    operationId: 'createPolicy',
    method: 'post',
    path: '/v1/policies',
    summary: 'Create a policy from JSON or YAML',
    statuses: created,
    handle: async ({ core, caller, body }) => show(await createPolicy(core, caller, body)),
  }),
  route({
    operationId: 'listPolicies',
    method: 'get',
    path: '/v1/policies',
    summary: 'List policies',
    permission: 'inspect',
    query: pageSchema,
    reply: pageOf(storedSchema),
    handle: async ({ core, caller, query }) =>
      showPage(await listPolicies(core, caller, query), show),
  }),
  route({
    operationId: 'getPolicy',
    method: 'get',
    path: '/v1/policies/{id}',
    summary: 'Read the version of a policy that is in force',
    permission: 'inspect',
    reply: storedSchema,
    handle: async ({ core, caller, id }) => show(await getPolicy(core, caller, id)),
  }),
  route({
    ...saving,
    operationId: 'updatePolicy',
    method: 'put',
    path: '/v1/policies/{id}',
    summary: 'Save a new version of a policy',
    description: 'It holds from the next request on. What its budgets have counted stays counted.',
    handle: async ({ core, caller, id, body }) => show(await updatePolicy(core, caller, id, body)),
  }),
  route({
    operationId: 'deletePolicy',
    method: 'delete',
    path: '/v1/policies/{id}',
    summary: 'Delete a policy that nothing uses',
    permission: 'manage',
    reply: z.object({ id: z.string(), deleted: z.literal(true) }),
    async handle({ core, caller, id }) {
      await deletePolicy(core, caller, id)
      return { id, deleted: true } as const
    },
  }),
  route({
    operationId: 'listPolicyVersions',
    method: 'get',
    path: '/v1/policies/{id}/versions',
    summary: 'List the versions of a policy',
    permission: 'inspect',
    query: versionQuerySchema,
    reply: pageOf(storedSchema),
    async handle({ core, caller, id, query }) {
      return showPage(await listPolicyVersions(core, caller, id, query), show)
    },
  }),
]
