import type { Asset } from './asset.ts'
import type { Catalog, ChainInfo } from './catalog.ts'
import type { Curve, DecodedCall, Signing } from './intent.ts'

/** A wallet RPC call, as it arrived. */
export interface Call {
  readonly chain: string
  readonly method: string
  readonly params: unknown
  /** Keyward has added what it found out to the parameters. No caller can say this. */
  readonly isCompleted?: true
}

/** The wallet asked to sign, and what Keyward knows of chains and tokens. */
export interface ParseContext {
  readonly address: string
  readonly catalog: Catalog
}

/** The type of a `Value`, so that expressions over it can be checked before they run. */
export type ValueType = 'string' | 'int' | 'bool' | 'list' | { [field: string]: ValueType }

/** A function that a policy declares, to look into calls that Keyward does not know. */
export interface DeclaredFunction {
  readonly name: string
  readonly argTypes: Record<string, ValueType>
  /** Whether calldata calls this function, well formed or not. */
  selects(data: string): boolean
  /** Decodes calldata, unless it is not exactly what these arguments encode to. */
  decode(data: string): DecodedCall | undefined
}

/** A family of chains that share keys, addresses and wallet methods. */
export interface Family {
  /** The `type` of its wallets. */
  readonly type: string
  /** Its CAIP-2 namespace. */
  readonly namespace: string
  readonly curve: Curve
  /** What its chains have in common, unless one says otherwise. */
  readonly defaults: {
    /** Its coin's SLIP-44 number. */
    readonly slip44: number
    readonly coinDecimals: number
    /** The CAIP-19 namespace of its fungible tokens. */
    readonly tokenStandard: string
    /** The addresses by which contracts mean the coin, where they would name a token. */
    readonly coinAddresses?: readonly string[]
  }
  /** Its built-in chains, with their addresses in the form in which they are compared. */
  readonly chains: Readonly<Record<string, ChainInfo>>
  /** Its wallet methods. Those that start with `keyward_` are submitted by Keyward alone. */
  readonly parsers: ReadonlyMap<string, (call: Call, signer: ParseContext) => Signing>
  /** The address of a public key, as people are shown it. */
  addressOf(publicKey: Uint8Array): string
  /** Whether text could be one of its addresses, valid or not. Several families may say so. */
  resemblesAddress(text: string): boolean
  /** Checks an address and gives the one form in which it is compared. */
  readAddress(value: unknown, path: string): string
  /** Rewrites the addresses inside text to that form, so that they compare equal. */
  foldAddresses(text: string): string
  readChain(chain: string, path: string): string
  readAsset(asset: Asset, path: string, catalog: Catalog): Asset
  /** Reads a function that a policy declares in a rule's `abi`. */
  declareFunction?(text: string, path: string): DeclaredFunction
  /** What a dapp is told of a wallet when a WalletConnect session begins. */
  sessionProperties?(publicKey: Uint8Array): Record<string, string>
}
