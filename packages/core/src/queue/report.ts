import { isDeepStrictEqual } from 'node:util'
import { and, eq } from 'drizzle-orm'
import { systemOf } from '../access/caller.ts'
import { hasElapsed } from '../elapsed.ts'
import { recordEvent } from '../event/event.ts'
import type { NewEvent } from '../event/types.ts'
import type { Obstacle, StoredObstacle } from './obstacle.ts'
import { type Queue, queues } from './queue.sql.ts'
import type { Findings, Setting } from './turn.ts'

/** A queue's row is read at every turn, so it keeps no more than this. */
const mostObstacles = 200
const widestFirst: readonly Obstacle['holds'][] = ['queue', 'asker', 'request']

/**
 * Stores what a turn has met, and gives whether anything is blocked. Each new kind of obstacle is
 * an event, which is the operator's alert. A turn that failed has no `waits`, and keeps the old.
 */
export async function report(
  { core, queue, wallet }: Omit<Setting, 'settings'>,
  found: Pick<Findings, 'obstacles'> & Partial<Findings>,
): Promise<boolean> {
  const sinceOf = (name: string): number => Math.min(queue.waits[name] ?? Infinity, Date.now())
  const watched = [...(found.waits ?? [])]
  const waits = found.waits
    ? Object.fromEntries(watched.map(([name]) => [name, sinceOf(name)]))
    : queue.waits
  const overdue = watched
    .filter(([name, { milliseconds }]) => hasElapsed(sinceOf(name), milliseconds))
    .map(([, { obstacle }]) => obstacle)
  const obstacles = toStored(queue, [...found.obstacles, ...overdue])
  if (isDeepStrictEqual([obstacles, waits], [queue.obstacles, queue.waits]) && !isLegacy(queue))
    return obstacles.length > 0

  const changes = { obstacles, waits, obstacle: obstacles[0]?.code ?? null }
  const isLeased = and(eq(queues.id, queue.id), eq(queues.revision, queue.revision))
  const events = eventsOf(queue, obstacles)
  if (events.length === 0) await core.db.update(queues).set(changes).where(isLeased)
  else
    await core.db.transaction(async (tx) => {
      if ((await tx.update(queues).set(changes).where(isLeased)).count === 0) return
      for (const event of events) await recordEvent(tx, systemOf(wallet.tenantId), event)
    })
  for (const { type, data } of events)
    if (type === 'queue.blocked') core.log({ message: `${data?.cause}`, queueId: queue.id })
  return obstacles.length > 0
}

/** An earlier version has stored only an obstacle's code. */
const isLegacy = ({ obstacle, obstacles }: Queue): boolean =>
  obstacle !== (obstacles[0]?.code ?? null)

/** The first obstacle of each request, in the form that the database gives back. */
function toStored({ obstacles: earlier }: Queue, found: readonly Obstacle[]): StoredObstacle[] {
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
      const since = same?.since ?? new Date().toISOString()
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
