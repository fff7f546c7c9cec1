import { sumOf } from '../plan.ts'
import { isSigned, requestsOf } from '../records.ts'

/** 3. What left a wallet, and what was signed for it, fit its budget and are counted in it. */
export function* withinBudget(evidence) {
  for (const [index, { id, address, budget }] of evidence.wallets.entries()) {
    const outflow = sumOf(evidence.transfers.filter(({ from }) => from === address))
    if (outflow > budget) yield `${outflow} left ${id}, whose budget is ${budget}`

    const signed = sumOf(
      evidence.orders
        .filter(({ wallet }) => wallet === index)
        .flatMap((order) =>
          requestsOf(evidence, order).flatMap((each) => (isSigned(evidence, each) ? order : [])),
        ),
    )
    if (signed > budget) yield `${signed} was signed for ${id}, whose budget is ${budget}`

    const accounts = evidence.accounts.filter(({ meter }) => meter.endsWith(`/${id}`))
    const spent = accounts.filter(({ unit }) => unit.toLowerCase().endsWith(evidence.usdc))
    const counted = sumOf(spent.map(({ held, total }) => ({ amount: +held + +total })))
    if (counted !== signed) yield `${signed} was signed for ${id}, and its budget counts ${counted}`
  }
}
