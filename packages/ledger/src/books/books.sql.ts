import type { Block } from '@keyward/sending'
import { createdAt, time } from '@keyward/store/tables'
import { workColumns } from '@keyward/workflow/tables'
import { sql } from 'drizzle-orm'
import {
  bigint,
  boolean,
  index,
  integer,
  jsonb,
  numeric,
  pgTable,
  primaryKey,
  text,
} from 'drizzle-orm/pg-core'

/** How far each watched chain has been read. */
export const watchers = pgTable('watchers', {
  /** The chain. */
  id: text().primaryKey(),
  /** The type of its wallets. A trigger gives each new one of them an account. */
  type: text().notNull(),
  /** By CAIP-19 id, since when each asset is watched, in milliseconds. */
  assets: jsonb().$type<Readonly<Record<string, number>>>().notNull(),
  /** Only the chain's driver reads it. */
  cursor: jsonb(),
  /** The books are complete up to this block. */
  block: jsonb().$type<Block>(),
  head: jsonb().$type<Block>(),
  behind: integer().notNull().default(0),
  /** When it had last read every block that counts. */
  syncedAt: time().notNull(),
  problem: text(),
  /** Reconciliation goes round the accounts. This is the last wallet that it came to, and when. */
  round: text().notNull().default(''),
  roundAt: time(),
  ...workColumns(),
  revision: integer().notNull().default(0),
  createdAt: time().notNull(),
})
export type Watcher = typeof watchers.$inferSelect

/** Each wallet on each watched chain of its family. */
export const accounts = pgTable(
  'ledger_accounts',
  {
    chain: text().notNull(),
    walletId: text().notNull(),
    address: text().notNull(),
    /** It may have held something before it was watched: it is older than the watcher, or imported. */
    hasPast: boolean().notNull().default(false),
    /** For an imported key: the latest block at its import. Up to there is its past. */
    sinceBlock: bigint({ mode: 'number' }),
    /** Only the chain's driver reads it. */
    position: jsonb(),
    holders: text().array(),
    /** Since when it has needed a statement, and when reading one last failed. */
    dueAt: time(),
    failedAt: time(),
    /** When it last had a statement that it needed. */
    reconciledAt: time(),
    /** Its past has been searched for allowances. */
    isSearched: boolean().notNull().default(false),
  },
  (table) => [
    primaryKey({ columns: [table.chain, table.walletId] }),
    index('ledger_accounts_by_address').on(table.chain, table.address),
    index('ledger_accounts_by_holder').using('gin', table.holders).where(sql`holders is not null`),
    index('ledger_accounts_due')
      .on(table.chain, table.failedAt.nullsFirst(), table.dueAt)
      .where(sql`due_at is not null`),
  ],
)

/** All that has moved. Rows are never deleted, and only `status` ever changes. */
export const transfers = pgTable(
  'transfers',
  {
    /** It follows from the transfer's place in its chain, so ids sort by block time. */
    id: text().primaryKey(),
    tenantId: text().notNull(),
    walletId: text().notNull(),
    chain: text().notNull(),
    direction: text().$type<'in' | 'out'>().notNull(),
    kind: text().$type<'transfer' | 'fee' | 'adjustment'>().notNull(),
    /** It is the adjustment that a wallet's books start from. */
    isOpening: boolean().notNull(),
    asset: text().notNull(),
    amount: numeric().notNull(),
    /** Its worth in dollars when it was written, if it had a price and had only just happened. */
    usd: numeric(),
    counterparty: text(),
    txHash: text(),
    blockNumber: bigint({ mode: 'number' }).notNull(),
    blockTime: time().notNull(),
    status: text().$type<'confirmed' | 'reorged'>().notNull(),
    // These are copied from its request, which is not kept for as long.
    requestId: text(),
    requestedBy: text(),
    paymentId: text(),
    note: text(),
    reference: text(),
    createdAt: createdAt(),
  },
  (table) => [
    index('transfers_by_tenant').on(table.tenantId, table.id),
    index('transfers_by_direction').on(table.tenantId, table.direction, table.id),
    index('transfers_by_asset').on(table.tenantId, table.asset, table.id),
    index('transfers_by_wallet').on(table.walletId, table.id),
    index('transfers_by_holding').on(table.walletId, table.asset, table.id),
    index('transfers_by_payee')
      .on(table.walletId, sql`right(counterparty, 3)`)
      .where(sql`direction = 'out' and request_id is not null and counterparty is not null`),
    index('transfers_by_block').on(table.chain, table.blockNumber),
    index('transfers_by_hash').on(table.txHash).where(sql`tx_hash is not null`),
    index('transfers_by_request').on(table.requestId).where(sql`request_id is not null`),
  ],
)
export type Transfer = typeof transfers.$inferSelect

/** The sum of each wallet's confirmed transfers of each asset. */
export const balances = pgTable(
  'ledger_balances',
  {
    walletId: text().notNull(),
    asset: text().notNull(),
    tenantId: text().notNull(),
    amount: numeric().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.walletId, table.asset] }),
    index('ledger_balances_by_tenant').on(table.tenantId, table.walletId, table.asset),
  ],
)

/** The allowances that a wallet has been seen to give. What is left of one is read from its chain. */
export const allowances = pgTable(
  'allowances',
  {
    walletId: text().notNull(),
    asset: text().notNull(),
    spender: text().notNull(),
    /** Empty where the token keeps it itself. */
    via: text().notNull(),
    seenAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.walletId, table.asset, table.spender, table.via] })],
)
