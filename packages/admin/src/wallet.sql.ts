import { createdAt, ids, time } from '@keyward/store/tables'
import { workColumns } from '@keyward/workflow/tables'
import { boolean, index, integer, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core'
import { tenants } from './tenant.sql.ts'
import { users } from './user.sql.ts'

export const wallets = pgTable(
  'wallets',
  {
    id: text().primaryKey(),
    tenantId: text()
      .notNull()
      .references(() => tenants.id),
    userId: text().references(() => users.id),
    type: text().notNull(),
    /** As people are shown it. */
    address: text().notNull(),
    /** The address in the form it is compared in. */
    account: text().notNull(),
    label: text(),
    frozen: boolean().notNull().default(false),
    /** A transfer that lacks tokens has them bridged, whatever its source. */
    autoBridge: boolean().notNull().default(false),
    policyIds: ids(),
    provider: text().notNull(),
    /** Hex. Every signature is checked against it. */
    publicKey: text().notNull(),
    /** What the provider finds or decrypts the key by. */
    handle: text().notNull(),
    /** When its owner last took a copy of the key, which no policy binds. */
    exportedAt: time(),
    createdAt: createdAt(),
  },
  (table) => [
    index('wallets_by_tenant').on(table.tenantId, table.id),
    index('wallets_by_user').on(table.userId, table.id),
    // A second wallet with the same key would be a way around the first one's freeze and budgets.
    uniqueIndex('wallets_account').on(table.tenantId, table.account),
  ],
)
export type Wallet = typeof wallets.$inferSelect

/** A wallet whose key is being made at a remote provider. The row goes when the wallet comes. */
export const walletCreations = pgTable(
  'wallet_creations',
  {
    /** The id that the wallet will have. */
    id: text().primaryKey(),
    tenantId: text()
      .notNull()
      .references(() => tenants.id),
    userId: text().references(() => users.id),
    type: text().notNull(),
    label: text(),
    policyIds: ids(),
    autoBridge: boolean().notNull().default(false),
    provider: text().notNull(),
    requestedBy: text().notNull(),
    revision: integer().notNull().default(1),
    // It is neither due nor leased once it has failed.
    ...workColumns(),
    error: text(),
    createdAt: createdAt(),
  },
  (table) => [
    index('wallet_creations_due').on(table.dueAt),
    index('wallet_creations_by_user').on(table.userId),
  ],
)
export type WalletCreation = typeof walletCreations.$inferSelect
