import {
  approvalSchema,
  approve,
  type Caller,
  callSchema,
  cancel,
  failureOf,
  getRequest,
  intentSchema,
  isOpen,
  listRequests,
  maySeeResult,
  type RequestRow,
  reject,
  remarkSchema,
  requestQuerySchema,
  requestStatuses,
  submit,
  withWallet,
} from '@keyward/core'
import { sources } from '@keyward/policy'
import { z } from 'zod'
import { json } from '../http/problem.ts'
import { pageOf, type Route, route, showPage, time } from '../http/route.ts'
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
    chain: z.string(),
    method: z.string(),
    params: z.unknown().optional().meta({
      description: 'Exactly what is signed, in canonical form. Left out of lists',
    }),
    digest: z.string().meta({ description: 'Identifies the content, for an approval to name' }),
    intent: intentSchema,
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
    expiresAt: time.optional().meta({ description: 'When its review runs out' }),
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
    chain,
    method,
    digest,
    intent,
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

const deciding = { method: 'post', body: remarkSchema, reply: requestSchema } as const

export const requestRoutes: Route[] = [
  route({
    operationId: 'submitRequest',
    method: 'post',
    path: '/v1/wallets/{id}/requests',
    summary: 'Ask a wallet to sign',
    permission: 'sign',
    body: callSchema,
    reply: requestSchema,
    statuses: { 200: 'Completed, or for a repeat, ended', 202: 'Waiting' },
    async handle({ core, caller, standing, body }) {
      const request = await submit(core, withWallet(standing), body, 'api')
      const failure = failureOf(request)
      if (failure) throw failure
      return json(show(caller, request), isOpen(request.status) ? 202 : 200)
    },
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
    handle: async ({ core, caller, id }) => show(caller, await getRequest(core, caller, id)),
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
    summary: 'Withdraw a request that has not been signed',
    permission: 'sign',
    handle: async ({ core, caller, id, body }) =>
      show(caller, await cancel(core, caller, id, body)),
  }),
]
