import type { Caller } from '@keyward/admin'
import { showPage, time } from '@keyward/http'
import { sources } from '@keyward/policy'
import { obstacleSchema, obstaclesOf } from '@keyward/sending'
import {
  type BriefRequest,
  callFateSchema,
  callFatesOf,
  fateSchema,
  findingsSchema,
  intentSchema,
  maySeeResult,
  originRecordSchema,
  paymentRecordSchema,
  progressOf,
  progressSchema,
  type RequestRow,
  remarksOf,
  remarksSchema,
  requestStatuses,
  showFate,
  showFindings,
} from '@keyward/signer'
import type { Page, Store } from '@keyward/store'
import { z } from 'zod'
import { reasonSchema, reviewSchema, showReview, verdictSchema } from './decision.ts'

export const requestSchema = z
  .object({
    id: z.string(),
    status: z.enum(requestStatuses),
    result: z.unknown().optional().meta({
      description:
        'What the wallet RPC method returns. For the key that asked, its approvers and admins',
    }),
    error: z.object({ code: z.string(), message: z.string() }).optional(),
    summary: z.string(),
    ...remarksSchema.shape,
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
    ...findingsSchema.shape,
    sending: progressSchema.optional(),
    calls: z
      .array(callFateSchema)
      .optional()
      .meta({ description: 'For a send with several calls: what has become of each' }),
    fate: fateSchema.optional().meta({
      description:
        'For a transaction or an authorisation that was only signed: whether it was used',
    }),
    obstacle: obstacleSchema
      .optional()
      .meta({ description: 'What keeps an open send from moving, when it is read or listed' }),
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

function showBriefly(caller: Caller, request: BriefRequest): View {
  const { id, status, error, intent, walletId, source, chain, method, digest, approvals } = request
  return {
    id,
    status,
    result: maySeeResult(caller, request) ? request.result?.value : undefined,
    error: error ? { code: error.code, message: error.message } : undefined,
    summary: intent.summary,
    ...remarksOf(request),
    walletId,
    requestedBy: request.credentialId,
    source,
    ...request.context,
    chain,
    method,
    digest,
    intent,
    ...showFindings(request.findings),
    sending: request.sending ? progressOf(request.sending) : undefined,
    calls: callFatesOf(request),
    fate: status === 'completed' && request.fate ? showFate(request.fate) : undefined,
    decision: request.decision,
    reviews: request.reviews?.map((review) => showReview(review, approvals ?? [])),
    approvals: approvals?.map(({ by, at, comment }) => ({ by, at, comment })),
    expiresAt: request.expiresAt?.toISOString(),
    createdAt: request.createdAt.toISOString(),
    updatedAt: request.updatedAt.toISOString(),
  }
}

/** Shows a request in full. Parameters that were damaged in the database are left out. */
export function show(caller: Caller, request: RequestRow): View {
  try {
    return { ...showBriefly(caller, request), params: JSON.parse(request.params) }
  } catch {
    return showBriefly(caller, request)
  }
}

/** As `show`, with what the request waits for. */
export async function showExplained(
  store: Store,
  caller: Caller,
  request: RequestRow,
): Promise<View> {
  const obstacle = (await obstaclesOf(store, [request])).get(request.id)
  return { ...show(caller, request), obstacle }
}

/** Shows a page of requests, with what each waits for. */
export async function showList(
  store: Store,
  caller: Caller,
  page: Page<BriefRequest>,
): Promise<Page<View>> {
  const obstacles = await obstaclesOf(store, page.data)
  return showPage(page, (row) => ({ ...showBriefly(caller, row), obstacle: obstacles.get(row.id) }))
}
