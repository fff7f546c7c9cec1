import { tenants } from '@keyward/admin/tables'
import { jsonb, pgTable, text } from 'drizzle-orm/pg-core'
import type { LoginOptions } from './options.ts'

export const loginOptions = pgTable('login_options', {
  tenantId: text()
    .primaryKey()
    .references(() => tenants.id),
  /** Only those that the tenant has set. */
  options: jsonb().$type<Partial<LoginOptions>>().notNull(),
})
