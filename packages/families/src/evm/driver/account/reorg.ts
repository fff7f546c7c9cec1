import { confirmedOperations, hasRested, noteDelivery, type Tick, watch } from '@keyward/sending'
import type { Transaction } from '@keyward/signer'
import { readBlock } from '../node/mined.ts'
import { operationIn, refusedBy, sendOperation } from './ledger.ts'
import { hasRun } from './outcome.ts'

/** How many of a queue's confirmed operations are watched. */
const watched = 64
const resendMilliseconds = 10_000

/**
 * Sends again, as the same bytes, the confirmed operations that a reorg took out. It stops at the
 * first that the bundler takes, which keeps their order, and gives whether there is such a one.
 */
export async function resendUndone(tick: Tick): Promise<boolean> {
  for (const stored of await undoneOf(tick)) {
    if (stored.reception === 'nonceUsed' || hasRested(tick, stored, resendMilliseconds))
      await sendOperation(tick, stored)
    const { requestId, hash } = stored
    if (stored.reception === 'invalid') {
      tick.obstacles.push({ ...refusedBy(stored), requestId, holds: 'request' })
      continue
    }
    const cause = `A reorg took out its user operation ${hash}, and that has not run again`
    watch(tick, `undone ${hash}`, { code: 'bundler', cause, requestId, holds: 'queue' })
    return true
  }
  return false
}

/** The oldest first. */
async function undoneOf(tick: Tick): Promise<Transaction[]> {
  const { sender, queue } = tick
  const undone: Transaction[] = []
  let isAnchored = false
  for (const { stored, receipt } of await confirmedOperations(tick, watched)) {
    // A block that is still in the chain vouches for all that was seen to have run before it.
    isAnchored ||=
      (await readBlock(sender, queue.chain, receipt.blockNumber ?? 0))?.hash === receipt.blockHash
    const wasSeen = stored.reception === 'nonceUsed'
    if (isAnchored && wasSeen) continue
    if (!(await hasRun(tick, BigInt(operationIn(stored).nonce)))) undone.unshift(stored)
    else if (!wasSeen) await noteDelivery(sender, stored, { reception: 'nonceUsed', refusal: null })
  }
  return undone
}
