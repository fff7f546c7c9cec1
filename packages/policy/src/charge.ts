import { type Asset, assetId } from '@keyward/chains'
import { type Budget, unitOf } from './budget/compile.ts'
import { costOf, type Spending } from './budget/cost.ts'
import type { Applied, Reason } from './policy.ts'

/** What a request would take from one budget. */
export interface Charge {
  readonly applied: Applied
  readonly budget: Budget
  /** For a budget that is `per: recipient`. A request has a charge for each. */
  readonly recipient?: string | undefined
  readonly cost: ReadonlyMap<string, bigint>
}

/** Something that a policy has to remember of a request, and that no limit applies to. */
export interface Memo {
  readonly applied: Applied
  readonly unit: string
  readonly amount: bigint
}

/** All that a request takes from its policies' budgets. */
export interface Charges {
  readonly charges: readonly Charge[]
  readonly memos: readonly Memo[]
}

/** The units of memos. They are kept beside what a wallet has spent under the policy. */
export const memoUnits = {
  /** The wallet has paid an address. */
  paid: (address: string): string => `paid ${address}`,
  /** A budget has counted an allowance in full, so what its spender takes is paid for. */
  prepaid: (budget: Budget, asset: Asset, spender: string): string =>
    `prepaid ${unitOf(budget, asset)} ${assetId(asset)} ${spender}`,
  /** How much of that the spender has taken. */
  drawn: (prepaid: string): string => `drawn of ${prepaid}`,
  /** The wallet has approved a trusted spender, which cost nothing. */
  trusted: 'trusted',
} as const

/** The name under which a request's findings say that it counts in a budget. */
export function selectionOf({ id }: Applied, { name }: Budget): string {
  return `${id}/${name}`
}

/**
 * What a request takes from every budget, and the first budget for which that cannot be known.
 * `unpriced` are those that count something of it which has no price.
 */
export function chargesOf(
  policies: readonly Applied[],
  spending: Spending,
): Charges & { unknown: Reason | undefined; unpriced: Omit<Charge, 'cost'>[] } {
  const charges: Charge[] = []
  const unpriced: Omit<Charge, 'cost'>[] = []
  let unknown: Reason | undefined
  for (const applied of policies) {
    const own: Charge[] = []
    for (const budget of applied.policy.budgets) {
      if (!isSelected(applied, budget, spending)) continue
      const cost = costOf(budget, spending)
      if (cost.unknown) unknown ??= unknownCost(applied, budget, cost.unknown.why)
      if (cost.unknown?.isUnpriced) unpriced.push({ applied, budget })
      for (const [recipient, part] of cost.parts)
        own.push({ applied, budget, recipient: recipient || undefined, cost: part })
    }
    charges.push(...(own.length > 1 ? levelled(own) : own))
  }
  const memos = policies.flatMap((applied) => memosOf(applied, spending))
  return { charges, memos, unknown, unpriced }
}

/** Budgets that share a unit read the same entries, so each is charged the most that one is. */
function levelled(charges: readonly Charge[]): Charge[] {
  return charges.map((charge) => {
    const cost = new Map(charge.cost)
    for (const other of charges.filter(({ recipient }) => recipient === charge.recipient))
      for (const [unit, amount] of other.cost)
        if (amount > (cost.get(unit) ?? 0n) && charge.budget.units.includes(unit))
          cost.set(unit, amount)
    return { ...charge, cost }
  })
}

function isSelected(applied: Applied, budget: Budget, { facts }: Spending): boolean {
  return !budget.selectors || Boolean(facts.found.selected?.includes(selectionOf(applied, budget)))
}

function memosOf(applied: Applied, spending: Spending): Memo[] {
  const { outflows, readsNewness } = applied.policy
  if (outflows.length === 0 && !readsNewness) return []
  const amounts = new Map<string, bigint>()
  for (const { kind, spends } of spending.actions)
    for (const spend of spends) {
      const { sort, asset, amount, to, isDeclared } = spend
      if (!to || amount === 0n) continue
      if (readsNewness) amounts.set(memoUnits.paid(to), 1n)
      // An order that was signed is taken later, as an allowance is.
      if (sort !== 'allowance' && !(isDeclared && kind === 'typedData')) continue
      const prepaid = new Set<string>()
      for (const budget of outflows) {
        if (budget.assets?.reachedBy(spend).length === 0) continue
        if (sort === 'allowance' && budget.trustedSpenders?.has(to, spending.facts))
          amounts.set(memoUnits.trusted, 1n)
        else if (isSelected(applied, budget, spending))
          prepaid.add(memoUnits.prepaid(budget, asset, to))
      }
      for (const unit of prepaid) amounts.set(unit, (amounts.get(unit) ?? 0n) + amount)
    }
  return [...amounts].map(([unit, amount]) => ({ applied, unit, amount }))
}

function unknownCost({ id, policy }: Applied, { name }: Budget, why: string): Reason {
  const message = `Budget "${name}" of policy "${policy.name}" denies a request of unknown cost: ${why}`
  return { effect: 'deny', message, policyId: id, policy: policy.name, budget: name }
}
