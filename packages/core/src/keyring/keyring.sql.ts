import { pgTable, text } from 'drizzle-orm/pg-core'
import { createdAt } from '../database/columns.ts'

export type Purpose = 'wallets' | 'audit'

/** Random 256-bit keys, each wrapped by the root key. The newest of a purpose is the one in use. */
export const dataKeys = pgTable('data_keys', {
  id: text().primaryKey(),
  purpose: text().$type<Purpose>().notNull(),
  rootId: text().notNull(),
  wrapped: text().notNull(),
  createdAt: createdAt(),
})
