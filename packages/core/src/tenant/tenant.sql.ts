import { pgTable, text } from 'drizzle-orm/pg-core'
import { createdAt, ids } from '../database/columns.ts'

export const tenants = pgTable('tenants', {
  id: text().primaryKey(),
  name: text().notNull(),
  policyIds: ids(),
  defaultWalletPolicyIds: ids(),
  createdAt: createdAt(),
})
export type Tenant = typeof tenants.$inferSelect
