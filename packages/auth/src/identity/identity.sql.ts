import { tenants, users } from '@keyward/admin/tables'
import { createdAt } from '@keyward/store/tables'
import { index, jsonb, pgTable, primaryKey, text, uniqueIndex } from 'drizzle-orm/pg-core'
import type { LoginMethod } from '../app/options.ts'

export interface Passkey {
  /** COSE, in base64url. */
  readonly publicKey: string
  readonly counter: number
}

/** The ways in which users log in. Each belongs to one user. */
export const identities = pgTable(
  'identities',
  {
    id: text().primaryKey(),
    tenantId: text()
      .notNull()
      .references(() => tenants.id),
    userId: text()
      .notNull()
      .references(() => users.id),
    method: text().$type<LoginMethod>().notNull(),
    /** An email address, a passkey's id, an issuer with its subject, or an Ethereum account. */
    subject: text().notNull(),
    /** What its user knows it as. */
    label: text().notNull(),
    passkey: jsonb().$type<Passkey>(),
    createdAt: createdAt(),
  },
  (table) => [
    uniqueIndex('identities_subject').on(table.tenantId, table.method, table.subject),
    index('identities_by_user').on(table.userId, table.id),
  ],
)
export type Identity = typeof identities.$inferSelect

/** What a user has unlinked. It is never joined to them again by its email address. */
export const unlinkedIdentities = pgTable(
  'unlinked_identities',
  {
    userId: text()
      .notNull()
      .references(() => users.id),
    /** SHA-256 of its subject. */
    subject: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.userId, table.subject] })],
)
