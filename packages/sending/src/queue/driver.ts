import { type Asset, type Call, type Family, InputError, quote } from '@keyward/chains'
import type {
  Access,
  Failure,
  Grounds,
  Judgement,
  Parsed,
  RequestSource,
  Sending,
  Signer,
} from '@keyward/signer'
import type { LRUCache } from 'lru-cache'
import type { Dialect } from '../node/dialect.ts'
import type { Network } from '../node/nodes.ts'
import type { ChainSettings } from '../node/settings.ts'
import type { History } from './history.ts'
import type { Services } from './services.ts'
import type { Leased } from './tick.ts'

/** A send, with what a network had to tell about it. */
export interface Planned {
  /** With its route written into its parameters, so that policy and approvers see that too. */
  readonly parsed: Parsed
  /** The most it may pay in fees, where that is not only what its bytes say. */
  readonly fee?: bigint
  readonly estimate?: Sending['estimate']
  readonly funding?: Sending['funding']
  readonly baselines?: Sending['baselines']
  /** What its policies have had looked up so far. */
  readonly findings?: Judgement['findings']
  /** It is going to wait for an approval. */
  readonly isHeld?: boolean
  /** About what it would pay in fees, if it has a `failure` that kept it from being estimated. */
  readonly likelyFee?: bigint
  /** Why it cannot be sent at all. */
  readonly failure?: Failure
  /** Policy refuses it whatever its route and its fee, so nobody was asked about those. */
  readonly denial?: Judgement
}

export interface About {
  readonly via: RequestSource
  /** The send comes after a request that may change what it would do. */
  readonly isWaiting: boolean
  readonly dependsOn: readonly string[]
  /** Stands in for the stored policies in a dry run. */
  readonly policies?: Grounds['policies']
}

/** A call that is only signed, once a node has filled in what it lacked. */
export interface Filled {
  readonly call: Call
  /** The most that it may pay in fees. */
  readonly fee: bigint
}

/** A call that parses only once a node has been asked. */
export interface Incomplete {
  /** Equal for two calls that ask for the same. */
  readonly identity: string
  fill(): Promise<Filled>
}

/**
 * All that a family of chains needs a network for. A driver has no way to a key, and writes no
 * query: it has things signed with `signAndStore`, and reads and moves sends through this package.
 */
export interface ChainDriver extends Services {
  readonly dialect: Dialect
  /** Refuses settings that are unsafe together. */
  checkSettings?(chains: Readonly<Record<string, ChainSettings>>, path: string): void
  /** Parses a call, after adding what its caller's word is not taken for. */
  read(sender: Sender, access: Access, call: Call, via: RequestSource): Promise<Parsed | Incomplete>
  /** Finds the route that a send takes, and what that costs. */
  plan(sender: Sender, access: Access, asked: Parsed, about: About): Promise<Planned>
  /** One pass at a wallet's queue. Gives the milliseconds until the next, if one is needed. */
  runTick(leased: Leased): Promise<number | undefined>
  /** What an address holds of a coin or a token. Nothing if there is no such token. */
  balance(network: Network, asset: Asset, address: string): Promise<bigint | undefined>
  readonly history: History
  /** Present where clients name nonces, and a transaction that does nothing can use one up. */
  readonly nonces?: {
    /** Takes the nonce out of a send. Any other call stays as it is. */
    split(call: Call): { call: Call; nonce: number | undefined }
    /** Refuses a JSON-RPC client's nonce unless it is the one that Keyward would tell it. */
    check(sender: Sender, wallet: Access['wallet'], chain: string, nonce: number): Promise<void>
  }
}

/** A family of chains, whole. */
export interface DrivenFamily extends Family {
  readonly driver: ChainDriver
}

/** All that accepting sends and seeing them onto their chains needs. */
export interface Sender extends Signer, Network {
  /** Those of the catalog. */
  readonly families: readonly [DrivenFamily, ...DrivenFamily[]]
  /** Where the service that finds bridges is. */
  readonly lifi: { readonly url: string; readonly apiKey: string | undefined }
  /** By request, how many nonces its wallet had pending when it was first screened. */
  readonly firstPending: LRUCache<string, number>
}

/** What reading the chains takes. */
export type World = Network & Pick<Sender, 'families'>

type Families = Pick<Sender, 'families' | 'catalog'>

/** The driver for a type of wallet. */
export function driverOf({ families, catalog }: Families, { type }: { type: string }): ChainDriver {
  const family = catalog.familyOfType(type)
  return (families.find((each) => each === family) as DrivenFamily).driver
}

/** The driver for a chain. */
export function driverOn(given: Families, chain: string): ChainDriver {
  return driverOf(given, given.catalog.familyOfChain(chain))
}

/** One of a driver's services, or the refusal for a family that lacks it. */
export function serviceOf<Name extends keyof Services>(
  given: Families,
  chain: string,
  name: Name,
): NonNullable<Services[Name]> {
  const service = driverOn(given, chain)[name]
  if (service) return service
  throw new InputError('chain', `${quote(chain)} is of a family of chains that has no ${name}`)
}
