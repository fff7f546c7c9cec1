import type { Applied } from '@keyward/policy'
import { isolated, policiesOf, type Tick, voidRivals, watch } from '@keyward/sending'
import { ignoreStale, type Receipt, type Send, type Step, save } from '@keyward/signer'
import { toHex } from 'viem/utils'
import { feeOf, type NodeReceipt, readReceipt } from '../node/mined.ts'
import { displaced, fateOf } from '../recovery/displaced.ts'
import { countAt } from '../send/broadcast.ts'
import { settledBy } from '../send/settle.ts'

/** Each takes several calls to find out about, so a tick gives up after so many. */
const mostUnexplained = 4

const nonceOf = ({ sending }: Send): number => sending.nonce ?? 0

/** What one tick's confirmations share. */
interface Pass {
  readonly tick: Tick
  readonly safeBlock: number
  /** By hash, those of the blocks that were read. */
  readonly receipts: Map<string, NodeReceipt>
  policiesFor(request: Send): Applied[]
}

/** `lags` if the node that gave the count is ahead of the one that is asked for receipts. */
type Finding = { request: Send; step: Step } | 'lags' | 'unexplained'

/**
 * Settles the transactions that are deep enough in the chain. Nothing shallower is ever stored as
 * mined, so a reorg within that depth has nothing to undo. Gives the requests still in flight.
 */
export async function confirm(tick: Tick, inFlight: readonly Send[]): Promise<Send[]> {
  const { sender, head, mined, settings } = tick
  const safeBlock = head - settings.confirmations + 1
  if (safeBlock < 0 || !inFlight.some((request) => nonceOf(request) < mined)) return [...inFlight]
  const used = safeBlock === head ? mined : await countAt(tick, safeBlock)
  const due = inFlight.filter((request) => nonceOf(request) < used)
  if (due.length === 0) return [...inFlight]

  const pass = { tick, safeBlock, receipts: new Map(), policiesFor: await policiesOf(tick, due) }
  const found = new Map<string, Exclude<Finding, string>>()
  let unexplained = 0
  for (const [index, request] of due.entries()) {
    const finding = await isolated(tick, request, () => examine(pass, request, due.length - index))
    if (typeof finding === 'object') found.set(request.id, finding)
    if (finding === 'unexplained') unexplained++
    if (finding === 'lags' || unexplained >= mostUnexplained || tick.isOver()) break
  }
  await Promise.all(
    [...found.values()].map(({ request, step }) =>
      isolated(tick, request, () => save(sender, request, step).catch(ignoreStale)),
    ),
  )
  return inFlight.filter(({ id }) => !found.has(id))
}

/** Finds what became of a request whose nonce is used. `left` requests are still to be seen to. */
async function examine(pass: Pass, request: Send, left: number): Promise<Finding> {
  const { tick, safeBlock, receipts, policiesFor } = pass
  const { sender, queue } = tick
  const nonce = nonceOf(request)
  const found = await receiptOf(tick, request, receipts, left > 2)
  if (found) return withReceipt(pass, request, found)

  const fate = await fateOf(tick, request, safeBlock)
  if (fate.kind === 'displaced') {
    await voidRivals(sender, queue.id, nonce, '')
    return { request, step: displaced(tick, request, policiesFor(request)) }
  }
  if (fate.kind === 'twin') {
    const adopted = await save(sender, request, fate.step).catch(ignoreStale)
    return adopted ? examine(pass, adopted as Send, left) : 'lags'
  }
  if (fate.kind === 'own') {
    // One node may have the block and no index of its transactions.
    const [other] = await sender.nodes.requestAll(queue.chain, 'eth_getTransactionReceipt', [
      fate.hash,
    ])
    return withReceipt(pass, request, other as NodeReceipt | undefined)
  }
  const what = `Its nonce, ${nonce}, is used, and no node shows by what. ${fate.why}`
  const cause = `${what}. Add a node that has the history, or have an admin settle the request`
  const obstacle = { code: 'nonce_unexplained', cause, requestId: request.id } as const
  watch(tick, `unexplained ${nonce}`, { ...obstacle, holds: 'queue' }, 5000)
  return 'unexplained'
}

async function withReceipt(
  { tick, safeBlock, policiesFor }: Pass,
  request: Send,
  found: NodeReceipt | undefined,
): Promise<Finding> {
  const { sender, queue } = tick
  const nonce = nonceOf(request)
  if (!found?.blockNumber || Number(found.blockNumber) > safeBlock) {
    const cause = `Its nonce, ${nonce}, is mined, and no node of ${queue.chain} gives the receipt`
    watch(tick, `receipt ${nonce}`, { code: 'node', cause, requestId: request.id, holds: 'queue' })
    return 'lags'
  }
  // After a reorg, one that reverted could succeed, though its request has failed.
  if (Number(found.status) !== 1) await voidRivals(sender, queue.id, nonce, '')
  else if (request.sending.attempts.length > 1)
    await voidRivals(sender, queue.id, nonce, found.transactionHash)
  return { request, step: await confirmed(tick, request, found, policiesFor(request)) }
}

/** Finds which of a nonce's transactions was mined, and with `hasMore` the rest of its block. */
async function receiptOf(
  { sender, queue }: Tick,
  { sending }: Send,
  known: Map<string, NodeReceipt>,
  hasMore: boolean,
): Promise<NodeReceipt | undefined> {
  const hashes = sending.attempts.map(({ hash }) => hash).reverse()
  const seen = hashes.map((hash) => known.get(hash)).find((receipt) => receipt)
  if (seen) return seen
  for (const hash of hashes) {
    const receipt = await readReceipt(sender, queue.chain, hash)
    if (!receipt) continue
    // One call for a whole block keeps the cost from growing with the transactions in it.
    const block =
      hasMore &&
      (await sender.nodes.request(queue.chain, 'eth_getBlockReceipts', [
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
  tick: Tick,
  request: Send,
  found: NodeReceipt,
  applied: readonly Applied[],
): Promise<Step> {
  const { nonce, attempts } = request.sending
  const hash = found.transactionHash
  const attempt = attempts.find((each) => each.hash === hash)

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
    fee: `${feeOf(found, attempt?.max ?? 0n)}`,
  }
  return settledBy(tick, request, { receipt, readLogs: async () => found.logs }, applied)
}
