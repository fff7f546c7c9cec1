import { pgTable, text } from 'drizzle-orm/pg-core'
import { time } from '../database/columns.ts'

export const rateLimits = pgTable('rate_limits', {
  id: text().primaryKey(),
  /** When the bucket will be full again if nothing more is taken from it. */
  fullAt: time().notNull(),
})
