import { tenants, wallets } from '@keyward/admin/tables'
import type { Authorization, Call } from '@keyward/chains'
import type { Verdict } from '@keyward/policy'
import { createdAt, time } from '@keyward/store/tables'
import { workColumns } from '@keyward/workflow/tables'
import { sql } from 'drizzle-orm'
import { boolean, index, integer, json, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core'
import type { CollectData, Info, Option } from '../gateway/wire.ts'
import type { PaymentError, PaymentStatus } from './status.ts'

/** A caller's word to pay. */
export interface Order {
  /** CAIP-19 ids, any of which will do. */
  readonly assets?: readonly string[] | undefined
  readonly maxAmount?: string | undefined
}

/** An option that the wallet could pay with, and what policy makes of it. */
export interface Choice {
  readonly option: Option
  readonly chain: string
  readonly asset: string
  readonly verdict: Verdict
  readonly reason: PaymentError
}

/** An offer as Keyward has read it, the cheapest choice first. */
export interface Quote {
  readonly info: Info | undefined
  readonly choices: readonly Choice[]
  /** The least that each asset was shown to cost. Whoever orders may have seen only that. */
  readonly shown?: Readonly<Record<string, string>> | undefined
}

/** The option being paid, with calls that were checked against it. */
export interface Plan {
  readonly optionId: string
  readonly chain: string
  readonly asset: string
  readonly amount: string
  readonly calls: readonly Call[]
  readonly authorization: Authorization | undefined
  /** In milliseconds. Nothing is first signed for it after that. */
  readonly expiresAt: number
}

/** A payment that has ended with nothing handed over no longer stands for its link. */
export const binds = sql`(
  has_left or status not in ('succeeded', 'failed', 'denied', 'expired', 'cancelled')
)`

/** What comes from the Gateway is in `json` columns, as `jsonb` cannot hold a NUL. */
export const payments = pgTable(
  'payments',
  {
    id: text().primaryKey(),
    tenantId: text()
      .notNull()
      .references(() => tenants.id),
    walletId: text()
      .notNull()
      .references(() => wallets.id),
    /** Who ordered it, or until then who asked for the quote. It is judged as this credential's. */
    credentialId: text().notNull(),
    /** The Gateway's id of the payment. */
    link: text().notNull(),

    /** Its first caller's words, which its request gets. */
    note: text(),
    reference: text(),
    // Callers write these three, and the loop acts on them.
    order: json().$type<Order>(),
    /** The buyer's personal data, sealed. It is erased when the Gateway has it, or at the end. */
    collected: text(),
    isCancelAsked: boolean().notNull().default(false),

    status: text().$type<PaymentStatus>().notNull(),
    quote: json().$type<Quote>(),
    collectData: json().$type<CollectData>(),
    plan: json().$type<Plan>(),
    /** Counts the plans. Each has one request, which holds its signatures. */
    attempt: integer().notNull().default(0),
    requestId: text(),
    /** The plan's signatures may have reached the Gateway, or its coin has been sent. */
    hasLeft: boolean().notNull().default(false),
    txId: text(),
    error: json().$type<PaymentError>(),
    /** Setbacks in a row, for backing off. */
    setbacks: integer().notNull().default(0),
    expiresAt: time().notNull(),
    ...workColumns(),
    revision: integer().notNull().default(0),
    createdAt: createdAt(),
  },
  (table) => [
    uniqueIndex('payments_one_per_wallet').on(table.walletId, table.link).where(binds),
    uniqueIndex('payments_one_per_link')
      .on(table.tenantId, table.link)
      .where(sql`attempt > 0 and ${binds}`),
    index('payments_by_tenant').on(table.tenantId, table.id),
    index('payments_by_wallet').on(table.walletId, table.id),
    index('payments_due').on(table.dueAt).where(sql`due_at is not null`),
    index('payments_leased').on(table.leasedUntil).where(sql`leased_until is not null`),
  ],
)
export type Payment = typeof payments.$inferSelect
