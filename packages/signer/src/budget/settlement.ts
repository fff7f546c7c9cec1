import type { Action, Effects, Intent } from '@keyward/chains'
import {
  type Applied,
  type Charge,
  type Charges,
  chargesOf,
  Facts,
  type Findings,
} from '@keyward/policy'
import type { EventType } from '@keyward/store'
import type { PolicyStore } from '../policy/compiled.ts'
import { readPrices } from '../policy/facts.ts'
import { totalOf } from './meter.ts'

/* Charging what a chain shows, which no limit can refuse any more. */

type Taken = Pick<Intent, 'maxFee'> & { readonly actions: readonly Action[] }
type Pricer = Pick<PolicyStore, 'catalog' | 'oracle'>

/**
 * What has taken effect, as charges. Something that has left without a price is of unknown cost, and
 * takes a whole limit.
 */
export function settledCharges(
  { catalog }: Pick<PolicyStore, 'catalog'>,
  policies: readonly Applied[],
  taken: Taken,
  { findings, isSettled }: { findings: Findings; isSettled: boolean },
): Charges {
  const facts = new Facts({ ...findings })
  const { charges, memos, unpriced } = chargesOf(policies, { ...taken, facts, catalog, isSettled })
  const whole = unpriced.flatMap(({ applied, budget }): Charge[] => {
    const { units, limit, per, counts } = budget
    const isCharged =
      isSettled && findings.lacksPrice && counts === 'outflow' && per !== 'recipient'
    return isCharged ? [{ applied, budget, cost: new Map([[units[0] as string, limit]]) }] : []
  })
  return { charges: [...charges, ...whole], memos }
}

/** Adds the prices that charging something needs. It has happened, so an old price will do. */
export async function withPrices(
  pricer: Pricer,
  policies: readonly Applied[],
  taken: Taken,
  findings: Findings,
): Promise<Findings> {
  const facts = new Facts({ ...findings })
  chargesOf(policies, { ...taken, facts, catalog: pricer.catalog })
  const wanted = facts.takeWants()?.prices
  if (wanted) await readPrices(pricer, facts, wanted, { mayBeStale: true })
  const lacksPrice = [...(wanted?.keys() ?? [])].some((id) => !facts.found.prices?.[id])
  return lacksPrice ? { ...facts.found, lacksPrice } : facts.found
}

/** An event to raise beside a request's own. */
export interface Alarm {
  readonly type: EventType
  readonly data: Record<string, unknown>
}

/**
 * Puts what one of a send's transactions did in the place of its simulation. It gives an alarm for
 * each budget that this takes more of than was reserved.
 */
export async function withMined(
  pricer: Pricer,
  policies: readonly Applied[],
  { intent, findings: before }: { intent: Intent; findings: Findings },
  { call, effects }: { call: number; effects: Effects },
): Promise<{ findings: Findings; alarms: Alarm[] }> {
  const findings = await withPrices(pricer, policies, intent, {
    ...before,
    effects: before.effects?.with(call, effects),
    mined: (before.mined ?? 0) === call ? call + 1 : before.mined,
  })
  const { actions } = intent
  const reserved = settledCharges(
    pricer,
    policies,
    { actions },
    { findings: { ...before, prices: findings.prices }, isSettled: false },
  )
  const real = settledCharges(pricer, policies, { actions }, { findings, isSettled: true })
  const alarms = new Map<string, Alarm>()
  for (const { applied, budget } of real.charges) {
    const sumIn = ({ charges }: Charges): bigint =>
      charges.reduce((sum, each) => sum + (each.budget === budget ? totalOf(each) : 0n), 0n)
    const [expected, charged] = [sumIn(reserved), sumIn(real)]
    if (charged <= expected) continue
    const amounts = { reserved: `${expected}`, charged: `${charged}` }
    alarms.set(`${applied.id} ${budget.name}`, overrunOf({ applied, budget }, amounts))
  }
  return { findings, alarms: [...alarms.values()] }
}

export function overrunOf(
  { applied, budget }: Pick<Charge, 'applied' | 'budget'>,
  amounts: { reserved: string; charged: string },
): Alarm {
  const about = { policyId: applied.id, policy: applied.policy.name, budget: budget.name }
  const currency = budget.measure === 'usd' && { currency: 'USD' }
  return { type: 'budget.overrun', data: { ...about, ...amounts, ...currency } }
}
