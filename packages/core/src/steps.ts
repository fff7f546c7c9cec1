import { eq } from 'drizzle-orm'
import type { Core, Job } from './core.ts'
import { holdLease, type Lane, type Lease } from './lease.ts'

/** When the next step is due: at once, after so many milliseconds, or only if someone asks for it. */
export type Pace = 'now' | number | undefined

/**
 * The one way in which durable work runs. If a row is due and nobody else has it, this takes its
 * steps until one asks for a pause, and leaves a hint for then. Any step may be taken twice, so
 * what it sends must have been committed, and what it writes must name the row's revision.
 */
export async function takeSteps<Table extends Lane>(
  core: Core,
  table: Table,
  job: Job,
  step: (row: Table['$inferSelect'], lease: Lease) => Promise<Pace>,
): Promise<void> {
  const lane: Lane = table
  const next = await holdLease(core, table, job.id, async (leased, lease) => {
    for (let row = leased; ; ) {
      const pace = await step(row, lease)
      if (pace !== 'now') return pace
      if (lease.isOver()) return 0
      const [current] = await core.db.select().from(lane).where(eq(lane.id, job.id))
      if (!current || current.revision !== leased.revision) return undefined
      row = current
    }
  })
  if (next) await core.jobs.hint(job, next)
}
