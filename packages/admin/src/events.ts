import {
  type Event,
  eventTypes,
  filter,
  idSchema,
  instantSchema,
  type Page,
  pageSchema,
  readPage,
  type Store,
} from '@keyward/store'
import { events } from '@keyward/store/tables'
import { and, eq, gte, lt } from 'drizzle-orm'
import { z } from 'zod'
import { type Caller, inScope } from './caller.ts'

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
  { db }: Store,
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
