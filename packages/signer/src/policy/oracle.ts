import type { Asset, Effects, Sendable, Unsimulated } from '@keyward/chains'
import type { Findings } from '@keyward/policy'

/** The gas and fees that a transaction is about to be signed with. */
export interface Pricing {
  readonly gas: bigint
  readonly max: bigint
  readonly tip: bigint
  readonly isLegacy: boolean
}

/** A send to simulate, and where it stands. */
export interface Rehearsal {
  readonly sendable: Sendable
  /** Absent before it is stored. */
  readonly requestId?: string | undefined
  /** How many of its calls are mined. Their effects are given, as far as they were kept. */
  readonly done?: number | undefined
  readonly before?: Findings['effects']
  /** The requests that it waits for, which may not have run yet. */
  readonly dependsOn?: readonly string[] | undefined
  /** The gas of its next call, where that was estimated, and the fees, where those are settled. */
  readonly gas?: bigint | undefined
  readonly pricing?: Pricing | undefined
}

/** What policies can ask of the world outside. An outage is thrown, and is no answer. */
export interface Oracle {
  /** What each transaction of a send does. The balances of the `tokens` are compared as well. */
  simulate(
    wallet: { id: string; type: string; address: string },
    rehearsal: Rehearsal,
    tokens: readonly Asset[],
  ): Promise<readonly Effects[] | Unsimulated>
  /** Dollars for one whole token, or why there is no price to go by. */
  price(asset: Asset, options?: { mayBeStale: boolean }): Promise<string | Error>
  /** Those of some addresses that a wallet's requests are known to have paid before a time. */
  paidBefore(walletId: string, addresses: readonly string[], time: Date): Promise<string[]>
}
