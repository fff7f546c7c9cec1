import type { Admin } from '@keyward/admin'
import type { Source } from '@keyward/policy'
import { newId } from '@keyward/store'
import type { Access } from '../access/access.ts'
import { recordOf } from './intent.ts'
import type { RequestContext, RequestRow } from './request.sql.ts'
import { type Parsed, withFee } from './request.ts'
import type { Sending } from './sending.ts'

/** The way by which a request comes in. */
export interface RequestSource {
  readonly source: Source
  readonly context?: RequestContext | null
  /** Its asker wants what a transfer lacks bridged, whether or not the wallet has opted in. */
  readonly bridge?: { readonly maxCost: bigint | undefined }
  /** It is one of Keyward's own methods, from the route that is there for it. */
  readonly isOwn?: boolean
  /** Its client has named a nonce, so it has to be the wallet's own transaction. */
  readonly hasNonce?: boolean
  /** The request that it retries. The chain may have that one, though the database says not. */
  readonly earlier?: Pick<Sending, 'baselines' | 'wantedAt'>
  /** When its asker stops waiting. It is never first signed after that. */
  readonly expiresAt?: Date
}

/** A request that is not saved yet. `fee` is the most it may pay, beyond what its bytes say. */
export function draft(
  admin: Admin,
  { caller, wallet }: Pick<Access, 'caller' | 'wallet'>,
  { signable, params, digest }: Parsed,
  { source, context = null, expiresAt, fee }: RequestSource & { fee: bigint | undefined },
): RequestRow {
  const intent = withFee(admin, signable.intent, fee)
  const now = admin.clock.date()
  return {
    id: newId('req'),
    tenantId: caller.tenantId,
    walletId: wallet.id,
    credentialId: caller.id,
    source,
    context,
    chain: intent.chain,
    method: intent.method,
    params,
    digest,
    intent: recordOf(intent),
    status: 'queued',
    revision: 0,
    decision: null,
    findings: null,
    reviews: null,
    approvals: null,
    holds: null,
    sending: null,
    result: null,
    error: null,
    fate: null,
    note: null,
    reference: null,
    joinKey: null,
    dueAt: null,
    leasedUntil: null,
    leaseId: null,
    stalls: null,
    expiresAt: expiresAt ?? null,
    createdAt: now,
    updatedAt: now,
  }
}
