import { isObject } from '@keyward/chains'
import { secondsAskedBy } from '@keyward/store'
import { type Gateway, GatewayError, gatewayPatience, longPoll } from './gateway.ts'
import {
  builtSchema,
  callsIn,
  type Option,
  offerSchema,
  parsed,
  progressSchema,
  readReply,
} from './wire.ts'

const version = '2026-02-19.preview'
const largestReply = 4 * 2 ** 20

interface Endpoint {
  readonly url: string
  readonly apiKey: string
}

/** Speaks the Gateway's API directly. */
export function httpGateway(endpoint: Endpoint, id: string): Gateway {
  const call = (path: string, body?: unknown): Promise<unknown> =>
    send(endpoint, `/v1/gateway/payment/${id}/${path}`, body)
  return {
    offer: async (accounts) =>
      readReply(offerSchema, await call('options?includePaymentInfo=true', { accounts })),

    async calls({ id: optionId, actions }) {
      const unbuilt: Option['actions'] = [{ type: 'build', data: { data: '' } }]
      const built = await Promise.all(
        (actions.length > 0 ? actions : unbuilt).map(async (action) =>
          action.type === 'build'
            ? readReply(builtSchema, await call('fetch', { optionId, ...action.data })).actions
            : action,
        ),
      )
      const calls = callsIn(built.flat())
      if (calls) return calls
      throw new GatewayError('it built nothing that a wallet can sign', { status: 400 })
    },

    async confirm(optionId, results, collected) {
      const fields = Object.entries(collected).map(([id, value]) => ({ id, value }))
      const body = {
        optionId,
        results: results.map((result) => ({ type: 'walletRpc', data: [result] })),
        ...(fields.length > 0 && { collectedData: { fields } }),
      }
      return readReply(progressSchema, await call(`confirm?maxPollMs=${longPoll}`, body))
    },

    progress: async (waits) =>
      readReply(progressSchema, await call(waits ? `status?maxPollMs=${longPoll}` : 'status')),
  }
}

async function send({ url, apiKey }: Endpoint, path: string, body: unknown): Promise<unknown> {
  let response: Response
  let reply: unknown
  try {
    response = await fetch(url + path, {
      headers: { 'api-key': apiKey, 'wcp-version': version, 'content-type': 'application/json' },
      ...(body !== undefined && { method: 'POST', body: JSON.stringify(body) }),
      // A redirect would take the API key elsewhere.
      redirect: 'manual',
      signal: AbortSignal.timeout(gatewayPatience),
    })
    reply = parsed(await textOf(response))
  } catch {
    throw new GatewayError('it could not be reached, or did not answer in time')
  }
  if (response.ok) return reply

  const { status, headers } = response
  const { code, message } = isObject(reply) ? reply : { code: undefined, message: undefined }
  throw new GatewayError(typeof message === 'string' ? message : `it answered ${status}`, {
    status,
    code: typeof code === 'string' ? code : undefined,
    retryAfter: secondsAskedBy(headers.get('retry-after')),
  })
}

async function textOf({ body }: Response): Promise<string> {
  const decoder = new TextDecoder()
  let text = ''
  for await (const chunk of body ?? []) {
    text += decoder.decode(chunk, { stream: true })
    if (text.length > largestReply) throw new RangeError('The reply is too large')
  }
  return text
}
