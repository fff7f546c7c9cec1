import { type Caller, checkFresh } from '@keyward/admin'
import { accepts, isMet, textSchema } from '@keyward/policy'
import { brokenConstraint, claimed, KeywardError } from '@keyward/store'
import { afterCall } from '@keyward/workflow'
import { z } from 'zod'
import type { Signer } from '../permit/signer.ts'
import type { RequestRow } from '../request/request.sql.ts'
import { approverOf, getRequest, hasExpired, isAsker } from '../request/request.ts'
import { StaleRequest, type Step, save } from '../request/save.ts'
import { canMove, isOpen } from '../request/status.ts'
import { resume } from './resume.ts'

export const remarkSchema = z.strictObject({ comment: textSchema(1000).optional() })
export const cancellationSchema = remarkSchema.extend({
  maxFee: z
    .string()
    .regex(/^\d{1,40}$/, { error: 'is not a whole number of wei' })
    .optional()
    .meta({ description: 'For an admin: what the cancellation may cost, past maxSystemFee' }),
})
export const approvalSchema = remarkSchema.extend({
  digest: z
    .string()
    .optional()
    .meta({ description: 'The digest of the request you were shown. Any other is refused' }),
})
type Remark = z.output<typeof remarkSchema>

/** Applies a person's decision to the request as it is now, again if another got in first. */
export async function decideOn(
  signer: Signer,
  caller: Caller,
  id: string,
  stepFor: (request: RequestRow) => Omit<Step, 'actor'>,
): Promise<RequestRow> {
  for (;;) {
    // Read before the claim, so that a twin which has moved the request is seen as a twin.
    let request = await getRequest(signer, caller, id)
    if (await claimed(signer, caller.claim)) return getRequest(signer, caller, id)
    if (request.status === 'pending_approval' && hasExpired(signer, request)) {
      request = await resume(signer, request, 'system')
    }
    try {
      return await save(signer, request, {
        ...stepFor(request),
        actor: caller.id,
        claim: caller.claim,
      })
    } catch (error) {
      const isTwin = brokenConstraint(error) === 'idempotency_keys_pkey'
      if (!isTwin && !(error instanceof StaleRequest)) throw error
    }
  }
}

/** The error for an action that a request's status does not allow. */
export function conflict({ id, status }: RequestRow, action: string): KeywardError {
  const message = `This request is ${status}, so it cannot be ${action}`
  return new KeywardError('conflict', message, { requestId: id })
}

/** The reviews of a waiting request that take this caller's word. */
function reviewsFor(request: RequestRow, caller: Caller, action: string): string[] {
  if (request.status !== 'pending_approval') throw conflict(request, action)
  const reviews = request.reviews?.filter((review) => accepts(review, approverOf(caller))) ?? []
  if (reviews.length > 0) return reviews.map(({ key }) => key)
  const who = caller.role === 'user' ? "The wallet's owner" : 'This key'
  const message = `${who} is not one of the approvers that the policy names`
  throw new KeywardError('forbidden', message, { requestId: request.id })
}

/** Records an approval. The last one needed has the request judged again and signed. */
export async function approve(
  signer: Signer,
  caller: Caller,
  id: string,
  { digest, comment }: z.output<typeof approvalSchema>,
): Promise<RequestRow> {
  const isOwner = caller.role === 'user'
  const approver = { by: approverOf(caller), ...(isOwner && { loginId: caller.id }) }
  const request = await decideOn(signer, caller, id, (waiting) => {
    if (!isOwner && isAsker(caller, waiting)) {
      throw new KeywardError('forbidden', 'A key cannot approve its own request', { requestId: id })
    }
    const shown = reviewsFor(waiting, caller, 'approved')
    if (isAsker(caller, waiting)) checkFresh(signer, caller, 'approve your own request')
    if (digest !== undefined && digest !== waiting.digest) {
      const message = 'digest: this request is not the one you were shown; read it again'
      throw new KeywardError('conflict', message, { requestId: id })
    }
    const earlier = waiting.approvals?.find(({ by }) => by === approver.by)
    const others = waiting.approvals?.filter((approval) => approval !== earlier) ?? []
    const reviews = [...new Set([...(earlier?.reviews ?? []), ...shown])]
    const given = { digest: waiting.digest, reviews, ...(comment && { comment }) }
    const approvals = [...others, { ...given, ...approver, at: signer.clock.date().toISOString() }]
    const event = { type: 'request.approved', data: given } as const
    // Should this process die before it signs, the sweeper finds the request due.
    const due = hasApprovals({ ...waiting, approvals }) && { dueAt: afterCall(signer) }
    return { status: 'pending_approval', approvals, event, ...due }
  })
  const isReady = request.status === 'pending_approval' && hasApprovals(request)
  return isReady ? resume(signer, request, caller.id) : request
}

function hasApprovals({ reviews, approvals }: RequestRow): boolean {
  return reviews?.every((review) => isMet(review, approvals ?? [])) ?? false
}

/** Ends a waiting request on the word of any one of its approvers. */
export function reject(
  signer: Signer,
  caller: Caller,
  id: string,
  remark: Remark,
): Promise<RequestRow> {
  return decideOn(signer, caller, id, (request) => {
    reviewsFor(request, caller, 'rejected')
    return { status: 'rejected', event: { type: 'request.rejected', data: remark } }
  })
}

/** Refuses a caller that did not make something, unless it is the wallet's owner or an admin. */
export function checkOwner(
  caller: Caller,
  { id, credentialId }: Pick<RequestRow, 'id' | 'credentialId'>,
): void {
  if (caller.role === 'admin' || caller.role === 'user' || credentialId === caller.id) return
  const message = "Only the key that made it, the wallet's owner or an admin can do this"
  throw new KeywardError('forbidden', message, id.startsWith('req_') ? { requestId: id } : {})
}

/**
 * Withdraws a request. A signature still being made is dropped. A transaction that is signed can
 * only be raced, by one that does nothing, so the request stays open until the chain has chosen.
 */
export function cancel(
  signer: Signer,
  caller: Caller,
  id: string,
  { maxFee, ...remark }: z.output<typeof cancellationSchema>,
): Promise<RequestRow> {
  const isAdmin = caller.role === 'admin' && caller.id !== 'system'
  return decideOn(signer, caller, id, (request) => {
    const { status, sending } = request
    checkOwner(caller, request)
    if (maxFee && !isAdmin)
      throw new KeywardError('forbidden', 'maxFee: only an admin can give it', { requestId: id })
    // Whoever sees it cancelled takes it for unpaid.
    if (sending?.phase === 'held' && isOpen(status) && caller.role !== 'admin') {
      const message = 'This request may have been sent already, so an admin has to settle it'
      throw new KeywardError('conflict', message, { requestId: id })
    }
    if (status === 'submitted' && sending) {
      const event = { type: 'request.cancel_asked', data: { ...remark, maxFee } } as const
      // Whatever a transaction was allowed to cost, an admin can outbid it.
      const outbids = `${(BigInt(request.intent.maxFee?.amount ?? 0) * 5n) / 4n}`
      const adminFee = isAdmin ? (maxFee ?? sending.adminFee ?? outbids) : sending.adminFee
      return { status, sending: { ...sending, wish: 'cancel', adminFee }, event, wakes: true }
    }
    if (!canMove(status, 'cancelled')) throw conflict(request, 'cancelled')
    return { status: 'cancelled', event: { type: 'request.cancelled', data: remark } }
  })
}
