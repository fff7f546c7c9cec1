import type { Asset, Holding } from './asset.ts'
import type { Json } from './input/shape.ts'

export const intentKinds = [
  'message',
  'login',
  'typedData',
  'transaction',
  'delegation',
  'rawHash',
  'bridge',
] as const
export type IntentKind = (typeof intentKinds)[number]

/** Value that a signature lets someone move. */
export interface Spend extends Holding {
  /** Whether `to` is given the value, or only the right to take it. */
  readonly sort: 'transfer' | 'allowance'
  /** The recipient or spender. Absent when the value goes to a contract not yet created. */
  readonly to?: string
  /**
   * What the same bytes mean if the contract follows another standard. `transferFrom(a, b, 7)`
   * moves 7 units of an ERC-20 but token 7 of an ERC-721; a policy says which by its asset id.
   */
  readonly otherwise?: Holding
  /** The wallet gets as much of this asset for it, as when a coin is wrapped. */
  readonly into?: Asset
  /** It is a rule's word, and was not decoded. */
  readonly isDeclared?: true
}

/** A decoded value. Integers are exact and addresses are in canonical form. */
export type Value = string | bigint | boolean | readonly Value[] | Struct
export interface Struct {
  readonly [name: string]: Value
}

export interface DecodedCall {
  readonly name: string
  readonly args: Struct
}

/** A sign-in message: EIP-4361 and its like. */
export interface Login {
  /** The authority that asks, in lower case, with its port if it gives one. */
  readonly domain: string
  readonly uri: string
  readonly statement: string
  readonly resources: readonly string[]
  /** It carries ReCaps, so it hands over rights as well as proving who the user is. */
  readonly grantsCapabilities: boolean
  /** It gives an app's name in place of a domain, so it could be for any site. */
  readonly isUnplaced?: true
}

/** One thing a signature does. Each needs a rule that allows it. */
export interface Action {
  readonly kind: IntentKind
  /** The chain it holds on: the request's, or `eip155:*` if the signed bytes name none. */
  readonly chain: string
  /** The account called, the verifying contract, or the code delegated to. */
  readonly target?: string
  readonly spends: readonly Spend[]
  /** Keyward does not fully understand it, so it may do more than its spends say. */
  readonly opaque: boolean
  /** A rule has declared what it spends. */
  readonly isDeclared?: true
  /** For a call that is not understood: the words of the summary that its name would replace. */
  readonly unreadAs?: string
  /** It may move any of the wallet's assets, by amounts that cannot be read from it. */
  readonly unbounded?: boolean
  /** It only readies this token for later grants, which are counted: approving Permit2. */
  readonly readies?: Asset
  /** The most it can pay in fees, where that is on another chain than its request's. */
  readonly maxFee?: Holding
  /** What it takes from one of the wallet's assets into another, beside its spends. */
  readonly moves?: Holding & { readonly into: Asset }
  /** Native value sent along, and the calldata. */
  readonly value?: bigint
  readonly data?: string
  readonly call?: DecodedCall
  readonly typedData?: { primaryType: string; domain: Struct; message: Struct }
  /** The signed bytes, and their text if they are UTF-8. */
  readonly message?: { hex: string; text?: string }
  readonly login?: Login
  /** The wallet method that it stands for, where that is not its request's. */
  readonly method?: string
  /** It was checked against a quote: it `pays` that, or `assists` and needs no rule of its own. */
  readonly inPayment?: 'pays' | 'assists'
}

/** What a request would do if signed: all that policy and people get to see of it. */
export interface Intent {
  readonly kind: IntentKind
  readonly chain: string
  readonly method: string
  /** One line for people. */
  readonly summary: string
  readonly actions: readonly [Action, ...Action[]]
  /** One line for each call, where it has several. */
  readonly calls?: readonly string[]
  /** The most it can pay in fees. */
  readonly maxFee?: Holding
}

export type Curve = 'secp256k1' | 'ed25519'

export interface Signature {
  /** 64 bytes: r and low s for secp256k1, R and S for ed25519. */
  readonly bytes: Uint8Array
  /** The parity of the ECDSA nonce point. */
  readonly recovery?: 0 | 1
}

/** A parsed request. Its intent and its payload come from the same parsed value. */
export interface Signable {
  readonly intent: Intent
  /** The parameters in canonical form. Parsing them gives this same request again. */
  readonly params: Json[]
  /** What the key signs. */
  readonly payload: Uint8Array
  readonly singleUse?: SingleUse
  /** Turns the signature into what the wallet RPC method returns. */
  result(signature: Signature): Json
}

/** A request to send transactions. Each is signed later, with the queue's nonce and a fresh fee. */
export interface Sendable extends Partial<Pick<Bundle, 'parts' | 'singleUse'>> {
  readonly intent: Intent
  readonly params: Json[]
  /** The transactions in order, as JSON-RPC writes them. */
  readonly calls: readonly Readonly<Record<string, Json>>[]
  /** How each of them goes out, where that is not as a plain transaction on the request's chain. */
  readonly legs?: readonly Leg[]
  /** Present where it first bridges what it lacks. */
  readonly crossing?: Crossing
  /** Present where its asker is answered at once with an id: its own, or else the request's. */
  readonly batch?: { readonly id: string | undefined }
  /** Its asker wants all of its calls to run, or none. */
  readonly needsAtomic?: boolean
  /** Present where a wallet contract sends all of them on one signature, as on TON. */
  readonly order?: Order
}

/** One of a request's transactions, and its way onto a chain. */
export interface Leg {
  readonly chain: string
  readonly call: Sendable['calls'][number]
  /** The code that the wallet must have for the call to do anything. */
  readonly code?: string
  /** It goes as a user operation, whose gas a paymaster pays. */
  readonly isSponsored?: boolean
  /** The code that it gives the wallet. */
  readonly upgradesTo?: string
}

/** What is known of an order only when its turn has come. */
export interface Sealing {
  readonly seqno: number
  readonly validUntil: number
  readonly publicKey: Uint8Array
  readonly isDeployed: boolean
}

export interface Order {
  /** In Unix seconds. It is not sent after that. */
  readonly validUntil: number | undefined
  /** The part of the fee that goes out with its messages. */
  readonly attached: bigint
  /** Equal for two orders that send the same messages. */
  readonly fingerprint: string
  seal(sealing: Sealing): Pick<Signable, 'payload' | 'result'>
}

/** The method of a request that holds all the calls of a payment. Only Keyward submits it. */
export const paymentMethod = 'keyward_pay'

/** The method of a request that makes a wallet a smart account. Only Keyward submits it. */
export const upgradeMethod = 'keyward_upgrade'

/** A signature that lets someone take tokens once, between two times in Unix seconds. */
export interface Authorization {
  readonly validAfter: number
  readonly validUntil: number
  /** The call whose answer has this bit set once it has been used. */
  readonly record: { to: string; data: string; bit: number }
}

/** Marks a signature that someone else hands to the chain, which takes it once at the most. */
export interface SingleUse {
  /** What using it uses up, such as a nonce. A wallet's signatures with one slot are rivals. */
  readonly slot: string
  /** Absent for a transaction. */
  readonly authorization?: Authorization
}

/** Signatures that are judged together, and made together or not at all. */
export interface Bundle {
  readonly intent: Intent
  readonly params: Json[]
  readonly parts: readonly Signable[]
  readonly singleUse?: SingleUse
}

/** Any parsed request. */
export type Signing = Signable | Bundle | Sendable

/** How a payment gets what it lacks from another chain. Amounts are base units, in decimal. */
export type Crossing = {
  /** Where the money is, and the token's contract there. */
  chain: string
  token: string
  /** What leaves that chain. */
  amount: string
  /** The token's contract on the payment's chain, and how much of it the payment lacks. */
  toToken: string
  shortfall: string
  /** The call that starts the bridge. `value` pays for its message. */
  router: string
  data: string
  value: string
  /** The token takes no new approval until the old one is set to zero. */
  resetsApproval: boolean
  /** The most that its transactions may pay for gas. */
  gasFee: string
  account?: SmartAccount
}

/** What Keyward found a wallet to be on one chain: a smart account with this code. */
export type SmartAccount = { code: string; isSponsored: boolean }

/** An EIP-4361 message, with the fields that only its verifier needs. */
export interface SignIn {
  readonly login: Login
  readonly scheme: string | undefined
  /** In lower case. */
  readonly address: `0x${string}`
  readonly chainId: bigint
  readonly nonce: string
  readonly issuedAt: string
  readonly expirationTime: string | undefined
  readonly notBefore: string | undefined
}
