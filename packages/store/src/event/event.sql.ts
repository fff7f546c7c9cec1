import { bigint, index, jsonb, pgTable, text } from 'drizzle-orm/pg-core'
import { createdAt } from '../database/columns.ts'
import type { EventType } from './types.ts'

/** The audit log. A trigger refuses changes, apart from retention's, and queues rows for sealing. */
export const events = pgTable(
  'events',
  {
    id: text().primaryKey(),
    tenantId: text().notNull(),
    type: text().$type<EventType>().notNull(),
    /** A credential's id, `system` or `operator`. */
    actor: text().notNull(),
    subjectId: text().notNull(),
    walletId: text(),
    data: jsonb().$type<Record<string, unknown>>().notNull(),
    createdAt: createdAt(),
  },
  (table) => [
    index('events_by_tenant').on(table.tenantId, table.id),
    index('events_by_subject').on(table.subjectId, table.id),
    index('events_by_wallet').on(table.walletId, table.id),
    index('events_by_type').on(table.tenantId, table.type, table.id),
    index('events_by_actor').on(table.tenantId, table.actor, table.id),
    index('events_by_time').on(table.tenantId, table.createdAt),
  ],
)
export type Event = typeof events.$inferSelect

/** Events commit out of order, so a list is the only sure way to know which are still unsealed. */
export const unsealedEvents = pgTable('unsealed_events', { id: text().primaryKey() })

/** The hash chain. Each seal covers a batch of events and the seal before it. */
export const auditSeals = pgTable('audit_seals', {
  position: bigint({ mode: 'number' }).primaryKey(),
  /** One line per event: its id, a space, and the SHA-256 of its content. */
  entries: text().notNull(),
  keyId: text().notNull(),
  mac: text().notNull(),
  createdAt: createdAt(),
})

/** A place in the chain, with a MAC over it. */
const mark = () => ({
  position: bigint({ mode: 'number' }).primaryKey(),
  sealMac: text().notNull(),
  keyId: text().notNull(),
  mac: text().notNull(),
})

/** One row, which vouches for where the chain ends, so that its last seals cannot be cut off. */
export const auditHead = pgTable('audit_head', mark())

/** One row once retention has cut old seals off, which vouches for the last of those. */
export const auditStart = pgTable('audit_start', mark())
