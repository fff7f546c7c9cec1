import { tenants, wallets } from '@keyward/admin/tables'
import { createdAt, ids, time } from '@keyward/store/tables'
import { workColumns } from '@keyward/workflow/tables'
import { sql } from 'drizzle-orm'
import { boolean, index, integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core'
import type { Proposal } from '../proposal/proposal.ts'
import type { Reason } from '../proposal/scope.ts'
import type { ConnectionStatus } from './status.ts'

/** A wallet's link to one dapp. The row says how it should be; while it is due, the relay lags. */
export const connections = pgTable(
  'connections',
  {
    id: text().primaryKey(),
    tenantId: text()
      .notNull()
      .references(() => tenants.id),
    walletId: text()
      .notNull()
      .references(() => wallets.id),
    /** Who paired it. The dapp's requests are this credential's. */
    credentialId: text().notNull(),
    shard: integer().notNull(),
    pairingTopic: text().notNull().unique('connections_pairing_topic'),
    /** The URI's key, sealed, until the worker has it. */
    pairingKey: text(),
    wantsAuth: boolean().notNull(),
    autoApprove: boolean().notNull(),
    status: text().$type<ConnectionStatus>().notNull(),
    /** Counts the changes. One made to a stale copy is refused. */
    revision: integer().notNull().default(1),
    proposal: jsonb().$type<Proposal>(),
    origin: jsonb().$type<{ url: string; verified: boolean }>(),
    chains: ids(),
    methods: ids(),
    events: ids(),
    /** The one of `chains` that the dapp was last told to use. */
    chain: text(),
    /** Events that the dapp is still to be sent. */
    unsent: ids(),
    reason: jsonb().$type<Reason>(),
    /** The request for a one-click sign-in. */
    requestId: text(),
    ...workColumns(),
    /** The end of the URI, then of the proposal, then of the session's lifetime. */
    expiresAt: time().notNull(),
    createdAt: createdAt(),
  },
  (table) => [
    index('connections_by_tenant').on(table.tenantId, table.id),
    index('connections_by_wallet').on(table.walletId, table.id),
    index('connections_leased').on(table.leasedUntil).where(sql`leased_until is not null`),
    index('connections_due').on(table.dueAt).where(sql`due_at is not null`),
  ],
)
export type Connection = typeof connections.$inferSelect
