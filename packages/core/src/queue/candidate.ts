import { KeywardError } from '../error.ts'
import { larger, marketOf } from '../node/fees.ts'
import { type Unsigned, wouldRevert } from '../node/gas.ts'
import { type Quote, quote, quoteAt } from '../node/quote.ts'
import type { Bid } from './attempt.ts'
import { ceilingOf, clear } from './clearance.ts'
import { end } from './end.ts'
import { legOf } from './sendable.ts'
import { feesPaid } from './sending.ts'
import type { Send, Turn } from './turn.ts'
import { isInGrace, isWithdrawn } from './withdrawal.ts'

/** An estimate this young is signed with. An older one is made again. */
const freshMilliseconds = 10_000

/** A request that could have a nonce: at today's price, or else within what it has reserved. */
export interface Candidate {
  readonly request: Send
  readonly call: Unsigned
  readonly wanted: Quote
  bidAt(price: Quote): Promise<Bid | undefined>
}

/** Estimates a request's next call. One that cannot go on is ended here, and takes no nonce. */
export async function candidateOf(turn: Turn, request: Send): Promise<Candidate | undefined> {
  const { core, queue } = turn
  const { sending } = request
  if (await isWithdrawn(turn, request)) return undefined
  const { call } = legOf(turn, request)
  const { estimate } = sending
  try {
    const wanted =
      estimate && Date.now() < estimate.at + freshMilliseconds
        ? quoteAt(
            call,
            await marketOf(core, queue.chain),
            BigInt(estimate.gas),
            BigInt(estimate.l1Fee),
          )
        : await quote(core, queue.chain, call)
    const bidAt = async (price: Quote): Promise<Bid | undefined> => {
      const fee = larger(feesPaid(sending) + price.fee, ceilingOf(request))
      const clearance = await clear(turn, request, fee)
      return clearance && { request, call, quote: price, clearance }
    }
    return { request, call, wanted, bidAt }
  } catch (error) {
    if (!(error instanceof KeywardError) || !(error.details.isOfCall || wouldRevert(error)))
      throw error
    // What a node says of one call must not hold up the others. It is given a minute.
    if (error.details.isOfCall && (await isInGrace(turn, request))) return undefined
    const { code, message, details } = error
    return void (await end(turn, request, { status: 'failed', error: { code, message, details } }))
  }
}
