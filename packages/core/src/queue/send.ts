import { broadcast } from '../node/broadcast.ts'
import type { Reception } from '../node/verdict.ts'
import { hasRested, latestTransactions, noteReceptions } from './ledger.ts'
import type { Transaction } from './queue.sql.ts'
import { countAt, type Turn } from './turn.ts'

/** A node has it, or is past it. */
const taken: readonly Reception[] = ['accepted', 'known', 'nonceUsed']
/** How long a node gets to pass a transaction on before its absence is taken for a drop. */
const graceMilliseconds = 1500

/**
 * Broadcasts stored transactions in order, up to the first that a node does not take: some nodes
 * refuse a nonce that is ahead. With `untilKnown` it also stops at one that the node already had.
 */
export async function send(
  turn: Turn,
  transactions: readonly Transaction[],
  untilKnown = false,
): Promise<Reception[]> {
  const { core, queue } = turn
  const receptions = new Map<string, Reception>()
  for (const transaction of transactions) {
    const { reception } = await broadcast(core.nodes, queue.chain, transaction.raw)
    Object.assign(transaction, { reception, sentAt: new Date() })
    receptions.set(transaction.hash, reception)
    if (reception === 'noFunds') turn.obstacle = 'low_funds'
    if (!taken.includes(reception) || (untilKnown && reception === 'known') || turn.isOver()) break
  }
  await noteReceptions(core, queue.id, receptions)
  return [...receptions.values()]
}

/** Whether every one of some broadcasts was taken. */
export function allTaken(receptions: readonly Reception[]): boolean {
  return receptions.every((reception) => taken.includes(reception))
}

/**
 * Sends again whatever the chain lacks below `nextNonce`: what was never sent, what was dropped,
 * and what a reorg took out, even after it was confirmed. The same bytes cannot be mined twice.
 * Gives the latest transaction of each nonce that is not mined.
 */
export async function resend(turn: Turn, nextNonce: number): Promise<Transaction[]> {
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
  const untaken = unmined.filter(
    (each) => !allTaken([each.reception ?? 'unknown']) && hasRested(each, graceMilliseconds),
  )
  await send(turn, untaken)
  return unmined
}
