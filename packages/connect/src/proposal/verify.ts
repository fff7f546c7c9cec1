import { isObject } from '@keyward/chains'
import { type Clock, causeOf, type Log, type Store } from '@keyward/store'
import { hashMessage, type P256KeyDataType, verifyP256Jwt } from '@walletconnect/utils'

/** What WalletConnect's Verify service says of the page that sent a message. */
export interface Verdict {
  readonly origin: string
  readonly isScam: boolean
}

const patience = 3000
const keptMilliseconds = 3_600_000
/** How soon the key is fetched again, after a failure or a signature that it does not fit. */
const retryMilliseconds = 10_000

/**
 * Checks Verify's attestations. The client library's own check can hang for good, and calls the
 * service for every message that has none; this one fetches a key, with a time limit, and no more.
 */
export class Verifier {
  readonly #url: string | undefined
  readonly #log: Log
  readonly #clock: Clock
  #fetched: { at: number; key: Promise<P256KeyDataType | undefined> } | undefined

  constructor(url: string | undefined, { log, clock }: Store) {
    this.#clock = clock
    this.#url = url?.replace(/\/+$/, '')
    this.#log = log
  }

  /** Gives nothing for a message without an attestation that holds, and never throws. */
  async check(message: string, attestation: string | undefined): Promise<Verdict | undefined> {
    if (!this.#url || !attestation) return undefined
    const claims =
      open(attestation, await this.#key(keptMilliseconds)) ??
      open(attestation, await this.#key(retryMilliseconds))
    if (claims?.id !== hashMessage(message) || !(Number(claims.exp) * 1000 > this.#clock.now()))
      return undefined
    const origin = URL.parse(String(claims.origin))?.origin
    const isScam = claims.isScam === true
    return origin && origin !== 'null' && (claims.isVerified === true || isScam)
      ? { origin, isScam }
      : undefined
  }

  #key(maxAge: number): Promise<P256KeyDataType | undefined> {
    if (!this.#fetched || this.#clock.now() > this.#fetched.at + maxAge)
      this.#fetched = { at: this.#clock.now(), key: this.#fetch() }
    return this.#fetched.key
  }

  async #fetch(): Promise<P256KeyDataType | undefined> {
    try {
      const response = await fetch(`${this.#url}/v3/public-key`, {
        signal: AbortSignal.timeout(patience),
      })
      const reply = await response.json()
      if (isObject(reply) && isObject(reply.publicKey)) return reply.publicKey as P256KeyDataType
      throw new Error(`it answered HTTP ${response.status} without a key`)
    } catch (error) {
      this.#log({
        message: 'Verify is not available, so origins stay unverified',
        cause: causeOf(error),
      })
      return undefined
    }
  }
}

function open(
  attestation: string,
  key: P256KeyDataType | undefined,
): Record<string, unknown> | undefined {
  try {
    return key && verifyP256Jwt(attestation, key)
  } catch {
    return undefined
  }
}
