import { requestsOf, takingsOf } from '../records.ts'

/** 4. Each order ran at most once, ended, and is reported as the chain has it. */
export function* exactlyOnce(evidence) {
  for (const { id, status } of evidence.open) yield `${id} is left ${status}`
  for (const order of evidence.orders) {
    const { name, kind, mark, amount, replies } = order
    if (!order.isAnswered) yield `${name} was never answered`
    const isPayment = kind === 'payment'
    const [record, other] = isPayment
      ? evidence.payments.filter(({ link }) => link === mark)
      : requestsOf(evidence, order)
    if (other) yield `${name} became both ${record.id} and ${other.id}`
    if (replies.some(({ id, isAccepted }) => (id ? id !== record?.id : isAccepted && !record)))
      yield `${name} was accepted, and what its client was told of is not stored`
    if (kind === 'message') continue

    const takings = takingsOf(evidence, order)
    const expected = ['completed', 'succeeded'].includes(record?.status) ? [amount] : []
    const amounts = takings.map((each) => each.amount)
    if (`${amounts}` !== `${expected}`)
      yield `${name} for ${amount} is ${record?.status}, and its payee got [${amounts}]`
    if (replies.some(({ result }) => result && result !== takings[0]?.hash))
      yield `${name} was answered with a hash that did not pay it`
    // An outage may delay what was accepted. Only a verdict may end it.
    const isDecided = ['denied', 'rejected'].includes(record?.status)
    if (replies.some(({ isAccepted }) => isAccepted) && takings.length === 0 && !isDecided)
      yield `${name} was accepted and given up: ${JSON.stringify(record?.error)}`
  }
}
