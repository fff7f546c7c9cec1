import { eq } from 'drizzle-orm'
import { systemOf } from '../access/caller.ts'
import { hasElapsed } from '../elapsed.ts'
import { quote } from '../node/quote.ts'
import { draft } from '../request/draft.ts'
import { parse } from '../request/request.ts'
import { noOp, submitBid } from './attempt.ts'
import { countWithNonce, type Stored } from './ledger.ts'
import { queues } from './queue.sql.ts'
import { newSending } from './sending.ts'
import { countAt, inCoin, type Turn } from './turn.ts'

/** How long a node gets to see the transaction from outside that a gap was left for. */
const graceMilliseconds = 2000

/**
 * Uses up the lowest free nonce if Keyward has no transaction for it and later ones wait behind it.
 * That happens when a transaction from outside, which the queue had counted, is dropped or undone.
 * An admin can also have one that waits in the pool raced. Gives whether it has signed.
 */
export async function fillGap(turn: Turn, unmined: readonly Stored[]): Promise<boolean> {
  const { core, queue, mined } = turn
  const isOwn = (nonce: number): boolean => unmined.some((each) => each.nonce === nonce)
  const { fillNonce } = queue
  if (fillNonce !== null) {
    if (fillNonce >= mined && !isOwn(fillNonce)) return fill(turn, fillNonce)
    await core.db.update(queues).set({ fillNonce: null }).where(eq(queues.id, queue.id))
  }
  const behind = unmined.find(({ nonce }, index) => nonce !== mined + index)
  if (!behind || !hasElapsed(behind.createdAt, graceMilliseconds)) return false
  const nonce = await countAt(turn, 'pending')
  return nonce >= mined && nonce < behind.nonce && !isOwn(nonce) && fill(turn, nonce)
}

async function fill(turn: Turn, nonce: number): Promise<boolean> {
  const { core, queue, wallet, settings } = turn
  const priced = await quote(core, queue.chain, noOp(turn))
  if (priced.fee > BigInt(settings.maxSystemFee)) {
    const cost = `Filling nonce ${nonce} could cost ${inCoin(turn, priced.fee)}`
    const cause = `${cost}, more than the chain's maxSystemFee`
    turn.obstacles.push({ code: 'fee_cap', cause, holds: 'queue' })
    return false
  }
  const parsed = parse(core, wallet, {
    chain: queue.chain,
    method: 'eth_sendTransaction',
    params: [noOp(turn)],
  })
  const caller = systemOf(wallet.tenantId)
  const sending = {
    ...newSending({ priority: 0, dependsOn: [] }),
    wish: 'cancel' as const,
    predecessors: await countWithNonce(core, queue.id, nonce),
  }
  const request = {
    ...draft(core, { caller, wallet }, parsed, { source: 'api', fee: priced.fee }),
    sending,
  }
  const bid = { request, call: undefined, quote: priced, clearance: {} }
  return (await submitBid(turn, bid, nonce)) === 'saved'
}
