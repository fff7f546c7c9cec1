import type { Schemas } from './api.gen.ts'
import { isKeywardError, KeywardError } from './error.ts'

/** How one route is called. */
export interface Endpoint {
  readonly method: string
  readonly path: string
  readonly hasBody?: boolean
  readonly hasQuery?: boolean
  readonly isList?: boolean
  readonly isFile?: boolean
  readonly isPublic?: boolean
  readonly takesAppId?: boolean
}

export interface CallOptions {
  /**
   * For a POST. By default each call gets a new one, which its retries share. Give your own, such
   * as an invoice's number, to be safe across restarts too. Null sends none, which is only for a
   * call that changes nothing: it is still retried.
   */
  readonly idempotencyKey?: string | number | null | undefined
  /** The login that a repeat must be made by, since its key means nothing to another. */
  readonly loginId?: string | undefined
  readonly signal?: AbortSignal | undefined
}

export interface Connection {
  /** Where Keyward is, such as `http://127.0.0.1:8787`. */
  readonly url: string
  /** How often a call is repeated after an outage or a rate limit. Default 4. */
  readonly retries?: number | undefined
  readonly fetch?: ((url: string, init: RequestInit) => Response | Promise<Response>) | undefined
}

export interface Call extends CallOptions {
  readonly method: string
  /** With its query. */
  readonly path: string
  readonly body?: unknown
}

/** Gives the bearer token to send. After a 401 it is asked for a better one than `refused`. */
export type Bearer = (refused?: string) => Promise<string | undefined>

/** The server answers within 25 seconds. */
const attemptMilliseconds = 30_000
const longestPauseSeconds = 20

/** Waits, unless the signal says not to. */
export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted()
    const stop = (): void => {
      clearTimeout(timer)
      reject(signal?.reason)
    }
    const timer = setTimeout(
      () => resolve(signal?.removeEventListener('abort', stop)),
      milliseconds,
    )
    signal?.addEventListener('abort', stop, { once: true })
  })
}

/** Makes a call, and repeats it while that is safe and may help. */
export async function send(connection: Connection, given: Call, bearer?: Bearer): Promise<unknown> {
  const { idempotencyKey = given.method === 'POST' ? newKey() : null, signal } = given
  const call = { ...given, idempotencyKey }
  let token = await bearer?.()
  let mayRenew = true
  let mayHaveRun = false
  for (let failures = 0; ; ) {
    signal?.throwIfAborted()
    try {
      return await attempt(connection, call, token)
    } catch (error) {
      if (!isKeywardError(error)) throw error
      if (idempotencyKey !== null) error.details.idempotencyKey = `${idempotencyKey}`
      if (mayHaveRun) error.details.mayHaveRun = true
      mayHaveRun ||= error.code === 'network' || error.code === 'unavailable'
      const renewed: string | false | undefined =
        error.code === 'unauthorized' && mayRenew && token !== undefined && (await bearer?.(token))
      if (renewed && renewed !== token) {
        token = renewed
        mayRenew = false
        continue
      }
      const mayRepeat = ['network', 'unavailable', 'rate_limited'].includes(error.code)
      const { retryAfter = 0.25 * 2 ** Math.min(failures, 5) } = error.details
      if (!mayRepeat || retryAfter > longestPauseSeconds || ++failures > (connection.retries ?? 4))
        throw error
      await pause(retryAfter * (1000 + Math.random() * 250), signal)
    }
  }
}

/** `randomUUID` is missing on pages that are not served over TLS. */
export function newKey(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join(
    '-',
  )
}

/** JSON has no bigint, and the server reads quantities as decimal text. */
function encode(body: unknown): string | Uint8Array<ArrayBuffer> {
  if (typeof body === 'string') return body
  if (body instanceof Uint8Array) return new Uint8Array(body)
  return JSON.stringify(body, (_, value: unknown) =>
    typeof value === 'bigint' ? `${value}` : value,
  )
}

/** A header holds only ASCII, and a key may be anyone's text. */
function asHeader(key: string): string {
  return key.replace(/[^!-$&-~]/gu, encodeURIComponent)
}

async function attempt(
  connection: Connection,
  call: Call,
  token: string | undefined,
): Promise<unknown> {
  const { url, fetch = globalThis.fetch } = connection
  const { method, path, body, idempotencyKey, signal } = call
  const init = {
    method,
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(idempotencyKey !== null && { 'idempotency-key': asHeader(`${idempotencyKey}`) }),
      ...(body !== undefined && { 'content-type': 'application/json' }),
    },
    ...(body !== undefined && { body: encode(body) }),
    signal: AbortSignal.any([
      AbortSignal.timeout(attemptMilliseconds),
      ...(signal ? [signal] : []),
    ]),
    redirect: 'error' as const,
  }
  let response: Response
  let text: string
  try {
    response = await fetch(url + path, init)
    // `text()` would drop the byte order mark that a spreadsheet needs.
    text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(await response.arrayBuffer())
  } catch (cause) {
    signal?.throwIfAborted()
    const hint = 'document' in globalThis ? "; is this page in the tenant's allowedOrigins?" : ''
    throw new KeywardError('network', `Keyward did not answer at ${url}${hint}`, {}, { cause })
  }
  return read(url, response, text)
}

function read(url: string, { ok, status, headers }: Response, text: string): unknown {
  if (status === 204) return undefined
  if (ok && headers.get('content-type')?.startsWith('text/csv'))
    return { data: [text], nextCursor: headers.get('next-cursor') }
  let reply: Partial<Schemas['Problem']> | undefined
  try {
    reply = JSON.parse(text)
  } catch {
    // A proxy's page, or another service altogether.
  }
  if (ok && reply) return reply
  const { code, detail, ...details } = reply ?? {}
  if (code && detail) throw new KeywardError(code, detail, details)
  const retryAfter = Number(headers.get('retry-after'))
  throw new KeywardError(
    status === 429 ? 'rate_limited' : status >= 500 ? 'unavailable' : 'internal',
    `${url} answered HTTP ${status}, and not as Keyward does`,
    { status, ...(retryAfter > 0 && { retryAfter }) },
  )
}
