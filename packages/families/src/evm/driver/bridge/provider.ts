/** So much of a token has to reach an account on one chain, from the same account on another. */
export interface RouteQuery {
  readonly account: string
  readonly from: { chain: string; token: string }
  readonly to: { chain: string; token: string }
  readonly amount: bigint
}

/** What a provider says would do that. None of it is believed until `checkRoute` has passed it. */
export interface Route {
  /** The name of the bridge. */
  readonly tool: string
  readonly seconds: number
  /** What leaves, and the least that it promises to deliver. */
  readonly amount: bigint
  readonly delivers: bigint
  readonly router: string
  readonly spender: string
  readonly resetsApproval: boolean
  readonly data: string
  readonly value: bigint
}

/** A bridge that was started, as the router's own log tells it. */
export interface Departure {
  /** What the provider knows it by. */
  readonly reference: string
  readonly token: string
  readonly amount: bigint
  readonly toChain: string
  readonly receiver: string
  /** It goes to a contract first, which is to do something with it. */
  readonly hasCall: boolean
}

/** What a provider says has become of a bridge. `hash` is the transaction that ended it. */
export type Tracking =
  | { readonly state: 'pending' }
  | { readonly state: 'failed'; readonly reason: string }
  | { readonly state: 'delivered' | 'refunded'; readonly hash: string }

/** A service that finds bridges. One that cannot be reached throws `unavailable`. */
export interface RouteProvider {
  find(query: RouteQuery): Promise<Route | undefined>
  /** Reads a log of one of its routers. */
  departureIn(log: { topics: string[]; data: string }): Departure | undefined
  /** `id` is the hash of the transaction that started the bridge, or its `reference`. */
  track(id: string, from: string, to: string): Promise<Tracking>
}
