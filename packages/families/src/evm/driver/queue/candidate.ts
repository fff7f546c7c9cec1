import {
  type Blocker,
  block,
  end,
  isInGrace,
  isWithdrawn,
  legOf,
  type Tick,
} from '@keyward/sending'
import { ceilingOf, clearSend, feesPaid, isCleared, type Send } from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import { larger, marketOf } from '../node/fees.ts'
import { neededGas, type Unsigned, wouldRevert } from '../node/gas.ts'
import { type Quote, quote, quoteAt } from '../node/quote.ts'
import { type Attempt, costOf, noOp } from '../send/attempt.ts'
import { lostRoute } from '../send/route.ts'

/** An estimate this young is signed with. An older one is made again. */
const freshMilliseconds = 10_000

/** A request that could have a nonce: at today's price, or else within what it has reserved. */
export interface Candidate {
  readonly request: Send
  readonly call: Unsigned
  readonly wanted: Quote
  attemptAt(price: Quote): Promise<Attempt | Blocker>
  /** What it is simulated with at a price. One that the wallet cannot pay for was not estimated. */
  pricingAt(price: Quote): Quote | undefined
}

/** Estimates a request's next call. One that cannot go on is ended here, and takes no nonce. */
export async function candidateOf(
  tick: Tick,
  request: Send,
  funds: bigint,
): Promise<Candidate | undefined> {
  const { sender, queue } = tick
  if (await isWithdrawn(tick, request, lostRoute)) return undefined
  const { call } = legOf(tick, request)
  const pricingAt = (price: Quote): Quote | undefined =>
    costOf(call, price.fee) > funds ? undefined : price
  const attemptAt = async (price: Quote): Promise<Attempt | Blocker> => {
    const fee = larger(feesPaid(request.sending) + price.fee, ceilingOf(request))
    const clearance = await clearSend(tick.sender, request, fee, pricingAt(price))
    return isCleared(clearance) ? { request, call, quote: price, clearance } : clearance
  }
  try {
    return {
      request,
      call,
      wanted: await priceOf(tick, request, call, funds),
      attemptAt,
      pricingAt,
    }
  } catch (error) {
    if (!(error instanceof KeywardError) || !(error.details.isOfCall || wouldRevert(error)))
      throw error
    if (error.details.isOfCall) {
      // If nodes cannot estimate a transaction that does nothing either, that is an outage.
      await neededGas(sender.nodes, queue.chain, noOp(tick))
      // What nodes say of one call must not hold up the others. It is given a minute.
      if (await isInGrace(tick, request))
        return void block(tick, 'request', request, { code: 'node', cause: error.message })
    }
    const { code, message, details } = error
    return void (await end(tick, request, { status: 'failed', error: { code, message, details } }))
  }
}

/** A call that the wallet cannot pay for is not estimated, since nodes would say that it fails. */
async function priceOf(tick: Tick, request: Send, call: Unsigned, funds: bigint): Promise<Quote> {
  const { sender, queue } = tick
  const { estimate } = request.sending
  const market = await marketOf(sender, queue.chain)
  const known = quoteAt(call, market, BigInt(estimate?.gas ?? 21_000), BigInt(estimate?.l1Fee ?? 0))
  const isFresh = estimate && !sender.clock.hasElapsed(estimate.at, freshMilliseconds)
  return isFresh || costOf(call, known.fee) > funds ? known : quote(sender, queue.chain, call)
}
