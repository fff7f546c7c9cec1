import { upgradeMethod } from '@keyward/chains'
import {
  type Blocker,
  block,
  delayAfter,
  end,
  findOperation,
  findSendable,
  hasRested,
  isAbandoned,
  isInGrace,
  isOutage,
  isolated,
  isWithdrawn,
  note,
  refuse,
  retryOf,
  type Tick,
  watch,
} from '@keyward/sending'
import {
  clearSend,
  ignoreStale,
  isCleared,
  isGivenUp,
  type Operating,
  type Receipt,
  type Send,
  save,
} from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import { clearNoOp } from '../send/attempt.ts'
import { lostRoute } from '../send/route.ts'

import { watchHead } from '../send/waits.ts'
import { type OperationAttempt, submitOperation } from './attempt.ts'
import { operationIn, refusedBy, sendOperation } from './ledger.ts'
import { hasRun, nonceOf, receiptOf, settledRun } from './outcome.ts'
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
export async function operate(tick: Tick, requests: readonly Send[]): Promise<boolean> {
  const flying = requests.find(({ sending }) => sending.phase === 'sponsored')
  try {
    const isBehind = await resendUndone(tick)
    const operating = flying?.sending.operation
    if (operating) await isolated(tick, flying, () => follow(tick, flying, operating))
    else if (!isBehind)
      for (const request of requests)
        if (tick.isOver() || (await isolated(tick, request, () => begin(tick, request)))) break
    return isBehind
  } catch (error) {
    if (!isOutage(error)) throw error
    const requestId = (flying ?? requests[0])?.id
    tick.obstacles.push({ code: 'bundler', cause: error.message, requestId, holds: 'queue' })
    return false
  }
}

/** Gives false if the request has left the queue instead. */
async function begin(tick: Tick, request: Send): Promise<boolean> {
  // After a restore, the chain can have an operation that the database has lost.
  if (await hasRun(tick, nonceOf(request))) return confirm(tick, request).then(() => false)
  if (await isWithdrawn(tick, request, lostRoute)) return false
  const clearance = await clearSend(tick.sender, request)
  if (!isCleared(clearance)) return refuse(tick, request, false)
  try {
    const outcome = await submitOperation(tick, { request, clearance, isCancel: false })
    return outcome !== 'short' || (await refuse(tick, request, true))
  } catch (error) {
    if (!(error instanceof Declined)) throw error
    // Its bridge is paid for, and a bundler's node may not have seen the money yet.
    if (request.status === 'submitted' && (await isInGrace(tick, request)))
      throw new KeywardError('unavailable', error.message)
    const { code, message } = error
    await end(tick, request, { status: 'failed', error: { code, message } })
    return false
  }
}

/** Settles the operation in flight, or sends it again, and replaces it when that is due. */
async function follow(tick: Tick, request: Send, operating: Operating): Promise<void> {
  const { id, sending } = request
  if (await hasRun(tick, nonceOf(request))) return confirm(tick, request)
  if (isAbandoned(tick, request) && sending.wish !== 'cancel')
    return void (await note(tick, request, { wish: 'cancel' }))

  const { attempts, signedAt } = operating
  const last = attempts.at(-1)
  const stored = await findOperation(tick, last?.hash ?? '')
  const isRefused = !stored || stored.reception === 'invalid'
  if (isRefused) block(tick, 'queue', request, refusedBy(stored))
  const cause = `The bundler has its user operation ${last?.hash}, and that has not run`
  const name = `operation ${id} ${sending.receipts.length}`
  watch(tick, name, { code: 'bundler', cause, requestId: id, holds: 'queue' })
  if (stored && !hasRested(tick, stored, resendMilliseconds)) return
  if (stored) await sendOperation(tick, stored)

  // Only an account can cancel, so an upgrade cannot be.
  const isCancel = isGivenUp(sending) && request.method !== upgradeMethod
  const wait = isRefused
    ? refusedMilliseconds * attempts.length
    : delayAfter(retryOf(tick), attempts.length - 1)
  if (
    isCancel === last?.isCancel &&
    sending.wish !== 'speedUp' &&
    !tick.sender.clock.hasElapsed(signedAt, wait)
  )
    return
  const replaces = stored && { operation: operationIn(stored), refusal: stored.refusal }
  const blocker = await replace(tick, { request, isCancel, replaces })
  if (blocker) block(tick, 'queue', request, blocker)
}

/** Ends a call whose nonce is used, once the logs show what used it and that is deep enough. */
async function confirm(tick: Tick, request: Send): Promise<void> {
  const { sender, head, settings } = tick
  const { id: requestId, sending } = request
  let receipt: Receipt | undefined
  let why = 'The logs do not show it'
  try {
    receipt = sending.operation && (await receiptOf(tick, sending.operation))
    receipt ??= await findRun(tick, request)
  } catch (error) {
    if (!isOutage(error)) throw error
    why = error.message
  }
  if (!receipt) {
    const cause = `Its user operation has run. ${why}. An admin can settle it with its transaction`
    const obstacle = { code: 'nonce_unexplained', cause, requestId, holds: 'queue' } as const
    return watch(tick, `run ${requestId}`, obstacle, 5000)
  }
  if ((receipt.blockNumber ?? 0) > head - settings.confirmations + 1)
    return watchHead(tick, requestId)
  const step = await settledRun(tick, request, receipt)
  await save(sender, request, step).catch(ignoreStale)
}

async function replace(
  tick: Tick,
  attempt: Omit<OperationAttempt, 'clearance'>,
): Promise<Blocker | undefined> {
  const { request, isCancel } = attempt
  // What is signed stays valid, so its nonce has to be used up before the request can fail.
  const giveUp = async (): Promise<undefined> => {
    if (!isGivenUp(request.sending)) await note(tick, request, { wish: 'replace' })
    return undefined
  }
  if (!isCancel && !findSendable(tick, request)) return giveUp()
  const clearance = await (isCancel
    ? clearNoOp(tick, request, 0n, 0n)
    : clearSend(tick.sender, request))
  if (!isCleared(clearance)) return clearance
  try {
    if ((await submitOperation(tick, { ...attempt, clearance })) !== 'short') return undefined
    return { code: 'not_allowed', cause: 'It may not be signed again: it no longer fits a budget' }
  } catch (error) {
    if (!(error instanceof Declined) || error.code !== 'would_revert') throw error
    return giveUp()
  }
}
