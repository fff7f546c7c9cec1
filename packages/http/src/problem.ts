import { type ErrorCode, errorStatuses, type KeywardError } from '@keyward/store'
import { z } from 'zod'

const titles: Readonly<Record<ErrorCode, string>> = {
  invalid_request: 'The request is malformed',
  unauthorized: 'The credential is missing or not valid',
  forbidden: 'The credential may not do this',
  policy_denied: 'A policy refused the request',
  budget_exceeded: 'A budget is used up',
  wallet_frozen: 'The wallet is frozen',
  not_found: 'Not found',
  conflict: 'The resource is in another state',
  idempotency_conflict: 'The idempotency key was used with another body',
  dependency_failed: 'A request that this one depends on did not complete',
  would_revert: 'The transaction would revert',
  reverted: 'The transaction reverted on the chain',
  expired: 'It has expired',
  payment_mismatch: 'The transaction does not pay the checkout',
  too_large: 'The request is past a size limit',
  insufficient_funds: 'Not enough funds',
  insufficient_gas: 'Not enough for network fees',
  no_route: 'No bridge',
  bridge_failed: 'The bridge did not deliver',
  rate_limited: 'Too many requests',
  queue_full: "The wallet's queue is full",
  internal: 'Internal error',
  unavailable: 'A provider, a node or the database is unavailable',
}

export const problemSchema = z
  .looseObject({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.enum(Object.keys(titles)),
    detail: z.string(),
    field: z.string().optional().meta({ description: 'The part of the input at fault' }),
    requestId: z.string().optional(),
    retryAfter: z.number().optional().meta({ description: 'Seconds until a retry can succeed' }),
    needsFreshLogin: z
      .boolean()
      .optional()
      .meta({ description: 'A new login would be let through' }),
    attemptsLeft: z.int().optional().meta({ description: 'For a wrong login code' }),
    reason: z.string().optional().meta({ description: 'For a revert, or a refused transfer' }),
    asset: z.string().optional().meta({ description: 'What the wallet has too little of' }),
    missing: z.string().optional().meta({ description: 'How much of it, in base units' }),
    policyId: z.string().optional(),
    policy: z.string().optional(),
    rule: z.string().optional(),
    budget: z.string().optional(),
    remaining: z.string().optional().meta({ description: 'What the budget has left' }),
    freesAt: z.string().nullable().optional().meta({ description: 'When more of it frees up' }),
  })
  .meta({ id: 'Problem', description: 'An RFC 9457 problem' })

/** A JSON reply. Replies can hold keys and signatures, so none may be cached. */
export function json(body: unknown, status = 200): Response {
  const headers = { 'content-type': 'application/json', 'cache-control': 'no-store' }
  return new Response(JSON.stringify(body), { status, headers })
}

/** The one place where an error becomes HTTP. */
export function problem({ code, message, details }: KeywardError): Response {
  const status = errorStatuses[code]
  const body = { type: `urn:keyward:problem:${code}`, title: titles[code], status, code }
  const headers = {
    'content-type': 'application/problem+json',
    'cache-control': 'no-store',
    ...(status === 401 && { 'www-authenticate': 'Bearer' }),
    ...(details.retryAfter && { 'retry-after': String(details.retryAfter) }),
  }
  return new Response(JSON.stringify({ ...body, detail: message, ...details }), { status, headers })
}
