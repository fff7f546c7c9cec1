import { decodeText, isObject, limits, readJson } from '@keyward/chains'
import { json } from '@keyward/http'
import { isKeywardError, type Keyward } from '@keyward/sdk'
import { rpcCodes } from '@keyward/signer'
import { causeOf } from '@keyward/store'
import { type Command, print, UsageError } from '../../commands/command.ts'
import { interruption } from '../../interruption.ts'
import { listen } from '../../listen.ts'
import { connect } from '../remote.ts'

type Body = Parameters<Keyward['callRpc']>[2]
type Forward = (body: unknown) => Promise<unknown>

export const proxy: Command = {
  name: 'proxy',
  summary: "Serve one wallet's JSON-RPC on this machine, for tools that cannot send a header",
  flags: {
    wallet: { value: 'id', about: 'Required' },
    chain: { value: 'id', about: 'Such as eip155:8453, or 8453. Required' },
    port: { value: 'number', about: 'Default 8545' },
  },
  example: '--wallet wal_… --chain 8453',
  isRemote: true,
  async run({ variables, flags }) {
    const { wallet, chain = '', port } = flags as Record<string, string | undefined>
    const chainId = Number(/^(?:eip155:)?(\d+)$/.exec(chain)?.[1])
    if (!wallet) throw new UsageError('--wallet is required')
    if (!chainId) throw new UsageError('--chain must be an EVM chain, such as eip155:8453 or 8453')
    if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65_536))
      throw new UsageError('--port must be a number up to 65535')

    const keyward = connect(variables)
    // The SDK repeats a call whose reply is lost. With a key, that cannot send anything twice.
    const forward: Forward = (body) =>
      keyward.callRpc(wallet, chainId, body as Body, signs(body) ? {} : { idempotencyKey: null })
    const accounts = await forward({ jsonrpc: '2.0', id: 1, method: 'eth_accounts' })
    const interrupted = interruption(false)
    const server = await listen({ PORT: port }, 8545, '--port')
    server.serve((request) => refusalOf(request) ?? answer(request, forward))
    const address = isObject(accounts) ? accounts.result : ''
    print(`Any program on this machine can now use ${address} on chain ${chainId} at ${server.url}`)
    await interrupted
    await server.drain()
    return 0
  },
}

function signs(body: unknown): boolean {
  return [body].flat().some((call) => isObject(call) && /sign|send/i.test(`${call.method}`))
}

function failure(status: number, code: number, message: string): Response {
  return json({ jsonrpc: '2.0', id: null, error: { code, message } }, status)
}

/**
 * Any page can make a browser post to this port, and one whose name resolves to this machine can
 * read the answer too. A browser names the page in `Origin`, and that name in `Host`.
 */
function refusalOf({ method, headers }: Request): Response | undefined {
  const isLocal = /^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.get('host') ?? '')
  if (!isLocal || headers.has('origin') || headers.has('sec-fetch-site'))
    return failure(403, rpcCodes.unauthorized, 'Web pages cannot use this endpoint')
  if (method !== 'POST') return failure(405, rpcCodes.invalidRequest, 'Send JSON-RPC by POST')
  if (Number(headers.get('content-length')) > limits.bodyBytes)
    return failure(413, rpcCodes.invalidRequest, 'body: is larger than 1 MB')
  return undefined
}

async function answer(request: Request, forward: Forward): Promise<Response> {
  let body: unknown
  try {
    body = readJson(decodeText(new Uint8Array(await request.arrayBuffer())))
  } catch (error) {
    return failure(200, rpcCodes.parse, causeOf(error))
  }
  try {
    const reply = await forward(body)
    return reply === undefined ? new Response(null, { status: 204 }) : json(reply)
  } catch (error) {
    if (!isKeywardError(error)) throw error
    // A JSON-RPC error promises that nothing was sent, which only a refusal shows.
    if (error.details.mayHaveRun || (error.details.status ?? 500) >= 500) {
      const advice = 'A send may have been accepted; see `keyward requests list`'
      return failure(502, rpcCodes.internal, `${error.message}. ${advice}`)
    }
    const code = error.code === 'rate_limited' ? rpcCodes.limitExceeded : rpcCodes.unauthorized
    const refusal = (call: unknown): object => ({
      jsonrpc: '2.0',
      id: isObject(call) ? (call.id ?? null) : null,
      error: { code, message: error.message, data: { code: error.code } },
    })
    return json(Array.isArray(body) ? body.map(refusal) : refusal(body))
  }
}
