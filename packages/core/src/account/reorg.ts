import { readBlock } from '../node/mined.ts'
import { hasRested, noteDelivery } from '../queue/ledger.ts'
import type { Transaction } from '../queue/queue.sql.ts'
import { type Turn, watch } from '../queue/turn.ts'
import { confirmedOperations, operationIn, refusedBy, sendOperation } from './ledger.ts'
import { hasRun } from './outcome.ts'

/** How many of a queue's confirmed operations are watched. */
const watched = 64
const resendMilliseconds = 10_000

/**
 * Sends again, as the same bytes, the confirmed operations that a reorg took out. It stops at the
 * first that the bundler takes, which keeps their order, and gives whether there is such a one.
 */
export async function resendUndone(turn: Turn): Promise<boolean> {
  for (const stored of await undoneOf(turn)) {
    if (stored.reception === 'nonceUsed' || hasRested(stored, resendMilliseconds))
      await sendOperation(turn, stored)
    const { requestId, hash } = stored
    if (stored.reception === 'invalid') {
      turn.obstacles.push({ ...refusedBy(stored), requestId, holds: 'request' })
      continue
    }
    const cause = `A reorg took out its user operation ${hash}, and that has not run again`
    watch(turn, `undone ${hash}`, { code: 'bundler', cause, requestId, holds: 'queue' })
    return true
  }
  return false
}

/** The oldest first. */
async function undoneOf(turn: Turn): Promise<Transaction[]> {
  const { core, queue } = turn
  const undone: Transaction[] = []
  let isAnchored = false
  for (const { stored, receipt } of await confirmedOperations(turn, watched)) {
    // A block that is still in the chain vouches for all that was seen to have run before it.
    isAnchored ||=
      (await readBlock(core, queue.chain, receipt.blockNumber ?? 0))?.hash === receipt.blockHash
    const wasSeen = stored.reception === 'nonceUsed'
    if (isAnchored && wasSeen) continue
    if (!(await hasRun(turn, BigInt(operationIn(stored).nonce)))) undone.unshift(stored)
    else if (!wasSeen) await noteDelivery(core, stored, { reception: 'nonceUsed', refusal: null })
  }
  return undone
}
