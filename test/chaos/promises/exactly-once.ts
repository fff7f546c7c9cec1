import { requestsOf, takingsOf, transactionsOf } from '../records.ts'

/** 4. Each order ran at most once, ended, and is reported as the chain has it. */
export function* exactlyOnce(evidence) {
  for (const { id, status } of evidence.open) yield `${id} is left ${status}`
  for (const order of evidence.orders) {
    const { name, kind, mark, amount, replies, cancellation } = order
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
    if (!isPayment) yield* checkHashes(evidence, order, record, takings[0]?.hash)
    if (cancellation?.status === 'cancelled' && record?.status !== 'cancelled')
      yield `${name} was reported as cancelled, and is ${record?.status}`
    // An outage may delay what was accepted. Only a verdict or a cancellation may end it.
    const endings = ['denied', 'rejected', ...(cancellation ? ['cancelled'] : [])]
    const isDecided = endings.includes(record?.status)
    if (replies.some(({ isAccepted }) => isAccepted) && takings.length === 0 && !isDecided)
      yield `${name} was accepted and given up: ${JSON.stringify(record?.error)}`
  }
}

/** A client may hold the hash of a replaced transaction, if the other has its nonce. */
function* checkHashes(evidence, { name, replies }, request, paidBy) {
  const signed = request ? transactionsOf(evidence, request) : []
  if (new Set(signed.map(({ nonce }) => nonce)).size > 1) yield `${name} was given a second nonce`
  const isOwn = (hash) => signed.some((each) => each.hash === hash)
  if (paidBy && (!isOwn(paidBy) || request.result?.value !== paidBy))
    yield `${name} was paid by ${paidBy}, which is not its result`
  const hasRun = paidBy || request?.status === 'cancelled'
  if (replies.some(({ result }) => result && !(hasRun && isOwn(result))))
    yield `${name} was answered with a hash that neither paid it nor was replaced`
}
