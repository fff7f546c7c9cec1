import { ProviderError } from '../error.ts'
import { postJson } from '../remote/http.ts'
import { signalUntil } from '../remote/retry.ts'

export interface LitAccess {
  /** Up to and including `/core/v1`. */
  readonly url: string
  readonly apiKey: string
}

const advice: Readonly<Record<number, string>> = {
  401: 'it does not know the API key',
  402: 'the account is out of credit',
  403: 'the API key may not do this',
}

/** Makes one call to Lit's REST API, once. Calls that write to its chain may use all the time. */
export async function callLit<Reply>(
  { url, apiKey }: LitAccess,
  name: string,
  body: unknown,
  deadline: number,
): Promise<Reply> {
  const signal = signalUntil(deadline, name === 'lit_action' ? undefined : Number.POSITIVE_INFINITY)
  const { status, reply } = await postJson(
    `${url}/${name}`,
    { 'x-api-key': apiKey },
    JSON.stringify(body) ?? '',
    signal,
  )
  if (status === 200 && reply !== undefined && reply !== null) return reply as Reply

  // An error is an object with a message, or a bare string.
  const given: unknown = typeof reply === 'string' ? reply : Object(reply).message
  const said = typeof given === 'string' ? given.replaceAll(apiKey, '…').slice(0, 200) : ''
  const message = `${advice[status] ?? `${name} failed`} (HTTP ${status}${said && `: ${said}`})`
  if (status === 429) throw new ProviderError('throttled', message)
  // An action that is refused its wallet throws, and that comes back as a 500.
  const isRefusal =
    status === 500 && /not (authori[sz]ed|permitted|allowed)|cannot use|denied/i.test(said)
  if (isRefusal || (status >= 400 && status < 500)) throw new ProviderError('denied', message)
  throw new ProviderError('unavailable', message, status === 503)
}
