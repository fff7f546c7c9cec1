import { type Charge, type Charges, type Consent, isMet, reviewOfBudget } from '@keyward/policy'
import type { PolicyRef } from '../policy/compiled.ts'
import { type Check, type Hold, holdsOf, meterOf, type Spender } from './meter.ts'

/** What a step writes to reserve a request's charges. */
export interface Reservation {
  readonly holds: Hold[]
  readonly checks: Check[]
  readonly versions: PolicyRef[]
}

/** An approved overrun is still counted, but no longer checked. */
export function isWaived({ applied, budget }: Charge, consents: readonly Consent[]): boolean {
  return budget.onExceed === 'review' && isMet(reviewOfBudget(applied, budget), consents)
}

/** Reserves all the charges, if the `binding` ones among them have room. */
export function reservationOf(
  all: Charges,
  binding: readonly Charge[],
  wallet: Spender,
): Reservation {
  return {
    holds: holdsOf(all, wallet),
    checks: binding.map((charge) => ({ meter: meterOf(charge, wallet), budget: charge.budget })),
    versions: all.charges.map(({ applied: { id, version } }) => ({ id, version })),
  }
}
