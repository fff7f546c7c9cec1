import type { Fragment } from 'postgres'
import type { Assumption } from '../access/access.ts'
import { type Check, type Move, mergeMoves, roomFor } from '../budget/meter.ts'
import type { Usage } from '../budget/usage.ts'
import { coalesce } from '../database/coalesce.ts'
import type { Database } from '../database/connect.ts'
import { databaseFailure } from '../database/failure.ts'
import { watcherOf } from '../event/watch.ts'
import type { PolicyRef } from '../policy/compiled.ts'

type Columns = Record<string, unknown>

/** What one step of a request writes, by column name. */
export interface Write {
  readonly request: Columns
  readonly isNew: boolean
  readonly versions: readonly PolicyRef[]
  readonly checks: readonly Check[]
  readonly moves: readonly Move[]
  readonly claim: Columns | undefined
  readonly event: Columns | undefined
  readonly signed: Columns | undefined
  readonly woken: Columns | undefined
  readonly assumed: Assumption | undefined
}

/** Null if it was written; else why not: something it relied on is old, or the usage of each check. */
type Refusal = null | 'stale' | 'outdated' | 'assumed' | Usage[]

/** A column of the commit's own statement, so that a tenant without webhooks pays no round trip. */
function subscribersAmong({ $client: sql }: Database, writes: readonly Write[]): Fragment {
  const tenantIds = writes.flatMap(({ event }) => (event ? String(event.tenant_id) : []))
  return sql`, array(
    select distinct tenant_id from webhooks where enabled and tenant_id = any (${tenantIds}::text[])
  ) as subscribers`
}

/** Commits all of the writes, or none. */
export async function commitTogether(db: Database, writes: readonly Write[]): Promise<Refusal> {
  const list = (items: readonly unknown[]): string | null =>
    items.length > 0 ? JSON.stringify(items) : null
  const moves = mergeMoves(writes.flatMap((write) => write.moves))
  const checks = roomFor(
    writes.flatMap((write) => write.checks),
    moves,
  )
  const versions = new Map(
    writes.flatMap((write) => write.versions).map((ref) => [ref.id + ref.version, ref]),
  )
  const watcher = watcherOf(db)
  const [row] = await db.$client<{ refusal: Refusal; subscribers?: string[] }[]>`
    select save_requests(
      ${list(writes.flatMap(({ isNew, request }) => (isNew ? request : [])))},
      ${list(writes.flatMap(({ isNew, request }) => (isNew ? [] : request)))},
      ${list([...versions.values()])},
      ${list(checks)},
      ${list(moves)},
      ${list(writes.flatMap(({ claim }) => claim ?? []))},
      ${list(writes.flatMap(({ event }) => event ?? []))},
      ${list(writes.flatMap(({ signed }) => signed ?? []))},
      ${list(writes.flatMap(({ woken }) => woken ?? []))},
      ${list([...new Set(writes.flatMap(({ assumed }) => assumed ?? []))])}
    ) as refusal ${watcher ? subscribersAmong(db, writes) : db.$client``}`
  if (!row) throw new Error('save_requests gave no row')
  if (row.refusal === null) for (const tenantId of row.subscribers ?? []) watcher?.(tenantId)
  return row.refusal
}

/** Nearly always every write of a batch goes through. If not, each finds out for itself. */
async function commitAll(db: Database, writes: Write[]): Promise<(Refusal | Promise<Refusal>)[]> {
  if (writes.length === 1) return [await commitTogether(db, writes)]
  try {
    if ((await commitTogether(db, writes)) === null) return writes.map(() => null)
  } catch (error) {
    // Only bad data, a broken constraint or a deadlock says for certain that nothing was written.
    if (!/^(22|23|40)/.test(databaseFailure(error)?.code ?? '')) throw error
  }
  return writes.map((write) => commitTogether(db, [write]))
}

// Two queues, so that a request without a budget never waits for a budget's lock.
const commitMetered = coalesce(commitAll)
const commitUnmetered = coalesce(commitAll)

/** Commits a write, together with any others that are waiting. */
export function commit(db: Database, write: Write): Promise<Refusal> {
  return (write.moves.length > 0 ? commitMetered : commitUnmetered)(db, write)
}
