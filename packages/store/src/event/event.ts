import { inChunks } from '../database/chunks.ts'
import type { Queries } from '../database/connect.ts'
import { newId } from '../id.ts'
import { events } from './event.sql.ts'
import type { NewEvent } from './types.ts'

/** Appends to the audit log, inside the transaction that makes the change. */
export async function recordEvent(
  tx: Queries,
  caller: { readonly id: string; readonly tenantId: string },
  event: NewEvent,
): Promise<void> {
  await recordEvents(tx, caller.id, [{ ...event, tenantId: caller.tenantId }])
}

/** As `recordEvent`, for many events of one actor, which may be of several tenants. */
export async function recordEvents(
  tx: Queries,
  actor: string,
  all: readonly (NewEvent & { readonly tenantId: string })[],
): Promise<void> {
  const rows = all.map((event) => ({ id: newId('evt'), actor, data: {}, ...event }))
  for (const some of inChunks(rows)) await tx.insert(events).values(some)
  for (const tenantId of new Set(all.map((event) => event.tenantId))) tx.$onEvent?.(tenantId)
}
