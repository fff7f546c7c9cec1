import { type Failure, hasExpired, type Pricing, resume, type Send } from '@keyward/signer'
import { type Ending, end, note } from './end.ts'
import { findSendable, unreadable } from './sendable.ts'
import type { QueueContext } from './tick.ts'

/**
 * Ends a request that is about to be signed if it is no longer wanted, or if `checkRoute` gives the
 * failure of a route that is gone.
 */
export async function isWithdrawn(
  tick: QueueContext,
  request: Send,
  checkRoute?: (tick: QueueContext, request: Send) => Promise<Failure | undefined>,
): Promise<boolean> {
  const unwanted = endingOf(tick, request)
  const error = unwanted ? undefined : await checkRoute?.(tick, request)
  const how = error ? ({ status: 'failed', error } as const) : unwanted
  if (how) await end(tick, request, how)
  return how !== undefined
}

function endingOf(tick: QueueContext, request: Send): Ending | undefined {
  if (request.sending.wish === 'cancel') return { status: 'cancelled' }
  if (
    (request.status === 'queued' && hasExpired(tick.sender, request)) ||
    isAbandoned(tick, request)
  )
    return { status: 'expired' }
  if (!findSendable(tick, request))
    return { status: request.status === 'queued' ? 'denied' : 'failed', error: unreadable }

  return undefined
}

/** A dapp that has stopped waiting for a hash takes its transaction for not sent. */
export function isAbandoned({ sender }: QueueContext, request: Send): boolean {
  return request.source === 'walletconnect' && !request.result && hasExpired(sender, request)
}

/**
 * Deals with a request that was not cleared. Gives whether it is still in the queue. It is judged
 * again with the same `pricing`, or a contract that reads its gas could pass there for ever.
 */
export async function refuse(
  tick: QueueContext,
  request: Send,
  isShort: boolean,
  pricing?: Pricing,
): Promise<boolean> {
  // The pipeline says what is wrong: it denies the request or holds it for review.
  if (request.status === 'queued')
    return (await resume(tick.sender, request, 'system', pricing)).status === 'queued'
  const code = isShort ? 'budget_exceeded' : 'policy_denied'
  const message = 'Its remaining calls are no longer allowed, or no longer fit a budget'
  await end(tick, request, { status: 'failed', error: { code, message } })
  return false
}

/** Whether a request whose next call cannot be priced is still within the minute that it is given. */
export async function isInGrace(tick: QueueContext, request: Send): Promise<boolean> {
  const { unpricedSince } = request.sending
  if (unpricedSince) return !tick.sender.clock.hasElapsed(unpricedSince, 60_000)
  await note(tick, request, { unpricedSince: tick.sender.clock.now() })
  return true
}
