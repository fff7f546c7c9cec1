import type { FrostPublic, NonceCommitments } from '@noble/curves/abstract/frost.js'
import { ed25519_FROST } from '@noble/curves/ed25519.js'

/* What Keyward and its three parties say to one another. A party is known by its place, from 0. */

export const frost: typeof ed25519_FROST = ed25519_FROST
export const signers = { min: 2, max: 3 } as const

/** A party's identifier in FROST. */
export const idOf = (place: number): string => frost.Identifier.fromNumber(place + 1)

/** What one party has sealed for each of the others, or they for it, by their places. */
export type Letters = readonly (string | null)[]

/** Each call of a party, with its reply. All are about one wallet's key. */
export interface Calls {
  /** Changes nothing. */
  find(call: object): { key: FrostPublic | null }
  /** Key generation's three rounds. Each can be repeated, and then says the same. */
  deal(call: object): { letters: Letters }
  share(call: { dealt: Letters }): { letters: Letters }
  join(call: { dealt: Letters; shared: Letters }): { key: FrostPublic }
  /** Signing's two rounds. A commitment is good for one signature. */
  commit(call: object): { commitments: NonceCommitments }
  sign(call: { commitments: NonceCommitments[]; payload: Uint8Array }): { share: Uint8Array }
}

export type Operation = keyof Calls
export type CallOf<Name extends Operation> = Parameters<Calls[Name]>[0] & { walletId: string }
export type ReplyOf<Name extends Operation> = ReturnType<Calls[Name]>

/**
 * A call as it is sealed. Its reply is sealed on the subject of its `id`, so it answers no other.
 */
export interface Envelope {
  readonly id: string
  readonly sentAt: number
  readonly call: unknown
}

export type Outcome<Reply> = { reply: Reply } | { refusal: string; isMissing: boolean }

/** How long a call and a nonce are good for. The clocks of all four have to be well within it. */
export const freshMilliseconds = 60_000
