import { InputError, isOwnMethod, quote } from '@keyward/chains'
import {
  type Access,
  advance,
  askedOf,
  confirmAccess,
  draft,
  findRequest,
  getRequest,
  hasExpired,
  isOpen,
  newFate,
  type Parsed,
  parse,
  type RequestRow,
  type RequestSource,
  resume,
  type Signer,
  StaleRequest,
  type Submission,
  save,
} from '@keyward/signer'
import { requests } from '@keyward/signer/tables'
import { brokenConstraint, claimed, keepClaim, type Store, sha256 } from '@keyward/store'
import type { Runtime } from '@keyward/workflow'
import { eq } from 'drizzle-orm'
import { driverOf, type Incomplete, type Sender } from '../queue/driver.ts'
import { refuseReplacement } from '../queue/nonces.ts'
import { checkCapacity } from './capacity.ts'
import { complete } from './complete.ts'

/** The way in for every source. Gives the request as it stands, which may be denied or waiting. */
export async function submit(
  sender: Sender,
  access: Access,
  submission: Submission,
  via: RequestSource,
): Promise<RequestRow> {
  const { caller } = access
  if (isOwnMethod(submission.method) && via.source !== 'pay' && !via.isOwn) {
    const advice = 'use POST /v1/wallets/{id}/payments or /upgrade'
    throw new InputError(
      'method',
      `${quote(submission.method)} is Keyward's own; ${advice}`,
      'unsupported',
    )
  }
  const repeated = await claimed(sender, caller.claim)
  if (repeated) {
    await confirmAccess(sender, access)
    return repeat(sender, await getRequest(sender, caller, repeated))
  }

  // REST has no nonce for a send. Other sources' clients add one unasked.
  const { nonces } = driverOf(sender, access.wallet)
  const named = via.source === 'api' ? undefined : nonces?.split(submission)
  const { call = submission, nonce } = named ?? {}
  const given = await driverOf(sender, access.wallet).read(sender, access, call, via)
  // JSON-RPC clients know nothing of request ids, so they wait for a review by asking again.
  const joinKey = via.source === 'rpc' ? sha256(caller.id + identityOf(access, given)) : undefined
  const joined = joinKey && (await join(sender, joinKey))
  if (joined && isBygone(sender, joined)) return refuseLate(sender, access, joined, via)
  if (joined) {
    await handOverIfDone(sender, joined)
    if (caller.claim) await keepClaim(sender.db, caller.claim, joined.id)
    return joined
  }

  const askedNonce = via.source === 'rpc' ? nonce : undefined
  if (askedNonce !== undefined) await nonces?.check(sender, access.wallet, call.chain, askedNonce)
  const {
    parsed,
    fee,
    sending,
    failure,
    denial,
    findings = null,
  } = await complete(sender, access, given, submission, {
    ...via,
    hasNonce: askedNonce !== undefined,
  })
  // A bridge outlasts most clients' patience, so a resend joins it from the start.
  const joins = sending?.funding && joinKey && { joinKey }
  const { singleUse } = parsed.signable
  const request = {
    ...draft(sender, access, parsed, { ...via, fee }),
    sending: sending && { ...sending, askedNonce },
    findings,
    fate: singleUse && sender.nodes.watchOf(call.chain) ? newFate(singleUse) : null,
    note: submission.note || null,
    reference: submission.reference || null,
    ...joins,
  }
  const author = { actor: caller.id, claim: caller.claim }
  if (via.source === 'walletconnect' && nonce !== undefined)
    await refuseReplacement(sender, request, nonce)
  if (sending && !failure && !denial) await checkCapacity(sender, request)
  try {
    if (failure) return await save(sender, request, { status: 'failed', error: failure, ...author })
    const by = { ...author, ...(joinKey && { joinKey }) }
    return await advance(sender, { request, signable: parsed.signable, access, by })
  } catch (error) {
    if (error instanceof StaleRequest) return getRequest(sender, caller, request.id)
    const hasTwin = ['idempotency_keys_pkey', 'requests_join_key'].includes(
      brokenConstraint(error) ?? '',
    )
    if (hasTwin) return submit(sender, access, submission, via)
    throw error
  }
}

function identityOf({ wallet }: Access, given: Parsed | Incomplete): string {
  return 'digest' in given ? given.digest : wallet.id + given.identity
}

/** A call that met an outage is tried again under its first id. Any other is only reported. */
async function repeat(signer: Signer, request: RequestRow): Promise<RequestRow> {
  const metOutage =
    request.status === 'failed' && request.error?.code === 'unavailable' && !request.sending
  if (metOutage) return resume(signer, request, request.credentialId)
  if (!isOpen(request.status)) await handOver(signer, request)
  return request
}

/** Finds the held request that a resend is about. */
async function join(runtime: Runtime, joinKey: string): Promise<RequestRow | undefined> {
  const request = await findRequest(runtime, eq(requests.joinKey, joinKey))
  // A call made long after the review ran out is a new one, unless it could pay a second time.
  if (!request || isOpen(request.status) || mayHavePaid(request) || !hasExpired(runtime, request))
    return request
  await handOver(runtime, request)
  return undefined
}

function mayHavePaid({ sending, result }: RequestRow): boolean {
  return Boolean(sending && (result || sending.receipts[0]))
}

/** An outcome is handed over once. */
async function handOverIfDone(runtime: Runtime, request: RequestRow): Promise<void> {
  if (request.result || !isOpen(request.status)) await handOver(runtime, request)
}

/** For so long after a held send has ended, an identical call is taken for a resend. */
const resendMinutes = 10

function isBygone(store: Store, request: RequestRow): boolean {
  const { status, updatedAt } = request
  return (
    mayHavePaid(request) &&
    !isOpen(status) &&
    store.clock.hasElapsed(updatedAt, resendMinutes * 60_000)
  )
}

/**
 * Answers a call that may be a late resend or a new payment, with neither a hash nor a payment. The
 * refusal is a request of its own, so that a repeat with its Idempotency-Key is refused as well.
 */
async function refuseLate(
  signer: Signer,
  access: Access,
  earlier: RequestRow,
  via: RequestSource,
): Promise<RequestRow> {
  const { caller, wallet } = access
  const { id, status, updatedAt, sending } = earlier
  const hash = sending?.receipts.at(-1)?.hash
  const fate = `${status} at ${updatedAt.toISOString()}${hash ? ` in transaction ${hash}` : ''}`
  const message =
    `Nothing was sent: this call is the same as request ${id}, which was ${fate} and whose ` +
    'result was never fetched here. To pay again, send the same call once more'
  const error = { code: 'conflict', message, details: { earlierRequestId: id } } as const
  const request = draft(signer, access, parse(signer, wallet, askedOf(earlier)), {
    ...via,
    fee: 0n,
  })
  const step = { status: 'failed', error, actor: caller.id, claim: caller.claim } as const
  const refused = await save(signer, request, step)
  await handOver(signer, earlier)
  return refused
}

/** Has an identical JSON-RPC call join a send that is under way, and has no hash to give yet. */
export function keepJoinable(
  signer: Signer,
  access: Access,
  request: RequestRow,
): Promise<RequestRow> {
  const joinKey = sha256(access.caller.id + parse(signer, access.wallet, askedOf(request)).digest)
  return save(signer, request, { status: request.status, actor: 'system', joinKey })
}

/** Notes that a held request's outcome has reached its caller: an identical call is now new. */
export async function handOver(runtime: Runtime, request: RequestRow): Promise<void> {
  if (!request.joinKey) return
  try {
    await save(runtime, request, { status: request.status, actor: 'system', joinKey: null })
  } catch (error) {
    if (!(error instanceof StaleRequest)) throw error
    const current = await findRequest(runtime, eq(requests.id, request.id))
    if (current) await handOver(runtime, current)
  }
}
