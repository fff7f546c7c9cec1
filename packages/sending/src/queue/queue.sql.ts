import { workColumns } from '@keyward/workflow/tables'
import { sql } from 'drizzle-orm'
import { bigint, boolean, index, integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core'
import type { Retry } from '../node/retry.ts'
import type { ObstacleCode, StoredObstacle } from './obstacle.ts'

/** One wallet on one chain. Its requests are those of the wallet and chain that are sending. */
export const queues = pgTable(
  'queues',
  {
    id: text().primaryKey(),
    walletId: text().notNull(),
    chain: text().notNull(),
    paused: boolean().notNull().default(false),
    /** Null for the chain's own. */
    retry: jsonb().$type<Retry>(),
    /** The code of the first of `obstacles`. */
    obstacle: text().$type<ObstacleCode>(),
    obstacles: jsonb().$type<readonly StoredObstacle[]>().notNull().default([]),
    /** What it is waiting for, with the time in milliseconds at which each wait began. */
    waits: jsonb().$type<Readonly<Record<string, number>>>().notNull().default({}),
    /** A nonce that an admin wants used up, though a transaction from outside waits with it. */
    fillNonce: bigint({ mode: 'number' }),
    ...workColumns(),
    revision: integer().notNull().default(0),
  },
  (table) => [
    index('queues_due').on(table.dueAt).where(sql`due_at is not null`),
    index('queues_leased').on(table.leasedUntil).where(sql`leased_until is not null`),
  ],
)
export type Queue = typeof queues.$inferSelect
