import { databaseFailure, logFailure } from '@keyward/store'
import { eq, type SQL, sql } from 'drizzle-orm'
import { backoff } from './backoff.ts'
import type { Runtime } from './jobs.ts'
import { holdLease, isDue, type Lease, type Release } from './lease.ts'
import type { WorkTable } from './work.sql.ts'

/**
 * When a row's next step is due: at once, after so many milliseconds, or only if someone asks for
 * it. A row that is `blocked` waits at least that long, and longer each time.
 */
export type Pace = 'now' | number | undefined | { readonly blocked: number }

/**
 * One kind of durable work. Any step may be taken twice, so what it sends must have been committed,
 * and what it writes must name the row's revision.
 */
export interface Workflow<Context extends Runtime, Table extends WorkTable = WorkTable> {
  readonly name: string
  readonly table: Table
  /** Whose a row is, as an expression over its columns. Tenants take turns. */
  readonly tenant: SQL
  /** Names the outside services that a row's step may wait on. One that hangs delays no other. */
  readonly dependency?: SQL
  /** Whether a row takes much memory. Only two such rows are worked on at a time. */
  readonly isHeavy?: SQL
  /** The rows that this process can work on, where that is not all of them. */
  only?(context: Context): SQL | undefined
  /** Makes rows due whose work is kept in another table. */
  wake?(context: Context): Promise<void>
  step(context: Context, row: Table['$inferSelect'], lease: Lease): Promise<Pace>
}

/** A blocked row is looked at this often at the least, since nothing says when it is free. */
export const longestBlockedMilliseconds = 60_000
const longestFailedMilliseconds = 600_000

/** A row that is due, with the groups whose share of a process it uses. */
export interface Due {
  readonly id: string
  readonly tenant: string
  readonly dependency: string
  /** It has never run. A burst of such rows must not hold up those that are moving. */
  readonly isNew: boolean
  readonly isStalled: boolean
  readonly isHeavy: boolean
}

/**
 * Some rows that are due, a few of each group in turn. A group is served from both of its ends: the
 * oldest rows so that none starves, and the newest so that a backlog does not hold up what follows.
 */
export async function findDue<Context extends Runtime>(
  context: Context,
  workflow: Workflow<Context>,
  limit: number,
): Promise<Due[]> {
  const { table, tenant, dependency = sql`''`, isHeavy = sql`false` } = workflow
  await workflow.wake?.(context)
  return context.db.execute<Due & Record<string, unknown>>(sql`
    select id, tenant, dependency, "isNew", "isStalled", "isHeavy"
    from (
      select ${table.id} as id, due_at, ${tenant} as tenant, ${dependency} as dependency,
        ${table.revision} = 0 as "isNew", stalls is not null as "isStalled", ${isHeavy} as "isHeavy"
      from ${table}
      where ${isDue} and ${workflow.only?.(context) ?? sql`true`}
    ) as due
    window by_age as (
      partition by tenant, dependency, "isNew", "isStalled", "isHeavy" order by due_at nulls first
      rows between unbounded preceding and unbounded following
    )
    order by
      least(row_number() over by_age, count(*) over by_age - row_number() over by_age + 1),
      "isStalled", due_at nulls first
    limit ${limit}`)
}

/**
 * The one way in which durable work runs. If a row is due and nobody else has it, this takes its
 * steps until one asks for a pause, and leaves a hint for then. A step that throws is logged and
 * tried again with backoff. Gives whether none threw.
 */
export async function runWorkflow<Context extends Runtime, Table extends WorkTable>(
  context: Context,
  workflow: Workflow<Context, Table>,
  id: string,
  { dueBy = context.clock.now(), onLease }: { dueBy?: number; onLease?(): void } = {},
): Promise<boolean> {
  const { name, table } = workflow
  let isSound = true
  const report = (error: unknown): undefined => {
    isSound = false
    logFailure(context.log, `Work on ${name} ${id} failed`, error)
  }
  const work = async (row: Table['$inferSelect'], lease: Lease): Promise<Release> => {
    onLease?.()
    const stalls = Number(row.stalls ?? 0)
    try {
      const pace = await takeSteps(context, workflow, row, lease)
      if (typeof pace !== 'object') return { pause: pace, isStalled: false }
      const pause = Math.max(backoff(stalls, 1000, longestBlockedMilliseconds), pace.blocked)
      return { pause, isStalled: true }
    } catch (error) {
      // An outage of the database says nothing about this row.
      if (databaseFailure(error)?.isTransient) throw error
      report(error)
      return { pause: backoff(stalls, 1000, longestFailedMilliseconds), isStalled: true }
    }
  }
  const next = await context
    .trace(`work on ${name}`, { 'keyward.id': id }, () =>
      holdLease(context, table, { id, dueBy }, work),
    )
    .catch(report)
  if (next) await context.jobs.hint({ lane: name, id }, next)
  return isSound
}

async function takeSteps<Context extends Runtime, Table extends WorkTable>(
  context: Context,
  workflow: Workflow<Context, Table>,
  leased: Table['$inferSelect'],
  lease: Lease,
): Promise<Exclude<Pace, 'now'>> {
  const table: WorkTable = workflow.table
  for (let row = leased; ; ) {
    const pace = await workflow.step(context, row, lease)
    if (pace !== 'now') return pace
    if (lease.isOver()) return 0
    const [current] = await context.db.select().from(table).where(eq(table.id, leased.id))
    if (!current || current.leaseId !== leased.leaseId) return undefined
    row = current
  }
}
