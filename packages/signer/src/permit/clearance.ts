import type { Intent } from '@keyward/chains'
import { type Charge, type Consent, isMet } from '@keyward/policy'
import type { Access } from '../access/access.ts'
import type { Check } from '../budget/meter.ts'
import { isWaived, reservationOf } from '../budget/reservation.ts'
import type { PolicyStore } from '../policy/compiled.ts'
import { recordOf } from '../request/intent.ts'
import type { RequestRow } from '../request/request.sql.ts'
import type { Step } from '../request/save.ts'
import { type Judgement, judge } from './judge.ts'
import { judged } from './outcome.ts'

/** What a step writes for a request that policy has passed. Budgets are checked at its commit. */
type Terms = Pick<Step, 'holds' | 'checks' | 'versions' | 'intent' | 'decision' | 'error'>

/**
 * Policy has passed a request, or one of Keyward's own rules has. Other packages are given its type
 * and not its class, so they cannot make one.
 */
export class Clearance {
  readonly #terms: Terms
  readonly request: RequestRow
  readonly wallet: Access['wallet']

  constructor(request: RequestRow, wallet: Access['wallet'], terms: Terms) {
    this.request = request
    this.wallet = wallet
    this.#terms = terms
  }

  /** The budgets that must have room. */
  get checks(): readonly Check[] {
    return this.#terms.checks ?? []
  }

  /** It throws for anything that only looks like a clearance. */
  static termsOf(clearance: Clearance): Terms {
    return clearance.#terms
  }
}

/** What policy makes of a request. Without a `clearance` it is denied, or lacks approvals. */
export interface Ruling {
  readonly judgement: Judgement
  /** The charges that no approval has waived the limit of. */
  readonly binding: readonly Charge[]
  readonly clearance: Clearance | undefined
}

/** The one check of a request against its wallet's freeze, its policies and its approvals. */
export async function check(
  store: PolicyStore,
  request: RequestRow,
  { access, intent, consents }: { access: Access; intent: Intent; consents: readonly Consent[] },
): Promise<Ruling> {
  const judgement = await judge(store, access, intent, request)
  const { verdict, reviews, charges } = judgement
  const binding = charges.filter((charge) => !isWaived(charge, consents))
  if (verdict === 'deny' || !reviews.every((review) => isMet(review, consents)))
    return { judgement, binding, clearance: undefined }
  const terms = {
    ...reservationOf(charges, binding, access.wallet),
    ...judged(judgement, access.policies),
    // A send's ceiling on fees moves with the market.
    ...(request.sending && { intent: recordOf(intent) }),
  }
  return { judgement, binding, clearance: new Clearance(request, access.wallet, terms) }
}
