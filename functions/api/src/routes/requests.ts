import type { Caller } from '@keyward/admin'
import type { Core } from '@keyward/core'
import { type Input, json, pageOf, type Route, route, waitSchema } from '@keyward/http'
import { retry, settle, settlementSchema, speedUp, submit } from '@keyward/sending'
import {
  approvalSchema,
  approve,
  cancel,
  cancellationSchema,
  failureOf,
  getRequest,
  isOpen,
  listRequests,
  type RequestRow,
  reject,
  remarkSchema,
  requestQuerySchema,
  sizeOfRequest,
  submissionSchema,
  untilGoal,
  withWallet,
} from '@keyward/signer'
import { requestSchema, show, showExplained, showList } from './request-view.ts'

/** Answers with a request that was just submitted. */
export function submitted(caller: Caller, request: RequestRow): Response {
  const failure = failureOf(request)
  if (failure) throw failure
  return json(show(caller, request), isOpen(request.status) ? 202 : 200)
}

export const submitting = {
  method: 'post',
  permission: 'sign',
  reply: requestSchema,
  statuses: { 200: 'Completed, or for a repeat, ended', 202: 'Waiting' },
} as const

type About = Pick<Input<unknown, unknown>, 'core' | 'caller' | 'id' | 'hold'>

/** Makes room for the request in the path before it is loaded. */
async function makeRoom({ core, caller, id, hold }: About): Promise<void> {
  await hold(await sizeOfRequest(core, caller, id))
}

/** A handler that does something to the request in the path, and answers with it. */
function acting<Body>(
  act: (core: Core, caller: Caller, id: string, body: Body) => Promise<RequestRow>,
): (input: About & { body: Body }) => Promise<ReturnType<typeof show>> {
  return async (input) => {
    const { core, caller, id, body } = input
    await makeRoom(input)
    return show(caller, await act(core, caller, id, body))
  }
}

const deciding = { method: 'post', body: remarkSchema, reply: requestSchema } as const

export const requestRoutes: Route[] = [
  route({
    ...submitting,
    operationId: 'submitRequest',
    path: '/v1/wallets/{id}/requests',
    summary: 'Ask a wallet to sign or send',
    body: submissionSchema,
    onlySubmits: true,
    handle: async ({ core, caller, authContext, body }) =>
      submitted(caller, await submit(core, withWallet(authContext), body, { source: 'api' })),
  }),
  route({
    operationId: 'listRequests',
    method: 'get',
    path: '/v1/requests',
    summary: 'List requests',
    permission: 'read',
    query: requestQuerySchema,
    reply: pageOf(requestSchema),
    handle: async ({ core, caller, query }) =>
      showList(core, caller, await listRequests(core, caller, query)),
  }),
  route({
    operationId: 'getRequest',
    method: 'get',
    path: '/v1/requests/{id}',
    summary: 'Read a request',
    permission: 'read',
    reply: requestSchema,
    query: waitSchema('for it to end'),
    async handle({ core, caller, id, query: { wait }, hold }) {
      const bytes = await sizeOfRequest(core, caller, id)
      if (wait) await untilGoal(core, id, 'ended', core.clock.now() + wait * 1000)
      await hold(bytes)
      return showExplained(core, caller, await getRequest(core, caller, id))
    },
  }),
  route({
    ...deciding,
    operationId: 'approveRequest',
    path: '/v1/requests/{id}/approve',
    summary: 'Approve a waiting request',
    description: 'With the last approval it is judged again, and signed if it still passes.',
    permission: 'approve',
    body: approvalSchema,
    handle: acting(approve),
  }),
  route({
    ...deciding,
    operationId: 'rejectRequest',
    path: '/v1/requests/{id}/reject',
    summary: 'Reject a waiting request',
    permission: 'approve',
    handle: acting(reject),
  }),
  route({
    ...deciding,
    operationId: 'cancelRequest',
    path: '/v1/requests/{id}/cancel',
    summary: 'Withdraw a request',
    description:
      'A transaction that is signed is raced by one that does nothing, and may still win.',
    permission: 'sign',
    body: cancellationSchema,
    handle: acting(cancel),
  }),
  route({
    ...deciding,
    operationId: 'settleRequest',
    path: '/v1/requests/{id}/settle',
    summary: 'Say whether the chain has a send that the database has no record of',
    description:
      'For a send whose obstacle is `maybe_sent` or `nonce_unexplained`, as after a restore.',
    permission: 'manage',
    body: settlementSchema,
    handle: acting(settle),
  }),
  route({
    operationId: 'speedUpRequest',
    method: 'post',
    path: '/v1/requests/{id}/speed-up',
    summary: 'Have a transaction in flight sent again with a higher fee',
    permission: 'sign',
    reply: requestSchema,
    handle: acting(speedUp),
  }),
  route({
    ...submitting,
    operationId: 'retryRequest',
    path: '/v1/requests/{id}/retry',
    summary: 'Submit a send that ended without effect again, as a new request',
    async handle(input) {
      const { core, caller, id } = input
      await makeRoom(input)
      return submitted(caller, await retry(core, caller, id))
    },
  }),
]
