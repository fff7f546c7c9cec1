import { type Admin, type Caller, defineCommand, runCommand } from '@keyward/admin'
import {
  filter,
  firstIdAt,
  horizonOf,
  idSchema,
  instantSchema,
  notFound,
  type Page,
  pageSchema,
  readPage,
  type Store,
} from '@keyward/store'
import { and, eq, gte, sql } from 'drizzle-orm'
import { z } from 'zod'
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
  store: Store,
  caller: Caller,
  id: string,
  query: z.output<typeof deliveryQuerySchema>,
): Promise<Page<Delivery>> {
  await getWebhook(store, caller, id)
  const where = and(eq(deliveries.webhookId, id), filter(deliveries.status, query.status))
  return readPage(store.db, deliveries, where, query)
}

export const replayDeliveriesCommand = defineCommand({
  name: 'webhook.replay',
  schema: replaySchema.extend({ id: idSchema, since: z.coerce.date().optional() }),
  loosens: () => true,
  async apply(tx, { id, eventId, since }, { caller }) {
    await getWebhook({ db: tx }, caller, id)
    const failed = and(
      eq(deliveries.status, 'failed'),
      since && gte(deliveries.id, firstIdAt('evt', since.getTime())),
    )
    const { count } = await tx
      .update(deliveries)
      .set({ status: 'pending', failures: 0, dueAt: sql`now()` })
      .where(and(eq(deliveries.webhookId, id), eventId ? eq(deliveries.id, eventId) : failed))
    if (eventId && count === 0) throw notFound('delivery')
    return { type: 'webhook.replayed', data: { eventId, count } }
  },
})

/** Sends one event again, or every one that failed. Gives how many. */
export async function replayDeliveries(
  admin: Admin,
  caller: Caller,
  id: string,
  which: z.output<typeof replaySchema>,
): Promise<number> {
  const { event } = await runCommand(admin, caller, replayDeliveriesCommand, { ...which, id })
  return Number(event?.data?.count ?? 0)
}

/** Forgets a batch of the webhook deliveries of old events. Gives how many. */
export async function pruneDeliveries(
  { db, clock, retention }: Store,
  batch: number,
): Promise<number> {
  const days = Math.min(retention.days, retention.auditDays ?? retention.days)
  const { count } = await db.$client`
    delete from webhook_deliveries where (webhook_id, id) in (
      select old.webhook_id, old.id
      from webhooks, lateral (
        select webhook_id, id from webhook_deliveries
        where webhook_id = webhooks.id and id < ${firstIdAt('evt', horizonOf(clock, days))}
        limit ${batch}
      ) old
      limit ${batch}
    )`
  return count
}
