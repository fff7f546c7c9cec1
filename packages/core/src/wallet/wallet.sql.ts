import { boolean, index, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core'
import { createdAt, ids } from '../database/columns.ts'
import { tenants } from '../tenant/tenant.sql.ts'
import { users } from '../user/user.sql.ts'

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
    policyIds: ids(),
    provider: text().notNull(),
    /** Hex. Every signature is checked against it. */
    publicKey: text().notNull(),
    /** The provider's way to the key. */
    handle: text().notNull(),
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
