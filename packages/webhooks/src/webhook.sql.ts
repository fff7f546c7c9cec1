import { tenants } from '@keyward/admin/tables'
import { createdAt, time } from '@keyward/store/tables'
import { workColumns } from '@keyward/workflow/tables'
import { sql } from 'drizzle-orm'
import { boolean, index, integer, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core'

/** An encrypted signing secret. One that was rotated away signs alongside until its time. */
export type StoredSecret = { keyId: string; envelope: string; until?: string }

export const webhooks = pgTable(
  'webhooks',
  {
    id: text().primaryKey(),
    tenantId: text()
      .notNull()
      .references(() => tenants.id),
    url: text().notNull(),
    /** Null for every type. */
    types: text().array(),
    enabled: boolean().notNull().default(true),
    secrets: jsonb().$type<StoredSecret[]>().notNull(),
    createdAt: createdAt(),
  },
  (table) => [index('webhooks_by_tenant').on(table.tenantId, table.id)],
)
export type Webhook = typeof webhooks.$inferSelect

/** One process at a time delivers to an endpoint, so a slow one ties up nothing but itself. */
export const webhookLanes = pgTable('webhook_lanes', {
  id: text()
    .primaryKey()
    .references(() => webhooks.id, { onDelete: 'cascade' }),
  ...workColumns(),
  revision: integer().notNull().default(0),
})

export type Try = { at: string; status?: number; error?: string }

/** A trigger adds these in the transaction that writes the event. */
export const deliveries = pgTable(
  'webhook_deliveries',
  {
    webhookId: text().notNull(),
    /** The event's id. */
    id: text().notNull(),
    status: text().$type<'pending' | 'delivered' | 'failed'>().notNull().default('pending'),
    /** Tries since it was made or last replayed. */
    failures: integer().notNull().default(0),
    tries: jsonb().$type<Try[]>().notNull().default([]),
    dueAt: time().defaultNow(),
  },
  (table) => [
    primaryKey({ columns: [table.webhookId, table.id] }),
    index('webhook_deliveries_due').on(table.webhookId, table.dueAt).where(sql`due_at is not null`),
  ],
)
export type Delivery = typeof deliveries.$inferSelect
