import { larger, type Market, marketOf, type Price, raised } from '../node/fees.ts'
import { type Quote, quote, quoteAt, repriced } from '../node/quote.ts'
import { noOp, submitBid } from './attempt.ts'
import { ceilingOf, clear, clearCancel } from './clearance.ts'
import { note } from './end.ts'
import type { Transaction } from './queue.sql.ts'
import { delayAfter } from './retry.ts'
import { findSendable, legOf } from './sendable.ts'
import { type Attempt, feesPaid, isGivenUp } from './sending.ts'
import { retryOf, type Send, type Turn } from './turn.ts'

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
    if (!clearance) continue
    const bid = { request, call, quote: priced, clearance }
    if ((await submitBid(turn, bid, sending.nonce ?? 0)) !== 'short') return
  }
  turn.obstacle ??= 'fee_cap'
}
