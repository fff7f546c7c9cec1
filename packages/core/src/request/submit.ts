import type { Call } from '@keyward/chains'
import type { Source } from '@keyward/policy'
import { eq } from 'drizzle-orm'
import type { Access } from '../access/access.ts'
import type { Core } from '../core.ts'
import { brokenConstraint } from '../database/failure.ts'
import { sha256 } from '../digest.ts'
import { newId } from '../id.ts'
import { claimed, keepClaim } from '../idempotency/claim.ts'
import { recordOf } from './intent.ts'
import { advance } from './pipeline.ts'
import { type RequestRow, requests } from './request.sql.ts'
import { findRequest, getRequest, type Parsed, parse } from './request.ts'
import { resume } from './resume.ts'
import { StaleRequest, save } from './save.ts'
import { isOpen } from './status.ts'

/** The way in for every door. Gives the request as it stands, which may be denied or waiting. */
export async function submit(
  core: Core,
  access: Access,
  call: Call,
  source: Source,
): Promise<RequestRow> {
  const { caller, wallet } = access
  const repeated = await claimed(core, caller.claim)
  if (repeated) return repeat(core, await getRequest(core, caller, repeated))

  const parsed = parse(core, wallet, call)
  // JSON-RPC clients know nothing of request ids, so they wait for a review by asking again.
  const joinKey = source === 'rpc' ? sha256(caller.id + parsed.digest) : undefined
  const joined = joinKey && (await join(core, joinKey))
  if (joined) {
    if (caller.claim) await keepClaim(core.db, caller.claim, joined.id)
    return joined
  }

  const request = draft(access, parsed, source)
  const by = { actor: caller.id, claim: caller.claim, ...(joinKey && { joinKey }) }
  try {
    return await advance(core, { request, signable: parsed.signable, access, by })
  } catch (error) {
    if (error instanceof StaleRequest) return getRequest(core, caller, request.id)
    const hasTwin = ['idempotency_keys_pkey', 'requests_join_key'].includes(
      brokenConstraint(error) ?? '',
    )
    if (hasTwin) return submit(core, access, call, source)
    throw error
  }
}

/** A call that met an outage is tried again under its first id. Any other is only reported. */
async function repeat(core: Core, request: RequestRow): Promise<RequestRow> {
  const metOutage = request.status === 'failed' && request.error?.code === 'unavailable'
  return metOutage ? resume(core, request, request.credentialId) : request
}

/** Finds the held request that a resend is about. Its outcome is handed over once. */
async function join(core: Core, joinKey: string): Promise<RequestRow | undefined> {
  const [found] = await core.db.$client<{ id: string }[]>`
    select id from requests where join_key = ${joinKey}`
  const request = found && (await findRequest(core, eq(requests.id, found.id)))
  if (!request || isOpen(request.status)) return request
  try {
    await save(core, request, { status: request.status, actor: 'system', joinKey: null })
  } catch (error) {
    if (!(error instanceof StaleRequest)) throw error
  }
  // A call made long after the review ran out is a new wish, not a resend.
  return request.expiresAt && request.expiresAt > new Date() ? request : undefined
}

function draft(
  { caller, wallet }: Access,
  { signable, params, digest }: Parsed,
  source: Source,
): RequestRow {
  const { intent } = signable
  const now = new Date()
  return {
    id: newId('req'),
    tenantId: caller.tenantId,
    walletId: wallet.id,
    credentialId: caller.id,
    source,
    chain: intent.chain,
    method: intent.method,
    params,
    digest,
    intent: recordOf(intent),
    status: 'queued',
    revision: 0,
    decision: null,
    reviews: null,
    approvals: null,
    holds: null,
    result: null,
    error: null,
    joinKey: null,
    dueAt: null,
    expiresAt: null,
    createdAt: now,
    updatedAt: now,
  }
}
