import type { PolicyDocument } from '@keyward/policy'
import { createdAt, time } from '@keyward/store/tables'
import { index, integer, json, pgTable, primaryKey, text } from 'drizzle-orm/pg-core'
import { tenants } from './tenant.sql.ts'
import { users } from './user.sql.ts'

export const policies = pgTable(
  'policies',
  {
    id: text().primaryKey(),
    tenantId: text()
      .notNull()
      .references(() => tenants.id),
    /** The user who set it, for themselves or for a grant. Such a policy can only restrict. */
    userId: text().references(() => users.id),
    /** The version in force. */
    version: integer().notNull(),
    deletedAt: time(),
    createdAt: createdAt(),
  },
  (table) => [index('policies_by_tenant').on(table.tenantId, table.userId, table.id)],
)

/** A version never changes, so any process may keep it compiled. */
export const policyVersions = pgTable(
  'policy_versions',
  {
    policyId: text()
      .notNull()
      .references(() => policies.id),
    version: integer().notNull(),
    /** The version of the policy language that `document` is written in. */
    format: integer().notNull(),
    document: json().$type<PolicyDocument>().notNull(),
    createdBy: text().notNull(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.policyId, table.version] })],
)
