import { randomUUID } from 'node:crypto'
import { ProviderError } from '../error.ts'
import type { Curve, KeyRequest } from '../provider.ts'
import { noteOf, type ProviderHost } from '../remote/host.ts'
import { NotYet, settlingMilliseconds } from '../remote/retry.ts'
import type { KmsCall } from './client.ts'

export const keySpecs = {
  secp256k1: 'ECC_SECG_P256K1',
  ed25519: 'ECC_NIST_EDWARDS25519',
} as const satisfies Record<Curve, string>

export const tenantTag = 'keyward:tenant'
const describedAs = 'Keyward wallet '

/** Just under AWS's quotas of 5 a second for CreateKey and, shared, 100 for the searches. */
const createsPerSecond = 4
const searchesPerSecond = 50

/**
 * CreateKey has no idempotency token, and every key is billed. So an attempt is noted before it is
 * sent, and after one whose outcome is unknown the account is searched instead of asked again.
 *
 * Notes: `attempt/<wallet>` is a time and a nonce; `arn/<wallet>` is the wallet's key; and
 * `seen/<arn>` marks a key that no search needs to look at again.
 */
export class KeyCreation {
  readonly #call: KmsCall
  readonly #host: ProviderHost

  constructor(call: KmsCall, host: ProviderHost) {
    this.#call = call
    this.#host = host
  }

  /** The ARN of the wallet's key, made now if there certainly is none. */
  async create(request: KeyRequest): Promise<string> {
    const { walletId, tenantId, curve, deadline } = request
    const { notes, pace } = this.#host
    const found = await this.find(request)
    if (found) return found

    await pace('create', createsPerSecond, deadline)
    const mine = `${Date.now()} ${randomUUID()}`
    if ((await notes.add(`attempt/${walletId}`, mine)) !== mine) {
      throw new NotYet('another process is creating the key')
    }
    const key = {
      KeySpec: keySpecs[curve],
      KeyUsage: 'SIGN_VERIFY' as const,
      // The check asks for the right to change key policies. The default one locks nobody out.
      BypassPolicyLockoutSafetyCheck: true,
      Description: describedAs + walletId,
      Tags: [
        { TagKey: tenantTag, TagValue: tenantId },
        { TagKey: 'keyward:wallet', TagValue: walletId },
      ],
    }
    const reply = await this.#call((kms, options) => kms.createKey(key, options), {
      deadline,
    }).catch(async (error: unknown) => {
      if (error instanceof ProviderError && error.didNothing)
        await notes.remove(`attempt/${walletId}`)
      throw error
    })
    const arn = reply.KeyMetadata?.Arn
    if (!arn) throw new ProviderError('unavailable', 'its answer has no key')
    await this.#record(arn, walletId)
    return arn
  }

  /** The ARN of the wallet's key; nothing if there certainly is none. */
  async find({ walletId, deadline }: KeyRequest): Promise<string | undefined> {
    const { notes } = this.#host
    const known = await notes.get(`arn/${walletId}`, `attempt/${walletId}`)
    const attempt = known.get(`attempt/${walletId}`)
    if (known.has(`arn/${walletId}`) || !attempt) return known.get(`arn/${walletId}`)

    const isSettled = Date.now() > Number.parseInt(attempt, 10) + settlingMilliseconds
    const isComplete = await this.#search(deadline)
    const arn = await noteOf(notes, `arn/${walletId}`)
    if (arn) return arn
    if (!isComplete) {
      throw new ProviderError('denied', 'the search for its key needs kms:DescribeKey on every key')
    }
    if (!isSettled) {
      throw new ProviderError('unavailable', 'it is not known yet whether the key was created')
    }
    await notes.remove(`attempt/${walletId}`, attempt)
    return undefined
  }

  /**
   * Looks at every key not seen before. A search that runs out of time is not started over.
   * Gives false if it can look at no key, not even one of Keyward's, and so proves nothing.
   */
  async #search(deadline: number): Promise<boolean> {
    const tried = new Set<boolean>()
    const { notes, pace } = this.#host
    let Marker: string | undefined
    let own: string | undefined
    do {
      await pace('search', searchesPerSecond, deadline)
      const page = await this.#call(
        (kms, options) => kms.listKeys({ Limit: 1000, Marker }, options),
        { deadline },
      )
      const arns = page.Keys?.flatMap(({ KeyArn }) => KeyArn ?? []) ?? []
      const seen = await notes.get(...arns.map((arn) => `seen/${arn}`))
      own ??= [...seen].find(([, walletId]) => walletId)?.[0].slice('seen/'.length)
      for (const arn of arns)
        if (!seen.has(`seen/${arn}`)) tried.add(await this.#examine(arn, deadline))
      Marker = page.Truncated ? page.NextMarker : undefined
    } while (Marker)
    return tried.has(true) || tried.size === 0 || (!!own && (await this.#examine(own, deadline)))
  }

  async #examine(KeyId: string, deadline: number): Promise<boolean> {
    await this.#host.pace('search', searchesPerSecond, deadline)
    try {
      const { KeyMetadata } = await this.#call(
        (kms, options) => kms.describeKey({ KeyId }, options),
        { deadline },
      )
      const description = KeyMetadata?.Description ?? ''
      const walletId = description.startsWith(describedAs) && description.slice(describedAs.length)
      await this.#record(KeyId, walletId || undefined)
      return true
    } catch (error) {
      // Someone else's key, or one of ours that is not visible yet: the next search looks again.
      if (!(error instanceof ProviderError) || !['denied', 'key_missing'].includes(error.fault))
        throw error
      return error.fault !== 'denied'
    }
  }

  async #record(arn: string, walletId: string | undefined): Promise<void> {
    if (walletId) await this.#host.notes.add(`arn/${walletId}`, arn)
    await this.#host.notes.put(`seen/${arn}`, walletId ?? '')
  }
}
