import { sql } from 'drizzle-orm'
import { text, timestamp } from 'drizzle-orm/pg-core'

export const time = () => timestamp({ withTimezone: true })
export const createdAt = () => time().notNull().defaultNow()
export const ids = () => text().array().notNull().default(sql`'{}'`)
