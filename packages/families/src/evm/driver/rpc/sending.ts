import { type Call, InputError } from '@keyward/chains'
import {
  handOver,
  keepJoinable,
  mayBeSent,
  obstaclesOf,
  type Sender,
  type ShownObstacle,
  siblingsOf,
  submit,
} from '@keyward/sending'
import {
  type Access,
  type Answer,
  errorOfRequest,
  getRequest,
  ignoreStale,
  isOpen,
  lacksFunds,
  queueIdOf,
  type RequestRow,
  type RequestSource,
  type RpcError,
  resume,
  rpcCodes,
  type Signer,
  UnknownOutcome,
  untilGoal,
} from '@keyward/signer'
import { deadlineIn, KeywardError } from '@keyward/store'
import { claimBatch } from './batch.ts'

export const viaRpc: RequestSource = { source: 'rpc' }

const patienceMilliseconds = 20_000
/** viem gives up after ten seconds. A send that is known to be blocked is withdrawn before that. */
const blockedMilliseconds = 7000

/** Gives the hash at the first broadcast. With any error instead, nothing was or will be sent. */
export async function sendTransaction(
  sender: Sender,
  access: Access,
  call: Call,
  hasLeft: () => boolean,
): Promise<Answer> {
  const start = sender.clock.now()
  let obstacle: ShownObstacle | undefined
  const request = await surely(async () => {
    const accepted = await submit(sender, access, call, viaRpc)
    const isQueued =
      accepted.status === 'queued' || (accepted.status === 'submitted' && !accepted.result)
    if (!isQueued) return conclude(sender, access, accepted)
    while (!(await untilGoal(sender, accepted.id, 'broadcast', deadlineIn(250)))) {
      // A client with an Idempotency-Key comes back for the outcome. Any other takes it for failed.
      if (
        sender.clock.hasElapsed(start, patienceMilliseconds) ||
        (!access.caller.claim && hasLeft())
      )
        break
      if (!sender.clock.hasElapsed(start, blockedMilliseconds)) continue
      obstacle = (await obstaclesOf(sender, [accepted])).get(accepted.id)
      if (obstacle) break
    }
    const waited = await getRequest(sender, access.caller, accepted.id)
    // A repeat can find a request that a restore has brought back, and that was sent meanwhile.
    const isOld = waited.createdAt.getTime() < start
    return isOld && (await mayBeSent(sender, waited)) ? waited : conclude(sender, access, waited)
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
async function conclude(signer: Signer, access: Access, request: RequestRow): Promise<RequestRow> {
  if (request.result || !isOpen(request.status)) await handOver(signer, request)
  if (request.result || request.joinKey || !isOpen(request.status)) return request
  if (request.status === 'submitted') {
    const joinable = await keepJoinable(signer, access, request).catch(ignoreStale)
    return joinable ?? conclude(signer, access, await getRequest(signer, access.caller, request.id))
  }
  return conclude(
    signer,
    access,
    await resume(signer, { ...request, expiresAt: signer.clock.date() }, 'system'),
  )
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
export async function sendCalls(sender: Sender, access: Access, call: Call): Promise<Answer> {
  const as = await claimBatch(sender, access, call, viaRpc)
  if ('error' in as) return as
  const request = await surely(async () =>
    conclude(sender, access, await submit(sender, as, call, viaRpc)),
  )
  return request.result ? { result: request.result.value } : { error: errorOfRequest(request) }
}

/** Looks a transaction or its receipt up under every hash it has had, so bumps go unnoticed. */
export async function followBumps(
  sender: Sender,
  { wallet }: Access,
  { chain, method, params }: Call,
): Promise<Answer> {
  const [hash] = [params].flat()
  const isHash = typeof hash === 'string' && /^0x[\da-f]{64}$/i.test(hash)
  const hashes = isHash
    ? await siblingsOf(sender, queueIdOf({ walletId: wallet.id, chain }), hash.toLowerCase())
    : []
  if (hashes.length < 2) return sender.nodes.request(chain, method, params ?? [])
  for (const each of hashes) {
    const reply = await sender.nodes.request(chain, method, [each])
    if ('error' in reply || reply.result !== null) return reply
  }
  return { result: null }
}
