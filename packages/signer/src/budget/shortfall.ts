import type { Catalog } from '@keyward/chains'
import { type Charge, describeAmount, type Reason } from '@keyward/policy'
import { type Hold, ownShare, type Spender, totalOf } from './meter.ts'
import { type Gauge, gaugeOf, type Usage } from './usage.ts'

/** A budget without room for a request. */
export interface Shortfall {
  readonly charge: Charge
  readonly gauge: Gauge
  readonly reason: Reason
}

/** Finds the charges that do not fit. `holds` is what the request had reserved already. */
export function shortfallsOf(
  charges: readonly Charge[],
  usages: readonly Usage[],
  { wallet, holds }: { wallet: Spender; holds: readonly Hold[] },
  catalog: Catalog,
): Shortfall[] {
  return charges.flatMap((charge, index) => {
    const { budget } = charge
    const gauge = gaugeOf(charge, usages[index] as Usage, catalog, ownShare(charge, wallet, holds))
    const needed = totalOf(charge)
    if (needed <= BigInt(gauge.remaining)) return []

    const { policyId, policy } = gauge
    const needs = `this request needs ${describeAmount(budget, needed, catalog)}`
    const subject = `Budget "${budget.name}" of policy "${policy}"`
    const whom = charge.recipient ? ` for ${charge.recipient}` : ''
    const message = `${subject} is short${whom}: ${needs}, with ${gauge.summary}`
    const reason = { effect: budget.onExceed, message, policyId, policy, budget: budget.name }
    return { charge, gauge, reason }
  })
}
