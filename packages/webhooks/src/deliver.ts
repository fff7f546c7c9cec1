import { type Event, patience, type SecretStore, type Store, secondsAskedBy } from '@keyward/store'
import { events } from '@keyward/store/tables'
import type { Runtime, Workflow } from '@keyward/workflow'
import { and, eq, lte, sql } from 'drizzle-orm'
import { type Destinations, RefusedDestination } from './destination.ts'
import { signedHeaders } from './secret.ts'
import {
  type Delivery,
  deliveries,
  type Try,
  type Webhook,
  webhookLanes,
  webhooks,
} from './webhook.sql.ts'

/** The seconds after each failure: about three days in all. */
const schedule = [5, 60, 300, 1800, 7200, 18_000, 36_000, 50_400, 72_000, 86_400]
const atOnce = 8

/** A try, with what its answer said of the next one. */
type Outcome = Try & { retryAfter?: string | undefined }

/** What delivering and managing webhooks needs. */
export interface Courier extends Runtime, SecretStore {
  readonly destinations: Destinations
}

/** Delivers what is due, by endpoint. A process that dies half way makes some arrive twice. */
export const webhookWorkflow: Workflow<Courier, typeof webhookLanes> = {
  name: 'webhook',
  table: webhookLanes,
  tenant: sql`(select tenant_id from webhooks where id = webhook_lanes.id)`,
  async wake({ db }) {
    await db.$client`
      update webhook_lanes set due_at = now()
      where id in (
        select lane.id from webhook_lanes lane join webhooks using (id)
        where enabled and leased_until is null
          and (due_at is null or (due_at > now() and stalls is null))
          and exists (select from webhook_deliveries where webhook_id = lane.id and due_at <= now())
        for update of lane skip locked
      )`
  },
  async step(core, { id }) {
    const { db } = core
    const due = await db
      .select({ delivery: deliveries, event: events, webhook: webhooks })
      .from(deliveries)
      .innerJoin(events, eq(events.id, deliveries.id))
      .innerJoin(webhooks, and(eq(webhooks.id, deliveries.webhookId), webhooks.enabled))
      .where(and(eq(deliveries.webhookId, id), lte(deliveries.dueAt, sql`now()`)))
      .orderBy(deliveries.dueAt, deliveries.id)
      .limit(atOnce)
    await Promise.all(
      due.map(async ({ delivery, event, webhook }) =>
        note(core, delivery, await post(core, webhook, event)),
      ),
    )
    if (due.length > 0) return 'now'
    // Where events need hints, so do retries. Elsewhere the sweeper is always looking.
    return db.$onEvent && untilRetry(core, id)
  },
}

/** The milliseconds until an endpoint's next delivery is due, if it has one. */
async function untilRetry({ db }: Store, id: string): Promise<number | undefined> {
  const [next] = await db.$client<{ milliseconds: number }[]>`
    select greatest(extract(epoch from due_at - now()) * 1000, 0)::float8 as milliseconds
    from webhook_deliveries
    where webhook_id = ${id} and due_at is not null
      and exists (select from webhooks where id = ${id} and enabled)
    order by due_at
    limit 1`
  return next?.milliseconds
}

async function post(courier: Courier, webhook: Webhook, event: Event): Promise<Outcome> {
  const { id, type, actor, subjectId, walletId, data, createdAt } = event
  const body = JSON.stringify({
    type,
    timestamp: createdAt,
    data: { ...data, id, actor, subjectId, walletId },
  })
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Keyward',
    ...(await signedHeaders(courier, webhook, id, body)),
  }
  const at = courier.clock.date().toISOString()
  const signal = AbortSignal.timeout(patience)
  try {
    return { at, ...(await courier.destinations.post(new URL(webhook.url), headers, body, signal)) }
  } catch (error) {
    if (error instanceof RefusedDestination) return { at, error: error.message }
    return {
      at,
      error: signal.aborted
        ? 'it did not answer in time'
        : ((error as NodeJS.ErrnoException).code ?? 'it could not be reached'),
    }
  }
}

async function note(
  { clock, db }: Store,
  { webhookId, id, failures, tries }: Delivery,
  { retryAfter, ...latest }: Outcome,
): Promise<void> {
  const isDelivered = latest.status !== undefined && latest.status >= 200 && latest.status < 300
  const seconds = isDelivered || latest.status === 410 ? undefined : schedule[failures]
  const asked = (secondsAskedBy(retryAfter) ?? 0) * 1000
  const pause = seconds && Math.max(seconds * (900 + Math.random() * 200), asked)
  const dueAt = pause ? clock.date(pause) : null
  const status = isDelivered ? 'delivered' : dueAt ? 'pending' : 'failed'
  await db
    .update(deliveries)
    .set({
      status,
      dueAt,
      failures: failures + Number(!isDelivered),
      tries: [...tries, latest].slice(-20),
    })
    .where(and(eq(deliveries.webhookId, webhookId), eq(deliveries.id, id)))
}
