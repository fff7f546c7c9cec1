import { sumOf } from '../plan.ts'
import { isSigned, isVoided, requestsOf } from '../records.ts'

/** 3. What left a wallet, and what was signed for it, fit its budget and are counted in it. */
export function* withinBudget(evidence) {
  for (const [index, { id, address, budget, feeBudget }] of evidence.wallets.entries()) {
    const outflow = sumOf(evidence.transfers.filter(({ from }) => from === address))
    if (outflow > budget) yield `${outflow} left ${id}, whose budget is ${budget}`

    const own = evidence.mined.filter(({ from }) => from === address)
    const fees = own.reduce((sum, { fee }) => sum + fee, 0n)
    if (feeBudget && fees > feeBudget) yield `${id} paid ${fees} wei, and may pay ${feeBudget}`

    // A signature stops counting only when the chain has made it worthless.
    const counts = (request) => isSigned(evidence, request) && !isVoided(evidence, request)
    const signed = sumOf(
      evidence.orders
        .filter(({ wallet }) => wallet === index)
        .flatMap((order) =>
          requestsOf(evidence, order).flatMap((each) => (counts(each) ? order : [])),
        ),
    )
    if (signed > budget) yield `${signed} was signed for ${id}, whose budget is ${budget}`

    const accounts = evidence.accounts.filter(({ meter }) => meter.endsWith(`/${id}`))
    const spent = accounts.filter(({ unit }) => unit.toLowerCase().endsWith(evidence.usdc))
    const counted = sumOf(spent.map(({ held, total }) => ({ amount: +held + +total })))
    if (counted !== signed) yield `${signed} was signed for ${id}, and its budget counts ${counted}`
  }
}
