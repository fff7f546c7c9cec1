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
  const { id: actor, tenantId } = caller
  await tx.insert(events).values({ id: newId('evt'), tenantId, actor, data: {}, ...event })
  tx.$onEvent?.(tenantId)
}
