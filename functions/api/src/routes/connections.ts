import {
  approveConnection,
  type Connection,
  connectionPatchSchema,
  connectionQuerySchema,
  connectionStatuses,
  createConnection,
  disconnect,
  flatten,
  getConnection,
  isUnderWay,
  listConnections,
  newConnectionSchema,
  rejectConnection,
  scopeSchema,
  updateConnection,
  waitForConnection,
} from '@keyward/connect'
import { json, pageOf, type Route, route, showPage, time, waitSchema } from '@keyward/http'
import { originRecordSchema, withWallet } from '@keyward/signer'
import { z } from 'zod'

const names = z.array(z.string())
const scope = z.object({ chains: names, methods: names, events: names })

const connectionSchema = scope
  .extend({
    id: z.string(),
    status: z.enum(connectionStatuses),
    walletId: z.string(),
    pairedBy: z.string(),
    dapp: z
      .object({ name: z.string(), description: z.string(), url: z.string(), icons: names })
      .optional()
      .meta({ description: 'What the dapp says of itself. Show it as text, and go by `origin`' }),
    origin: originRecordSchema.optional(),
    proposal: z
      .object({
        required: scope,
        optional: scope,
        signIn: z
          .object({
            domain: z.string(),
            statement: z.string().optional(),
            resources: names.optional(),
          })
          .optional()
          .meta({ description: 'Present if approving also signs in' }),
      })
      .optional(),
    chain: z
      .string()
      .nullable()
      .meta({ description: 'The chain that the dapp was last told to use' }),
    requestId: z.string().optional().meta({ description: 'A sign-in that waited or was refused' }),
    reason: z
      .object({ code: z.int(), message: z.string() })
      .optional()
      .meta({ description: 'Why it ended' }),
    expiresAt: time,
    createdAt: time,
  })
  .meta({
    id: 'Connection',
    description: 'Its chains, methods and events are those granted, or on offer',
  })

function show(connection: Connection): z.output<typeof connectionSchema> {
  const { id, status, walletId, chains, methods, events, chain, proposal } = connection
  const { domain, statement, resources } = proposal?.signIn ?? {}
  return {
    id,
    status,
    walletId,
    pairedBy: connection.credentialId,
    dapp: proposal?.dapp,
    origin: connection.origin ?? undefined,
    proposal: proposal
      ? {
          required: flatten(proposal.required),
          optional: flatten(proposal.optional),
          signIn: domain === undefined ? undefined : { domain, statement, resources },
        }
      : undefined,
    chains,
    methods,
    events,
    chain,
    requestId: connection.requestId ?? undefined,
    reason: connection.reason ?? undefined,
    expiresAt: connection.expiresAt.toISOString(),
    createdAt: connection.createdAt.toISOString(),
  }
}

/** How long a call waits for the worker and the dapp before it answers 202. */
const patienceSeconds = 10
const acting = { permission: 'sign', reply: connectionSchema } as const
const path = '/v1/connections/{id}'

export const connectionRoutes: Route[] = [
  route({
    ...acting,
    operationId: 'createConnection',
    method: 'post',
    path: '/v1/wallets/{id}/connections',
    summary: 'Pair a wallet with a dapp by its wc: URI',
    description:
      "The dapp's requests are then yours: they answer to your policies, and end with your credential.",
    body: newConnectionSchema,
    statuses: { 201: 'Proposed, active or ended', 202: 'Still under way' },
    async handle({ core, connect, caller, authContext, body }) {
      const made = await createConnection(core, connect, withWallet(authContext), body)
      const connection = await waitForConnection(core, caller, made, patienceSeconds)
      return json(show(connection), isUnderWay(connection) ? 202 : 201)
    },
  }),
  route({
    operationId: 'listConnections',
    method: 'get',
    path: '/v1/connections',
    summary: 'List connections to dapps',
    permission: 'read',
    query: connectionQuerySchema,
    reply: pageOf(connectionSchema),
    handle: async ({ core, caller, query }) =>
      showPage(await listConnections(core, caller, query), show),
  }),
  route({
    operationId: 'getConnection',
    method: 'get',
    path,
    summary: 'Read a connection',
    permission: 'read',
    query: waitSchema('while it is pairing or approving'),
    reply: connectionSchema,
    handle: async ({ core, caller, id, query: { wait = 0 } }) =>
      show(await waitForConnection(core, caller, await getConnection(core, caller, id), wait)),
  }),
  route({
    ...acting,
    operationId: 'approveConnection',
    method: 'post',
    path: `${path}/approve`,
    summary:
      "Approve a dapp's proposal, with all that is on offer or with other chains and methods",
    body: scopeSchema,
    statuses: { 200: 'Active or ended', 202: 'Still under way' },
    async handle({ core, caller, id, body }) {
      const approved = await approveConnection(core, caller, id, body)
      const connection = await waitForConnection(core, caller, approved, patienceSeconds)
      return json(show(connection), isUnderWay(connection) ? 202 : 200)
    },
  }),
  route({
    ...acting,
    operationId: 'rejectConnection',
    method: 'post',
    path: `${path}/reject`,
    summary: "Reject a dapp's proposal",
    handle: async ({ core, caller, id }) => show(await rejectConnection(core, caller, id)),
  }),
  route({
    ...acting,
    operationId: 'updateConnection',
    method: 'patch',
    path,
    summary: "Change a session's chains or methods, or switch its chain or wallet",
    body: connectionPatchSchema,
    handle: async ({ core, caller, id, body }) =>
      show(await updateConnection(core, caller, id, body)),
  }),
  route({
    ...acting,
    operationId: 'disconnect',
    method: 'delete',
    path,
    summary: 'End a connection',
    description: 'Its waiting requests are cancelled at once, whether or not a worker is running.',
    handle: async ({ core, caller, id }) => show(await disconnect(core, caller, id)),
  }),
]
