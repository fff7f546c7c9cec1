import { type Call, InputError } from '@keyward/chains'
import type { Access } from '../access/access.ts'
import type { Core } from '../core.ts'
import { hasElapsed } from '../elapsed.ts'
import { KeywardError } from '../error.ts'
import { ignoreStale } from '../queue/end.ts'
import { obstaclesOf } from '../queue/explain.ts'
import { siblingsOf } from '../queue/ledger.ts'
import type { ShownObstacle } from '../queue/obstacle.ts'
import { queueIdOf } from '../queue/sending.ts'
import { mayBeSent } from '../recovery/expiry.ts'
import type { Door } from '../request/draft.ts'
import type { RequestRow } from '../request/request.sql.ts'
import { getRequest } from '../request/request.ts'
import { resume } from '../request/resume.ts'
import { isOpen } from '../request/status.ts'
import { handOver, keepJoinable, submit } from '../request/submit.ts'
import { untilGoal } from '../request/wait.ts'
import { claimBatch } from './batch.ts'
import { type Answer, errorOfRequest, lacksFunds, type RpcError, rpcCodes } from './errors.ts'

export const rpcDoor: Door = { source: 'rpc' }

/** A call that may or may not have been accepted. It must not come back as a JSON-RPC error. */
export class UnknownOutcome extends Error {}

const patienceMilliseconds = 20_000
/** viem gives up after ten seconds. A send that is known to be blocked is withdrawn before that. */
const blockedMilliseconds = 7000

/** Gives the hash at the first broadcast. With any error instead, nothing was or will be sent. */
export async function sendTransaction(
  core: Core,
  access: Access,
  call: Call,
  hasLeft: () => boolean,
): Promise<Answer> {
  const start = Date.now()
  let obstacle: ShownObstacle | undefined
  const request = await surely(async () => {
    const accepted = await submit(core, access, call, rpcDoor)
    const isQueued =
      accepted.status === 'queued' || (accepted.status === 'submitted' && !accepted.result)
    if (!isQueued) return conclude(core, access, accepted)
    while (!(await untilGoal(core, accepted.id, 'broadcast', Date.now() + 250))) {
      // A client with an Idempotency-Key comes back for the outcome. Any other takes it for failed.
      if (hasElapsed(start, patienceMilliseconds) || (!access.caller.claim && hasLeft())) break
      if (!hasElapsed(start, blockedMilliseconds)) continue
      obstacle = (await obstaclesOf(core, [accepted])).get(accepted.id)
      if (obstacle) break
    }
    const waited = await getRequest(core, access.caller, accepted.id)
    // A repeat can find a request that a restore has brought back, and that was sent meanwhile.
    const isOld = waited.createdAt.getTime() < start
    return isOld && (await mayBeSent(core, waited)) ? waited : conclude(core, access, waited)
  })
  if (request.result) return { result: request.result.value }
  if (request.status !== 'expired' || request.reviews) return { error: errorOfRequest(request) }
  return { error: notSigned(request, obstacle) }
}

function notSigned({ id, status }: RequestRow, obstacle: ShownObstacle | undefined): RpcError {
  const data = { code: 'expired', requestId: id, status, obstacle }
  const why = obstacle ? `. ${obstacle.cause}` : '; see its queue'
  if (obstacle?.code === 'low_funds' && obstacle.requestId === id)
    return { code: rpcCodes.rejected, message: `${lacksFunds}${why}. Nothing was sent`, data }
  const message = `Request ${id} was not signed in time, and never will be${why}`
  return { code: rpcCodes.internal, message, data }
}

/**
 * Readies a request for its answer. One without a result stays open only if a resend would join
 * it. Any other is withdrawn, unless it is being signed this very moment.
 */
async function conclude(core: Core, access: Access, request: RequestRow): Promise<RequestRow> {
  if (request.result || !isOpen(request.status)) await handOver(core, request)
  if (request.result || request.joinKey || !isOpen(request.status)) return request
  if (request.status === 'submitted') {
    const joinable = await keepJoinable(core, access, request).catch(ignoreStale)
    return joinable ?? conclude(core, access, await getRequest(core, access.caller, request.id))
  }
  return conclude(core, access, await resume(core, { ...request, expiresAt: new Date() }, 'system'))
}

/** Keyward's own errors come before anything is stored. Any other leaves the outcome open. */
async function surely(work: () => Promise<RequestRow>): Promise<RequestRow> {
  try {
    return await work()
  } catch (error) {
    if (error instanceof KeywardError || error instanceof InputError) throw error
    throw new UnknownOutcome('The outcome of a send is unknown', { cause: error })
  }
}

/** EIP-5792's `wallet_sendCalls`. */
export async function sendCalls(core: Core, access: Access, call: Call): Promise<Answer> {
  const as = await claimBatch(core, access, call, rpcDoor)
  if ('error' in as) return as
  const request = await surely(async () =>
    conclude(core, access, await submit(core, as, call, rpcDoor)),
  )
  return request.result ? { result: request.result.value } : { error: errorOfRequest(request) }
}

/** Looks a transaction or its receipt up under every hash it has had, so bumps go unnoticed. */
export async function followBumps(
  core: Core,
  { wallet }: Access,
  { chain, method, params }: Call,
): Promise<Answer> {
  const [hash] = [params].flat()
  const isHash = typeof hash === 'string' && /^0x[\da-f]{64}$/i.test(hash)
  const hashes = isHash
    ? await siblingsOf(core, queueIdOf({ walletId: wallet.id, chain }), hash.toLowerCase())
    : []
  if (hashes.length < 2) return core.nodes.request(chain, method, params ?? [])
  for (const each of hashes) {
    const reply = await core.nodes.request(chain, method, [each])
    if ('error' in reply || reply.result !== null) return reply
  }
  return { result: null }
}
