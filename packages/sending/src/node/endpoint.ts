import { isObject, oneLine } from '@keyward/chains'
import { NoTurn, parseOrNothing } from '@keyward/keys'
import { type Dialect, type NodeError, NodeFailure, type NodeReply } from './dialect.ts'
import { postText } from './transport.ts'

/** One node, bundler or paymaster. */
export interface Endpoint {
  readonly url: string
  readonly headers: Record<string, string>
  /** The parts of its URL that may be credentials. Providers quote them in their errors. */
  readonly secrets: readonly string[]
  readonly dialect: Dialect
  readonly perSecond: number | undefined
  /** It has said that it serves the chain it is configured for. */
  isChecked: boolean
  /** When it last failed. For a while after that it is asked last. */
  failedAt: number
  /** When its trouble was last logged. */
  reportedAt: number
  /** Its latest block, when heads were last compared. */
  head?: number | undefined
}

/** Makes one call of one node. */
export type Post = (method: string, params?: unknown) => Promise<NodeReply>

/** Words why a call failed, without the URL. */
export function problemOf(error: unknown): string {
  if (error instanceof NoTurn) return 'has more calls waiting than fit its requestsPerSecond'
  return error instanceof NodeFailure ? error.message : 'could not be reached'
}

/** Words a node's error. */
export function refusalOf(method: string, { message }: NodeError): string {
  return `refused ${method}: ${oneLine(message, 200)}`
}

/** Credentials in a URL move to a header. */
export function toEndpoint(text: string, dialect: Dialect, given: number | undefined): Endpoint {
  const url = new URL(text)
  const headers: Record<string, string> = {
    'content-type': 'application/json',
    'user-agent': 'Keyward',
  }
  const secrets = [
    ...url.pathname.split('/').filter(({ length }) => length >= 12),
    ...[...url.searchParams.values(), url.password].filter(({ length }) => length >= 6),
  ]
  if (url.username || url.password) {
    const credentials = decodeURIComponent(`${url.username}:${url.password}`)
    headers.authorization = `Basic ${Buffer.from(credentials).toString('base64')}`
    url.username = ''
    url.password = ''
  }
  const perSecond = given ?? dialect.rateOf(text)
  const state = { isChecked: false, failedAt: 0, reportedAt: 0 }
  return { url: url.href, headers, secrets, dialect, perSecond, ...state }
}

/** The result of a call without parameters. An error counts against the node. */
export async function resultOf(call: Post, method: string): Promise<unknown> {
  const reply = await call(method)
  if ('result' in reply) return reply.result
  throw new NodeFailure(refusalOf(method, reply.error))
}

/** Makes one call of one node, which has so many milliseconds to answer. */
export async function post(
  { url, headers, secrets, dialect }: Endpoint,
  method: string,
  params: unknown,
  milliseconds: number,
): Promise<NodeReply> {
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params })
  const signal = AbortSignal.timeout(milliseconds)
  const { status, text } = await postText(url, headers, body, signal).catch((error: unknown) => {
    throw signal.aborted ? new NodeFailure('did not answer in time') : error
  })
  return dialect.read(status, withoutSecrets(parseOrNothing(text), secrets), method)
}

function withoutSecrets(reply: unknown, secrets: readonly string[]): unknown {
  if (!isObject(reply) || !reply.error) return reply
  const hide = (said: unknown): string =>
    secrets.reduce((rest, secret) => rest.replaceAll(secret, '…'), String(said))
  const { error } = reply
  return {
    ...reply,
    error: isObject(error) ? { ...error, message: hide(error.message) } : hide(error),
  }
}
