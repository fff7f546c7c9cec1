import { systemOf } from '../access/caller.ts'
import { larger, type Market, marketOf, type Price, raised } from '../node/fees.ts'
import { type Quote, quote, quoteAt, repriced } from '../node/quote.ts'
import { draft } from '../request/draft.ts'
import { parse } from '../request/request.ts'
import { saveTogether } from '../request/save.ts'
import { type Bid, noOp, signBid } from './attempt.ts'
import { ceilingOf, clear, clearCancel } from './clearance.ts'
import { note } from './end.ts'
import { countWithNonce } from './ledger.ts'
import type { Transaction } from './queue.sql.ts'
import { delayAfter } from './retry.ts'
import { send } from './send.ts'
import { findSendable, legOf } from './sendable.ts'
import { type Attempt, feesPaid, isGivenUp, newSending } from './sending.ts'
import { countAt, retryOf, type Send, type Turn } from './turn.ts'

/** Bumping everything at once would pay more for transactions that only wait their turn. */
const bumpsPerTurn = 32
/** How soon a transaction that cannot be mined at its price is bumped, whatever the strategy. */
const hopelessMilliseconds = 2000

function quoteOf({ gas, l1Fee, isLegacy, max, tip }: Attempt): Quote {
  return repriced(
    { gas: BigInt(gas), l1Fee: BigInt(l1Fee), isLegacy },
    { max: BigInt(max), tip: BigInt(tip) },
  )
}

/** Replaces the transactions that are stuck, or that someone wants cancelled or sped up. */
export async function replace(
  turn: Turn,
  inFlight: readonly Send[],
  unmined: readonly Transaction[],
): Promise<void> {
  const waiting = inFlight.filter(({ sending }) => (sending.nonce ?? 0) >= turn.mined)
  if (waiting.length === 0) return
  const market = await marketOf(turn.core, turn.queue.chain)
  const receptions = new Map(unmined.map(({ hash, reception }) => [hash, reception]))
  let bumps = 0
  for (const request of waiting) {
    const { sending } = request
    const last = sending.attempts.at(-1) as Attempt
    const reception = receptions.get(last.hash)
    const isStuck = isDue(turn, request, market, reception)
    const isLost = reception === 'invalid' || (isStuck && !findSendable(turn, request))
    if (isLost && !isGivenUp(sending)) await note(turn, request, { wish: 'replace' })
    else if (isStuck) {
      await outbid(turn, request, market, reception === 'invalid')
      if (++bumps >= bumpsPerTurn || turn.isOver()) return
    }
  }
}

function isDue(
  turn: Turn,
  { sending }: Send,
  market: Market,
  reception: Transaction['reception'] | undefined,
): boolean {
  const { wish, attempts, nonce } = sending
  const last = attempts.at(-1) as Attempt
  if (wish === 'speedUp' || (wish && !last.isCancel)) return true
  if (reception === 'noFunds') return false
  const max = BigInt(last.max)
  const isHopeless = reception === 'feeTooLow' || max < (market.baseFee ?? 0n)
  const delay = delayAfter(retryOf(turn), attempts.length - 1)
  const wait = isHopeless && Number.isFinite(delay) ? Math.min(delay, hopelessMilliseconds) : delay
  if (Date.now() < last.signedAt + wait) return false
  // One that already pays well is stuck for another reason, which more money will not fix.
  return (
    isHopeless || BigInt(last.tip) < market.tip || (nonce === turn.mined && max < 3n * market.max)
  )
}

/**
 * Tries today's price, then the least that nodes take as a replacement. If neither may be paid,
 * the old bytes stay.
 */
async function outbid(
  turn: Turn,
  request: Send,
  market: Market,
  isInvalid: boolean,
): Promise<void> {
  const { core, queue } = turn
  const { sending } = request
  const last = sending.attempts.at(-1) as Attempt
  const call = isGivenUp(sending) ? undefined : legOf(turn, request).call
  const old = quoteOf(last)
  const size = call || last.isCancel ? old : await quote(core, queue.chain, noOp(turn))
  const going = quoteAt({ type: old.isLegacy ? '0x0' : '0x2' }, market, 0n, 0n)
  const bumped = raised(old, retryOf(turn).bumpPercent)
  const prices: Price[] = [
    { max: larger(bumped.max, going.max), tip: larger(bumped.tip, going.tip) },
    raised(old, 10),
  ]

  // No node holds an invalid transaction, so neither its price nor its type has to be matched.
  const isFree = isInvalid && !call && !last.isCancel
  const quotes = isFree
    ? [size]
    : prices.map((price) => repriced({ ...size, isLegacy: old.isLegacy }, price))

  for (const priced of quotes) {
    const fee = larger(feesPaid(sending) + priced.fee, ceilingOf(request))
    const clearance = await (call
      ? clear(turn, request, fee)
      : clearCancel(turn, request, { cost: priced.fee, fee }))
    if (
      clearance &&
      (await submit(turn, { request, call, quote: priced, clearance }, sending.nonce ?? 0))
    )
      return
    if (turn.obstacle === 'provider') return
  }
  turn.obstacle ??= 'fee_cap'
}

async function submit(turn: Turn, bid: Bid, nonce: number): Promise<boolean> {
  const step = await signBid(turn, bid, nonce)
  if (!step?.signed || (await saveTogether(turn.core, [{ before: bid.request, step }])) !== 'saved')
    return false
  await send(turn, [step.signed])
  return true
}

/**
 * Uses up the lowest free nonce if Keyward has no transaction for it and later ones wait behind it.
 * That happens when a transaction from outside, which the queue had counted, is dropped or undone.
 */
export async function fillGap(turn: Turn, unmined: readonly Transaction[]): Promise<void> {
  const { core, queue, wallet, mined, settings } = turn
  const behind = unmined.find(({ nonce }, index) => nonce !== mined + index)
  if (!behind || Date.now() - behind.createdAt.getTime() < hopelessMilliseconds) return
  const nonce = await countAt(turn, 'pending')
  if (nonce < mined || nonce >= behind.nonce || unmined.some((each) => each.nonce === nonce)) return

  const priced = await quote(core, queue.chain, noOp(turn))
  if (priced.fee > BigInt(settings.maxSystemFee)) {
    turn.obstacle = 'fee_cap'
    return
  }
  const parsed = parse(core, wallet, {
    chain: queue.chain,
    method: 'eth_sendTransaction',
    params: [noOp(turn)],
  })
  const caller = systemOf(wallet.tenantId)
  const sending = {
    ...newSending({ priority: 0, dependsOn: [] }),
    wish: 'cancel' as const,
    predecessors: await countWithNonce(core, queue.id, nonce),
  }
  const request = {
    ...draft(core, { caller, wallet }, parsed, { source: 'api', fee: priced.fee }),
    sending,
  }
  await submit(turn, { request, call: undefined, quote: priced, clearance: {} }, nonce)
}
