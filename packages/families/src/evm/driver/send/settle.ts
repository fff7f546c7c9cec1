import { type Effects, paymentMethod } from '@keyward/chains'
import type { Applied } from '@keyward/policy'
import {
  type Ending,
  ending,
  findSendable,
  type QueueContext,
  unreadable,
  withEffects,
} from '@keyward/sending'
import {
  type Failure,
  type Receipt,
  routeOf,
  type Send,
  type Sending,
  type Step,
  withoutNonce,
} from '@keyward/signer'
import { minedEffects } from '../node/effects.ts'
import type { MinedLog } from '../node/mined.ts'

/** The step for a call that is confirmed. Its logs are read only if it was simulated. */
export async function settledBy(
  tick: QueueContext,
  request: Send,
  { receipt, readLogs }: { receipt: Receipt; readLogs(): Promise<readonly MinedLog[]> },
  applied: readonly Applied[],
): Promise<Step> {
  const step = (current: Send): Step => settled(tick, current, receipt, applied)
  if (receipt.outcome !== 'succeeded') return step(request)
  const site = { catalog: tick.sender.catalog, chain: request.chain, address: tick.wallet.address }
  const read = async (simulated: Effects): Promise<Effects> =>
    minedEffects(site, await readLogs(), simulated)
  return withEffects(tick, request, applied, { read, step })
}

/** Its request ends, or goes on to the next call. */
function settled(
  tick: QueueContext,
  request: Send,
  found: Receipt,
  applied: readonly Applied[],
): Step {
  const { receipts, wish, chain, funding } = request.sending
  const { hash, outcome } = found
  const sendable = findSendable(tick, request)
  const receipt = { ...found, ...(chain && { chain }) }
  const done = receipts.length + 1
  const sending: Sending = {
    ...withoutNonce(request.sending),
    receipts: [...receipts, receipt],
  }
  const isLast = sendable ? done === sendable.calls.length : isOnlyCall(request)
  // The one that was mined need not be the latest. A bundle succeeds even if an operation in it
  // fails, so its hash would then tell a dapp that it was paid.
  const isResult = receipt.operation ? outcome === 'succeeded' : outcome !== 'cancelled'
  const result =
    request.method !== 'wallet_sendCalls' && request.method !== paymentMethod && isLast && isResult
  const close = (how: Ending): Step => ({
    ...ending(tick, request, sending, applied, how),
    ...(result && { result: { value: hash } }),
  })
  const fail = (error: Failure): Step => close({ status: 'failed', error })

  if (outcome === 'reverted') {
    const what = receipt.operation ? `Its calls in transaction ${hash}` : `Transaction ${hash}`
    return fail({ code: 'reverted', message: `${what} reverted` })
  }
  if (outcome === 'cancelled') {
    if (wish !== 'replace')
      return close({ status: request.credentialId === 'system' ? 'completed' : 'cancelled' })
    if (!sendable) return fail(unreadable)
    const message = receipt.operation
      ? 'Its calls came to revert before they ran'
      : 'Nodes refused the transaction as invalid'
    return fail({ code: 'would_revert', message })
  }
  if (isLast) return close({ status: 'completed' })
  if (!sendable) {
    // The call may have been the one that starts its bridge.
    const lost = funding && ({ funding: { ...funding, status: 'lost', hash } } as const)
    const how = { status: 'failed', error: unreadable } as const
    return ending(tick, request, { ...sending, ...lost }, applied, how)
  }
  const next = {
    ...sending,
    ...routeOf(sendable, done),
    wish: wish === 'cancel' ? wish : undefined,
  }
  const goesOn = { actor: 'system', status: 'submitted' } as const
  // Money that has left is followed to its end, also if the payment is no longer wanted.
  if (funding && chain && !next.chain) {
    const left = { ...funding, status: 'bridging', hash, leftAt: tick.sender.clock.now() } as const
    const event = { type: 'bridge.started', data: receipt } as const
    return { ...goesOn, sending: { ...next, phase: 'bridging', funding: left }, event, wakes: true }
  }
  if (wish === 'cancel') return close({ status: 'cancelled' })
  return { ...goesOn, sending: next, event: { type: 'transaction.confirmed', data: receipt } }
}

/** Whether a request has just one call on its own chain, and that is the one in flight. */
function isOnlyCall({ method, sending: { chain, isSponsored } }: Send): boolean {
  return !chain && (method === 'eth_sendTransaction' || isSponsored !== undefined)
}
