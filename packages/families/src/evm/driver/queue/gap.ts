import { systemOf } from '@keyward/admin'
import { countWithNonce, forgetFill, inCoin, type Stored, type Tick } from '@keyward/sending'
import { draft, isCleared, newSending, parse } from '@keyward/signer'
import { quote } from '../node/quote.ts'
import { clearNoOp, noOp, submitAttempt } from '../send/attempt.ts'
import { countAt } from '../send/broadcast.ts'

/** How long a node gets to see the transaction from outside that a gap was left for. */
const graceMilliseconds = 2000

/**
 * Uses up the lowest free nonce if Keyward has no transaction for it and later ones wait behind it.
 * That happens when a transaction from outside, which the queue had counted, is dropped or undone.
 * An admin can also have one that waits in the pool raced. Gives whether it has signed.
 */
export async function fillGap(tick: Tick, unmined: readonly Stored[]): Promise<boolean> {
  const { sender, queue, mined } = tick
  const isOwn = (nonce: number): boolean => unmined.some((each) => each.nonce === nonce)
  const { fillNonce } = queue
  if (fillNonce !== null) {
    if (fillNonce >= mined && !isOwn(fillNonce)) return fill(tick, fillNonce)
    await forgetFill(sender, queue.id)
  }
  const behind = unmined.find(({ nonce }, index) => nonce !== mined + index)
  if (!behind || !sender.clock.hasElapsed(behind.createdAt, graceMilliseconds)) return false
  const nonce = await countAt(tick, 'pending')
  return nonce >= mined && nonce < behind.nonce && !isOwn(nonce) && fill(tick, nonce)
}

async function fill(tick: Tick, nonce: number): Promise<boolean> {
  const { sender, queue, wallet } = tick
  const priced = await quote(sender, queue.chain, noOp(tick))

  const parsed = parse(sender, wallet, {
    chain: queue.chain,
    method: 'eth_sendTransaction',
    params: [noOp(tick)],
  })
  const caller = systemOf(wallet.tenantId)
  const sending = {
    ...newSending({ priority: 0, dependsOn: [] }),
    wish: 'cancel' as const,
    predecessors: await countWithNonce(sender, queue.id, nonce),
  }
  const request = {
    ...draft(sender, { caller, wallet }, parsed, { source: 'api', fee: priced.fee }),
    sending,
  }
  const clearance = await clearNoOp(tick, request, priced.fee, priced.fee)
  if (!isCleared(clearance)) {
    const cost = `Filling nonce ${nonce} could cost ${inCoin(tick, priced.fee)}`
    const cause = `${cost}, more than the chain's maxSystemFee`
    tick.obstacles.push({ code: clearance.code, cause, holds: 'queue' })
    return false
  }
  const stored = await submitAttempt(
    tick,
    { request, call: undefined, quote: priced, clearance },
    nonce,
  )
  return typeof stored !== 'string' && stored.length > 0
}
