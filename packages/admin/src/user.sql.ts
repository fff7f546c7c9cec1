import { createdAt, ids } from '@keyward/store/tables'
import { index, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core'
import { tenants } from './tenant.sql.ts'

export const users = pgTable(
  'users',
  {
    id: text().primaryKey(),
    tenantId: text()
      .notNull()
      .references(() => tenants.id),
    externalId: text(),
    policyIds: ids(),
    /** The policies that the user set, which the operator's changes leave alone. */
    ownPolicyIds: ids(),
    createdAt: createdAt(),
  },
  (table) => [
    index('users_by_tenant').on(table.tenantId, table.id),
    uniqueIndex('users_external_id').on(table.tenantId, table.externalId),
  ],
)
export type User = typeof users.$inferSelect
