import { wallets } from '@keyward/admin/tables'
import { brokenConstraint, databaseFailure, KeywardError, type Store } from '@keyward/store'
import {
  type Lease,
  longestBlockedMilliseconds,
  type Pace,
  type Runtime,
  type Workflow,
} from '@keyward/workflow'
import { Semaphore } from 'async-mutex'
import { eq, gt, sql } from 'drizzle-orm'
import { driverOf, type Sender } from '../queue/driver.ts'
import { pageBytes, surveyOf } from '../queue/line.ts'
import type { Blocker } from '../queue/obstacle.ts'
import { queues } from '../queue/queue.sql.ts'
import {
  block,
  isHalted,
  isOutage,
  type Leased,
  type QueueContext,
  queueContextOf,
  unexpected,
} from '../queue/tick.ts'
import { report } from './report.ts'

/** A queue with less than this in its open requests needs no share of the memory below. */
const lightBytes = 64 * 1024
/** A tick holds a page of requests in flight and one of those that wait. Each may run over. */
const heaviestTick = 4 * pageBytes
const sharesOf = (bytes: number): number => Math.ceil(Math.min(bytes, heaviestTick) / lightBytes)
/** What all of a process's ticks may have loaded at once. */
const memory = new Semaphore(2 * sharesOf(heaviestTick))

type Place = Pick<QueueContext, 'sender' | 'queue' | 'wallet'>

/**
 * Runs the ticks of queues. The lease only saves effort. What makes each transaction run once is in
 * the commit: a request's revision, and the uniqueness of a nonce.
 */
export const queueWorkflow: Workflow<Sender, typeof queues> = {
  name: 'queue',
  table: queues,
  tenant: sql`(select tenant_id from wallets where id = wallet_id)`,
  dependency: sql`chain || ' ' || (select provider from wallets where id = wallet_id)`,
  async step(sender, queue, lease) {
    const [wallet] = await sender.db.select().from(wallets).where(eq(wallets.id, queue.walletId))
    if (!wallet) return undefined
    const place = { sender, queue, wallet }
    try {
      return await runTick(place, lease)
    } catch (error) {
      // Another process took the same nonce first. That has lost nothing.
      if (brokenConstraint(error) === 'transactions_nonce') return 100
      if (databaseFailure(error)?.isTransient) throw error
      const why: Blocker = isOutage(error)
        ? { code: 'node', cause: error.message }
        : unexpected(place, error)
      await report(place, { obstacles: [{ ...why, holds: 'queue' }] })
      return { blocked: 0 }
    }
  },
}

async function runTick({ sender, queue, wallet }: Place, lease: Lease): Promise<Pace> {
  if (!sender.nodes.serves(queue.chain))
    throw new KeywardError('unavailable', `KEYWARD_CHAINS has no node for ${queue.chain}`)
  const leased: Leased = {
    ...queueContextOf(sender, wallet, queue),
    ...lease,
    obstacles: [],
    waits: new Map(),
  }
  const { open, bytes, held } = await surveyOf(leased)
  if (held) block(leased, 'request', held, { code: 'maybe_sent', cause: held.cause })
  const work = (): Promise<number | undefined> => driverOf(sender, wallet).runTick(leased)
  const pause = await (bytes < lightBytes ? work() : memory.runExclusive(work, sharesOf(bytes)))
  const longest = Math.max(1000, leased.settings.pollMilliseconds)

  if (await report(leased, leased)) {
    // Reading large requests again takes time, which a queue that is stuck must not take from others.
    const least = longest + (bytes < lightBytes ? 0 : 100 * sharesOf(bytes))
    // What passes a blocked request is followed at the usual pace.
    const isPassed = !isHalted(leased) && (await surveyOf(leased)).underWay > 0
    return isPassed ? least : { blocked: least }
  }
  // Nothing wakes a queue when a request that one of its own depends on has completed.
  return open > 0 && !queue.paused ? Math.min(pause ?? longest, longest) : pause
}

/** Has those of some queues that wait for funds look again now. */
export async function wakeUnfunded({ db, jobs }: Runtime, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return
  const woken = await db.$client<{ id: string }[]>`
    update queues set due_at = now(), stalls = null
    where id = any (array(
      select id from queues
      where id = any (${ids}::text[]) and obstacles @> '[{"code": "low_funds"}]'
      order by id
      for no key update
    ))
    returning id`
  await Promise.all(woken.map(({ id }) => jobs.hint({ lane: 'queue', id })))
}

/** Makes due the queues whose time was set before the clock stepped back. Gives how many. */
export async function rewindQueues({ db }: Store): Promise<number> {
  // No tick asks for a longer pause than a blocked queue's, with the time to read large requests.
  const seconds = longestBlockedMilliseconds / 1000 + 10
  const isAhead = gt(queues.dueAt, sql`now() + make_interval(secs => ${seconds})`)
  return (await db.update(queues).set({ dueAt: sql`now()` }).where(isAhead)).count
}
