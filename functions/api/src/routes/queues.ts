import { type Route, route } from '@keyward/http'
import { getQueue, queuePatchSchema, queueSchema, updateQueue } from '@keyward/sending'

const common = { path: '/v1/wallets/{id}/queues/{chain}', reply: queueSchema } as const

export const queueRoutes: Route[] = [
  route({
    ...common,
    operationId: 'getQueue',
    method: 'get',
    summary: "See how a wallet's queue on a chain (CAIP-2) stands",
    permission: 'read',
    handle: ({ core, caller, id, pathParams: { chain = '' } }) => getQueue(core, caller, id, chain),
  }),
  route({
    ...common,
    operationId: 'updateQueue',
    method: 'patch',
    summary: 'Pause or resume a queue, or change its retry strategy',
    permission: 'manage',
    body: queuePatchSchema,
    handle: ({ core, caller, id, pathParams: { chain = '' }, body }) =>
      updateQueue(core, caller, { walletId: id, chain }, body),
  }),
]
