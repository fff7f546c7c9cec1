import type { Json } from '@keyward/chains'
import type { Access } from '../access/access.ts'
import type { Core } from '../core.ts'
import type { Lease } from '../lease.ts'
import { countOf } from '../node/nonce.ts'
import type { RequestRow } from '../request/request.sql.ts'
import type { ChainSettings } from '../setup/settings.ts'
import type { Obstacle, Queue } from './queue.sql.ts'
import type { Retry } from './retry.ts'
import type { Sending } from './sending.ts'

/** A request that sends. */
export type Send = RequestRow & { sending: Sending }

/** A queue, with its wallet and its chain. */
export interface Setting {
  readonly core: Core
  readonly queue: Queue
  readonly wallet: Access['wallet'] & { tenantId: string }
  readonly settings: ChainSettings
}

/** What stood in a turn's way, and in how many milliseconds the next is due. */
export interface Outcome {
  readonly obstacle?: Obstacle | null | undefined
  readonly pause: number | undefined
}

/** One process's turn at a queue. */
export interface Turn extends Setting {
  /** The latest block when the turn began, and how many of the wallet's nonces it has used. */
  readonly head: number
  readonly mined: number
  /** What stood in the way, if anything did. */
  obstacle?: Obstacle
  /** The lease is lost or the time is up, so nothing new is begun. */
  isOver(): boolean
  /** What it has had signed, by the payload. A remote provider bills for each signature. */
  readonly signatures: Map<string, Json>
}

/** Begins a turn, with what the chain showed at that moment. */
export function turnOf(
  setting: Setting,
  { isOver }: Lease,
  seen: Pick<Turn, 'head' | 'mined'>,
): Turn {
  return { ...setting, ...seen, isOver, signatures: new Map() }
}

/** The wallet's count of transactions at a block. */
export async function countAt(
  { core, queue, wallet }: Setting,
  block: number | 'pending',
): Promise<number> {
  return countOf(core, { chain: queue.chain, address: wallet.address }, block)
}

/** When a queue bumps: by its own strategy, or else its chain's. */
export function retryOf({ queue, settings }: Setting): Retry {
  return queue.retry ?? settings.retry
}
