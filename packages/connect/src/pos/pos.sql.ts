import { checkoutId } from '@keyward/pay/tables'
import { createdAt, time } from '@keyward/store/tables'
import { workColumns } from '@keyward/workflow/tables'
import { sql } from 'drizzle-orm'
import { bigint, boolean, index, integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core'
import type { PosError, PosStatus } from './status.ts'

/**
 * An encrypted message as the relay takes it. Sent again it is the same bytes, which wallets drop.
 */
export interface Letter {
  readonly topic: string
  readonly message: string
  readonly tag: number
  readonly ttl: number
}

/** One try of a point of sale at having an outside wallet pay a checkout. It has one QR code. */
export const posSessions = pgTable(
  'pos_attempts',
  {
    id: text().primaryKey(),
    tenantId: text().notNull(),
    checkoutId: checkoutId(),
    /** Where the wallet is told that the shop is. */
    site: text().notNull(),
    /** The CAIP-19 ids that may be asked for. Once the wallet is asked, it is the one chosen. */
    assets: text().array().notNull(),
    status: text().$type<PosStatus>().notNull(),
    /** Counts the changes. One made to a stale copy is refused. */
    revision: integer().notNull().default(1),
    /** Its keys, sealed. They are erased when the wallet has nothing more to say. */
    keys: text(),
    pairingTopic: text(),
    sessionTopic: text(),
    /** Committed, and not known to have reached the relay. */
    unsent: jsonb().$type<Letter>(),
    /** The JSON-RPC id of the proposal, then of the request, until the wallet has answered it. */
    awaited: bigint({ mode: 'number' }),
    /** The wallet's CAIP-10 accounts. Once it is asked, the one chosen. */
    accounts: text().array(),
    txHash: text(),
    isDisconnected: boolean().notNull().default(false),
    error: jsonb().$type<PosError>(),
    ...workColumns(),
    /** The end of the QR code, then of the request. */
    expiresAt: time().notNull(),
    createdAt: createdAt(),
  },
  (table) => [
    index('pos_attempts_by_checkout').on(table.checkoutId, table.id),
    index('pos_attempts_by_pairing').on(table.pairingTopic),
    index('pos_attempts_by_session').on(table.sessionTopic),
    index('pos_attempts_leased').on(table.leasedUntil).where(sql`leased_until is not null`),
    index('pos_attempts_due').on(table.dueAt).where(sql`due_at is not null`),
  ],
)

export type PosSession = typeof posSessions.$inferSelect

/**
 * The shard of every point of sale. No wallet's session is in it, so a Keyward wallet can scan one
 * of these codes: the relay does not give a client its own messages.
 */
export const posShard = -1
