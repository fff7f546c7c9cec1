import { coalesce, type Database, databaseFailure } from '@keyward/store'
import type { Fragment } from 'postgres'
import type { Remembered } from '../access/access.ts'
import { type Check, type Move, mergeMoves, roomFor } from '../budget/meter.ts'
import type { Usage } from '../budget/usage.ts'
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
  readonly events: readonly Columns[]
  readonly signed: Columns | undefined
  readonly woken: Columns | undefined
  readonly remembered: Remembered | undefined
}

/** Null if it was written; else why not: something it relied on is old, or the usage of each check. */
type Refusal = null | 'stale' | 'outdated' | 'remembered' | Usage[]

/** A column of the commit's own statement, so that a tenant without webhooks pays no round trip. */
function subscribersAmong({ $client: sql }: Database, writes: readonly Write[]): Fragment {
  const tenantIds = writes.flatMap(({ events: [event] }) => (event ? String(event.tenant_id) : []))
  return sql`, array(
    select distinct tenant_id from webhooks where enabled and tenant_id = any (${tenantIds}::text[])
  ) as subscribers`
}

/** Commits all of the writes, or none. */
export async function commitTogether(db: Database, writes: readonly Write[]): Promise<Refusal> {
  const moves = mergeMoves(writes.flatMap((write) => write.moves))
  const checks = roomFor(
    writes.flatMap((write) => write.checks),
    moves,
  )
  const versions = new Map(
    writes.flatMap((write) => write.versions).map((ref) => [ref.id + ref.version, ref]),
  )
  const lists = {
    added: writes.flatMap(({ isNew, request }) => (isNew ? request : [])),
    changed: writes.flatMap(({ isNew, request }) => (isNew ? [] : request)),
    versions: [...versions.values()],
    checks,
    moves,
    claims: writes.flatMap(({ claim }) => claim ?? []),
    events: writes.flatMap(({ events }) => events),
    signed: writes.flatMap(({ signed }) => signed ?? []),
    woken: writes.flatMap(({ woken }) => woken ?? []),
    remembered: [...new Set(writes.flatMap(({ remembered }) => remembered ?? []))],
  }
  const given = Object.fromEntries(Object.entries(lists).filter(([, { length }]) => length > 0))
  const watcher = db.$onEvent
  const [row] = await db.$client<{ refusal: Refusal; subscribers?: string[] }[]>`
    select save_requests(${JSON.stringify(given)}::text::jsonb) as refusal ${watcher ? subscribersAmong(db, writes) : db.$client``}`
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
