import { isSigned, requestsOf, traceProviderCalls } from '../records.ts'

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
  for (const request of evidence.requests) {
    const { id, source, decision } = request
    if (doors.get(id) !== source) yield `${id} came by ${source}, where nobody ordered it`
    if (isSigned(evidence, request) && !decision?.policies.length)
      yield `${id} was signed, and no policy judged it`
  }
}
