import {
  type Blocker,
  block,
  delayAfter,
  findSendable,
  isolated,
  legOf,
  lowFunds,
  note,
  retryOf,
  retrySchema,
  type Stored,
  type Tick,
} from '@keyward/sending'
import {
  ceilingOf,
  clearSend,
  feesPaid,
  isCleared,
  isGivenUp,
  type Reception,
  type Send,
  type SignedAttempt,
  shortBudget,
} from '@keyward/signer'
import { formatGwei } from 'viem/utils'
import { larger, type Market, marketOf, type Price, raised, smaller } from '../node/fees.ts'
import { type Quote, quote, quoteAt, repriced } from '../node/quote.ts'
import { balanceAtHead, clearNoOp, costOf, noOp, submitAttempt } from '../send/attempt.ts'

/** Bumping everything at once would pay more for transactions that only wait their turn. */
const bumpsPerTick = 32
/** How soon a transaction that cannot be mined at its price is bumped, whatever the strategy. */
const hopelessMilliseconds = 2000
/** A cancellation has to get through, so it is bumped by this when a queue's strategy has ended. */
const lastResort = retrySchema.parse({ strategy: 'fixed' })

/** A request's latest transaction, with what a node last made of it. */
interface Flight {
  readonly request: Send
  readonly last: SignedAttempt
  readonly reception: Reception | null | undefined
  readonly market: Market
}

/** What a signed transaction may cost. */
export function quoteOf({ gas, l1Fee, isLegacy, max, tip }: SignedAttempt): Quote {
  return repriced(
    { gas: BigInt(gas), l1Fee: BigInt(l1Fee), isLegacy },
    { max: BigInt(max), tip: BigInt(tip) },
  )
}

/** Replaces the transactions that are stuck, or that someone wants cancelled or sped up. */
export async function replace(
  tick: Tick,
  inFlight: readonly Send[],
  unmined: readonly Stored[],
): Promise<void> {
  const waiting = inFlight.filter(({ sending }) => (sending.nonce ?? 0) >= tick.mined)
  if (waiting.length === 0) return
  const market = await marketOf(tick.sender, tick.queue.chain)
  const receptions = new Map(unmined.map(({ hash, reception }) => [hash, reception]))
  let balance: bigint | undefined
  let bumps = 0
  for (const request of waiting) {
    await isolated(tick, request, async () => {
      const { sending } = request
      const last = sending.attempts.at(-1) as SignedAttempt
      const flight = { request, last, market, reception: receptions.get(last.hash) }
      const isStuck = isDue(tick, flight)
      const isLost = flight.reception === 'invalid' || (isStuck && !findSendable(tick, request))
      if (isLost && !isGivenUp(sending))
        return void (await note(tick, request, { wish: 'replace' }))
      // A cancellation does not wait behind bumps that are refused.
      if (!isStuck || (bumps >= bumpsPerTick && !sending.wish)) return
      bumps++
      balance ??= await balanceAtHead(tick)
      const blocker = await outbid(tick, flight, balance)
      if (blocker)
        block(tick, 'queue', request, { ...blocker, cause: pricesOf(flight) + blocker.cause })
    })
    if (tick.isOver()) return
  }
}

/** Says so if a transaction's price is too low to be mined. */
function pricesOf({ last, market: { baseFee = 0n } }: Flight): string {
  const max = BigInt(last.max)
  return max < baseFee
    ? `It offers ${formatGwei(max)} gwei, and the base fee is ${formatGwei(baseFee)}. `
    : ''
}

function isDue(tick: Tick, flight: Flight): boolean {
  const { request, last, reception, market } = flight
  const { wish, attempts, nonce } = request.sending
  if (wish === 'speedUp' || (wish && !last.isCancel)) return true
  if (reception === 'noFunds') return false
  const max = BigInt(last.max)
  const { baseFee = 0n } = market
  const isOutbid = reception === 'outbid' && last.isCancel
  const isHopeless = reception === 'feeTooLow' || max < baseFee || isOutbid
  const own = delayAfter(retryOf(tick), attempts.length - 1)
  const delay = last.isCancel && !Number.isFinite(own) ? delayAfter(lastResort, 0) : own
  if (!Number.isFinite(delay) && max < baseFee) {
    const cause = `${pricesOf(flight)}The retry strategy allows no more bumps; speed it up or cancel it`
    block(tick, 'queue', request, { code: 'not_mined', cause })
  }
  const wait = isHopeless && Number.isFinite(delay) ? Math.min(delay, hopelessMilliseconds) : delay
  if (!tick.sender.clock.hasElapsed(last.signedAt, wait)) return false
  // One that already pays well is stuck for another reason, which more money will not fix.
  return (
    isHopeless || BigInt(last.tip) < market.tip || (nonce === tick.mined && max < 3n * market.max)
  )
}

/** The prices to try, the best first. Each replaces `old`, and each can be mined now. */
function pricesOver(tick: Tick, old: Quote, { market, reception }: Flight): Price[] {
  const { baseFee = 0n } = market
  const going = quoteAt({ type: old.isLegacy ? '0x0' : '0x2' }, market, 0n, 0n)
  const atLeast = (price: Price, floor: Price): Price => ({
    max: larger(price.max, floor.max),
    tip: larger(price.tip, floor.tip),
  })
  const least = raised(old, 10)
  const prices = [
    atLeast(raised(old, retryOf(tick).bumpPercent), going),
    // The base fee rises by an eighth in one block at the most.
    atLeast(least, { max: (baseFee * 9n) / 8n + market.tip, tip: market.tip }),
  ]
  // A node that refuses a price above the base fee has a floor of its own.
  if (reception === 'feeTooLow' && old.max >= baseFee) return prices
  return [...prices, atLeast(least, { max: baseFee + smaller(least.tip, market.tip), tip: 0n })]
}

/** Replaces a transaction at the best price that may be paid. If none may, the old bytes stay. */
async function outbid(tick: Tick, flight: Flight, balance: bigint): Promise<Blocker | undefined> {
  const { sender, queue } = tick
  const { request, last, reception } = flight
  const { sending } = request
  const call = isGivenUp(sending) ? undefined : legOf(tick, request).call
  const all = sending.attempts.map(quoteOf)
  const dearest = all.reduce((most, each) => (each.max > most.max ? each : most))
  const old = reception === 'outbid' ? dearest : quoteOf(last)
  const size = call || last.isCancel ? quoteOf(last) : await quote(sender, queue.chain, noOp(tick))
  // No node holds what is invalid or unfunded, so neither its price nor its type has to be matched.
  const isFree = (reception === 'invalid' || reception === 'noFunds') && !call && !last.isCancel
  const quotes = isFree
    ? [size]
    : pricesOver(tick, old, flight).map((price) =>
        repriced({ ...size, isLegacy: old.isLegacy }, price),
      )

  let blocker: Blocker | undefined
  for (const priced of quotes) {
    const fee = larger(feesPaid(sending) + priced.fee, ceilingOf(request))
    const clearance = await (call
      ? clearSend(tick.sender, request, fee)
      : clearNoOp(tick, request, priced.fee, fee))
    const cost = costOf(call, priced.fee)
    if (!isCleared(clearance)) blocker = clearance
    else if (cost > balance) blocker = lowFunds(tick, cost, balance)
    else {
      const attempt = { request, call, quote: priced, clearance }
      if ((await submitAttempt(tick, attempt, sending.nonce ?? 0)) !== 'short') return undefined
      blocker = shortBudget(sender, clearance, fee)
    }
  }
  return blocker
}
