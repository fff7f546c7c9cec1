import type { Budget, Charge, Reason } from '@keyward/policy'
import type { Store } from '@keyward/store'
import { meterOf, type Spender, totalOf } from '../budget/meter.ts'
import { readUsage, spanOf } from '../budget/usage.ts'

/** A past request, with what it would take from the simulated budgets. */
interface Spending {
  readonly wallet: Spender
  readonly charges: readonly Charge[]
  readonly at: Date
}

/** Runs budgets over past requests in memory, starting from what had really been spent by then. */
export class Simulation {
  /** For each charge, the real spending before the first request that was still in its window. */
  readonly #carried: ReadonlyMap<Charge, bigint>
  readonly #spent = new Map<Budget, { meter: string; at: number; amount: bigint }[]>()

  private constructor(carried: ReadonlyMap<Charge, bigint>) {
    this.#carried = carried
  }

  /** `all` is every request that will be run, the oldest first. */
  static async start(store: Store, all: readonly Spending[]): Promise<Simulation> {
    const start = all[0]?.at ?? store.clock.date()
    const reaching = all.flatMap(({ wallet, charges, at }) =>
      charges.flatMap((charge) => {
        const since = new Date(at.getTime() - charge.budget.seconds * 1000)
        return since < start ? { charge, span: spanOf(charge, wallet), since } : []
      }),
    )
    const spans = reaching.flatMap(({ span, since }) => [
      { ...span, since },
      { ...span, since: start },
    ])
    const used = (await readUsage(store, spans)).map((usage) => BigInt(usage.used))
    const before = (index: number): bigint => (used[2 * index] ?? 0n) - (used[2 * index + 1] ?? 0n)
    return new Simulation(new Map(reaching.map(({ charge }, index) => [charge, before(index)])))
  }

  /** One reason for each budget that has no room for a request. */
  shortfalls({ wallet, charges, at }: Spending): Reason[] {
    return charges.flatMap((charge) => {
      const { applied, budget } = charge
      const meter = meterOf(charge, wallet)
      const since = at.getTime() - budget.seconds * 1000
      let used = this.#carried.get(charge) ?? 0n
      for (const entry of this.#spent.get(budget) ?? []) {
        if (entry.meter === meter && entry.at > since) used += entry.amount
      }
      if (used + totalOf(charge) <= budget.limit) return []
      const policy = applied.policy.name
      const message = `Budget "${budget.name}" of policy "${policy}" would have been short`
      return { effect: budget.onExceed, message, policyId: applied.id, policy, budget: budget.name }
    })
  }

  spend({ wallet, charges, at }: Spending): void {
    for (const charge of charges) {
      const entries = this.#spent.get(charge.budget) ?? []
      const meter = meterOf(charge, wallet)
      entries.push({ meter, at: at.getTime(), amount: totalOf(charge) })
      this.#spent.set(charge.budget, entries)
    }
  }
}
