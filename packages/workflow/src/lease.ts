import { randomUUID } from 'node:crypto'
import type { Store } from '@keyward/store'
import { and, eq, type SQL, sql } from 'drizzle-orm'
import type { WorkTable } from './work.sql.ts'

/** A process's hold on one row. */
export interface Lease {
  /** A time by which the row was due. Whatever was read after it is fresh enough for the step. */
  readonly dueBy: number
  /** The lease is lost, or the step has had its time. */
  isOver(): boolean
}

/** How a lease is given back. */
export interface Release {
  /** The milliseconds until the row is due, if it has to be. */
  readonly pause: number | undefined
  readonly isStalled: boolean
}

/** Short, and renewed while the work lasts, so that a dead process is replaced quickly. */
const heldFor = sql`now() + interval '5 seconds'`
const renewalMilliseconds = 1500
const longestMilliseconds = 20_000

/** A lease that ends later than a new one would was taken before the clock stepped back. */
export const isDue: SQL = sql`((due_at <= now() and leased_until is null)
  or leased_until < now() or leased_until > now() + interval '30 seconds')`

/** When to look at work that a call does itself, in case its process dies half way. */
export function afterCall({ clock }: Pick<Store, 'clock'>): Date {
  return clock.date(45_000)
}

/**
 * Works on a row for as long as it is due and nobody else has it. Gives the time at which it is
 * due again.
 */
export async function holdLease<Table extends WorkTable>(
  { db, clock }: Store,
  given: Table,
  { id, dueBy }: { id: string; dueBy: number },
  work: (row: Table['$inferSelect'], lease: Lease) => Promise<Release>,
): Promise<Date | undefined> {
  const table: WorkTable = given
  const start = clock.now()
  const isLate = (): boolean => clock.hasElapsed(start, longestMilliseconds)
  for (let since = dueBy; ; since = clock.now()) {
    const leaseId = randomUUID()
    // The due time is cleared, so that whoever sets it meanwhile is not overwritten.
    const [row] = await db
      .update(table)
      .set({ dueAt: null, leasedUntil: heldFor, leaseId, revision: sql`${table.revision} + 1` })
      .where(and(eq(table.id, id), isDue))
      .returning()
    if (!row) return undefined
    const isMine = and(eq(table.id, id), eq(table.leaseId, leaseId))
    let isLost = false
    const renewal = setInterval(async () => {
      const renewed = await db
        .update(table)
        .set({ leasedUntil: heldFor })
        .where(isMine)
        .catch(() => undefined)
      isLost ||= renewed?.count === 0
    }, renewalMilliseconds)
    // Work that throws keeps its lease, which makes the row due again when that runs out.
    const { pause, isStalled } = await work(row, {
      dueBy: since,
      isOver: () => isLost || isLate(),
    }).finally(() => clearInterval(renewal))
    const next = pause === undefined ? null : sql`now() + make_interval(secs => ${pause / 1000})`
    // A row that was made due meanwhile has news, so its backoff starts over.
    const stalls = isStalled ? sql`case when due_at is null then coalesce(stalls, 0) + 1 end` : null
    const [released] = await db
      .update(table)
      .set({ leasedUntil: null, leaseId: null, stalls, dueAt: sql`least(due_at, ${next})` })
      .where(isMine)
      .returning({ dueAt: table.dueAt, isDue: sql<boolean>`due_at <= now()` })
    if (!released?.isDue || isLate()) return (released?.dueAt as Date | null) ?? undefined
  }
}
