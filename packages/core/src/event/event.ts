import { and, eq, gte, lt } from 'drizzle-orm'
import { z } from 'zod'
import { type Caller, inScope } from '../access/caller.ts'
import type { Core } from '../core.ts'
import type { Queries } from '../database/connect.ts'
import { filter, idSchema, type Page, pageSchema, readPage } from '../database/page.ts'
import { newId } from '../id.ts'
import { instantSchema } from '../instant.ts'
import { type Event, events } from './event.sql.ts'
import { eventTypes, type NewEvent } from './types.ts'
import { watcherOf } from './watch.ts'

/** Appends to the audit log, inside the transaction that makes the change. */
export async function recordEvent(
  tx: Queries,
  caller: Pick<Caller, 'id' | 'tenantId'>,
  event: NewEvent,
): Promise<void> {
  const { id: actor, tenantId } = caller
  await tx.insert(events).values({ id: newId('evt'), tenantId, actor, data: {}, ...event })
  watcherOf(tx)?.(tenantId)
}

export const eventQuerySchema = pageSchema.extend({
  type: z.enum(eventTypes).optional(),
  actor: z
    .string()
    .regex(/^\w{1,40}$/, { error: 'is not a key id, "system" or "operator"' })
    .optional(),
  subjectId: idSchema.optional().meta({ description: 'The request, wallet, key or policy' }),
  walletId: idSchema.optional(),
  since: instantSchema.optional(),
  until: instantSchema.optional(),
})

/** Lists the audit log. A key that is limited to wallets sees only their events. */
export async function listEvents(
  { db }: Core,
  caller: Caller,
  query: z.output<typeof eventQuerySchema>,
): Promise<Page<Event>> {
  const where = and(
    eq(events.tenantId, caller.tenantId),
    inScope(events.walletId, caller),
    filter(events.type, query.type),
    filter(events.actor, query.actor),
    filter(events.subjectId, query.subjectId),
    filter(events.walletId, query.walletId),
    query.since && gte(events.createdAt, query.since),
    query.until && lt(events.createdAt, query.until),
  )
  return readPage(db, events, where, query)
}
