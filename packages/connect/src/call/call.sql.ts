import { createdAt, time } from '@keyward/store/tables'
import { workColumns } from '@keyward/workflow/tables'
import { sql } from 'drizzle-orm'
import { bigint, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core'
import { connections } from '../connection/connection.sql.ts'

/** Dapps' requests, from before the relay is told that they arrived until they are answered. */
export const connectionCalls = pgTable(
  'connection_calls',
  {
    connectionId: text()
      .notNull()
      .references(() => connections.id),
    /** The dapp's own JSON-RPC id. */
    rpcId: bigint('id', { mode: 'number' }).notNull(),
    id: text('key')
      .notNull()
      .unique('connection_calls_key')
      .generatedAlwaysAs(sql`connection_id || '/' || id::text`),
    /** The request that it waits for. */
    requestId: text(),
    revision: integer().notNull().default(0),
    ...workColumns(),
    dueAt: time().defaultNow(),
    topic: text().notNull(),
    /** As it came, encrypted under the session's key. */
    message: text().notNull(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.connectionId, table.rpcId] })],
)
