import {
  approvalSchema,
  approve,
  type Caller,
  cancel,
  failureOf,
  getRequest,
  intentSchema,
  isOpen,
  listRequests,
  maySeeResult,
  originRecordSchema,
  paymentRecordSchema,
  progressOf,
  progressSchema,
  type RequestRow,
  reject,
  remarkSchema,
  requestQuerySchema,
  requestStatuses,
  retry,
  speedUp,
  submissionSchema,
  submit,
  waitFor,
  withWallet,
} from '@keyward/core'
import { json, pageOf, type Route, route, showPage, time, waitSchema } from '@keyward/http'
import { sources } from '@keyward/policy'
import { z } from 'zod'
import { reasonSchema, reviewSchema, showReview, verdictSchema } from './decision.ts'

const requestSchema = z
  .object({
    id: z.string(),
    status: z.enum(requestStatuses),
    result: z.unknown().optional().meta({
      description:
        'What the wallet RPC method returns. For the key that asked, its approvers and admins',
    }),
    error: z.object({ code: z.string(), message: z.string() }).optional(),
    summary: z.string(),
    walletId: z.string(),
    requestedBy: z.string(),
    source: z.enum(sources),
    origin: originRecordSchema.optional(),
    connectionId: z.string().optional(),
    paymentId: z.string().optional(),
    checkoutId: z.string().optional().meta({ description: 'The checkout whose terms it signs' }),
    payment: paymentRecordSchema.optional(),
    chain: z.string(),
    method: z.string(),
    params: z.unknown().optional().meta({
      description: 'Exactly what is signed, in canonical form. Left out of lists',
    }),
    digest: z.string().meta({ description: 'Identifies the content, for an approval to name' }),
    intent: intentSchema,
    sending: progressSchema.optional(),
    decision: z
      .object({
        verdict: verdictSchema,
        reasons: z.array(reasonSchema).readonly(),
        policies: z.array(z.object({ id: z.string(), version: z.int() })).readonly(),
      })
      .nullable(),
    reviews: z.array(reviewSchema).optional(),
    approvals: z
      .array(z.object({ by: z.string(), at: time, comment: z.string().optional() }))
      .optional(),
    expiresAt: time
      .optional()
      .meta({ description: 'When its review runs out, or its asker stops waiting' }),
    createdAt: time,
    updatedAt: time,
  })
  .meta({ id: 'Request' })
type View = z.output<typeof requestSchema>

function showBriefly(caller: Caller, request: RequestRow): View {
  const { id, status, error, intent, walletId, source, chain, method, digest, approvals } = request
  return {
    id,
    status,
    result: maySeeResult(caller, request) ? request.result?.value : undefined,
    error: error ? { code: error.code, message: error.message } : undefined,
    summary: intent.summary,
    walletId,
    requestedBy: request.credentialId,
    source,
    ...request.context,
    chain,
    method,
    digest,
    intent,
    sending: request.sending ? progressOf(request.sending) : undefined,
    decision: request.decision,
    reviews: request.reviews?.map((review) => showReview(review, approvals ?? [])),
    approvals: approvals?.map(({ by, at, comment }) => ({ by, at, comment })),
    expiresAt: request.expiresAt?.toISOString(),
    createdAt: request.createdAt.toISOString(),
    updatedAt: request.updatedAt.toISOString(),
  }
}

function show(caller: Caller, request: RequestRow): View {
  return { ...showBriefly(caller, request), params: JSON.parse(request.params) }
}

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

const deciding = { method: 'post', body: remarkSchema, reply: requestSchema } as const

export const requestRoutes: Route[] = [
  route({
    ...submitting,
    operationId: 'submitRequest',
    path: '/v1/wallets/{id}/requests',
    summary: 'Ask a wallet to sign or send',
    body: submissionSchema,
    onlySubmits: true,
    handle: async ({ core, caller, standing, body }) =>
      submitted(caller, await submit(core, withWallet(standing), body, { source: 'api' })),
  }),
  route({
    operationId: 'listRequests',
    method: 'get',
    path: '/v1/requests',
    summary: 'List requests',
    permission: 'read',
    query: requestQuerySchema,
    reply: pageOf(requestSchema),
    async handle({ core, caller, query }) {
      return showPage(await listRequests(core, caller, query), (row) => showBriefly(caller, row))
    },
  }),
  route({
    operationId: 'getRequest',
    method: 'get',
    path: '/v1/requests/{id}',
    summary: 'Read a request',
    permission: 'read',
    reply: requestSchema,
    query: waitSchema('for it to end'),
    async handle({ core, caller, id, query: { wait } }) {
      const request = await getRequest(core, caller, id)
      if (!wait) return show(caller, request)
      return show(caller, await waitFor(core, request, 'ended', Date.now() + wait * 1000))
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
    handle: async ({ core, caller, id, body }) =>
      show(caller, await approve(core, caller, id, body)),
  }),
  route({
    ...deciding,
    operationId: 'rejectRequest',
    path: '/v1/requests/{id}/reject',
    summary: 'Reject a waiting request',
    permission: 'approve',
    handle: async ({ core, caller, id, body }) =>
      show(caller, await reject(core, caller, id, body)),
  }),
  route({
    ...deciding,
    operationId: 'cancelRequest',
    path: '/v1/requests/{id}/cancel',
    summary: 'Withdraw a request',
    description:
      'A transaction that is signed is raced by one that does nothing, and may still win.',
    permission: 'sign',
    handle: async ({ core, caller, id, body }) =>
      show(caller, await cancel(core, caller, id, body)),
  }),
  route({
    operationId: 'speedUpRequest',
    method: 'post',
    path: '/v1/requests/{id}/speed-up',
    summary: 'Have a transaction in flight sent again with a higher fee',
    permission: 'sign',
    reply: requestSchema,
    handle: async ({ core, caller, id }) => show(caller, await speedUp(core, caller, id)),
  }),
  route({
    ...submitting,
    operationId: 'retryRequest',
    path: '/v1/requests/{id}/retry',
    summary: 'Submit a send that ended without effect again, as a new request',
    handle: async ({ core, caller, id }) => submitted(caller, await retry(core, caller, id)),
  }),
]
