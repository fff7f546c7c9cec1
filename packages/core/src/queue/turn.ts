import type { Json } from '@keyward/chains'
import { toSeconds } from '@keyward/policy'
import type { Access } from '../access/access.ts'
import type { Core } from '../core.ts'
import { databaseFailure } from '../database/failure.ts'
import { KeywardError } from '../error.ts'
import type { Lease } from '../lease.ts'
import { logFailure } from '../log.ts'
import { countOf } from '../node/nonce.ts'
import type { RequestRow } from '../request/request.sql.ts'
import type { ChainSettings } from '../setup/settings.ts'
import { askerOf, type Hindrance, type Obstacle } from './obstacle.ts'
import type { Queue } from './queue.sql.ts'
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

/** A wait that is normal at first, and is an obstacle if it is still there after so long. */
export interface Wait {
  readonly obstacle: Obstacle
  readonly milliseconds: number
}

/** What a turn has met so far. */
export interface Findings {
  readonly obstacles: Obstacle[]
  /** By a name that changes as soon as there is progress. */
  readonly waits: Map<string, Wait>
}

/** A queue while one process has its lease. */
export interface Leased extends Setting, Findings, Lease {}

/** One process's turn at a queue. */
export interface Turn extends Leased {
  /** The latest block when the turn began, and how many of the wallet's nonces it has used. */
  readonly head: number
  readonly mined: number
  /** What it has had signed, by the payload. A remote provider bills for each signature. */
  readonly signatures: Map<string, Json>
}

/** Begins a turn, with what the chain showed at that moment. */
export function turnOf(leased: Leased, seen: Pick<Turn, 'head' | 'mined'>): Turn {
  return { ...leased, ...seen, signatures: new Map() }
}

/** Notes what keeps a request from moving, and who waits with it. */
export function block(
  { obstacles }: Findings,
  holds: Obstacle['holds'],
  request: Pick<RequestRow, 'id' | 'credentialId'>,
  { code, cause }: Hindrance,
): void {
  const asker = holds === 'asker' && { asker: askerOf(request) }
  obstacles.push({ code, cause, requestId: request.id, holds, ...asker })
}

/** Notes a wait, which is an obstacle once it has lasted for the chain's `stuckAfter`. */
export function watch(
  { waits, settings }: Leased,
  name: string,
  obstacle: Obstacle,
  atMost = Number.POSITIVE_INFINITY,
): void {
  const milliseconds = Math.min(toSeconds(settings.stuckAfter) * 1000, atMost)
  waits.set(name, { obstacle, milliseconds })
}

/** Whether something stands in the way of the whole queue. */
export function isHalted({ obstacles }: Findings): boolean {
  return obstacles.some(({ holds }) => holds === 'queue')
}

/** The askers whose sends wait behind one of their own. */
export function blockedAskers({ obstacles }: Findings): string[] {
  return obstacles.flatMap(({ asker }) => asker ?? [])
}

/** Whether a request has to wait behind an earlier one of its asker's. */
export function isPassed(findings: Findings, request: Send): boolean {
  return blockedAskers(findings).includes(askerOf(request))
}

/** The obstacle for an error that nobody expected. It is logged when it first shows. */
export function unexpected(
  { core, queue }: Omit<Setting, 'settings'>,
  error: unknown,
  requestId?: string,
): Hindrance {
  if (!queue.obstacles.some((each) => each.code === 'internal' && each.requestId === requestId))
    logFailure(core.log, `Work on ${requestId ?? `queue ${queue.id}`} failed`, error)
  return { code: 'internal', cause: 'Keyward failed unexpectedly; its log has the cause' }
}

/** Whether an error is that of a node or another outside service. */
export function isOutage(error: unknown): error is KeywardError {
  return error instanceof KeywardError && error.code === 'unavailable'
}

/** Does one request's share of a turn. A fault in that request does not fail the others. */
export async function isolated<Result>(
  turn: Leased,
  request: Send,
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work()
  } catch (error) {
    const failure = databaseFailure(error)
    if (isOutage(error) || failure?.isTransient || failure?.constraint) throw error
    return void block(turn, 'request', request, unexpected(turn, error, request.id))
  }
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

/** Writes an amount of the chain's coin for people. */
export function inCoin({ core: { catalog }, queue }: Setting, amount: bigint): string {
  return catalog.describe({ asset: catalog.coin(queue.chain), amount })
}
