import {
  createPolicy,
  deletePolicy,
  getPolicy,
  listPolicies,
  listPolicyVersions,
  policyQuerySchema,
  policyUpdateQuerySchema,
  type StoredPolicy,
  updatePolicy,
  versionQuerySchema,
} from '@keyward/admin'
import { created, deletedSchema, pageOf, type Route, route, showPage, time } from '@keyward/http'
import { warningsOnEdit } from '@keyward/ledger'
import { policySchema } from '@keyward/policy'
import { z } from 'zod'

export const storedPolicySchema = z
  .object({
    id: z.string(),
    version: z.int(),
    name: z.string().optional(),
    userId: z.string().nullable().meta({ description: 'The user who set it, if one did' }),
    document: policySchema,
    warnings: z.array(z.string()).optional().meta({ description: 'Given when it is saved' }),
    createdAt: time,
    updatedAt: time,
    updatedBy: z.string(),
  })
  .meta({ id: 'Policy' })

/** A version of a policy as callers see it. */
export function showPolicy(policy: StoredPolicy): z.output<typeof storedPolicySchema> {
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
  reply: storedPolicySchema,
} as const

export const policyRoutes: Route[] = [
  route({
    ...saving,
    operationId: 'createPolicy',
    method: 'post',
    path: '/v1/policies',
    summary: 'Create a policy from JSON or YAML',
    statuses: created,
    handle: async ({ core, caller, body }) => showPolicy(await createPolicy(core, caller, body)),
  }),
  route({
    operationId: 'listPolicies',
    method: 'get',
    path: '/v1/policies',
    summary: 'List policies',
    permission: 'inspect',
    query: policyQuerySchema,
    reply: pageOf(storedPolicySchema),
    handle: async ({ core, caller, query }) =>
      showPage(await listPolicies(core, caller, query), showPolicy),
  }),
  route({
    operationId: 'getPolicy',
    method: 'get',
    path: '/v1/policies/{id}',
    summary: 'Read the version of a policy that is in force',
    permission: 'inspect',
    reply: storedPolicySchema,
    handle: async ({ core, caller, id }) => showPolicy(await getPolicy(core, caller, id)),
  }),
  route({
    ...saving,
    operationId: 'updatePolicy',
    method: 'put',
    path: '/v1/policies/{id}',
    summary: 'Save a new version of a policy',
    description: 'It holds from the next request on. What its budgets have counted stays counted.',
    query: policyUpdateQuerySchema,
    async handle({ core, caller, id, body, query }) {
      const { document: before } = await getPolicy(core, caller, id)
      const saved = await updatePolicy(core, caller, id, body, query)
      const around = await warningsOnEdit(core, caller, id, { before, after: body })
      return { ...showPolicy(saved), warnings: [...saved.warnings, ...around] }
    },
  }),
  route({
    operationId: 'deletePolicy',
    method: 'delete',
    path: '/v1/policies/{id}',
    summary: 'Delete a policy that nothing uses',
    permission: 'manage',
    reply: deletedSchema,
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
    reply: pageOf(storedPolicySchema),
    async handle({ core, caller, id, query }) {
      return showPage(await listPolicyVersions(core, caller, id, query), showPolicy)
    },
  }),
]
