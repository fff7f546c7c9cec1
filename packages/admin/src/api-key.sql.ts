import type { Rate } from '@keyward/store'
import { createdAt, ids, time } from '@keyward/store/tables'
import { and, gt, isNull, or, sql } from 'drizzle-orm'
import { boolean, index, jsonb, pgTable, text } from 'drizzle-orm/pg-core'
import type { Role } from './caller.ts'
import { tenants } from './tenant.sql.ts'
import { users } from './user.sql.ts'

/** Every credential: the operator's API keys, and users' logins and grants. */
export const apiKeys = pgTable(
  'api_keys',
  {
    id: text().primaryKey(),
    tenantId: text()
      .notNull()
      .references(() => tenants.id),
    name: text().notNull(),
    role: text().$type<Role>().notNull(),
    /** SHA-256 of the key. A login has access tokens instead. */
    hash: text().unique('api_keys_hash'),
    userId: text().references(() => users.id),
    /** For a login: when its user proved who they are. */
    authenticatedAt: time(),
    /** Null for every wallet of the tenant, or of the user if there is one. */
    walletIds: text().array(),
    policyIds: ids(),
    rateLimit: jsonb().$type<Rate>(),
    /** It came from KEYWARD_ADMIN_KEY, and is revoked when that changes. */
    fromSettings: boolean().notNull().default(false),
    expiresAt: time(),
    revokedAt: time(),
    createdAt: createdAt(),
  },
  (table) => [
    index('api_keys_by_tenant').on(table.tenantId, table.id).where(sql`user_id is null`),
    index('api_keys_by_user').on(table.userId, table.id),
  ],
)
export type ApiKey = typeof apiKeys.$inferSelect

/** The condition for a credential that is neither revoked nor expired. */
export const isLive = and(
  isNull(apiKeys.revokedAt),
  or(isNull(apiKeys.expiresAt), gt(apiKeys.expiresAt, sql`now()`)),
)

/** Short-lived stand-ins for a credential. Work that it asked for outlives them. */
export const accessTokens = pgTable(
  'access_tokens',
  {
    /** SHA-256 of the token. */
    id: text().primaryKey(),
    credentialId: text()
      .notNull()
      .references(() => apiKeys.id),
    expiresAt: time().notNull(),
  },
  (table) => [index('access_tokens_by_expiry').on(table.expiresAt)],
)
