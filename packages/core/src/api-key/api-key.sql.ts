import { boolean, index, jsonb, pgTable, text } from 'drizzle-orm/pg-core'
import type { Role } from '../access/caller.ts'
import { createdAt, ids, time } from '../database/columns.ts'
import type { Rate } from '../rate-limit/rate-limit.ts'
import { tenants } from '../tenant/tenant.sql.ts'

export const apiKeys = pgTable(
  'api_keys',
  {
    id: text().primaryKey(),
    tenantId: text()
      .notNull()
      .references(() => tenants.id),
    name: text().notNull(),
    role: text().$type<Role>().notNull(),
    /** SHA-256 of the key. */
    hash: text().notNull().unique('api_keys_hash'),
    /** Null for every wallet of the tenant. */
    walletIds: text().array(),
    policyIds: ids(),
    rateLimit: jsonb().$type<Rate>(),
    /** It came from KEYWARD_ADMIN_KEY, and is revoked when that changes. */
    fromSettings: boolean().notNull().default(false),
    expiresAt: time(),
    revokedAt: time(),
    createdAt: createdAt(),
  },
  (table) => [index('api_keys_by_tenant').on(table.tenantId, table.id)],
)
export type ApiKey = typeof apiKeys.$inferSelect
