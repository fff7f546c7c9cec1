import { time } from '@keyward/store/tables'
import { integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core'

/** A share of the sessions, with one client and one socket. One worker at a time holds it. */
export const shards = pgTable('relay_shards', {
  id: integer().primaryKey(),
  workerId: text(),
  /** Counts the holders. The state is written only under the latest. */
  revision: integer().notNull().default(0),
  leasedUntil: time(),
})

/** A shard's client's collections, each sealed. */
export const shardState = pgTable(
  'relay_state',
  {
    shard: integer()
      .notNull()
      .references(() => shards.id),
    name: text().notNull(),
    sealed: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.shard, table.name] })],
)

/** The workers that are alive, so that each knows its fair share. */
export const workers = pgTable('relay_workers', {
  id: text().primaryKey(),
  expiresAt: time().notNull(),
})
