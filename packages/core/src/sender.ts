import type { Asset, Call } from '@keyward/chains'
import type { Access } from './access/access.ts'
import type { Core } from './core.ts'
import { evmSender } from './queue/evm.ts'
import type { Sending } from './queue/sending.ts'
import type { Leased } from './queue/turn.ts'
import type { History } from './recovery/history.ts'
import type { Door } from './request/draft.ts'
import type { Judgement } from './request/judge.ts'
import type { Failure } from './request/request.sql.ts'
import type { Parsed } from './request/request.ts'
import { tonSender } from './ton/sender.ts'

/** A send, with what a network had to tell about it. */
export interface Planned {
  /** With its way written into its parameters, so that policy and approvers see that too. */
  readonly parsed: Parsed
  /** The most it may pay in fees, where that is not only what its bytes say. */
  readonly fee?: bigint
  readonly estimate?: Sending['estimate']
  readonly funding?: Sending['funding']
  readonly baselines?: Sending['baselines']
  /** It is going to wait for an approval. */
  readonly isHeld?: boolean
  /** About what it would pay in fees, if it has a `failure` that kept it from being estimated. */
  readonly likelyFee?: bigint
  /** Why it cannot be sent at all. */
  readonly failure?: Failure
  /** Policy refuses it whatever its way and its fee, so nobody was asked about those. */
  readonly denial?: Judgement
}

export interface About {
  readonly door: Door
  /** The send comes after a request that may change what it would do. */
  readonly isWaiting: boolean
}

/** All that a family of chains needs a network for. The rest of it is in `chains`. */
export interface Sender {
  /** Adds to a call what its caller's word is not taken for, before it is parsed. */
  prepare?(core: Core, access: Access, call: Call, door: Door): Promise<Call>
  /** Finds the way that a send takes, and what that costs. */
  plan(core: Core, access: Access, asked: Parsed, about: About): Promise<Planned>
  /** One pass at a wallet's queue. Gives the milliseconds until the next, if one is needed. */
  takeTurn(leased: Leased): Promise<number | undefined>
  readonly history: History
  /** What an address holds of a coin or a token. Nothing if there is no such token. */
  balance(core: Core, asset: Asset, address: string): Promise<bigint | undefined>
}

const senders: Readonly<Record<string, Sender>> = { evm: evmSender, ton: tonSender }

/** The sender for a type of wallet. */
export function senderOf({ type }: { type: string }): Sender {
  return senders[type] as Sender
}
