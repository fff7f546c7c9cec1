import { Semaphore } from 'async-mutex'
import { eq, gt, sql } from 'drizzle-orm'
import type { Core } from '../core.ts'
import { brokenConstraint, databaseFailure } from '../database/failure.ts'
import { dueIn, type Lease } from '../lease.ts'
import { senderOf } from '../sender.ts'
import { takeSteps } from '../steps.ts'
import { wallets } from '../wallet/wallet.sql.ts'
import { pageBytes, surveyOf } from './line.ts'
import type { Hindrance } from './obstacle.ts'
import { queues } from './queue.sql.ts'
import { report } from './report.ts'
import { block, type Findings, isOutage, type Setting, unexpected } from './turn.ts'

/** A queue with less than this in its open requests needs no share of the memory below. */
const lightBytes = 64 * 1024
/** A turn holds a page of requests in flight and one of those that wait. Each may run over. */
const heaviestTurn = 4 * pageBytes
const sharesOf = (bytes: number): number => Math.ceil(Math.min(bytes, heaviestTurn) / lightBytes)
/** What all of a process's turns may have loaded at once. */
const memory = new Semaphore(2 * sharesOf(heaviestTurn))

type Place = Omit<Setting, 'settings'>

/**
 * Works on a queue if it is due and nobody else does. The lease only saves effort. What makes each
 * transaction run once is in the commit: a request's revision, and the uniqueness of a nonce.
 */
export async function workQueue(core: Core, id: string): Promise<void> {
  await takeSteps(core, queues, { lane: 'queue', id }, async (queue, lease) => {
    const [wallet] = await core.db.select().from(wallets).where(eq(wallets.id, queue.walletId))
    if (!wallet) return undefined
    const place = { core, queue, wallet }
    const findings: Findings = { obstacles: [], waits: new Map() }
    try {
      const pause = await takeTurn(place, lease, findings)
      const isBlocked = await report(place, findings)
      return isBlocked ? Math.max(pause ?? 0, 1000) : pause
    } catch (error) {
      // Another process took the same nonce first. That has lost nothing.
      if (brokenConstraint(error) === 'transactions_nonce') return 100
      if (databaseFailure(error)?.isTransient) throw error
      const why: Hindrance = isOutage(error)
        ? { code: 'node', cause: error.message }
        : unexpected(place, error)
      await report(place, { obstacles: [{ ...why, holds: 'queue' }] })
      return core.nodes.serves(queue.chain) ? 1000 : 10_000
    }
  })
}

/** Gives the milliseconds until the next turn, if one is needed. */
async function takeTurn(
  place: Place,
  { isOver }: Lease,
  findings: Findings,
): Promise<number | undefined> {
  const { core, queue, wallet } = place
  if (!core.nodes.serves(queue.chain)) {
    const cause = `KEYWARD_CHAINS has no node for ${queue.chain}`
    findings.obstacles.push({ code: 'node', cause, holds: 'queue' })
    return 10_000
  }
  const leased = { ...place, ...findings, isOver, settings: core.nodes.settingsOf(queue.chain) }
  const { open, bytes, held } = await surveyOf(leased)
  if (held) block(leased, 'request', held, { code: 'maybe_sent', cause: held.cause })
  const work = (): Promise<number | undefined> => senderOf(wallet).takeTurn(leased)
  const pause = await (bytes < lightBytes ? work() : memory.runExclusive(work, sharesOf(bytes)))
  // Reading large requests again takes time, which a queue that is stuck must not take from others.
  if (findings.obstacles.length > 0 && bytes > lightBytes) return 1000 + 100 * sharesOf(bytes)
  // Nothing wakes a queue when a request that one of its own depends on has completed.
  const longest = Math.max(1000, leased.settings.pollMilliseconds)
  return open > 0 && !queue.paused ? Math.min(pause ?? longest, longest) : pause
}

/** The queues that are due, or whose process has died. */
export const dueQueues = (core: Core, limit: number): Promise<string[]> =>
  dueIn(core, queues, limit)

/** Makes due the queues whose time was set before the clock stepped back. Gives how many. */
export async function rewindQueues({ db }: Core): Promise<number> {
  // No turn asks for a pause of more than a minute.
  const isAhead = gt(queues.dueAt, sql`now() + interval '61 seconds'`)
  return (await db.update(queues).set({ dueAt: sql`now()` }).where(isAhead)).count
}
