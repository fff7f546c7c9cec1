import { createPublicKey } from 'node:crypto'
import { isObject, oneLine } from '@keyward/chains'
import { causeOf, KeywardError, type Store } from '@keyward/store'
import type { Destinations } from '@keyward/webhooks'
import type { JWTVerifyGetKey } from 'jose'
import { LRUCache } from 'lru-cache'
import { type Issuer, isSafeUrl } from '../app/issuer.ts'

const fetchMilliseconds = 5000

/** Finds issuers' keys, and keeps them for ten minutes, or until a token names an unknown one. */
export class IssuerKeys {
  readonly #destinations: Destinations
  readonly #sets = new LRUCache<string, JWTVerifyGetKey>({ max: 200, ttl: 3_600_000 })

  constructor(destinations: Destinations) {
    this.#destinations = destinations
  }

  async of({ issuer, jwksUrl, publicKey }: Issuer): Promise<JWTVerifyGetKey> {
    if (publicKey) return () => createPublicKey(publicKey)
    const name = JSON.stringify([issuer, jwksUrl])
    const cached = this.#sets.get(name)
    if (cached) return cached
    const { createRemoteJWKSet, customFetch } = await import('jose')
    const set = createRemoteJWKSet(new URL(jwksUrl ?? (await this.#discover(issuer))), {
      cooldownDuration: 5000,
      [customFetch]: async (url: string) => Response.json(await this.#read(url, 'keys')),
    })
    this.#sets.set(name, set)
    return set
  }

  async #discover(issuer: string): Promise<string> {
    const url = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`
    const { issuer: named, jwks_uri: jwksUrl } = await this.#read(url, 'jwks_uri')
    if (named !== issuer) throw unavailable(url, 'it is of another issuer')
    if (!isSafeUrl(String(jwksUrl))) throw unavailable(url, 'its jwks_uri is no https URL')
    return String(jwksUrl)
  }

  async #read(url: string, field: string): Promise<Record<string, unknown>> {
    const document = await this.#destinations
      .read(new URL(url), AbortSignal.timeout(fetchMilliseconds))
      .catch((error: unknown) => {
        throw unavailable(url, causeOf(error))
      })
    if (isObject(document) && field in document) return document
    throw unavailable(url, `its answer has no "${field}"`)
  }
}

/** Only the host is named, since anyone may be the caller and a URL may hold a key. */
function unavailable(url: string, cause: string): KeywardError {
  const message = `The issuer's keys could not be read at ${new URL(url).host}: ${oneLine(cause, 200)}`
  return new KeywardError('unavailable', message, { retryAfter: 5 })
}

/** The store, with the keys of the issuers that apps trust. */
export interface IssuerStore extends Store {
  readonly issuerKeys: IssuerKeys
}
