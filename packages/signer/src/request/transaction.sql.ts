import { time } from '@keyward/store/tables'
import { bigint, boolean, index, integer, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core'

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

/** What a node made of a broadcast. */
export type Reception =
  | 'accepted'
  /** It has these very bytes already. */
  | 'known'
  /** The nonce is used: by this transaction, or by another. */
  | 'nonceUsed'
  /** Another transaction with this nonce is waiting, and this one does not pay enough more. */
  | 'outbid'
  | 'feeTooLow'
  | 'noFunds'
  /** It takes no more for now. */
  | 'full'
  /** It can never be mined as it is. */
  | 'invalid'
  /** It may have been broadcast. */
  | 'unknown'
