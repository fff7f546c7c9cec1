import { systemOf } from '../access/caller.ts'
import { quote } from '../node/quote.ts'
import { draft } from '../request/draft.ts'
import { parse } from '../request/request.ts'
import { noOp, submitBid } from './attempt.ts'
import { countWithNonce } from './ledger.ts'
import type { Transaction } from './queue.sql.ts'
import { newSending } from './sending.ts'
import { countAt, type Turn } from './turn.ts'

/** How long a node gets to see the transaction from outside that a gap was left for. */
const graceMilliseconds = 2000

/**
 * Uses up the lowest free nonce if Keyward has no transaction for it and later ones wait behind it.
 * That happens when a transaction from outside, which the queue had counted, is dropped or undone.
 */
export async function fillGap(turn: Turn, unmined: readonly Transaction[]): Promise<void> {
  const { core, queue, wallet, mined, settings } = turn
  const behind = unmined.find(({ nonce }, index) => nonce !== mined + index)
  if (!behind || Date.now() - behind.createdAt.getTime() < graceMilliseconds) return
  const nonce = await countAt(turn, 'pending')
  if (nonce < mined || nonce >= behind.nonce || unmined.some((each) => each.nonce === nonce)) return

  const priced = await quote(core, queue.chain, noOp(turn))
  if (priced.fee > BigInt(settings.maxSystemFee)) {
    turn.obstacle = 'fee_cap'
    return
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
  await submitBid(turn, { request, call: undefined, quote: priced, clearance: {} }, nonce)
}
