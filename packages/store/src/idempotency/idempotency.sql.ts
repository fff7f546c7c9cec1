import { index, pgTable, text } from 'drizzle-orm/pg-core'
import { createdAt } from '../database/columns.ts'

export const idempotencyKeys = pgTable(
  'idempotency_keys',
  {
    /** A hash of the credential, the path and the Idempotency-Key. */
    id: text().primaryKey(),
    /** A hash of the body. */
    fingerprint: text().notNull(),
    resourceId: text().notNull(),
    createdAt: createdAt(),
  },
  (table) => [index('idempotency_keys_by_age').on(table.createdAt)],
)
