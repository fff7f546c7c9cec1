import {
  type IncompleteTransaction,
  InputError,
  isOwnMethod,
  quote,
  splitNonce,
} from '@keyward/chains'
import { eq } from 'drizzle-orm'
import type { Access } from '../access/access.ts'
import type { Core } from '../core.ts'
import { brokenConstraint } from '../database/failure.ts'
import { sha256 } from '../digest.ts'
import { hasElapsed } from '../elapsed.ts'
import { claimed, keepClaim } from '../idempotency/claim.ts'
import { checkCapacity } from '../queue/capacity.ts'
import { complete, read } from './complete.ts'
import { type Door, draft } from './draft.ts'
import { checkNonce, refuseReplacement } from './nonce.ts'
import { advance } from './pipeline.ts'
import { type RequestRow, requests } from './request.sql.ts'
import { askedOf, findRequest, getRequest, type Parsed, parse, type Submission } from './request.ts'
import { hasExpired, resume } from './resume.ts'
import { StaleRequest, save, WrongAssumption } from './save.ts'
import { isOpen } from './status.ts'

/** The way in for every door. Gives the request as it stands, which may be denied or waiting. */
export async function submit(
  core: Core,
  access: Access,
  submission: Submission,
  door: Door,
): Promise<RequestRow> {
  const { caller } = access
  if (isOwnMethod(submission.method) && door.source !== 'pay' && !door.isOwn) {
    const advice = 'use POST /v1/wallets/{id}/payments or /upgrade'
    throw new InputError(
      'method',
      `${quote(submission.method)} is Keyward's own; ${advice}`,
      'unsupported',
    )
  }
  const repeated = await claimed(core, caller.claim)
  // A repeat is answered without a commit, so nothing would prove a remembered standing.
  if (repeated && access.assumed) throw new WrongAssumption()
  if (repeated) return repeat(core, await getRequest(core, caller, repeated))

  // REST has no nonce for a send. Other sources' clients add one unasked.
  const { call, nonce } =
    door.source === 'api' ? { call: submission, nonce: undefined } : splitNonce(submission)
  const given = await read(core, access, call, door)
  // JSON-RPC clients know nothing of request ids, so they wait for a review by asking again.
  const joinKey = door.source === 'rpc' ? sha256(caller.id + identityOf(access, given)) : undefined
  const joined = joinKey && (await join(core, joinKey))
  if (joined && isBygone(joined)) return refuseLate(core, access, joined, door)
  if (joined) {
    await handOverIfDone(core, joined)
    if (caller.claim) await keepClaim(core.db, caller.claim, joined.id)
    return joined
  }

  const askedNonce = door.source === 'rpc' ? nonce : undefined
  if (askedNonce !== undefined) await checkNonce(core, access.wallet, call.chain, askedNonce)
  const { parsed, fee, sending, failure, denial } = await complete(
    core,
    access,
    given,
    submission,
    { ...door, hasNonce: askedNonce !== undefined },
  )
  // A bridge outlasts most clients' patience, so a resend joins it from the start.
  const joins = sending?.funding && joinKey && { joinKey }
  const request = {
    ...draft(core, access, parsed, { ...door, fee }),
    sending: sending && { ...sending, askedNonce },
    ...joins,
  }
  const author = { actor: caller.id, claim: caller.claim, assumed: access.assumed }
  if (door.source === 'walletconnect' && nonce !== undefined)
    await refuseReplacement(core, request, nonce)
  if (sending && !failure && !denial) await checkCapacity(core, request)
  try {
    if (failure) return await save(core, request, { status: 'failed', error: failure, ...author })
    const by = { ...author, ...(joinKey && { joinKey }) }
    return await advance(core, { request, signable: parsed.signable, access, by })
  } catch (error) {
    if (error instanceof StaleRequest) return getRequest(core, caller, request.id)
    const hasTwin = ['idempotency_keys_pkey', 'requests_join_key'].includes(
      brokenConstraint(error) ?? '',
    )
    if (hasTwin) return submit(core, access, submission, door)
    throw error
  }
}

function identityOf({ wallet }: Access, given: Parsed | IncompleteTransaction): string {
  return 'digest' in given ? given.digest : wallet.id + JSON.stringify(given.transaction)
}

/** A call that met an outage is tried again under its first id. Any other is only reported. */
async function repeat(core: Core, request: RequestRow): Promise<RequestRow> {
  const metOutage =
    request.status === 'failed' && request.error?.code === 'unavailable' && !request.sending
  if (metOutage) return resume(core, request, request.credentialId)
  if (!isOpen(request.status)) await handOver(core, request)
  return request
}

/** Finds the held request that a resend is about. */
async function join(core: Core, joinKey: string): Promise<RequestRow | undefined> {
  const request = await findRequest(core, eq(requests.joinKey, joinKey))
  // A call made long after the review ran out is a new one, unless it could pay a second time.
  if (!request || isOpen(request.status) || mayHavePaid(request) || !hasExpired(request))
    return request
  await handOver(core, request)
  return undefined
}

function mayHavePaid({ sending, result }: RequestRow): boolean {
  return Boolean(sending && (result || sending.receipts[0]))
}

/** An outcome is handed over once. */
async function handOverIfDone(core: Core, request: RequestRow): Promise<void> {
  if (request.result || !isOpen(request.status)) await handOver(core, request)
}

/** For so long after a held send has ended, an identical call is taken for a resend. */
const resendMinutes = 10

function isBygone(request: RequestRow): boolean {
  const { status, updatedAt } = request
  return mayHavePaid(request) && !isOpen(status) && hasElapsed(updatedAt, resendMinutes * 60_000)
}

/**
 * Answers a call that may be a late resend or a new payment, with neither a hash nor a payment. The
 * refusal is a request of its own, so that a repeat with its Idempotency-Key is refused as well.
 */
async function refuseLate(
  core: Core,
  access: Access,
  earlier: RequestRow,
  door: Door,
): Promise<RequestRow> {
  const { caller, wallet } = access
  const { id, status, updatedAt, sending } = earlier
  const hash = sending?.receipts.at(-1)?.hash
  const fate = `${status} at ${updatedAt.toISOString()}${hash ? ` in transaction ${hash}` : ''}`
  const message =
    `Nothing was sent: this call is the same as request ${id}, which was ${fate} and whose ` +
    'result was never fetched here. To pay again, send the same call once more'
  const error = { code: 'conflict', message, details: { earlierRequestId: id } } as const
  const request = draft(core, access, parse(core, wallet, askedOf(earlier)), { ...door, fee: 0n })
  const step = { status: 'failed', error, actor: caller.id, claim: caller.claim } as const
  const refused = await save(core, request, step)
  await handOver(core, earlier)
  return refused
}

/** Has an identical JSON-RPC call join a send that is under way, and has no hash to give yet. */
export function keepJoinable(core: Core, access: Access, request: RequestRow): Promise<RequestRow> {
  const joinKey = sha256(access.caller.id + parse(core, access.wallet, askedOf(request)).digest)
  return save(core, request, { status: request.status, actor: 'system', joinKey })
}

/** Notes that a held request's outcome has reached its caller: an identical call is now new. */
export async function handOver(core: Core, request: RequestRow): Promise<void> {
  if (!request.joinKey) return
  try {
    await save(core, request, { status: request.status, actor: 'system', joinKey: null })
  } catch (error) {
    if (!(error instanceof StaleRequest)) throw error
    const current = await findRequest(core, eq(requests.id, request.id))
    if (current) await handOver(core, current)
  }
}
