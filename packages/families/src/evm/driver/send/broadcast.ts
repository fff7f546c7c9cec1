import {
  type Delivery,
  deliveryOf,
  hasRested,
  latestTransactions,
  type Nodes,
  noteDeliveries,
  type QueueContext,
  rawOf,
  type Stored,
  type Tick,
} from '@keyward/sending'
import type { Reception } from '@keyward/signer'
import { countOf } from '../node/nonce.ts'
import { receptionOf } from '../node/verdict.ts'

/** A node has it, or is past it. */
const taken: readonly Reception[] = ['accepted', 'known', 'nonceUsed']
/** How long a node gets to pass a transaction on before its absence is taken for a drop. */
const graceMilliseconds = 1500
/** How long one node gets to have a transaction mined before all the others are given it too. */
const aloneMilliseconds = 15_000

/**
 * Broadcasts stored transactions in order, up to the first that a node does not take: some nodes
 * refuse a nonce that is ahead. With `untilKnown` it also stops at one that the node already had.
 */
export async function send(
  tick: Tick,
  transactions: readonly Stored[],
  untilKnown = false,
): Promise<Reception[]> {
  const { sender, queue } = tick
  const deliveries = new Map<string, Delivery>()
  for (const transaction of transactions) {
    const delivery = await broadcast(sender.nodes, queue.chain, await rawOf(sender, transaction))
    const { reception } = delivery
    Object.assign(transaction, delivery, { sentAt: sender.clock.date() })
    deliveries.set(transaction.hash, delivery)
    if (!taken.includes(reception) || (untilKnown && reception === 'known') || tick.isOver()) break
  }
  await noteDeliveries(sender, queue.id, deliveries)
  return [...deliveries.values()].map(({ reception }) => reception)
}

/** Whether every one of some broadcasts was taken. */
export function allTaken(receptions: readonly Reception[]): boolean {
  return receptions.every((reception) => taken.includes(reception))
}

/** Whether a node has taken a stored transaction. */
export function isTaken({ reception }: Stored): boolean {
  return taken.includes(reception ?? 'unknown')
}

/**
 * Sends again whatever the chain lacks below `nextNonce`: what was never sent, what was dropped,
 * and what a reorg took out, even after it was confirmed. The same bytes cannot be mined twice.
 * Gives the latest transaction of each nonce that is not mined.
 */
export async function resend(tick: Tick, nextNonce: number): Promise<Stored[]> {
  const { sender, queue, mined } = tick
  if (mined >= nextNonce) return []
  const unmined = await latestTransactions(sender, queue.id, mined, nextNonce - 1)

  // A node's pending count stops at the first nonce it lacks, so one call finds each gap.
  for (let reached = -1; !tick.isOver(); ) {
    const pending = await countAt(tick, 'pending')
    const missing = unmined.filter(({ nonce }) => nonce >= pending)
    if (pending <= reached || !missing[0] || !hasRested(tick, missing[0], graceMilliseconds)) break
    reached = pending
    if (!allTaken(await send(tick, missing, true))) return unmined
  }
  // A replacement is behind the pending count, since the node has what it replaces.
  await send(
    tick,
    unmined.filter((each) => !isTaken(each) && hasRested(tick, each, graceMilliseconds)),
  )
  await spread(tick, unmined)
  return unmined
}

/** A node can accept transactions and pass none on, which only the other nodes can mend. */
async function spread(tick: Tick, unmined: readonly Stored[]): Promise<void> {
  const { sender, queue, settings } = tick
  const [first] = unmined
  if (settings.rpc.length < 2 || !first || !hasRested(tick, first, aloneMilliseconds)) return
  for (const transaction of unmined) {
    if (tick.isOver()) break
    const raw = await rawOf(sender, transaction)
    // If no node wants it, all of them have it already, and the later ones too.
    if ((await sender.nodes.requestAll(queue.chain, 'eth_sendRawTransaction', [raw])).length === 0)
      break
  }
  await send(tick, [first])
}

/** Sends a signed transaction to the first node that takes it. */
function broadcast(nodes: Nodes, chain: string, raw: string): Promise<Delivery> {
  return deliveryOf(nodes.consult(chain, 'eth_sendRawTransaction', [raw]), receptionOf)
}

/** The wallet's count of transactions at a block. */
export async function countAt(
  { sender, queue, wallet }: QueueContext,
  block: number | 'pending',
): Promise<number> {
  return countOf(sender, { chain: queue.chain, address: wallet.address }, block)
}
