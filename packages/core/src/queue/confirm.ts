import type { Applied } from '@keyward/policy'
import { toHex } from 'viem/utils'
import { type NodeReceipt, readReceipt } from '../node/mined.ts'
import { type Step, save } from '../request/save.ts'
import { wasDisplaced } from './displaced.ts'
import { ending, ignoreStale } from './end.ts'
import { voidRivals } from './ledger.ts'
import type { Receipt, Sending } from './sending.ts'
import { settled } from './settle.ts'
import { policiesOf } from './spent.ts'
import { countAt, type Send, type Turn } from './turn.ts'

/**
 * Settles the transactions that are deep enough in the chain. Nothing shallower is ever stored as
 * mined, so a reorg within that depth has nothing to undo. Gives the requests still in flight.
 */
export async function confirm(turn: Turn, inFlight: readonly Send[]): Promise<Send[]> {
  const { core, head, mined, settings } = turn
  const nonceOf = ({ sending }: Send): number => sending.nonce ?? 0
  const safeBlock = head - settings.confirmations + 1
  if (safeBlock < 0 || !inFlight.some((request) => nonceOf(request) < mined)) return [...inFlight]
  const used = safeBlock === head ? mined : await countAt(turn, safeBlock)
  const due = inFlight.filter((request) => nonceOf(request) < used)
  if (due.length === 0) return [...inFlight]

  const policiesFor = await policiesOf(turn, due)
  const receipts = new Map<string, NodeReceipt>()
  const keepOnly = (request: Send, hash: string): Promise<void> =>
    voidRivals(core, turn.queue.id, nonceOf(request), hash)
  const steps = new Map<Send, Step>()
  for (const [index, request] of due.entries()) {
    const found = await receiptOf(turn, request, receipts, index < due.length - 2)
    if (found && Number(found.blockNumber) <= safeBlock) {
      // After a reorg, one that reverted could succeed, though its request has failed.
      if (Number(found.status) !== 1) await keepOnly(request, '')
      else if (request.sending.attempts.length > 1) await keepOnly(request, found.transactionHash)
      steps.set(request, confirmed(turn, request, found, policiesFor(request)))
    } else if (!found && (await wasDisplaced(turn, request, safeBlock))) {
      await keepOnly(request, '')
      steps.set(request, displaced(turn, request, policiesFor(request)))
    } else {
      // The node that gave the count is ahead of the one that is asked for receipts.
      break
    }
    if (turn.isOver()) break
  }
  await Promise.all(
    [...steps].map(([request, step]) => save(core, request, step).catch(ignoreStale)),
  )
  return inFlight.filter((request) => !steps.has(request))
}

/** Finds which of a nonce's transactions was mined, and with `hasMore` the rest of its block. */
async function receiptOf(
  { core, queue }: Turn,
  { sending }: Send,
  known: Map<string, NodeReceipt>,
  hasMore: boolean,
): Promise<NodeReceipt | undefined> {
  const hashes = sending.attempts.map(({ hash }) => hash).reverse()
  const seen = hashes.map((hash) => known.get(hash)).find((receipt) => receipt)
  if (seen) return seen
  for (const hash of hashes) {
    const receipt = await readReceipt(core, queue.chain, hash)
    if (!receipt) continue
    // One call for a whole block keeps the cost from growing with the transactions in it.
    const block =
      hasMore &&
      (await core.nodes.request(queue.chain, 'eth_getBlockReceipts', [
        toHex(Number(receipt.blockNumber)),
      ]))
    const all =
      block && 'result' in block ? (block.result as unknown as NodeReceipt[] | null) : null
    for (const each of all ?? []) known.set(each.transactionHash, each)
    return receipt
  }
  return undefined
}

function confirmed(
  turn: Turn,
  request: Send,
  found: NodeReceipt,
  applied: readonly Applied[],
): Step {
  const { nonce, attempts } = request.sending
  const hash = found.transactionHash
  const attempt = attempts.find((each) => each.hash === hash)
  const fee =
    BigInt(found.gasUsed) * BigInt(found.effectiveGasPrice ?? attempt?.max ?? 0) +
    BigInt(found.l1Fee ?? 0)
  const receipt: Receipt = {
    hash,
    nonce: nonce ?? 0,
    outcome: attempt?.isCancel
      ? 'cancelled'
      : Number(found.status) === 1
        ? 'succeeded'
        : 'reverted',
    blockNumber: Number(found.blockNumber),
    blockHash: found.blockHash,
    gasUsed: `${BigInt(found.gasUsed)}`,
    fee: `${fee}`,
  }
  return settled(turn, request, receipt, applied)
}

/** Its signed transactions can never be mined now, so the call may have a new nonce. */
function displaced(turn: Turn, request: Send, applied: readonly Applied[]): Step {
  const { nonce, wish } = request.sending
  const sending: Sending = { ...request.sending, nonce: null, attempts: [], wish: undefined }
  if (wish === 'cancel') return ending(turn, request, sending, applied, { status: 'cancelled' })
  return {
    actor: 'system',
    status: 'submitted',
    sending,
    event: { type: 'transaction.displaced', data: { nonce } },
  }
}
