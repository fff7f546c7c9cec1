import type { Json } from '@keyward/chains'
import type {
  Circumstances,
  Consent,
  Findings,
  Reason,
  Review,
  Source,
  Verdict,
} from '@keyward/policy'
import type { ErrorCode, ErrorDetails } from '@keyward/store'
import { time } from '@keyward/store/tables'
import { workColumns } from '@keyward/workflow/tables'
import { sql } from 'drizzle-orm'
import { index, integer, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core'
import type { Hold } from '../budget/meter.ts'
import type { PolicyRef } from '../policy/compiled.ts'
import type { Fate } from './fate.ts'
import type { IntentRecord } from './intent.ts'
import type { Sending } from './sending.ts'
import type { RequestStatus } from './status.ts'

export interface DecisionRecord {
  readonly verdict: Verdict
  readonly reasons: readonly Reason[]
  /** The versions that judged it. */
  readonly policies: readonly PolicyRef[]
}

export interface Approval extends Consent {
  /** The digest of what was approved. */
  readonly digest: string
  readonly at: string
  /** The login through which the owner approved. */
  readonly loginId?: string
  readonly comment?: string
}

export interface Failure {
  readonly code: ErrorCode
  readonly message: string
  readonly details?: ErrorDetails
}

/** What a source knows of a request beyond its call. Policy sees it each time it judges. */
export interface RequestContext extends Pick<Circumstances, 'origin' | 'payment'> {
  readonly connectionId?: string
  readonly paymentId?: string
  readonly checkoutId?: string
}

/** It has no foreign keys: each would lock a wallet's row on every signature. */
export const requests = pgTable(
  'requests',
  {
    id: text().primaryKey(),
    tenantId: text().notNull(),
    walletId: text().notNull(),
    credentialId: text().notNull(),
    source: text().$type<Source>().notNull(),
    context: jsonb().$type<RequestContext>(),
    chain: text().notNull(),
    method: text().notNull(),
    /** The canonical parameters. JSON kept as text, since jsonb cannot hold a NUL. */
    params: text().notNull(),
    /** SHA-256 over the wallet, chain, method and parameters. */
    digest: text().notNull(),
    intent: jsonb().$type<IntentRecord>().notNull(),

    status: text().$type<RequestStatus>().notNull(),
    /** Counts the saves. A save from a stale copy is refused, which fences off slow workers. */
    revision: integer().notNull(),
    decision: jsonb().$type<DecisionRecord>(),
    /** Present if its policies have read anything beyond the request itself. */
    findings: jsonb().$type<Findings>(),
    reviews: jsonb().$type<readonly Review[]>(),
    approvals: jsonb().$type<readonly Approval[]>(),
    /** What it has reserved and not yet signed. */
    holds: jsonb().$type<readonly Hold[]>(),
    /** Present on a request that sends transactions. */
    sending: jsonb().$type<Sending>(),
    /** Wrapped, so that a result that is a string is never taken for JSON. */
    result: jsonb().$type<{ value: Json }>(),
    error: jsonb().$type<Failure>(),
    /** Present if what it signs is handed to a watched chain by someone else. */
    fate: jsonb().$type<Fate>(),
    /** The caller's own words for people, and its own name for the request. */
    note: text(),
    reference: text(),
    /** Set while an identical JSON-RPC call should join it instead of making a new request. */
    joinKey: text(),
    // An open request is due at some time, or is in a queue that is.
    ...workColumns(),
    /** When its review and any approval run out, or its asker stops waiting. */
    expiresAt: time(),
    createdAt: time().notNull(),
    updatedAt: time().notNull(),
  },
  (table) => [
    index('requests_by_tenant').on(table.tenantId, table.id),
    index('requests_by_wallet').on(table.walletId, table.id),
    index('requests_by_time').on(table.tenantId, table.createdAt),
    index('requests_by_source').on(table.tenantId, table.source, table.id),
    index('requests_by_credential').on(table.credentialId, table.id),
    index('requests_by_connection')
      .on(sql`(context ->> 'connectionId')`, table.id)
      .where(sql`context ->> 'connectionId' is not null`),
    index('requests_by_reference')
      .on(table.tenantId, table.reference, table.id)
      .where(sql`reference is not null`),
    index('requests_by_slot')
      .on(table.walletId, table.chain, sql`(fate ->> 'slot')`)
      .where(sql`fate is not null`),
    index('requests_by_fate_block')
      .on(table.chain, sql`((fate ->> 'block')::bigint)`)
      .where(sql`fate ->> 'block' is not null`),
    index('requests_fate_due')
      .on(table.chain, sql`((fate ->> 'dueAt')::float8)`)
      .where(sql`fate ->> 'dueAt' is not null`),
    index('requests_unusual')
      .on(table.tenantId, table.status, table.id)
      .where(sql`status <> 'completed'`),
    index('requests_in_queue')
      .on(table.walletId, table.chain, table.id)
      .where(sql`status in ('queued', 'submitted') and sending is not null`),
    index('requests_due').on(table.dueAt).where(sql`due_at is not null`),
    index('requests_leased').on(table.leasedUntil).where(sql`leased_until is not null`),
    uniqueIndex('requests_join_key').on(table.joinKey).where(sql`join_key is not null`),
  ],
)
export type RequestRow = typeof requests.$inferSelect
/** A request without its parameters, which can be large. */
export type BriefRequest = Omit<RequestRow, 'params'>
