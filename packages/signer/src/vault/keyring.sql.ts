import type { SecretPurpose } from '@keyward/store'
import { createdAt } from '@keyward/store/tables'
import { pgTable, text } from 'drizzle-orm/pg-core'

/** The provider whose wallets a key encrypts, or else what it protects. */
export type Purpose = 'local' | 'kms-envelope' | SecretPurpose

/** Random 256-bit keys, each wrapped by a root key. The newest of a purpose is the one in use. */
export const dataKeys = pgTable('data_keys', {
  id: text().primaryKey(),
  purpose: text().$type<Purpose>().notNull(),
  rootId: text().notNull(),
  wrapped: text().notNull(),
  createdAt: createdAt(),
})
