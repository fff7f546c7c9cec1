import { upgradeMethod } from '@keyward/chains'
import { hasElapsed } from '../elapsed.ts'
import { KeywardError } from '../error.ts'
import { clear, isCleared } from '../queue/clearance.ts'
import { end, ignoreStale, note } from '../queue/end.ts'
import { hasRested } from '../queue/ledger.ts'
import type { Hindrance } from '../queue/obstacle.ts'
import { delayAfter } from '../queue/retry.ts'
import { findSendable } from '../queue/sendable.ts'
import { isGivenUp, type Operating, type Receipt } from '../queue/sending.ts'
import { settled } from '../queue/settle.ts'
import { appliedTo } from '../queue/spent.ts'
import { block, isOutage, isolated, retryOf, type Send, type Turn, watch } from '../queue/turn.ts'
import { watchHead } from '../queue/waits.ts'
import { isAbandoned, isInGrace, isWithdrawn, refuse } from '../queue/withdrawal.ts'
import { save } from '../request/save.ts'
import { type Bid, submitOperation } from './attempt.ts'
import { findOperation, operationIn, refusedBy, sendOperation } from './ledger.ts'
import { hasRun, nonceOf, receiptOf } from './outcome.ts'
import { findRun } from './recovered.ts'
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
    const operating = flying?.sending.operation
    if (operating) await isolated(turn, flying, () => follow(turn, flying, operating))
    else if (!isBehind)
      for (const request of requests)
        if (turn.isOver() || (await isolated(turn, request, () => begin(turn, request)))) break
    return isBehind
  } catch (error) {
    if (!isOutage(error)) throw error
    const requestId = (flying ?? requests[0])?.id
    turn.obstacles.push({ code: 'bundler', cause: error.message, requestId, holds: 'queue' })
    return false
  }
}

/** Gives false if the request has left the queue instead. */
async function begin(turn: Turn, request: Send): Promise<boolean> {
  // After a restore, the chain can have an operation that the database has lost.
  if (await hasRun(turn, nonceOf(request))) return confirm(turn, request).then(() => false)
  if (await isWithdrawn(turn, request)) return false
  const clearance = await clear(turn, request)
  if (!isCleared(clearance)) return refuse(turn, request, false)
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
  const { id, sending } = request
  if (await hasRun(turn, nonceOf(request))) return confirm(turn, request)
  if (isAbandoned(request) && sending.wish !== 'cancel')
    return void (await note(turn, request, { wish: 'cancel' }))

  const { attempts, signedAt } = operating
  const last = attempts.at(-1)
  const stored = await findOperation(turn, last?.hash ?? '')
  const isRefused = !stored || stored.reception === 'invalid'
  if (isRefused) block(turn, 'queue', request, refusedBy(stored))
  const cause = `The bundler has its user operation ${last?.hash}, and that has not run`
  const name = `operation ${id} ${sending.receipts.length}`
  watch(turn, name, { code: 'bundler', cause, requestId: id, holds: 'queue' })
  if (stored && !hasRested(stored, resendMilliseconds)) return
  if (stored) await sendOperation(turn, stored)

  // Only an account can cancel, so an upgrade cannot be.
  const isCancel = isGivenUp(sending) && request.method !== upgradeMethod
  const wait = isRefused
    ? refusedMilliseconds * attempts.length
    : delayAfter(retryOf(turn), attempts.length - 1)
  if (isCancel === last?.isCancel && sending.wish !== 'speedUp' && !hasElapsed(signedAt, wait))
    return
  const replaces = stored && { operation: operationIn(stored), refusal: stored.refusal }
  const hindrance = await replace(turn, { request, isCancel, replaces })
  if (hindrance) block(turn, 'queue', request, hindrance)
}

/** Ends a call whose nonce is used, once the logs show what used it and that is deep enough. */
async function confirm(turn: Turn, request: Send): Promise<void> {
  const { core, head, settings } = turn
  const { id: requestId, sending } = request
  let receipt: Receipt | undefined
  let why = 'The logs do not show it'
  try {
    receipt = sending.operation && (await receiptOf(turn, sending.operation))
    receipt ??= await findRun(turn, request)
  } catch (error) {
    if (!isOutage(error)) throw error
    why = error.message
  }
  if (!receipt) {
    const cause = `Its user operation has run. ${why}. An admin can settle it with its transaction`
    const obstacle = { code: 'nonce_unexplained', cause, requestId, holds: 'queue' } as const
    return watch(turn, `run ${requestId}`, obstacle, 5000)
  }
  if ((receipt.blockNumber ?? 0) > head - settings.confirmations + 1)
    return watchHead(turn, requestId)
  const step = settled(turn, request, receipt, await appliedTo(turn, request))
  await save(core, request, step).catch(ignoreStale)
}

async function replace(turn: Turn, bid: Omit<Bid, 'clearance'>): Promise<Hindrance | undefined> {
  const { request, isCancel } = bid
  // What is signed stays valid, so its nonce has to be used up before the request can fail.
  const giveUp = async (): Promise<undefined> => {
    if (!isGivenUp(request.sending)) await note(turn, request, { wish: 'replace' })
    return undefined
  }
  if (!isCancel && !findSendable(turn, request)) return giveUp()
  const clearance = isCancel ? {} : await clear(turn, request)
  if (!isCleared(clearance)) return clearance
  try {
    if ((await submitOperation(turn, { ...bid, clearance })) !== 'short') return undefined
    return { code: 'not_allowed', cause: 'It may not be signed again: it no longer fits a budget' }
  } catch (error) {
    if (!(error instanceof Declined) || error.code !== 'would_revert') throw error
    return giveUp()
  }
}
