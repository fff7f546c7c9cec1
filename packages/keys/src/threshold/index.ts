import type { FrostPublic } from '@noble/curves/abstract/frost.js'
import { equalBytes } from '@noble/curves/utils.js'
import { ProviderError } from '../error.ts'
import type { Curve, KeyProvider, KeyRequest, StoredKey } from '../provider.ts'
import type { ProviderHost } from '../remote/host.ts'
import { persist } from '../remote/retry.ts'
import { callParty, type PartyAddress } from './client.ts'
import { decode, encode, Identity } from './identity.ts'
import type { Letters } from './protocol.ts'
import { type Ceremony, signWith } from './signing.ts'

export interface ThresholdSettings {
  /** The secret behind the public key that the parties take calls from. */
  readonly secret: Uint8Array
  readonly parties: readonly PartyAddress[]
}

const places = [0, 1, 2]
const format = '1.'
/** How long a party that has sent something false is left out. */
const banMilliseconds = 3_600_000

function refuseOthers(curve: Curve): void {
  if (curve !== 'ed25519')
    throw new ProviderError('denied', `it has only ed25519 keys, not ${curve}`)
}

/** Each party lists its own share first, so the shares are put in one order. */
function handleOf(key: FrostPublic | undefined): string {
  const shares = Object.entries(key?.verifyingShares ?? {}).sort(([a], [b]) => (a < b ? -1 : 1))
  const ordered = { ...key, verifyingShares: Object.fromEntries(shares) }
  return format + encode(ordered).toString('base64url')
}

/**
 * 2-of-3 FROST. Keyward carries the parties' letters, which it cannot read, and adds up their
 * shares of a signature. The handle has only public values, to check each share against.
 *
 * Notes: `banned/<place>` is until when a party is left out.
 */
export function thresholdProvider(
  { secret, parties }: ThresholdSettings,
  { notes }: ProviderHost,
  warn: (message: string) => void,
): KeyProvider {
  const identity = new Identity(secret)
  const asker =
    ({ walletId, deadline }: Pick<KeyRequest, 'walletId' | 'deadline'>): Ceremony['ask'] =>
    (place, operation, call) => {
      const party = { ...(parties[place] as PartyAddress), place }
      return callParty(identity, party, operation, { ...call, walletId } as never, deadline)
    }

  async function generate(request: KeyRequest): Promise<StoredKey> {
    const ask = asker(request)
    const all = <Reply>(call: (place: number) => Promise<Reply>): Promise<Reply[]> =>
      Promise.all(places.map((place) => persist(request.deadline, () => call(place))))
    const to = (place: number, sent: { letters: Letters }[]): Letters =>
      sent.map(({ letters }) => letters?.[place] ?? null)
    const deals = await all((place) => ask(place, 'deal', {}))
    const shares = await all((place) => ask(place, 'share', { dealt: to(place, deals) }))
    const joined = await all((place) =>
      ask(place, 'join', { dealt: to(place, deals), shared: to(place, shares) }),
    )
    const [handle, other] = new Set(joined.map(({ key }) => handleOf(key)))
    const publicKey = joined[0]?.key?.commitments?.[0]
    if (handle && publicKey && !other) return { publicKey, handle }
    throw new ProviderError('denied', 'the parties do not agree on the key')
  }

  async function banned(): Promise<number[]> {
    const until = await notes.get(...places.map((place) => `banned/${place}`))
    return places.filter((place) => Number(until.get(`banned/${place}`)) > Date.now())
  }

  return {
    name: 'threshold',
    curves: ['ed25519'],
    inProcess: false,

    async createKey(request) {
      refuseOthers(request.curve)
      return generate(request)
    },

    async recoverKey(request) {
      const found = await Promise.all(places.map((place) => asker(request)(place, 'find', {})))
      return found.some(({ key }) => key) ? generate(request) : undefined
    },

    async sign(request) {
      const { curve, key: stored, payload, deadline, walletId } = request
      refuseOthers(curve)
      const key = decode<FrostPublic>(Buffer.from(stored.handle.slice(format.length), 'base64url'))
      // With another key's values, honest parties would be blamed.
      if (!key || !equalBytes(key.commitments[0] as Uint8Array, stored.publicKey))
        throw new ProviderError('key_missing', "the handle is not of the wallet's key")
      const blame: Ceremony['blame'] = async (place, what) => {
        const words = `party ${place + 1} sent a false ${what} for ${walletId}`
        warn(`Threshold ${words}, and is left out for an hour`)
        await notes.put(`banned/${place}`, `${Date.now() + banMilliseconds}`)
        return new ProviderError('unavailable', words)
      }
      const bytes = await persist(deadline, async () => {
        const out = await banned()
        const trusted = places.filter((place) => !out.includes(place))
        return signWith({ key, payload, ask: asker(request), blame }, trusted).catch(
          (error: unknown) => {
            if (error instanceof ProviderError)
              for (const place of out)
                error.message += `; party ${place + 1} is left out for a false share`
            throw error
          },
        )
      })
      return { format: 'compact', bytes }
    },

    async check(deadline) {
      await Promise.all(places.map((place) => asker({ walletId: '', deadline })(place, 'find', {})))
      const [out] = await banned()
      if (out === undefined) return 'all three parties answer with their keys'
      throw new ProviderError('denied', `party ${out + 1} is left out for a false share`)
    },
  }
}
