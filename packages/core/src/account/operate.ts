import { chainIdOf, entryPoint, sealOperation, upgradeMethod } from '@keyward/chains'
import type { Hex } from 'viem'
import { toHex } from 'viem/utils'
import { KeywardError } from '../error.ts'
import { larger, marketOf, raised } from '../node/fees.ts'
import { signAuthorization, signFor } from '../queue/attempt.ts'
import { type Clearance, ceilingOf, clear, policiesOf } from '../queue/clearance.ts'
import { end, ignoreStale, note } from '../queue/end.ts'
import { delayAfter } from '../queue/retry.ts'
import { findSendable, legOf, sendableOf } from '../queue/sendable.ts'
import { isGivenUp, type Operating } from '../queue/sending.ts'
import { settled } from '../queue/settle.ts'
import { countAt, type Send, type Turn } from '../queue/turn.ts'
import { isAbandoned, isInGrace, isWithdrawn, refuse } from '../queue/withdrawal.ts'
import { rowAfter, type Step, save, saveTogether } from '../request/save.ts'
import { hasRun, nonceOf, receiptOf } from './outcome.ts'
import { Declined, sponsored } from './sponsor.ts'

const resendMilliseconds = 2000
/** One that the bundler refuses is sponsored anew after so long for each try, whatever the strategy. */
const refusedMilliseconds = 3000

/** Takes a queue's sponsored requests onto the chain. One is in flight at a time, which keeps their order. */
export async function operate(turn: Turn, requests: readonly Send[]): Promise<void> {
  const flying = requests.find(({ sending }) => sending.operation)
  try {
    if (flying) return await follow(turn, flying, flying.sending.operation as Operating)
    for (const request of requests) if (turn.isOver() || (await begin(turn, request))) return
  } catch (error) {
    if (!(error instanceof KeywardError) || error.code !== 'unavailable') throw error
    if (turn.queue.obstacle !== 'bundler')
      turn.core.log({ message: error.message, queueId: turn.queue.id })
    turn.obstacle ??= 'bundler'
  }
}

/** Gives false if the request has left the queue instead. */
async function begin(turn: Turn, request: Send): Promise<boolean> {
  if (await isWithdrawn(turn, request)) return false
  const clearance = await clear(turn, request, sendableOf(turn, request).intent, ceilingOf(request))
  try {
    const outcome = clearance && (await sign(turn, request, clearance, false))
    if (outcome === 'saved' || outcome === 'old') return true
    return await refuse(turn, request, outcome === 'short')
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

async function follow(turn: Turn, request: Send, operating: Operating): Promise<void> {
  const { core, head, queue, settings } = turn
  const { sending } = request
  if (await hasRun(turn, request)) {
    const receipt = await receiptOf(turn, operating)
    if (!receipt || (receipt.blockNumber ?? 0) > head - settings.confirmations + 1) return
    const applied = (await policiesOf(turn, [request]))(request)
    return void (await save(core, request, settled(turn, request, receipt, applied)).catch(
      ignoreStale,
    ))
  }
  if (isAbandoned(request) && sending.wish !== 'cancel')
    return note(turn, request, { wish: 'cancel' })
  const { attempts, signedAt, sentAt = 0, isRefused } = operating
  const wasCancel = attempts.at(-1)?.isCancel ?? false
  // Only an account can cancel, so an upgrade cannot be.
  const isCancel = isGivenUp(sending) && request.method !== upgradeMethod
  const delay = delayAfter(queue.retry ?? settings.retry, attempts.length - 1)
  const wait = isRefused ? refusedMilliseconds * attempts.length : delay
  if (isRefused) turn.obstacle ??= 'bundler'
  if (Date.now() < sentAt + resendMilliseconds) return
  const sent = await send(turn, request, operating)
  const isDue = isCancel !== wasCancel || sending.wish === 'speedUp' || Date.now() > signedAt + wait
  if (!sent || !isDue) return
  const intent = findSendable(turn, sent)?.intent
  if (!isCancel && !intent)
    return isGivenUp(sending) ? undefined : note(turn, sent, { wish: 'replace' })
  const clearance = intent && !isCancel ? await clear(turn, sent, intent, ceilingOf(sent)) : {}
  try {
    if (clearance) await sign(turn, sent, clearance, isCancel)
  } catch (error) {
    if (!(error instanceof Declined) || error.code !== 'would_revert') throw error
    // What is signed stays valid, so its nonce has to be used up before the request can fail.
    if (!isGivenUp(sending)) await note(turn, sent, { wish: 'replace' })
  }
}

/** Has the operation sponsored and signed, and stores it before the bundler gets it. */
async function sign(
  turn: Turn,
  request: Send,
  clearance: Clearance,
  isCancel: boolean,
): Promise<'saved' | 'short' | 'old'> {
  const { core, queue, head, settings } = turn
  const { sending, status } = request
  const earlier = sending.operation
  const draft = await draftOf(turn, request, isCancel)
  const market = await marketOf(core, queue.chain)
  const { bumpPercent, maxBumps } = queue.retry ?? settings.retry
  const isBump = earlier && earlier.attempts.length <= maxBumps
  const last = isBump ? earlier.latest : { maxFeePerGas: 0, maxPriorityFeePerGas: 0 }
  const floor = raised(
    { max: BigInt(last.maxFeePerGas), tip: BigInt(last.maxPriorityFeePerGas) },
    bumpPercent,
  )
  // A bundler lives on what is paid above the going tip.
  const tip = larger(floor.tip, 2n * market.tip)
  const unsigned = await sponsored(core, queue.chain, draft, {
    tip,
    max: larger(floor.max, market.max + tip),
  })
  const { hash, ...sealed } = sealOperation(unsigned, queue.chain)
  const signature = (await signFor(turn, sealed)) as Hex | undefined
  const { eip7702Auth: stub } = unsigned
  const authorization = stub && (await signAuthorization(turn, stub.address, Number(stub.nonce)))
  if (!signature || (stub && !authorization)) return 'old'
  const operation: Operating = {
    latest: { ...unsigned, signature, ...(stub && { eip7702Auth: authorization as typeof stub }) },
    attempts: [...(earlier?.attempts ?? []), { hash, isCancel }],
    sinceBlock: earlier?.sinceBlock ?? Math.max(head - settings.confirmations, 0),
    signedAt: Date.now(),
  }
  const type = earlier ? 'transaction.replaced' : 'transaction.signed'
  const step = {
    ...clearance,
    ...({ actor: 'system', status: 'submitted', dueAt: null } as const),
    sending: {
      ...sending,
      operation,
      unpricedSince: undefined,
      wish: sending.wish === 'speedUp' ? undefined : sending.wish,
    },
    ...(status === 'submitted' && { event: { type, data: { hash, isCancel } } }),
  } satisfies Step
  const outcome = await saveTogether(core, [{ before: request, step }])
  if (outcome === 'saved') await send(turn, rowAfter(request, step) as Send, operation)
  return outcome
}

async function draftOf(
  turn: Turn,
  request: Send,
  isCancel: boolean,
): Promise<Parameters<typeof sponsored>[2]> {
  const { call, upgradesTo } = isCancel
    ? { call: { data: '0x' }, upgradesTo: undefined }
    : legOf(turn, request)
  const callData = call.data as Hex
  const draft = { sender: turn.wallet.address as Hex, nonce: toHex(nonceOf(request)), callData }
  if (!upgradesTo) return draft
  // The real authorisation must not leave before it is stored, so the sponsor is shown a stub.
  const eip7702Auth = {
    address: upgradesTo as Hex,
    chainId: toHex(chainIdOf(turn.queue.chain)),
    nonce: toHex(await countAt(turn, 'pending')),
    ...({ r: `0x${'1'.repeat(64)}`, s: `0x${'1'.repeat(64)}`, yParity: '0x0' } as const),
  }
  return { ...draft, factory: '0x7702', eip7702Auth }
}

/** Hands the stored operation to the bundler, and notes what that made of it. */
async function send(
  { core, queue }: Turn,
  request: Send,
  operating: Operating,
): Promise<Send | undefined> {
  const params = [operating.latest, entryPoint]
  const reply = await core.nodes.requestService(
    queue.chain,
    'bundler',
    'eth_sendUserOperation',
    params,
  )
  const isRefused =
    'error' in reply && !/already (known|present|exists)|replacement/i.test(reply.error.message)
  const sending = { ...request.sending, operation: { ...operating, sentAt: Date.now(), isRefused } }
  const step = { actor: 'system', status: request.status, sending }
  return (await save(core, request, step).catch(ignoreStale)) as Send | undefined
}
