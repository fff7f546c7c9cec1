import { time } from '@keyward/store/tables'
import { index, integer, pgTable, text } from 'drizzle-orm/pg-core'

/** `token` is a JWT that was used, kept so that it is not used again. */
export type ChallengeKind = 'email' | 'passkey' | 'newPasskey' | 'nonce' | 'token'

/** What can be answered once, and not for long. */
export const challenges = pgTable(
  'login_challenges',
  {
    id: text().primaryKey(),
    tenantId: text().notNull(),
    kind: text().$type<ChallengeKind>().notNull(),
    /** What it is bound to: an email address, a site, or a user with a site. */
    subject: text(),
    /** A code's HMAC, after the id of its key. For a passkey, the public challenge. */
    expected: text(),
    attempts: integer().notNull().default(0),
    usedAt: time(),
    expiresAt: time().notNull(),
  },
  (table) => [index('login_challenges_by_expiry').on(table.expiresAt)],
)
export type Challenge = typeof challenges.$inferSelect
