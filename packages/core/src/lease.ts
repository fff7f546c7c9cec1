import { sql } from 'drizzle-orm'
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core'
import type { Queries } from './database/connect.ts'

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
): Promise<Table['$inferSelect'][]> {
  const work: Work = table
  return db
    .update(work)
    .set({ dueAt: leaseEnd(), revision: sql`${work.revision} + 1` })
    .where(
      sql`${work.id} = any (array(
        select id from ${work}
        where due_at <= ${new Date().toISOString()}
        order by due_at
        limit ${batch}
        for update skip locked
      ))`,
    )
    .returning()
}
