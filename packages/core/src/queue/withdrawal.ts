import { callsOfCrossing } from '@keyward/chains'
import { codeOf } from '../account/account.ts'
import { hasElapsed } from '../elapsed.ts'
import { rehearse } from '../node/simulate.ts'
import { hasExpired, resume } from '../request/resume.ts'
import { type Ending, end, note } from './end.ts'
import { findSendable, legOf, sendableOf, unreadable } from './sendable.ts'
import type { Send, Setting } from './turn.ts'

/** Ends a request that is about to be signed if it is no longer wanted, or its way is gone. */
export async function isWithdrawn(turn: Setting, request: Send): Promise<boolean> {
  const how = await endingOf(turn, request)
  if (how) await end(turn, request, how)
  return how !== undefined
}

async function endingOf(turn: Setting, request: Send): Promise<Ending | undefined> {
  if (request.sending.wish === 'cancel') return { status: 'cancelled' }
  if ((request.status === 'queued' && hasExpired(request)) || isAbandoned(request))
    return { status: 'expired' }
  if (!findSendable(turn, request))
    return { status: request.status === 'queued' ? 'denied' : 'failed', error: unreadable }
  if (await hasLostCode(turn, request)) {
    const { address } = turn.wallet
    const message = `${address} is no longer the smart account that this was planned for`
    return { status: 'failed', error: { code: 'conflict', message } }
  }
  if (await hasStaleQuote(turn, request)) {
    const message = 'The quote for its bridge has lapsed; send it again for a new one'
    return { status: 'failed', error: { code: 'no_route', message } }
  }
  return undefined
}

/** A dapp that has stopped waiting for a hash takes its transaction for not sent. */
export function isAbandoned(request: Send): boolean {
  return request.source === 'walletconnect' && !request.result && hasExpired(request)
}

/** After a wait, a bridge is tried again before its approval is given. */
async function hasStaleQuote(turn: Setting, request: Send): Promise<boolean> {
  const { core, wallet } = turn
  const { sending, createdAt } = request
  if (!sending.chain || sending.receipts[0] || !hasElapsed(createdAt, 10_000)) return false
  const { crossing } = sendableOf(turn, request)
  const results =
    crossing && (await rehearse(core, sending.chain, callsOfCrossing(crossing, wallet.address)))
  return results?.some(({ revert }) => revert !== undefined) ?? false
}

/** A call to the wallet's own code would succeed without that code, and do nothing. */
async function hasLostCode(turn: Setting, request: Send): Promise<boolean> {
  const { core, queue, wallet } = turn
  const { code } = legOf(turn, request)
  // A batch has no plan if policy denied it then, and allowed it a moment later.
  if (code === undefined) return sendableOf(turn, request).needsAtomic ?? false
  return code !== (await codeOf(core, queue.chain, wallet.address))
}

/** Deals with a request that has no leave to sign. Gives whether it is still in the queue. */
export async function refuse(turn: Setting, request: Send, isShort: boolean): Promise<boolean> {
  // The pipeline says what is wrong: it denies the request or holds it for review.
  if (request.status === 'queued')
    return (await resume(turn.core, request, 'system')).status === 'queued'
  const code = isShort ? 'budget_exceeded' : 'policy_denied'
  const message = 'Its remaining calls are no longer allowed, or no longer fit a budget'
  await end(turn, request, { status: 'failed', error: { code, message } })
  return false
}

/** Whether a request whose next call cannot be priced is still within the minute that it is given. */
export async function isInGrace(turn: Setting, request: Send): Promise<boolean> {
  const { unpricedSince } = request.sending
  if (unpricedSince) return !hasElapsed(unpricedSince, 60_000)
  await note(turn, request, { unpricedSince: Date.now() })
  return true
}
