import { systemOf } from '@keyward/admin'
import { type Call, InputError, isObject, methodsOf, quote, readJson } from '@keyward/chains'
import { parseInput } from '@keyward/policy'
import { driverOf, type Sender, serviceOf, submit } from '@keyward/sending'
import {
  type Answer,
  accessOf,
  errorOfRequest,
  getRequest,
  hasExpired,
  isOpen,
  type RequestRow,
  type RequestSource,
  type RpcError,
  resume,
  rpcCodes,
  toRpcError,
} from '@keyward/signer'
import { claimed, claimOf, KeywardError, type SecretStore, throttle } from '@keyward/store'
import { eq } from 'drizzle-orm'
import { z } from 'zod'
import { type Connection, connections } from '../connection/connection.sql.ts'
import { findConnection, withdrawIfNarrower } from '../connection/move.ts'
import { hasEnded } from '../connection/status.ts'
import { reasons } from '../proposal/scope.ts'
import type { Client } from '../relay/client.ts'
import type { Incoming } from '../relay/envelope.ts'

/** What answering a dapp's request is handed. */
export interface Answering {
  readonly core: Sender & SecretStore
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
export function sourceOf({ id, origin }: Connection, expiresAt: Date): RequestSource {
  return {
    source: 'walletconnect',
    context: { connectionId: id, origin: origin ?? undefined },
    expiresAt,
  }
}

/**
 * Works out the answer to a dapp's request, or gives the request that it has to wait for. Asked
 * again, it carries nothing out a second time.
 */
export async function answerCall(
  answering: Answering,
  connection: Connection,
  incoming: Incoming,
  receivedAt: Date,
): Promise<Answer | RequestRow> {
  try {
    const { chainId: chain, request } = parseInput(requestSchema, readJson(incoming.text)).params
    const now = receivedAt.getTime() / 1000
    const expiry = Math.min(
      Math.max(request.expiryTimestamp ?? now + usualSeconds, 0),
      now + longestSeconds,
    )
    const via = sourceOf(connection, new Date(expiry * 1000 - marginMilliseconds))
    const outcome = await carryOut(
      answering,
      connection,
      incoming.id,
      { chain, method: request.method, params: request.params },
      via,
    )
    const answer = 'status' in outcome ? await follow(answering, outcome) : outcome
    return 'status' in answer || 'result' in answer ? answer : { error: forDapp(answer.error) }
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
  via: RequestSource,
): Promise<RequestRow | Answer> {
  const { core, signal } = answering
  const { chain, method } = call
  const signs = core.catalog.families.flatMap(methodsOf).includes(method)
  const claim = claimOf(connection.id, 'request', String(id), call)
  // First, since what was sent must be reported as sent, whatever has changed since.
  const earlier = signs && (await claimed(core, claim))
  if (earlier) return getRequest(core, systemOf(connection.tenantId), earlier)

  if (hasEnded(connection.status)) return { error: reasons.disconnected }
  if (connection.status === 'active' && connection.expiresAt <= core.clock.date())
    return { error: reasons.disconnected }
  if (!connection.chains.includes(chain))
    return refuse(5100, `Unsupported chains: ${quote(chain)} is not in the session`)
  if (!connection.methods.includes(method))
    return refuse(3001, `Unauthorized method: ${quote(method)} is not in the session`)
  if (via.expiresAt && via.expiresAt <= core.clock.date())
    return refuse(rpcCodes.refused, 'The request has expired')
  const access = await accessOf(core, connection.credentialId, connection.walletId)
  await throttle(core, access.caller.id, access.rateLimit)
  if (!signs) {
    const switchTo = (next: string): Promise<void> => switchChain(answering, connection, next)
    const session = { via, chains: connection.chains, switchTo }
    return serviceOf(core, chain, 'rpc').answerDapp(core, access, call, session)
  }

  const own = { ...access, caller: { ...access.caller, claim } }
  const as = (await driverOf(core, access.wallet).rpc?.claim(core, own, call, via)) ?? own
  signal.throwIfAborted()
  if ('error' in as) return as
  const request = await submit(core, as, call, via)
  if (!isOpen(request.status)) return request
  // Whoever narrowed the session while this was being judged found no request to withdraw.
  const current = await findConnection(core.db, eq(connections.id, connection.id))
  if (current) await withdrawIfNarrower(core, connection, current)
  return request
}

async function switchChain(
  { core, client }: Answering,
  connection: Connection,
  chain: string,
): Promise<void> {
  if (chain === connection.chain) return
  await core.db.update(connections).set({ chain }).where(eq(connections.id, connection.id))
  await client.emit({ ...connection, chain }, 'chainChanged', Number(chain.split(':')[1]))
}

/** The answer that a request has by now: for a send, once its hash is committed. */
async function follow({ core }: Answering, given: RequestRow): Promise<Answer | RequestRow> {
  const isOverdue = !given.result && isOpen(given.status) && hasExpired(core, given)
  const request = isOverdue ? await resume(core, given, 'system') : given
  if (request.result) return { result: request.result.value }
  return isOpen(request.status) ? request : { error: errorOfRequest(request) }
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
