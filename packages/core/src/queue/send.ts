import { broadcast, type Delivery } from '../node/broadcast.ts'
import type { Reception } from '../node/verdict.ts'
import { hasRested, latestTransactions, noteDeliveries, rawOf, type Stored } from './ledger.ts'
import { countAt, type Turn } from './turn.ts'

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
  turn: Turn,
  transactions: readonly Stored[],
  untilKnown = false,
): Promise<Reception[]> {
  const { core, queue } = turn
  const deliveries = new Map<string, Delivery>()
  for (const transaction of transactions) {
    const delivery = await broadcast(core.nodes, queue.chain, await rawOf(core, transaction))
    const { reception } = delivery
    Object.assign(transaction, delivery, { sentAt: new Date() })
    deliveries.set(transaction.hash, delivery)
    if (!taken.includes(reception) || (untilKnown && reception === 'known') || turn.isOver()) break
  }
  await noteDeliveries(core, queue.id, deliveries)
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
export async function resend(turn: Turn, nextNonce: number): Promise<Stored[]> {
  const { core, queue, mined } = turn
  if (mined >= nextNonce) return []
  const unmined = await latestTransactions(core, queue.id, mined, nextNonce - 1)

  // A node's pending count stops at the first nonce it lacks, so one call finds each gap.
  for (let reached = -1; !turn.isOver(); ) {
    const pending = await countAt(turn, 'pending')
    const missing = unmined.filter(({ nonce }) => nonce >= pending)
    if (pending <= reached || !missing[0] || !hasRested(missing[0], graceMilliseconds)) break
    reached = pending
    if (!allTaken(await send(turn, missing, true))) return unmined
  }
  // A replacement is behind the pending count, since the node has what it replaces.
  await send(
    turn,
    unmined.filter((each) => !isTaken(each) && hasRested(each, graceMilliseconds)),
  )
  await spread(turn, unmined)
  return unmined
}

/** A node can accept transactions and pass none on, which only the other nodes can mend. */
async function spread(turn: Turn, unmined: readonly Stored[]): Promise<void> {
  const { core, queue, settings } = turn
  const [first] = unmined
  if (settings.rpc.length < 2 || !first || !hasRested(first, aloneMilliseconds)) return
  for (const transaction of unmined) {
    if (turn.isOver()) break
    const raw = await rawOf(core, transaction)
    // If no node wants it, all of them have it already, and the later ones too.
    if ((await core.nodes.requestAll(queue.chain, 'eth_sendRawTransaction', [raw])).length === 0)
      break
  }
  await send(turn, [first])
}
