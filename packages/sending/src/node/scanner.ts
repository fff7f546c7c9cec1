import type { Asset, Call } from '@keyward/chains'
import type { Network } from './nodes.ts'

/* What the ledger asks of a family of chains. Addresses are in the form that they are compared in. */

export interface Block {
  readonly number: number
  readonly hash: string
  /** In milliseconds. */
  readonly time: number
}

/** Something that changed what a watched address holds of a watched asset. */
export interface Entry {
  readonly address: string
  readonly direction: 'in' | 'out'
  readonly kind: 'transfer' | 'fee'
  /** CAIP-19. */
  readonly asset: string
  readonly amount: bigint
  readonly counterparty: string | null
  readonly txHash: string
  readonly block: Block
  /** Where it comes in its block. It need not be unique. */
  readonly order: number
  /** Tells it from the address's other entries in that transaction, and is the same at each reading. */
  readonly key: string
  /** The hash that a queue has stored if it sent this: of a transaction, an operation or a message. */
  readonly cause?: string | undefined
  /** If someone else's transaction took it from the address: what that transaction was given. */
  readonly input?: string | undefined
  /** For the same: who sent that transaction, and whom they called. */
  readonly takers?: readonly string[] | undefined
  /** It only accompanies a transfer, as change or the cost of receiving, and raises no event. */
  readonly isIncidental?: boolean
}

/** A watched address's slot was used up. See `SingleUse`. */
export interface SlotUse {
  readonly address: string
  readonly slot: string
  readonly outcome: 'used' | 'reverted' | 'cancelled'
  readonly txHash: string
  readonly block: number
}

/** A right that an address may have given someone to take its tokens. */
export interface Allowance {
  readonly address: string
  readonly asset: string
  readonly spender: string
  /** The contract that keeps it, where that is not the token. */
  readonly via: string | null
}

/** What a chain's watcher looks out for. */
export interface Watched {
  readonly chain: string
  readonly assets: readonly Asset[]
  /** When the watcher was set up, in milliseconds. Its first scan starts there. */
  readonly since: number
  /** Those among some addresses that are wallets. */
  among(addresses: Iterable<string>): Promise<Set<string>>
  /** How many wallets there are, counted up to `most`. */
  count(most: number): Promise<number>
  /** The bytes that a queue has stored under a hash. */
  stored(hash: string): Promise<string | undefined>
}

/** What a scan has found between two cursors. */
export interface Scan<Cursor> {
  readonly next: Cursor
  /** The block that `next` stands at. */
  readonly block: Block
  /** The chain's latest block. */
  readonly head: Block
  /** How many blocks that are deep enough to count it has yet to read. */
  readonly behind: number
  /** Why it has got no further, where no call failed. */
  readonly problem?: string
  /** A reorg has taken out every block above this one. With -1 the chain is another altogether. */
  readonly undoneAfter?: number
  readonly entries?: readonly Entry[]
  readonly uses?: readonly SlotUse[]
  readonly allowances?: readonly Allowance[]
  /** Addresses, of wallets or of their `holders`, whose statements have news. */
  readonly touched?: readonly string[] | 'all'
}

/** A wallet on a chain, as its last statement left it. */
export interface WatchedAccount<Position> {
  readonly address: string
  readonly position: Position | null
  /** What it did before this time, in milliseconds, is no part of the books. */
  readonly since: number
}

/** What an account holds. */
export interface Statement<Position> {
  readonly block: Block
  /** By CAIP-19 id. An asset that could not be read is left out. */
  readonly balances: ReadonlyMap<string, bigint>
  /** On a chain that keeps a history for each account: what is new in it, and how far it was read. */
  readonly entries?: readonly Entry[]
  readonly position?: Position
  /** The other addresses that hold its tokens. */
  readonly holders?: readonly string[]
}

/** Follows a family's chains. `Cursor` and `Position` are JSON, and only the driver reads them. */
export interface Scanner<Cursor = unknown, Position = unknown> {
  /** The milliseconds between two scans, unless the operator says otherwise. */
  readonly pause: number
  /** Reads some blocks past the cursor. Its calls to a node grow with blocks, and not with wallets. */
  scan(network: Network, from: Cursor | null, watched: Watched): Promise<Scan<Cursor>>
  /** How many accounts one call of `statements` is given. */
  accountsAtOnce(watched: Watched): number
  /**
   * Reads accounts as of the block that the scan has reached, in their order. An error stands for
   * one that could not be read. It may stop early.
   */
  statements(
    network: Network,
    watched: Watched,
    block: Block,
    accounts: readonly WatchedAccount<Position>[],
  ): Promise<(Statement<Position> | Error)[]>
  /** Present where `scan` gives the entries: the latest block, up to which a key has its past. */
  headOf?(network: Network, chain: string): Promise<number>
  /** The hash of a transaction that was only signed. */
  hashOf?(signed: string): string
  /** Whether an entry's `input` has a signature in it. */
  carries?(input: string, signature: string): boolean
}

/** Finding, reading and ending allowances. */
export interface Allowances {
  /** Those that an address has given from a block on. */
  search(
    network: Network,
    account: { chain: string; address: string; assets: readonly Asset[] },
    fromBlock: number,
  ): Promise<Allowance[]>
  /** What is left of one now. `expiresAt` is in milliseconds. */
  read(
    network: Network,
    asset: Asset,
    allowance: Allowance,
  ): Promise<{ amount: bigint; expiresAt?: number }>
  /** The call that ends one. It refuses a `via` that keeps no allowances. */
  revocation(asset: Asset, allowance: Allowance): Call
}
