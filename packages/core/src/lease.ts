import { and, eq, isNotNull, type SQL, sql } from 'drizzle-orm'
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core'
import type { Queries } from './database/connect.ts'
import { hasElapsed } from './elapsed.ts'

/** How long a process may take over a step before the sweeper gives the work to another. */
const leaseMilliseconds = 45_000

/** When a step that starts now has to be over. */
export function leaseEnd(): Date {
  return new Date(Date.now() + leaseMilliseconds)
}

/** Unfinished work: it has a due time, and a revision that every later write has to name. */
type Work = PgTable & Record<'id' | 'dueAt' | 'revision', PgColumn>

/** Leases a batch of due rows. Their new revision fences off whoever had them before. */
export async function takeDue<Table extends Work>(
  db: Queries,
  table: Table,
  batch: number,
  only: SQL = sql`true`,
): Promise<Table['$inferSelect'][]> {
  const work: Work = table
  return db
    .update(work)
    .set({ dueAt: leaseEnd(), revision: sql`${work.revision} + 1` })
    .where(
      sql`${work.id} = any (array(
        select id from ${work}
        where due_at <= ${new Date().toISOString()} and ${only}
        order by due_at
        limit ${batch}
        for update skip locked
      ))`,
    )
    .returning()
}

/** Work that never ends, which one process at a time takes a turn at: a queue, an endpoint. */
export type Lane = Work & Record<'leasedUntil', PgColumn>

export interface Lease {
  /** The lease is lost, or the turn has had its time. */
  isOver(): boolean
}

/** Short, and renewed while the turn lasts, so that a dead process is replaced quickly. */
const heldFor = sql`now() + interval '5 seconds'`
const turnMilliseconds = 20_000
/** A lease that ends later than a new one would was taken before the clock stepped back. */
const isDue = sql`((due_at <= now() and leased_until is null)
  or leased_until < now() or leased_until > now() + interval '30 seconds')`

/** The ids of some lanes that are due, or whose process has died. */
export async function dueIn(
  { db }: { db: Queries },
  table: Lane,
  limit: number,
  only?: SQL,
): Promise<string[]> {
  const rows = await db.execute<{ id: string }>(sql`
    select id from ${table} where ${and(isDue, only)} order by due_at nulls first limit ${limit}`)
  return rows.map(({ id }) => id)
}

/**
 * Takes turns at a lane for as long as it is due and nobody else has it. `turn` gives the
 * milliseconds until the next one, if any is needed. Gives the time at which the lane is due again.
 */
export async function holdLease<Table extends Lane>(
  { db }: { db: Queries },
  table: Table,
  id: string,
  turn: (row: Table['$inferSelect'], lease: Lease) => Promise<number | undefined>,
): Promise<Date | undefined> {
  const lane: Lane = table
  const start = Date.now()
  const isLate = (): boolean => hasElapsed(start, turnMilliseconds)
  for (;;) {
    // The due time is cleared, so that whoever sets it during the turn is not overwritten.
    const [row] = await db
      .update(lane)
      .set({ dueAt: null, leasedUntil: heldFor, revision: sql`${lane.revision} + 1` })
      .where(and(eq(lane.id, id), isDue))
      .returning()
    if (!row) return undefined

    const isMine = and(
      eq(lane.id, id),
      eq(lane.revision, row.revision),
      isNotNull(lane.leasedUntil),
    )
    let isLost = false
    const renewal = setInterval(async () => {
      const renewed = await db
        .update(lane)
        .set({ leasedUntil: heldFor })
        .where(isMine)
        .catch(() => undefined)
      isLost ||= renewed?.count === 0
    }, 1500)
    // A turn that throws keeps its lease, which makes the lane due again when that runs out.
    const pause = await turn(row, { isOver: () => isLost || isLate() }).finally(() =>
      clearInterval(renewal),
    )

    const next = pause === undefined ? null : sql`now() + make_interval(secs => ${pause / 1000})`
    const [released] = await db
      .update(lane)
      .set({ leasedUntil: null, dueAt: sql`least(${lane.dueAt}, ${next})` })
      .where(isMine)
      .returning({ dueAt: lane.dueAt, isDue: sql<boolean>`due_at <= now()` })
    if (!released?.isDue || isLate()) return (released?.dueAt as Date | null) ?? undefined
  }
}
