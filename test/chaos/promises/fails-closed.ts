import { isForbidden, reviewedFrom } from '../plan.ts'
import { isSigned, isVoided, requestsOf, takingsOf, traceProviderCalls } from '../records.ts'

/** 7. What policy denies or errs on, an approver rejects, or a fault ends, has no signature. */
export function* failsClosed(evidence) {
  const asked = new Set(traceProviderCalls(evidence).map(({ request }) => request?.id))
  for (const order of evidence.orders) {
    const { name, fate, replies } = order
    const requests = requestsOf(evidence, order)
    const signed = requests.filter((request) => isSigned(evidence, request))
    const hasRun =
      signed.length > 0 ||
      takingsOf(evidence, order).length > 0 ||
      replies.some((each) => each.result)
    if (isForbidden(order) && (hasRun || requests.some(({ id }) => asked.has(id))))
      yield `${name} is ${fate}, and reached a key`
    if (hasRun && replies.some(({ isRefusal }) => isRefusal))
      yield `${name} was refused, and signed`
    for (const request of signed) {
      const { id, status } = request
      if (status === 'expired' || (status === 'cancelled' && !isVoided(evidence, request)))
        yield `${id} is ${status}, and its signature can still be used`
      if (['denied', 'rejected', 'failed'].includes(status)) yield `${id} is ${status}, and signed`
      if (order.amount >= reviewedFrom && !evidence.approved.includes(id))
        yield `${id} was signed without its approval`
    }
  }
}
