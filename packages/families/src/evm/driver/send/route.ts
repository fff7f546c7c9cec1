import { legOf, type QueueContext, sendableOf } from '@keyward/sending'
import type { Failure, Send } from '@keyward/signer'
import { callsOfCrossing } from '../../parse/bridge.ts'
import { codeOf } from '../node/code.ts'
import { rehearse } from '../node/simulate.ts'

/** After a wait, a bridge is tried again before its approval is given. */
async function hasStaleQuote(tick: QueueContext, request: Send): Promise<boolean> {
  const { sender, wallet } = tick
  const { sending, createdAt } = request
  if (!sending.chain || sending.receipts[0] || !sender.clock.hasElapsed(createdAt, 10_000))
    return false
  const { crossing } = sendableOf(tick, request)
  const results =
    crossing && (await rehearse(sender, sending.chain, callsOfCrossing(crossing, wallet.address)))
  return results?.some(({ revert }) => revert !== undefined) ?? false
}

/** A call to the wallet's own code would succeed without that code, and do nothing. */
async function hasLostCode(tick: QueueContext, request: Send): Promise<boolean> {
  const { sender, queue, wallet } = tick
  const { code } = legOf(tick, request)
  // A batch has no plan if policy denied it then, and allowed it a moment later.
  if (code === undefined) return sendableOf(tick, request).needsAtomic ?? false
  return code !== (await codeOf(sender, queue.chain, wallet.address))
}

/** Why the route that a request was planned with can no longer be taken, if it cannot. */
export async function lostRoute(tick: QueueContext, request: Send): Promise<Failure | undefined> {
  if (await hasLostCode(tick, request)) {
    const message = `${tick.wallet.address} is no longer the smart account that this was planned for`
    return { code: 'conflict', message }
  }
  if (!(await hasStaleQuote(tick, request))) return undefined
  return {
    code: 'no_route',
    message: 'The quote for its bridge has lapsed; send it again for a new one',
  }
}
