import { hasElapsed } from '../elapsed.ts'
import { KeywardError } from '../error.ts'
import { larger, marketOf } from '../node/fees.ts'
import { neededGas, type Unsigned, wouldRevert } from '../node/gas.ts'
import { type Quote, quote, quoteAt } from '../node/quote.ts'
import { type Bid, noOp } from './attempt.ts'
import { ceilingOf, clear, isCleared } from './clearance.ts'
import { end } from './end.ts'
import { costOf } from './funds.ts'
import type { Hindrance } from './obstacle.ts'
import { legOf } from './sendable.ts'
import { feesPaid } from './sending.ts'
import { block, type Send, type Turn } from './turn.ts'
import { isInGrace, isWithdrawn } from './withdrawal.ts'

/** An estimate this young is signed with. An older one is made again. */
const freshMilliseconds = 10_000

/** A request that could have a nonce: at today's price, or else within what it has reserved. */
export interface Candidate {
  readonly request: Send
  readonly call: Unsigned
  readonly wanted: Quote
  bidAt(price: Quote): Promise<Bid | Hindrance>
}

/** Estimates a request's next call. One that cannot go on is ended here, and takes no nonce. */
export async function candidateOf(
  turn: Turn,
  request: Send,
  funds: bigint,
): Promise<Candidate | undefined> {
  const { core, queue } = turn
  if (await isWithdrawn(turn, request)) return undefined
  const { call } = legOf(turn, request)
  const bidAt = async (price: Quote): Promise<Bid | Hindrance> => {
    const fee = larger(feesPaid(request.sending) + price.fee, ceilingOf(request))
    const clearance = await clear(turn, request, fee)
    return isCleared(clearance) ? { request, call, quote: price, clearance } : clearance
  }
  try {
    return { request, call, wanted: await priceOf(turn, request, call, funds), bidAt }
  } catch (error) {
    if (!(error instanceof KeywardError) || !(error.details.isOfCall || wouldRevert(error)))
      throw error
    if (error.details.isOfCall) {
      // If nodes cannot estimate a transaction that does nothing either, that is an outage.
      await neededGas(core.nodes, queue.chain, noOp(turn))
      // What nodes say of one call must not hold up the others. It is given a minute.
      if (await isInGrace(turn, request))
        return void block(turn, 'request', request, { code: 'node', cause: error.message })
    }
    const { code, message, details } = error
    return void (await end(turn, request, { status: 'failed', error: { code, message, details } }))
  }
}

/** A call that the wallet cannot pay for is not estimated, since nodes would say that it fails. */
async function priceOf(turn: Turn, request: Send, call: Unsigned, funds: bigint): Promise<Quote> {
  const { core, queue } = turn
  const { estimate } = request.sending
  const market = await marketOf(core, queue.chain)
  const known = quoteAt(call, market, BigInt(estimate?.gas ?? 21_000), BigInt(estimate?.l1Fee ?? 0))
  const isFresh = estimate && !hasElapsed(estimate.at, freshMilliseconds)
  return isFresh || costOf(call, known.fee) > funds ? known : quote(core, queue.chain, call)
}
