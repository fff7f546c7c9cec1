import { and, eq, gte, sql } from 'drizzle-orm'
import { z } from 'zod'
import type { Caller } from '../access/caller.ts'
import { change } from '../change.ts'
import type { Core } from '../core.ts'
import { filter, idSchema, type Page, pageSchema, readPage } from '../database/page.ts'
import { notFound } from '../error.ts'
import { firstIdAt } from '../id.ts'
import { instantSchema } from '../instant.ts'
import { type Delivery, deliveries } from './webhook.sql.ts'
import { getWebhook } from './webhook.ts'

export const replaySchema = z.strictObject({
  eventId: idSchema
    .optional()
    .meta({ description: 'Send this event again, whatever became of it' }),
  since: instantSchema
    .optional()
    .meta({ description: 'Without eventId: only failures since then' }),
})
export const deliveryQuerySchema = pageSchema.extend({
  status: z.enum(['pending', 'delivered', 'failed']).optional(),
})

/** Lists what was sent to an endpoint, or is still to be. */
export async function listDeliveries(
  core: Core,
  caller: Caller,
  id: string,
  query: z.output<typeof deliveryQuerySchema>,
): Promise<Page<Delivery>> {
  await getWebhook(core, caller, id)
  const where = and(eq(deliveries.webhookId, id), filter(deliveries.status, query.status))
  return readPage(core.db, deliveries, where, query)
}

/** Sends one event again, or every one that failed. Gives how many. */
export async function replayDeliveries(
  core: Core,
  caller: Caller,
  id: string,
  { eventId, since }: z.output<typeof replaySchema>,
): Promise<number> {
  const failed = and(
    eq(deliveries.status, 'failed'),
    since && gte(deliveries.id, firstIdAt('evt', since.getTime())),
  )
  const replayed = { count: 0 }
  await change(core, caller, id, async (tx) => {
    await getWebhook({ db: tx }, caller, id)
    const { count } = await tx
      .update(deliveries)
      .set({ status: 'pending', failures: 0, dueAt: sql`now()` })
      .where(and(eq(deliveries.webhookId, id), eventId ? eq(deliveries.id, eventId) : failed))
    if (eventId && count === 0) throw notFound('delivery')
    replayed.count = count
    return { type: 'webhook.replayed', data: { eventId, count } }
  })
  return replayed.count
}
