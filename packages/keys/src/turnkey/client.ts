import type { TurnkeyApiClient, TurnkeyApiTypes } from '@turnkey/sdk-server'
import { ProviderError, type ProviderFault } from '../error.ts'
import type { ProviderHost } from '../remote/host.ts'
import { postJson } from '../remote/http.ts'
import { NotYet, persist, signalUntil } from '../remote/retry.ts'

export interface TurnkeySettings {
  readonly url: string
  readonly organizationId: string
  /** A compressed P-256 key and its scalar, in hex. */
  readonly publicKey: string
  readonly privateKey: string
  readonly requestsPerSecond: number
}

type Activity = TurnkeyApiTypes['v1Activity']
type Stamped = Awaited<ReturnType<TurnkeyApiClient['stampGetWhoami']>>

/** Builds and stamps one call. `organizationId` is the one that the call is made in. */
export interface Call {
  readonly organizationId: string
  readonly deadline: number
  stamp(sdk: TurnkeyApiClient): Promise<Stamped>
}

/** An activity that Turnkey ended without doing it. The same body would only find it again. */
export class ActivityEnded extends ProviderError {}

const refusals: Readonly<Record<string, [ProviderFault, string]>> = {
  // Both of these come as HTTP 429, and only the first passes by waiting.
  RATE_LIMIT_EXCEEDED: ['throttled', 'its rate limit is exceeded; lower TURNKEY_RATE'],
  SIGNING_QUOTA_EXCEEDED: ['denied', "the plan's signing quota is used up"],
  ORGANIZATION_MISMATCH: ['denied', "the API key is not a user of the wallet's sub-organisation"],
  SIGNATURE_INVALID: ['denied', 'TURNKEY_API_PRIVATE_KEY does not belong to the public key'],
  API_KEY_EXPIRED: ['denied', 'the API key has expired'],
}

/** Just under the 10 a second that a sub-organisation gets on any plan. */
const perSubOrganization = 9
/** gRPC's codes, which an activity's failure has. */
const notFound = 5
const transient = [4, 10, 13, 14]

/**
 * The SDK builds and stamps each call, and Keyward sends it. The SDK's own sending has no timeout,
 * follows redirects, drops the HTTP status, and returns normally from an activity that failed.
 */
export class TurnkeyClient {
  readonly #settings: TurnkeySettings
  readonly #host: ProviderHost
  #sdk: Promise<TurnkeyApiClient> | undefined

  constructor(settings: TurnkeySettings, host: ProviderHost) {
    this.#settings = settings
    this.#host = host
  }

  /** Sends a call once, without waiting for a turn. */
  async send<Reply>({ stamp, deadline }: Call): Promise<Reply> {
    const { url: apiBaseUrl, organizationId, publicKey, privateKey } = this.#settings
    this.#sdk ??= import('@turnkey/sdk-server').then(({ Turnkey }) => {
      const keys = { apiPublicKey: publicKey, apiPrivateKey: privateKey }
      return new Turnkey({ apiBaseUrl, defaultOrganizationId: organizationId, ...keys }).apiClient()
    })
    const stamped = await stamp(await this.#sdk).catch(() => undefined)
    if (!stamped) throw new ProviderError('denied', 'the API key is not a valid P-256 key pair')
    const headers = { [stamped.stamp.stampHeaderName]: stamped.stamp.stampHeaderValue }
    const { status, reply } = await postJson(
      stamped.url,
      headers,
      stamped.body,
      signalUntil(deadline),
    )
    if (status === 200 && reply) return reply as Reply
    throw refusalOf(status, reply)
  }

  /** Sends a call in its turn, again if need be. A resent body is the same activity. */
  query<Reply>(call: Call): Promise<Reply> {
    const { organizationId, deadline } = call
    const { requestsPerSecond } = this.#settings
    return persist(deadline, async () => {
      if (
        requestsPerSecond > perSubOrganization &&
        organizationId !== this.#settings.organizationId
      ) {
        await this.#host.pace(organizationId, perSubOrganization, deadline)
      }
      await this.#host.pace('requests', requestsPerSecond, deadline)
      return this.send<Reply>(call)
    })
  }

  /** Submits an activity and waits for its result. */
  async submit(call: Call): Promise<Activity['result']> {
    const { organizationId, deadline } = call
    let { activity } = await this.query<{ activity?: Activity }>(call)
    let isFirst = true
    return persist(deadline, async () => {
      const activityId = activity?.id
      if (!isFirst && activityId && isRunning(activity)) {
        const stamp = (sdk: TurnkeyApiClient) =>
          sdk.stampGetActivity({ organizationId, activityId })
        activity = (await this.query<{ activity?: Activity }>({ ...call, stamp })).activity
      }
      isFirst = false
      if (isRunning(activity)) throw new NotYet(`activity ${activityId} is still pending`)
      return activity
    }).then(resultOf)
  }
}

function isRunning(activity: Activity | undefined): boolean {
  return (
    activity?.status === 'ACTIVITY_STATUS_CREATED' || activity?.status === 'ACTIVITY_STATUS_PENDING'
  )
}

function resultOf(activity: Activity | undefined): Activity['result'] {
  const name = `activity ${activity?.id}`
  switch (activity?.status) {
    case 'ACTIVITY_STATUS_COMPLETED':
      return activity.result ?? {}
    case 'ACTIVITY_STATUS_CONSENSUS_NEEDED':
      throw new ProviderError('denied', `${name} needs more approvals in Turnkey than Keyward's`)
    case 'ACTIVITY_STATUS_AUTHENTICATORS_NEEDED':
      throw new ActivityEnded('denied', `${name} needs an authenticator that Keyward does not have`)
    case 'ACTIVITY_STATUS_REJECTED':
      throw new ActivityEnded('denied', `${name} was rejected`)
    case 'ACTIVITY_STATUS_FAILED': {
      const { code = 0, message = 'no reason given' } = activity.failure ?? {}
      const fault =
        code === notFound ? 'key_missing' : transient.includes(code) ? 'unavailable' : 'denied'
      throw new ActivityEnded(fault, `${name} failed: ${message}`)
    }
    default:
      throw new ProviderError('unavailable', 'its answer has no activity of a known status')
  }
}

function refusalOf(status: number, reply: unknown): ProviderError {
  const { message, details } = Object(reply) as {
    message?: string
    details?: { turnkeyErrorCode?: string }[]
  }
  const code = Array.isArray(details)
    ? details.find((each) => each?.turnkeyErrorCode)?.turnkeyErrorCode
    : undefined
  // An exhausted quota has also been seen with no code at all.
  const isQuota = /allotted quota|signing is disabled/i.test(message ?? '')
  const named = code ?? Object(reply).turnkeyErrorCode ?? (isQuota ? 'SIGNING_QUOTA_EXCEEDED' : '')
  const refusal = refusals[named]
  if (refusal) return new ProviderError(refusal[0], `${refusal[1]} (${named})`)
  const said = `it answered HTTP ${status}${message ? `: ${message}` : ''}`
  if (status === 429) return new ProviderError('throttled', said)
  if (status === 404 && message) return new ProviderError('key_missing', said)
  return new ProviderError(status >= 400 && status < 500 ? 'denied' : 'unavailable', said)
}
