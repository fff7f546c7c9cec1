import {
  createUser,
  getUser,
  listUsers,
  type User,
  updateUser,
  userInputSchema,
  userQuerySchema,
} from '@keyward/admin'
import { identityQuerySchema, listIdentities, revokeUser } from '@keyward/auth'
import { created, pageOf, type Route, route, showPage, time } from '@keyward/http'
import { z } from 'zod'
import { identitySchema, showIdentity } from './account.ts'
import { attached, attachmentShape } from './attachment.ts'

const userSchema = z
  .object({
    id: z.string(),
    externalId: z.string().nullable(),
    policyIds: z.array(z.string()),
    createdAt: time,
    ...attachmentShape,
  })
  .meta({ id: 'User' })

function show({ id, externalId, policyIds, createdAt }: User): z.output<typeof userSchema> {
  return { id, externalId, policyIds, createdAt: createdAt.toISOString() }
}

export const userRoutes: Route[] = [
  route({
    operationId: 'createUser',
    method: 'post',
    path: '/v1/users',
    summary: 'Create a user',
    permission: 'manage',
    body: userInputSchema,
    reply: userSchema,
    statuses: created,
    handle: async ({ core, caller, body }) => show(await createUser(core, caller, body)),
  }),
  route({
    operationId: 'listUsers',
    method: 'get',
    path: '/v1/users',
    summary: "List users, or find one by the app's own id",
    permission: 'inspect',
    query: userQuerySchema,
    reply: pageOf(userSchema),
    handle: async ({ core, caller, query }) => showPage(await listUsers(core, caller, query), show),
  }),
  route({
    operationId: 'getUser',
    method: 'get',
    path: '/v1/users/{id}',
    summary: 'Read a user',
    permission: 'inspect',
    reply: userSchema,
    handle: async ({ core, caller, id }) => show(await getUser(core, caller, id)),
  }),
  route({
    operationId: 'updateUser',
    method: 'patch',
    path: '/v1/users/{id}',
    summary: "Change a user's external id or policies",
    permission: 'manage',
    body: userInputSchema,
    reply: userSchema,
    handle: async ({ core, caller, id, body }) => ({
      ...show(await updateUser(core, caller, id, body)),
      ...(await attached({ core, caller, body }, { userId: id })),
    }),
  }),
  route({
    operationId: 'revokeUser',
    method: 'post',
    path: '/v1/users/{id}/revoke',
    summary: 'Revoke all logins and grants of a user',
    description: 'They can log in again. To stop their wallets from signing, freeze those.',
    permission: 'manage',
    reply: userSchema,
    async handle({ core, caller, id }) {
      await revokeUser(core, caller, id)
      return show(await getUser(core, caller, id))
    },
  }),
  route({
    operationId: 'listIdentities',
    method: 'get',
    path: '/v1/identities',
    summary: 'List the ways in which users log in, or find a user by email address',
    permission: 'inspect',
    query: identityQuerySchema,
    reply: pageOf(identitySchema),
    handle: async ({ core, caller, query }) =>
      showPage(await listIdentities(core, caller, query), showIdentity),
  }),
]
