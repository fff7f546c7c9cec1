import type { Sendable } from '@keyward/chains'
import { toSeconds } from '@keyward/policy'
import { type Access, queueIdOf, type RequestRow, type Send } from '@keyward/signer'
import { databaseFailure, KeywardError, logFailure } from '@keyward/store'
import type { Lease } from '@keyward/workflow'
import type { Retry } from '../node/retry.ts'
import type { ChainSettings } from '../node/settings.ts'
import type { Sender } from './driver.ts'
import { askerOf, type Blocker, type Obstacle } from './obstacle.ts'
import type { Queue } from './queue.sql.ts'

/** A queue, with its wallet and its chain. */
export interface QueueContext {
  readonly sender: Sender
  readonly queue: Queue
  readonly wallet: Access['wallet'] & { tenantId: string }
  readonly settings: ChainSettings
  /** Its requests as they were parsed. They can be large, so each goes when its request does. */
  readonly sendables: WeakMap<Send, Sendable | undefined>
}

/** A wait that is normal at first, and is an obstacle if it is still there after so long. */
export interface Wait {
  readonly obstacle: Obstacle
  readonly milliseconds: number
}

/** What a tick has met so far. */
export interface Findings {
  readonly obstacles: Obstacle[]
  /** By a name that changes as soon as there is progress. */
  readonly waits: Map<string, Wait>
}

/** A queue while one process has its lease. */
export interface Leased extends QueueContext, Findings, Lease {}

/** One process's tick at a queue. */
export interface Tick extends Leased {
  /** The latest block when the tick began, and how many of the wallet's nonces it has used. */
  readonly head: number
  readonly mined: number
}

/** A wallet's queue on a chain that has a node. */
export function queueContextOf(
  sender: Sender,
  wallet: QueueContext['wallet'],
  queue: Queue,
): QueueContext {
  const settings = sender.nodes.settingsOf(queue.chain)
  return { sender, queue, wallet, settings, sendables: new WeakMap() }
}

/** A queue without its stored state, for work that is not one of its ticks. */
export function queueOn({ id: walletId }: { id: string }, chain: string): Queue {
  return { walletId, chain, id: queueIdOf({ walletId, chain }) } as Queue
}

/** Begins a tick, with what the chain showed at that moment. */
export function tickOf(leased: Leased, seen: Pick<Tick, 'head' | 'mined'>): Tick {
  return { ...leased, ...seen }
}

/** Notes what keeps a request from moving, and who waits with it. */
export function block(
  { obstacles }: Findings,
  holds: Obstacle['holds'],
  request: Pick<RequestRow, 'id' | 'credentialId'>,
  { code, cause }: Blocker,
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
  { sender, queue }: Pick<QueueContext, 'sender' | 'queue' | 'wallet'>,
  error: unknown,
  requestId?: string,
): Blocker {
  if (!queue.obstacles.some((each) => each.code === 'internal' && each.requestId === requestId))
    logFailure(sender.log, `Work on ${requestId ?? `queue ${queue.id}`} failed`, error)
  return { code: 'internal', cause: 'Keyward failed unexpectedly; its log has the cause' }
}

/** Whether an error is that of a node or another outside service. */
export function isOutage(error: unknown): error is KeywardError {
  return error instanceof KeywardError && error.code === 'unavailable'
}

/** Does one request's share of a tick. A fault in that request does not fail the others. */
export async function isolated<Result>(
  tick: Leased,
  request: Send,
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work()
  } catch (error) {
    const failure = databaseFailure(error)
    if (isOutage(error) || failure?.isTransient || failure?.constraint) throw error
    return void block(tick, 'request', request, unexpected(tick, error, request.id))
  }
}

/** When a queue bumps: by its own strategy, or else its chain's. */
export function retryOf({ queue, settings }: QueueContext): Retry {
  return queue.retry ?? settings.retry
}

/** Writes an amount of the chain's coin for people. */
export function inCoin({ sender: { catalog }, queue }: QueueContext, amount: bigint): string {
  return catalog.describe({ asset: catalog.coin(queue.chain), amount })
}
