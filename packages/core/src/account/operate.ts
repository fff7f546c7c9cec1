import { upgradeMethod } from '@keyward/chains'
import { KeywardError } from '../error.ts'
import { clear } from '../queue/clearance.ts'
import { end, ignoreStale, note } from '../queue/end.ts'
import { hasRested } from '../queue/ledger.ts'
import { delayAfter } from '../queue/retry.ts'
import { findSendable } from '../queue/sendable.ts'
import { isGivenUp, type Operating } from '../queue/sending.ts'
import { settled } from '../queue/settle.ts'
import { appliedTo } from '../queue/spent.ts'
import { retryOf, type Send, type Turn } from '../queue/turn.ts'
import { isAbandoned, isInGrace, isWithdrawn, refuse } from '../queue/withdrawal.ts'
import { save } from '../request/save.ts'
import { type Bid, submitOperation } from './attempt.ts'
import { findOperation, operationIn, sendOperation } from './ledger.ts'
import { hasRun, nonceOf, receiptOf } from './outcome.ts'
import { resendUndone } from './reorg.ts'
import { Declined } from './sponsor.ts'

const resendMilliseconds = 2000
/** One that the bundler refuses is sponsored anew after so long for each try, whatever the strategy. */
const refusedMilliseconds = 3000

/**
 * Takes a queue's sponsored requests onto the chain. One is in flight at a time, which keeps their
 * order. Gives whether one that a reorg took out is on its way back.
 */
export async function operate(turn: Turn, requests: readonly Send[]): Promise<boolean> {
  const flying = requests.find(({ sending }) => sending.operation)
  try {
    const isBehind = await resendUndone(turn)
    if (flying) await follow(turn, flying, flying.sending.operation as Operating)
    else if (!isBehind)
      for (const request of requests) if (turn.isOver() || (await begin(turn, request))) break
    return isBehind
  } catch (error) {
    if (!(error instanceof KeywardError) || error.code !== 'unavailable') throw error
    if (turn.queue.obstacle !== 'bundler')
      turn.core.log({ message: error.message, queueId: turn.queue.id })
    turn.obstacle ??= 'bundler'
    return false
  }
}

/** Gives false if the request has left the queue instead. */
async function begin(turn: Turn, request: Send): Promise<boolean> {
  if (await isWithdrawn(turn, request)) return false
  const clearance = await clear(turn, request)
  if (!clearance) return refuse(turn, request, false)
  try {
    const outcome = await submitOperation(turn, { request, clearance, isCancel: false })
    return outcome !== 'short' || (await refuse(turn, request, true))
  } catch (error) {
    if (!(error instanceof Declined)) throw error
    // Its bridge is paid for, and a bundler's node may not have seen the money yet.
    if (request.status === 'submitted' && (await isInGrace(turn, request)))
      throw new KeywardError('unavailable', error.message)
    const { code, message } = error
    await end(turn, request, { status: 'failed', error: { code, message } })
    return false
  }
}

/** Settles the operation in flight, or sends it again, and replaces it when that is due. */
async function follow(turn: Turn, request: Send, operating: Operating): Promise<void> {
  const { sending } = request
  if (await hasRun(turn, nonceOf(request))) return confirm(turn, request, operating)
  if (isAbandoned(request) && sending.wish !== 'cancel')
    return note(turn, request, { wish: 'cancel' })

  const { attempts, signedAt } = operating
  const last = attempts.at(-1)
  const stored = await findOperation(turn, last?.hash ?? '')
  const isRefused = !stored || stored.reception === 'invalid'
  if (isRefused) turn.obstacle ??= 'bundler'
  if (stored && !hasRested(stored, resendMilliseconds)) return
  if (stored) await sendOperation(turn, stored)

  // Only an account can cancel, so an upgrade cannot be.
  const isCancel = isGivenUp(sending) && request.method !== upgradeMethod
  const wait = isRefused
    ? refusedMilliseconds * attempts.length
    : delayAfter(retryOf(turn), attempts.length - 1)
  if (isCancel !== last?.isCancel || sending.wish === 'speedUp' || Date.now() > signedAt + wait)
    await replace(turn, { request, isCancel, replaces: stored && operationIn(stored) })
}

async function confirm(turn: Turn, request: Send, operating: Operating): Promise<void> {
  const receipt = await receiptOf(turn, operating)
  if (!receipt || (receipt.blockNumber ?? 0) > turn.head - turn.settings.confirmations + 1) return
  const step = settled(turn, request, receipt, await appliedTo(turn, request))
  await save(turn.core, request, step).catch(ignoreStale)
}

async function replace(turn: Turn, bid: Omit<Bid, 'clearance'>): Promise<void> {
  const { request, isCancel } = bid
  // What is signed stays valid, so its nonce has to be used up before the request can fail.
  const giveUp = async (): Promise<void> => {
    if (!isGivenUp(request.sending)) await note(turn, request, { wish: 'replace' })
  }
  if (!isCancel && !findSendable(turn, request)) return giveUp()
  const clearance = isCancel ? {} : await clear(turn, request)
  try {
    if (clearance) await submitOperation(turn, { ...bid, clearance })
  } catch (error) {
    if (!(error instanceof Declined) || error.code !== 'would_revert') throw error
    await giveUp()
  }
}
