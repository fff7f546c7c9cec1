import { apiKeys } from '@keyward/admin/tables'
import { time } from '@keyward/store/tables'
import { index, pgTable, text } from 'drizzle-orm/pg-core'
import type { LoginMethod } from '../app/options.ts'

/** What lets a user recognise a login. The credential with the same id says whether it holds. */
export const logins = pgTable(
  'logins',
  {
    id: text()
      .primaryKey()
      .references(() => apiKeys.id),
    identityId: text().notNull(),
    method: text().$type<LoginMethod>().notNull(),
    /** As of its last refresh. */
    address: text().notNull(),
    userAgent: text(),
    refreshedAt: time().notNull(),
  },
  (table) => [index('logins_by_identity').on(table.identityId)],
)

/** A used token is kept for as long as its login, so that a second use is noticed. */
export const refreshTokens = pgTable(
  'refresh_tokens',
  {
    /** SHA-256 of the token. */
    id: text().primaryKey(),
    loginId: text()
      .notNull()
      .references(() => logins.id),
    usedAt: time(),
    expiresAt: time().notNull(),
  },
  (table) => [index('refresh_tokens_by_expiry').on(table.expiresAt)],
)
