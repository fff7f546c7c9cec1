import { createdAt } from '@keyward/store/tables'
import { bigint, pgTable, primaryKey, text } from 'drizzle-orm/pg-core'

/**
 * What used the nonces that a queue has no transaction for: someone else with the key, or Keyward
 * itself before its database was restored. Each is read from the chain once.
 */
export const outsideTransactions = pgTable(
  'outside_transactions',
  {
    queueId: text().notNull(),
    nonce: bigint({ mode: 'number' }).notNull(),
    /** Null if no transaction of the wallet's used the nonce, but an authorisation or its code. */
    hash: text(),
    /** A digest of what it does, apart from its nonce and fees. */
    fingerprint: text(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.queueId, table.nonce] })],
)
