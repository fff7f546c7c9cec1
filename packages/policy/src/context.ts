import type { Action, Catalog, Intent } from '@keyward/chains'
import type { Source } from './document/schema.ts'
import type { Facts } from './facts.ts'

/** What a decision may depend on besides the intent. */
export interface Circumstances {
  readonly wallet: { id: string; address: string; label: string | null; userId: string | null }
  readonly source: Source
  /** The dapp that asks. Until it is verified it is only the dapp's claim, and allows nothing. */
  readonly origin?: { url: string; verified: boolean } | undefined
  /** What a payment service says is being paid for. `amount` is in the currency's minor units. */
  readonly payment?: { merchant: string; amount: string; currency: string } | undefined
  readonly now: Date
  readonly catalog: Catalog
}

/** One action of a request, with everything a rule needs to judge it. */
export interface Subject {
  readonly action: Action
  readonly intent: Intent
  readonly circumstances: Circumstances
  readonly facts: Facts
  /** The target is a token that Keyward knows or that one of the request's policies lists. */
  readonly targetsToken: boolean
  /** That token is fungible for certain, so that its amounts are not the ids of NFTs. */
  readonly targetsFungible: boolean
}
