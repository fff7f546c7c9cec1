import { type Call, InputError, isObject, quote, readJson, signingMethods } from '@keyward/chains'
import {
  type Answer,
  accessOf,
  type Core,
  claimBatch,
  claimed,
  claimOf,
  type Door,
  errorOfRequest,
  getRequest,
  isOpen,
  KeywardError,
  type RequestRow,
  type RpcError,
  resume,
  rpcCodes,
  submit,
  systemOf,
  throttle,
  toRpcError,
  waitFor,
} from '@keyward/core'
import { parseInput } from '@keyward/policy'
import { eq } from 'drizzle-orm'
import { z } from 'zod'
import { type Connection, connections } from '../connection/connection.sql.ts'
import { findConnection, withdrawIfNarrower } from '../connection/move.ts'
import { hasEnded } from '../connection/status.ts'
import { reasons } from '../proposal/scope.ts'
import type { Client } from '../shard/client.ts'
import type { Incoming } from '../shard/envelope.ts'
import { answerQuestion } from './questions.ts'

/** What answering a dapp's request is handed. */
export interface Answering {
  readonly core: Core
  readonly client: Client
  readonly signal: AbortSignal
}

const requestSchema = z.object({
  params: z.object({
    chainId: z.string(),
    request: z.object({
      method: z.string(),
      params: z.unknown().optional(),
      expiryTimestamp: z.number().nullish(),
    }),
  }),
})

/** The dapp's own timer ends at its expiry, and an answer should be there before. */
const marginMilliseconds = 2000
const [usualSeconds, longestSeconds] = [300, 7 * 86_400]

/** How a connection's requests enter the pipeline. */
export function doorOf({ id, origin }: Connection, expiresAt: Date): Door {
  return {
    source: 'walletconnect',
    context: { connectionId: id, origin: origin ?? undefined },
    expiresAt,
  }
}

/**
 * Works out the answer to a dapp's request, however long that takes. Asked again, it is the same.
 */
export async function answerCall(
  answering: Answering,
  connection: Connection,
  incoming: Incoming,
  receivedAt: Date,
): Promise<Answer> {
  try {
    const { chainId: chain, request } = parseInput(requestSchema, readJson(incoming.text)).params
    const now = receivedAt.getTime() / 1000
    const expiry = Math.min(
      Math.max(request.expiryTimestamp ?? now + usualSeconds, 0),
      now + longestSeconds,
    )
    const door = doorOf(connection, new Date(expiry * 1000 - marginMilliseconds))
    const outcome = await carryOut(
      answering,
      connection,
      incoming.id,
      { chain, method: request.method, params: request.params },
      door,
    )
    const answer = 'status' in outcome ? await follow(answering, outcome) : outcome
    return 'error' in answer ? { error: forDapp(answer.error) } : answer
  } catch (error) {
    if (!(error instanceof InputError || error instanceof KeywardError)) throw error
    return { error: forDapp(toRpcError(error)) }
  }
}

const refuse = (code: number, message: string): Answer => ({ error: { code, message } })

async function carryOut(
  answering: Answering,
  connection: Connection,
  id: number,
  call: Call,
  door: Door,
): Promise<RequestRow | Answer> {
  const { core, signal } = answering
  const { chain, method } = call
  const signs = signingMethods.includes(method)
  const claim = claimOf(connection.id, 'request', String(id), call)
  // First, since what was sent must be reported as sent, whatever has changed since.
  const earlier = signs && (await claimed(core, claim))
  if (earlier) return getRequest(core, systemOf(connection.tenantId), earlier)

  if (hasEnded(connection.status)) return { error: reasons.disconnected }
  if (connection.status === 'active' && connection.expiresAt <= new Date())
    return { error: reasons.disconnected }
  if (!connection.chains.includes(chain))
    return refuse(5100, `Unsupported chains: ${quote(chain)} is not in the session`)
  if (!connection.methods.includes(method))
    return refuse(3001, `Unauthorized method: ${quote(method)} is not in the session`)
  if (door.expiresAt && door.expiresAt <= new Date())
    return refuse(rpcCodes.refused, 'The request has expired')
  const access = await accessOf(core, connection.credentialId, connection.walletId)
  await throttle(core, access.caller.id, access.rateLimit)
  if (!signs) return answerQuestion(answering, connection, access, call, door)

  const own = { ...access, caller: { ...access.caller, claim } }
  const as = method === 'wallet_sendCalls' ? await claimBatch(core, own, call, door) : own
  signal.throwIfAborted()
  if ('error' in as) return as
  const request = await submit(core, as, call, door)
  if (!isOpen(request.status)) return request
  // Whoever narrowed the session while this was being judged found no request to withdraw.
  const current = await findConnection(core.db, eq(connections.id, connection.id))
  if (current) await withdrawIfNarrower(core, connection, current)
  return request
}

/**
 * Waits for a request's result: through its review, and for a send, until its hash is committed.
 */
async function follow({ core, signal }: Answering, given: RequestRow): Promise<Answer> {
  let request = given
  while (!request.result && isOpen(request.status)) {
    // Once something of it is signed, only its queue ends it.
    const expiry = request.status === 'submitted' ? undefined : request.expiresAt?.getTime()
    const deadline = expiry ?? Date.now() + 20_000
    const goal = request.status === 'pending_approval' ? 'decided' : 'broadcast'
    request =
      Date.now() < deadline
        ? await waitFor(core, request, goal, deadline, signal)
        : await resume(core, request, 'system')
  }
  return request.result ? { result: request.result.value } : { error: errorOfRequest(request) }
}

/**
 * A dapp is told what is wrong with its request, and nothing of the wallet's policies or budgets.
 */
function forDapp({ code, message, data }: RpcError): RpcError {
  const details: Record<string, unknown> = isObject(data) ? data : {}
  if (code === rpcCodes.reverted)
    return { code, message, ...(typeof details.data === 'string' && { data: details.data }) }
  const isPrivate = details.code === 'policy_denied' || details.code === 'budget_exceeded'
  return {
    code,
    message: isPrivate ? `The wallet's policy refused request ${details.requestId}` : message,
  }
}
