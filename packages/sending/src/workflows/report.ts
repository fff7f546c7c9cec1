import { isDeepStrictEqual } from 'node:util'
import { systemOf } from '@keyward/admin'
import { type NewEvent, recordEvent } from '@keyward/store'
import { and, eq } from 'drizzle-orm'
import type { Obstacle, StoredObstacle } from '../queue/obstacle.ts'
import { type Queue, queues } from '../queue/queue.sql.ts'
import type { Findings, QueueContext } from '../queue/tick.ts'

/** A queue's row is read at every tick, so it keeps no more than this. */
const mostObstacles = 200
const widestFirst: readonly Obstacle['holds'][] = ['queue', 'asker', 'request']

/**
 * Stores what a tick has met, and gives whether anything is blocked. Each new kind of obstacle is
 * an event, which is the operator's alert. A tick that failed has no `waits`, and keeps the old.
 */
export async function report(
  { sender, queue, wallet }: Pick<QueueContext, 'sender' | 'queue' | 'wallet'>,
  found: Pick<Findings, 'obstacles'> & Partial<Findings>,
): Promise<boolean> {
  const sinceOf = (name: string): number =>
    Math.min(queue.waits[name] ?? Infinity, sender.clock.now())
  const watched = [...(found.waits ?? [])]
  const waits = found.waits
    ? Object.fromEntries(watched.map(([name]) => [name, sinceOf(name)]))
    : queue.waits
  const overdue = watched
    .filter(([name, { milliseconds }]) => sender.clock.hasElapsed(sinceOf(name), milliseconds))
    .map(([, { obstacle }]) => obstacle)
  const obstacles = toStored(queue, [...found.obstacles, ...overdue], sender.clock.date())
  if (isDeepStrictEqual([obstacles, waits], [queue.obstacles, queue.waits]) && !isLegacy(queue))
    return obstacles.length > 0

  const changes = { obstacles, waits, obstacle: obstacles[0]?.code ?? null }
  const isLeased = and(eq(queues.id, queue.id), eq(queues.revision, queue.revision))
  const events = eventsOf(queue, obstacles)
  if (events.length === 0) await sender.db.update(queues).set(changes).where(isLeased)
  else
    await sender.db.transaction(async (tx) => {
      if ((await tx.update(queues).set(changes).where(isLeased)).count === 0) return
      for (const event of events) await recordEvent(tx, systemOf(wallet.tenantId), event)
    })
  for (const { type, data } of events)
    if (type === 'queue.blocked') sender.log({ message: `${data?.cause}`, queueId: queue.id })
  return obstacles.length > 0
}

/** An earlier version has stored only an obstacle's code. */
const isLegacy = ({ obstacle, obstacles }: Queue): boolean =>
  obstacle !== (obstacles[0]?.code ?? null)

/** The first obstacle of each request, in the form that the database gives back. */
function toStored(
  { obstacles: earlier }: Queue,
  found: readonly Obstacle[],
  now: Date,
): StoredObstacle[] {
  const distinct = new Map<string, Obstacle>()
  for (const each of found) {
    const key = each.requestId ?? each.code
    if (!distinct.has(key)) distinct.set(key, each)
  }
  return [...distinct.values()]
    .sort((a, b) => widestFirst.indexOf(a.holds) - widestFirst.indexOf(b.holds))
    .slice(0, mostObstacles)
    .map(({ requestId, ...obstacle }) => {
      const same = earlier.find(
        (each) => each.code === obstacle.code && each.requestId === requestId,
      )
      const since = same?.since ?? now.toISOString()
      return { ...obstacle, ...(requestId && { requestId }), since }
    })
}

function eventsOf(queue: Queue, obstacles: readonly StoredObstacle[]): NewEvent[] {
  const { walletId, chain, obstacle: before } = queue
  const about = { subjectId: walletId, walletId }
  if (obstacles.length === 0)
    return before ? [{ ...about, type: 'queue.unblocked', data: { chain, obstacle: before } }] : []
  const known = new Set([before, ...queue.obstacles.map(({ code }) => code)])
  return obstacles.flatMap(({ code, cause, requestId }) => {
    if (known.has(code)) return []
    known.add(code)
    return { ...about, type: 'queue.blocked', data: { chain, obstacle: code, cause, requestId } }
  })
}
