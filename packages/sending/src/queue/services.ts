import type {
  Asset,
  Authorization,
  Call,
  Effects,
  Holding,
  Json,
  Sendable,
  SignIn,
  Signing,
  Unsimulated,
} from '@keyward/chains'
import {
  type Access,
  type Answer,
  callSchema,
  type Rehearsal,
  type RequestSource,
  type RpcError,
  type Submission,
} from '@keyward/signer'
import { z } from 'zod'
import type { Network } from '../node/nodes.ts'
import type { Allowances, Scanner } from '../node/scanner.ts'
import type { Sender } from './driver.ts'

/** Why an account cannot make a transfer. */
export interface Shortage {
  readonly code: 'insufficient_token' | 'insufficient_gas'
  readonly message: string
}

/** So much of a coin or a token went from one account to another. */
export interface Movement {
  /** CAIP-19. */
  readonly asset: string
  readonly from: string
  readonly to: string
  readonly amount: bigint
}

/** A transaction in a block that is part of the chain now. */
export interface Mined {
  readonly sender: string
  readonly nonce: number
  readonly blockNumber: number
  readonly blockHash: string
  readonly minedAt: Date
  /** It is as deep as the chain's `confirmations` ask. */
  readonly isConfirmed: boolean
  readonly hasSucceeded: boolean
  /** Its own value, and its tokens' transfers. A coin that a contract passes on shows only after Amsterdam. */
  readonly movements: readonly Movement[]
}

export const upgradeSchema = z.strictObject({
  chain: callSchema.shape.chain,
  implementation: z
    .string()
    .optional()
    .meta({ description: "One of the chain's `accounts`. By default the first" }),
})

/** What the rest of Keyward can do on a family's chains. A family has those that apply to it. */
export interface Services {
  readonly transfers?: Transfers
  readonly rpc?: WalletRpc
  readonly signIn?: SignIns
  /** Without one, the ledger has no books for the family's chains. */
  readonly scanner?: Scanner
  readonly allowances?: Allowances
  /** Without one, policies know of a send only what its bytes say. */
  readonly simulator?: Simulator
  readonly feeds?: Feeds
  /** The request that makes a wallet a smart account. */
  upgrades?(network: Network, input: z.output<typeof upgradeSchema>): Submission
  /** The call that sends a transaction which may have its funds bridged first. */
  bridges?(chain: string, transaction: unknown): Call
  /** Runs a parsed request on the latest state. Gives nothing if it cannot. */
  simulation?(network: Network, signing: Signing): Promise<Simulated | undefined>
}

/** A call that will have run before the one that is simulated. */
export interface Earlier {
  readonly call: Sendable['calls'][number]
  /** Present if it is signed. The chain may have it already, and then it is not run again. */
  readonly signed?: { readonly nonce: number; readonly gas: bigint }
}

/** Finds what a send would do, for policies. */
export interface Simulator {
  /** Gives the effects of the calls that are not mined yet. */
  simulate(
    network: Network,
    address: string,
    rehearsal: Rehearsal & { earlier: readonly Earlier[]; tokens: readonly Asset[] },
  ): Promise<Effects[] | Unsimulated>
  /** Why a chain's nodes cannot simulate, if they cannot. */
  examine(network: Network, chain: string): Promise<string | undefined>
}

/** A price feed's latest answer. */
export interface Round {
  /** Dollars for one whole token, as a decimal number. It may be zero, or less. */
  readonly answer: string
  readonly ageSeconds: number
}

/** Reads price feeds. Each gives an error for a feed that cannot be believed, and throws an outage. */
export interface Feeds {
  read(network: Network, chain: string, feed: string): Promise<Round | Error>
  /** What a feed says that it is the price of. */
  describe(network: Network, chain: string, feed: string): Promise<string | Error>
}

/** What a request would do now, before fees. */
export interface Simulated {
  readonly revert: string | undefined
  readonly movements: readonly Movement[]
}

/** Making and following the transfers that pay a checkout or a payment link. */
export interface Transfers {
  /** The wallet method that sends one. */
  readonly method: string
  /** The parameters of that method. */
  paramsOf(holding: Holding, from: string, to: string): Json[]
  /** The call that has a tenant's system wallet sign the terms of a checkout. */
  termsCall(address: string, terms: object): Call
  /** Whether a chain exists only on a developer's machine. */
  isLocal(chain: string): boolean
  /** Checks that an account has both what it is to send and the fee. Throws if it would revert. */
  shortageOf(
    network: Network,
    holding: Holding,
    from: string,
    to: string,
  ): Promise<Shortage | undefined>
  headOf(network: Network, chain: string): Promise<number>
  /** The block at a height, unless the node has not got so far. */
  readBlock(network: Network, chain: string, number: number): Promise<{ hash: string } | null>
  /** What a transaction did. Nothing if it is not in a block of the chain. */
  readMined(network: Network, chain: string, hash: string): Promise<Mined | undefined>
  /** Who sent a transaction, if a node has it at all. */
  readSender(
    network: Network,
    chain: string,
    hash: string,
  ): Promise<Pick<Mined, 'sender' | 'nonce'> | undefined>
  /** The hash of the transaction that was mined with a nonce, if one was. */
  findByNonce(
    network: Network,
    account: { chain: string; address: string },
    nonce: number,
  ): Promise<string | undefined>
  /** Whether the chain shows that a signature has run out unused. */
  hasLapsed(network: Network, chain: string, authorization: Authorization): Promise<boolean>
  /** Whether it has been used, by the latest block or an earlier one. Nothing if its contract won't say. */
  isUsed(
    network: Network,
    chain: string,
    authorization: Authorization,
    block?: { hash: string },
  ): Promise<boolean | undefined>
}

/** A call to a wallet's JSON-RPC endpoint. */
export interface RpcCall extends Call {
  /** Whether its client has hung up. */
  readonly hasLeft?: () => boolean
}

/** A dapp's session, as a method that signs nothing may see and change it. */
export interface DappSession {
  readonly via: RequestSource
  readonly chains: readonly string[]
  switchTo(chain: string): Promise<void>
}

/** The wallet methods that a family has beside those that sign. */
export interface WalletRpc {
  /** Answers a call to the wallet's own endpoint. */
  answer(sender: Sender, access: Access, call: RpcCall): Promise<Answer>
  /** Whether a dapp's session may be granted a method that signs nothing. */
  answersDapps(method: string): boolean
  answerDapp(sender: Sender, access: Access, call: Call, session: DappSession): Promise<Answer>
  /** The access to submit a dapp's call with, which keeps an id that the dapp chose unique. */
  claim(
    sender: Sender,
    access: Access,
    call: Call,
    via: RequestSource,
  ): Promise<Access | { error: RpcError }>
}

/** Proving to Keyward's own login that one holds an account. */
export interface SignIns {
  /** The call that has a wallet sign a sign-in message. */
  callOf(chain: string, text: string, address: string): Call
  read(text: string, path: string): SignIn
  /** An address as people are shown it. */
  show(address: string): string
  /** The account that has signed a message, as CAIP-10, or why it has not. */
  verify(
    network: Network,
    text: string,
    signIn: SignIn,
    signature: string,
  ): Promise<{ account: string } | { problem: string }>
}
