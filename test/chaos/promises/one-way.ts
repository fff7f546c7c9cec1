import { isFiller, isSigned, requestsOf, traceProviderCalls, transactionsOf } from '../records.ts'

/** 1. Whatever reached a key is a request that came by its door and that policy judged. */
export function* oneWay(evidence) {
  for (const { digest, request } of traceProviderCalls(evidence)) {
    if (!request) yield `the provider was asked to sign ${digest}, which no request stands for`
  }
  const doors = new Map(
    evidence.orders.flatMap((order) =>
      requestsOf(evidence, order).map(({ id }) => [id, order.door]),
    ),
  )
  // A filler needs no policy. Promise 2 has it do nothing, and here it must have had a gap to fill.
  for (const filler of evidence.requests.filter(isFiller)) {
    const { id, wallet_id: walletId } = filler
    const isOfGap = ({ nonce }) =>
      evidence.gaps.some((gap) => gap.walletId === walletId && gap.nonce === Number(nonce))
    if (!transactionsOf(evidence, filler).every(isOfGap))
      yield `${id} fills a nonce that was no gap`
  }
  for (const request of evidence.requests.filter((each) => !isFiller(each))) {
    const { id, source, decision } = request
    if (doors.get(id) !== source) yield `${id} came by ${source}, where nobody ordered it`
    if (isSigned(evidence, request) && !decision?.policies.length)
      yield `${id} was signed, and no policy judged it`
  }
}
