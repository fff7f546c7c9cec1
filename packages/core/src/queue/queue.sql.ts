import { sql } from 'drizzle-orm'
import {
  bigint,
  boolean,
  index,
  integer,
  jsonb,
  pgTable,
  text,
  uniqueIndex,
} from 'drizzle-orm/pg-core'
import { time } from '../database/columns.ts'
import type { Reception } from '../node/verdict.ts'
import type { ObstacleCode, StoredObstacle } from './obstacle.ts'
import type { Retry } from './retry.ts'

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
    dueAt: time(),
    /** Set while a process works on it. Once past, the queue is due whatever `dueAt` says. */
    leasedUntil: time(),
    /** The fencing token of the lease. */
    revision: integer().notNull().default(0),
  },
  (table) => [
    index('queues_due').on(table.dueAt).where(sql`due_at is not null`),
    index('queues_leased').on(table.leasedUntil).where(sql`leased_until is not null`),
  ],
)
export type Queue = typeof queues.$inferSelect

/**
 * Every transaction, user operation and TON message that a queue ever signed. A row is committed
 * before its first broadcast.
 */
export const transactions = pgTable(
  'transactions',
  {
    queueId: text().notNull(),
    nonce: bigint({ mode: 'number' }).notNull(),
    /** 0 for the one that took the nonce, then 1 and up for its replacements. */
    attempt: integer().notNull(),
    hash: text().notNull(),
    raw: text().notNull(),
    requestId: text().notNull(),
    /** Which of its request's calls it is; null if it does nothing, to cancel one. */
    call: integer(),
    /** It reverted, or another was confirmed with its nonce. No reorg has it sent again. */
    isVoid: boolean().notNull(),
    /** What a node last made of it. Null until it has been broadcast. */
    reception: text().$type<Reception>(),
    /** The words of the nodes or the bundler, if they did not accept it. */
    refusal: text(),
    sentAt: time(),
    createdAt: time().notNull(),
  },
  (table) => [
    uniqueIndex('transactions_nonce').on(table.queueId, table.nonce, table.attempt),
    index('transactions_hash').on(table.hash),
    index('transactions_request').on(table.requestId),
  ],
)
export type Transaction = typeof transactions.$inferSelect
