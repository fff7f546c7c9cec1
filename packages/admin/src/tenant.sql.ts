import { createdAt, ids } from '@keyward/store/tables'
import { boolean, index, pgTable, text } from 'drizzle-orm/pg-core'

export const tenants = pgTable(
  'tenants',
  {
    id: text().primaryKey(),
    name: text().notNull(),
    policyIds: ids(),
    defaultWalletPolicyIds: ids(),
    allowedOrigins: ids(),
    allowKeyExport: boolean().notNull().default(false),
    connectionLifetime: text().notNull().default('30d'),
    createdAt: createdAt(),
  },
  (table) => [index('tenants_by_origin').using('gin', table.allowedOrigins)],
)
export type Tenant = typeof tenants.$inferSelect
