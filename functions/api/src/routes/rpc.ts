import { claimOnly } from '@keyward/admin'
import { checkChainOf, InputError, isObject, limits, readChain } from '@keyward/chains'
import { json, type Route, route } from '@keyward/http'
import { type Sender, serviceOf } from '@keyward/sending'
import {
  type Access,
  type Answer,
  forClient,
  rpcCodes,
  toRpcError,
  UnknownOutcome,
  withWallet,
} from '@keyward/signer'
import { logFailure, throttle, toKeywardError } from '@keyward/store'
import { z } from 'zod'

const id = z.union([z.string(), z.number(), z.null()])
const version = z.literal('2.0')
const callSchema = z.object({
  jsonrpc: version,
  id,
  method: z.string(),
  params: z.unknown().optional(),
})
const replySchema = z.object({
  jsonrpc: version,
  id,
  result: z.unknown().optional(),
  error: z.object({ code: z.int(), message: z.string(), data: z.unknown().optional() }).optional(),
})
type Reply = z.output<typeof replySchema>

function reply(to: Reply['id'], body: Answer): Reply {
  return { jsonrpc: '2.0', id: to, ...('error' in body ? { error: forClient(body.error) } : body) }
}

function malformed(message: string, to: Reply['id'] = null): Reply {
  return reply(to, { error: { code: rpcCodes.invalidRequest, message } })
}

/** Gives nothing for a notification: nobody would see its result, so it is not carried out. */
async function replyTo(
  sender: Sender,
  access: Access,
  { chain, hasLeft }: { chain: string; hasLeft(): boolean },
  call: unknown,
): Promise<Reply | undefined> {
  if (!isObject(call)) return malformed('A call must be an object')
  const { success, data: to = null } = id.optional().safeParse(call.id)
  if (!success) return malformed('id: must be text, a number or null')
  const { jsonrpc = '2.0', method, params } = call
  if (jsonrpc !== '2.0') return malformed('jsonrpc: must be "2.0"', to)
  if (typeof method !== 'string') return malformed('method: must be text', to)
  if (call.id === undefined) return undefined
  try {
    return reply(
      to,
      await serviceOf(sender, chain, 'rpc').answer(sender, access, {
        chain,
        method,
        params,
        hasLeft,
      }),
    )
  } catch (error) {
    // A JSON-RPC error promises that nothing was sent, so this becomes an HTTP error.
    if (error instanceof UnknownOutcome) throw error.cause
    if (toKeywardError(error).code === 'internal') logFailure(sender.log, 'A call failed', error)
    return reply(to, { error: toRpcError(error) })
  }
}

/** Each call of a batch has its own share of the Idempotency-Key. */
function forCall(access: Access, index: number): Access {
  const { claim } = access.caller
  if (!claim) return access
  return {
    ...access,
    caller: { ...access.caller, claim: { ...claim, id: `${claim.id}/${index}` } },
  }
}

export const rpcRoutes: Route[] = [
  route({
    operationId: 'callRpc',
    method: 'post',
    path: '/v1/wallets/{id}/rpc/{chainId}',
    summary: 'Use a wallet as an Ethereum JSON-RPC provider',
    description: 'The chain id is decimal. Refusals come as JSON-RPC errors with EIP-1193 codes.',
    permission: 'sign',
    reads: 'rpc',
    body: z.union([callSchema, z.array(callSchema).max(limits.batchCalls)]),
    reply: z.union([replySchema, z.array(replySchema)]),
    statuses: { 200: 'Answered', 204: 'Only notifications were sent' },
    async handle({ core, caller, authContext, pathParams, body, hasLeft }) {
      const access = withWallet(authContext)
      const { namespace } = core.families.find(({ driver }) => driver.rpc) ?? {}
      const chain = readChain(`${namespace}:${pathParams.chainId}`, 'chainId', core.catalog)
      checkChainOf(access.wallet, chain, core.catalog)
      if (body instanceof InputError) {
        return reply(null, { error: { code: rpcCodes.parse, message: body.message } })
      }
      const calls: unknown[] = Array.isArray(body) ? body : [body]
      if (calls.length === 0) return malformed('A batch needs at least one call')
      if (calls.length > limits.batchCalls) {
        const problem = `has ${calls.length} calls; the limit is ${limits.batchCalls}`
        throw new InputError('body', problem, 'too_large')
      }
      await throttle(core, caller.id, authContext.rateLimit, { count: calls.length - 1 })
      await claimOnly(core, caller)

      const all = await Promise.all(
        calls.map((call, index) => replyTo(core, forCall(access, index), { chain, hasLeft }, call)),
      )
      const replies = all.filter((each) => each !== undefined)
      if (replies.length === 0) return new Response(null, { status: 204 })
      return json(Array.isArray(body) ? replies : replies[0])
    },
  }),
]
