import { oneLine } from '@keyward/chains'
import { NoTurn, parseOrNothing } from '@keyward/keys'
import { type Dialect, NodeFailure, type NodeReply } from './dialect.ts'
import { postText } from './transport.ts'

/** One node, bundler or paymaster. */
export interface Endpoint {
  readonly url: string
  readonly headers: Record<string, string>
  readonly dialect: Dialect
  readonly perSecond: number | undefined
  /** It has said that it serves the chain it is configured for. */
  isChecked: boolean
  /** When it last failed. For a while after that it is asked last. */
  failedAt: number
}

/** Words why a call failed, without the URL. */
export function problemOf(error: unknown, signal: AbortSignal | undefined): string {
  if (error instanceof NoTurn) return 'has more calls waiting than fit its requestsPerSecond'
  if (error instanceof NodeFailure) return error.message
  return signal?.aborted ? 'did not answer in time' : 'could not be reached'
}

/** Credentials in a URL move to a header. */
export function toEndpoint(text: string, dialect: Dialect, given: number | undefined): Endpoint {
  const url = new URL(text)
  const headers: Record<string, string> = {
    'content-type': 'application/json',
    'user-agent': 'Keyward',
  }
  if (url.username || url.password) {
    const credentials = decodeURIComponent(`${url.username}:${url.password}`)
    headers.authorization = `Basic ${Buffer.from(credentials).toString('base64')}`
    url.username = ''
    url.password = ''
  }
  const perSecond = given ?? dialect.rateOf(text)
  return { url: url.href, headers, dialect, perSecond, isChecked: false, failedAt: 0 }
}

/** Refuses a node that serves another chain than it is configured for. */
export async function checkChain(
  endpoint: Endpoint,
  chain: string,
  ask: (method: string) => Promise<unknown>,
): Promise<void> {
  const served = (await endpoint.dialect.chainOf(ask)) ?? chain
  if (served !== chain) throw new NodeFailure(`serves ${served}`)
  endpoint.isChecked = true
}

/** As `post`, where an error of the call counts against the node. */
export async function resultOf(...call: Parameters<typeof post>): Promise<unknown> {
  const reply = await post(...call)
  if ('result' in reply) return reply.result
  throw new NodeFailure(`refused ${call[1]}: ${oneLine(reply.error.message, 200)}`)
}

/** Makes one call of one node. */
export async function post(
  { url, headers, dialect }: Endpoint,
  method: string,
  params: unknown,
  signal: AbortSignal,
): Promise<NodeReply> {
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params })
  const { status, text } = await postText(url, headers, body, signal)
  const reply = dialect.read(status, parseOrNothing(text))
  if (reply) return reply
  throw new NodeFailure(`answered HTTP ${status}${status === 200 ? ' without a result' : ''}`)
}
