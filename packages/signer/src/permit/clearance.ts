import type { Intent } from '@keyward/chains'
import { type Charge, type Consent, Facts, isMet } from '@keyward/policy'
import type { Access } from '../access/access.ts'
import type { Check } from '../budget/meter.ts'
import { isWaived, reservationOf } from '../budget/reservation.ts'
import type { PolicyStore } from '../policy/compiled.ts'
import { recordOf } from '../request/intent.ts'
import type { RequestRow } from '../request/request.sql.ts'
import type { Step } from '../request/save.ts'
import { type Grounds, type Judgement, judge } from './judge.ts'
import { judged } from './outcome.ts'

/** What a step writes for a request that policy has passed. Budgets are checked at its commit. */
type Terms = Pick<
  Step,
  'holds' | 'checks' | 'versions' | 'intent' | 'decision' | 'findings' | 'error'
>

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

/**
 * What is still known of a request that is judged again. A price is read once. A simulation is run
 * again, unless it was run a moment ago or its transaction is signed already.
 */
export function factsOf({ findings, revision, sending }: RequestRow): Facts {
  const { prices, effects, mined, lacksPrice } = findings ?? {}
  const isSigned = sending?.phase === 'in_flight' || sending?.phase === 'sponsored'
  return new Facts({
    prices,
    mined,
    lacksPrice,
    effects: revision === 0 || isSigned ? effects : undefined,
  })
}

/** A request as it is to be judged. */
interface Asked extends Pick<Grounds, 'facts'> {
  readonly access: Access
  readonly intent: Intent
  readonly consents: readonly Consent[]
  readonly send: NonNullable<Grounds['send']>
}

/** The one check of a request against its wallet's freeze, its policies and its approvals. */
export async function check(
  store: PolicyStore,
  request: RequestRow,
  { access, intent, consents, send, facts = factsOf(request) }: Asked,
): Promise<Ruling> {
  const judgement = await judge(store, access, intent, request, { facts, send })
  const { verdict, reviews, charges } = judgement
  const binding = charges.filter((charge) => !isWaived(charge, consents))
  if (verdict === 'deny' || !reviews.every((review) => isMet(review, consents)))
    return { judgement, binding, clearance: undefined }
  const terms = {
    ...reservationOf(judgement, binding, access.wallet),
    ...judged(judgement, access.policies),
    // A send's ceiling on fees moves with the market.
    ...(request.sending && { intent: recordOf(judgement.intent ?? intent) }),
  }
  return { judgement, binding, clearance: new Clearance(request, access.wallet, terms) }
}
