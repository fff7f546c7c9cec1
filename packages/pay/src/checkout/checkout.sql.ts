import { tenants } from '@keyward/admin/tables'
import { createdAt, time } from '@keyward/store/tables'
import { workColumns } from '@keyward/workflow/tables'
import { sql } from 'drizzle-orm'
import { bigint, index, integer, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core'
import type { CheckoutStatus, Refusal, TransferStatus } from './status.ts'

/** One way to pay a checkout. */
export interface Accept {
  readonly chain: string
  /** CAIP-19. */
  readonly asset: string
  readonly amount: string
  readonly recipient: string
  /** The chain's latest block when the checkout was made. Only a later one can pay it. */
  readonly afterBlock: number
}

export const checkouts = pgTable(
  'checkouts',
  {
    id: text().primaryKey(),
    tenantId: text()
      .notNull()
      .references(() => tenants.id),
    credentialId: text().notNull(),
    /** The shop's own name for the sale. The public is not shown it. */
    reference: text(),

    // These are signed, with the id, and never change.
    merchant: text().notNull(),
    description: text().notNull(),
    accepts: jsonb().$type<readonly Accept[]>().notNull(),
    payer: text(),
    nonce: text().notNull(),
    expiresAt: time().notNull(),
    signer: text().notNull(),
    signature: text().notNull(),

    /** What its transfers came to when they last changed. Its events follow this. */
    status: text().$type<CheckoutStatus>().notNull(),
    cancelledAt: time(),
    ...workColumns(),
    revision: integer().notNull().default(0),
    createdAt: createdAt(),
  },
  (table) => [
    index('checkouts_by_tenant').on(table.tenantId, table.id),
    index('checkouts_by_reference')
      .on(table.tenantId, table.reference)
      .where(sql`reference is not null`),
    index('checkouts_by_payer').on(table.payer, table.expiresAt).where(sql`payer is not null`),
    index('checkouts_due').on(table.dueAt).where(sql`due_at is not null`),
    index('checkouts_leased').on(table.leasedUntil).where(sql`leased_until is not null`),
  ],
)

/** A column that ties a row to its checkout, for as long as that is kept. */
export const checkoutId = () =>
  text()
    .notNull()
    .references(() => checkouts.id, { onDelete: 'cascade' })

/** Each transaction that someone has said pays a checkout, with what the chain makes of that. */
export const transfers = pgTable(
  'checkout_transfers',
  {
    checkoutId: checkoutId(),
    chain: text().notNull(),
    hash: text().notNull(),
    status: text().$type<TransferStatus>().notNull(),
    refusal: text().$type<Refusal>(),
    /** Known once a node has had the transaction. With these, its replacement can be found. */
    sender: text(),
    nonce: bigint({ mode: 'number' }),
    replacedBy: text(),

    // These are set with its claim, and stay through a reorg.
    asset: text(),
    payer: text(),
    amount: text(),
    blockNumber: bigint({ mode: 'number' }),
    blockHash: text(),
    minedAt: time(),

    /** Until when the chain is asked about it again. */
    watchUntil: time(),
    /** Counts the changes. A finding about a stale copy is dropped. */
    revision: integer().notNull().default(0),
    /** When its status last changed. It is looked at less often the longer ago that is. */
    changedAt: createdAt(),
    createdAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.checkoutId, table.chain, table.hash] }),
    index('checkout_transfers_by_hash').on(table.hash),
  ],
)

/**
 * What makes one transfer settle one checkout of a tenant. The id is the hash, the asset, the payer
 * and the recipient: a log's position would change in a reorg, and a bundle pays for several
 * people. Each claim after a transfer's first has its tenant's id appended.
 * It outlives its checkout, since another may be kept for longer.
 */
export const claims = pgTable(
  'checkout_claims',
  { id: text().primaryKey(), checkoutId: text().notNull() },
  (table) => [index('checkout_claims_by_checkout').on(table.checkoutId)],
)

export type Transfer = typeof transfers.$inferSelect

/** A checkout with its transfers, the oldest first. */
export type Checkout = typeof checkouts.$inferSelect & { transfers: readonly Transfer[] }
