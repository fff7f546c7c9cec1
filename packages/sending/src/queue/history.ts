import type { Send, Step } from '@keyward/signer'
import type { Sender } from './driver.ts'
import type { QueueContext } from './tick.ts'

/** A wallet on one chain. */
export interface Account {
  readonly walletId: string
  readonly chain: string
  readonly address: string
}

/** What has used one of a wallet's nonces. */
export interface Use {
  readonly nonce: number
  /** Null if that was not a transaction of the wallet's. */
  readonly hash: string | null
  /** Equal to a request's if the two do the same. */
  readonly fingerprint: string | null
  /** What it does, for people. */
  readonly summary: string
  /** It is the transaction with which Keyward cancels another. */
  readonly isCancel?: boolean
  /** Absent while it waits in a node's pool. */
  readonly minedAt?: Date
}

/** A user operation that has run. It uses none of the wallet's nonces. */
export interface Operation extends Omit<Use, 'nonce'> {
  /** Its own hash, beside that of its bundle. */
  readonly operation: string
}

/** A block's time can be this far behind the clock of the process that signed. */
export const skewMilliseconds = 120_000

/** What a family's chain can tell of a wallet's past, so that nothing is sent a second time. */
export interface History {
  /** A signed message that lapses leaves its nonce to the next. */
  readonly reusesNonces: boolean
  /** How many nonces a wallet has used, without and with what waits in a node's pool. */
  counts(sender: Sender, account: Account): Promise<{ mined: number; pending: number }>
  /** How many it had used before a time, in milliseconds. */
  countBefore(sender: Sender, account: Account, time: number): Promise<number>
  /** Reads what used some nonces that are mined. They are given, and read, the highest first. */
  read(sender: Sender, account: Account, nonces: readonly number[]): AsyncIterable<Use>
  /** The wallet's transactions that a node shows as not mined yet. */
  readPooled(sender: Sender, account: Account): Promise<Use[]>
  /** The hashes of what Keyward has only signed with some nonces, for others to broadcast. */
  signedWith?(sender: Sender, account: Account, nonces: readonly number[]): Promise<string[]>
  /** The user operations that the wallet has run since a time, in a family that has them. */
  readOperations?(context: QueueContext, since: number): Promise<Operation[]>
  /** Whether a request's next call has run as a user operation. */
  hasOperated?(context: QueueContext, request: Send): Promise<boolean>
  /** The fingerprints of a request's calls, from its next on. None if it can no longer be read. */
  fingerprintsOf(context: QueueContext, request: Send): string[]
  /** The step that makes a transaction on the chain a request's own. It refuses any other call. */
  adopt(context: QueueContext, request: Send, hash: string): Promise<Step>
  /** The step that takes its nonce from a request in flight. It refuses while that can still run. */
  release(context: QueueContext, request: Send): Promise<Step>
}

/** The account of a queue. */
export function accountOf({ queue, wallet }: Pick<QueueContext, 'queue' | 'wallet'>): Account {
  return { walletId: wallet.id, chain: queue.chain, address: wallet.address }
}
