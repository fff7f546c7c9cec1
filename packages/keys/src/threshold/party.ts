import { hash } from 'node:crypto'
import type {
  DKG_Round1,
  DKG_Round2,
  DKG_Secret,
  GenNonce,
  Key,
} from '@noble/curves/abstract/frost.js'
import { encode, type Identity } from './identity.ts'
import {
  type CallOf,
  type Envelope,
  freshMilliseconds,
  frost,
  idOf,
  type Letters,
  type Operation,
  type Outcome,
  type ReplyOf,
  signers,
} from './protocol.ts'

/**
 * A party's own durable store. Each write is committed when it returns, and no value ever changes.
 */
export interface PartyStore {
  get(name: string): Promise<string | undefined>
  /** Stores a value unless the name has one, and gives the value that it has now. */
  add(name: string, value: string, until?: Date): Promise<string>
  /** Removes a value and gives it. Of several callers, one gets it. */
  take(name: string): Promise<string | undefined>
}

export interface PartySettings {
  readonly identity: Identity
  /** The public keys of all three parties, in the order that all agree on. */
  readonly roster: readonly string[]
  /** The public key of the Keyward that may call. */
  readonly caller: string
}

/** A party will not do this, and asking again changes nothing. Its words hold no secret. */
class Refusal extends Error {}
class MissingKey extends Refusal {}

interface Deal {
  readonly public: DKG_Round1
  readonly secret: DKG_Secret
}

/** A party's share for another, with the digest of all three deals as it saw them. */
interface Share {
  readonly share: DKG_Round2
  readonly transcript: string
}

type Handlers = { [Name in Operation]: (call: CallOf<Name>) => Promise<ReplyOf<Name>> }

/** One of the three holders of a share. It never sees a whole key, nor another's share of one. */
export class Party {
  readonly #settings: PartySettings
  readonly #store: PartyStore
  readonly #place: number

  constructor(settings: PartySettings, store: PartyStore) {
    this.#settings = settings
    this.#store = store
    this.#place = settings.roster.indexOf(settings.identity.publicKey)
  }

  /** Gives the sealed answer to a sealed call, or nothing if that is not from the caller. */
  async answer(operation: string, sealed: unknown): Promise<string | undefined> {
    const { identity, caller } = this.#settings
    const envelope = identity.openFrom<Envelope>(caller, operation, sealed)
    if (!envelope || !Object.hasOwn(this.#handlers, operation)) return undefined
    return identity.sealFor(
      caller,
      envelope.id,
      await this.#carryOut(operation as Operation, envelope),
    )
  }

  async #carryOut(operation: Operation, { sentAt, call }: Envelope): Promise<Outcome<unknown>> {
    try {
      if (!(Math.abs(Date.now() - sentAt) < freshMilliseconds))
        throw new Refusal('the call is over a minute old; check the clocks')
      return { reply: await this.#handlers[operation](call as never) }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      return { refusal: error.message, isMissing: error instanceof MissingKey }
    }
  }

  readonly #handlers: Handlers = {
    find: async ({ walletId }) => ({
      key: (await this.#get<Key>(`key/${walletId}`))?.public ?? null,
    }),

    deal: async ({ walletId }) => {
      const deal = await this.#add<Deal>(
        `deal/${walletId}`,
        frost.DKG.round1(idOf(this.#place), signers),
      )
      return { letters: this.#toOthers(`deal|${walletId}`, () => deal.public) }
    },

    share: async ({ walletId, dealt }) => {
      const { shares, transcript } = await this.#secondRound(walletId, dealt)
      const letterTo = (place: number): Share => ({
        share: shares[idOf(place)] as DKG_Round2,
        transcript,
      })
      return { letters: this.#toOthers(`share|${walletId}`, letterTo) }
    },

    join: async ({ walletId, dealt, shared }) => {
      const { secret, others, transcript } = await this.#secondRound(walletId, dealt)
      const received = this.#fromOthers<Share>(`share|${walletId}`, shared, ({ share }) => share)
      if (received.some((each) => each.transcript !== transcript))
        throw new Refusal('the parties were not all dealt the same commitments')
      const key = checked(() =>
        frost.DKG.round3(
          secret,
          others,
          received.map(({ share }) => share),
        ),
      )
      return { key: (await this.#add(`key/${walletId}`, key)).public }
    },

    commit: async ({ walletId }) => {
      const { nonces, commitments } = frost.commit((await this.#key(walletId)).secret)
      const until = Date.now() + freshMilliseconds
      await this.#add(nonceName(walletId, commitments), { nonces, until }, new Date(until))
      return { commitments }
    },

    sign: async ({ walletId, commitments, payload }) => {
      const key = await this.#key(walletId)
      const own = checked(() =>
        commitments.find(({ identifier }) => identifier === key.secret.identifier),
      )
      const name = own && checked(() => nonceName(walletId, own))
      // Two signatures with one nonce give the share away. So it is gone for good before it is
      // used, and it runs out soon, in case a restored backup brings it back.
      const taken =
        name && this.#open<GenNonce & { until: number }>(name, await this.#store.take(name))
      if (!taken || taken.until < Date.now())
        throw new Refusal('that nonce was used, or has run out')
      return {
        share: checked(() =>
          frost.signShare(key.secret, key.public, taken.nonces, commitments, payload),
        ),
      }
    },
  }

  /** The first set of deals that a party accepts for a wallet is the only one. */
  async #secondRound(
    walletId: string,
    dealt: Letters,
  ): Promise<{
    secret: DKG_Secret
    others: DKG_Round1[]
    shares: Record<string, DKG_Round2>
    transcript: string
  }> {
    const deal = await this.#get<Deal>(`deal/${walletId}`)
    if (!deal) throw new Refusal('it has not dealt for this wallet')
    const others = this.#fromOthers<DKG_Round1>(`deal|${walletId}`, dealt, (each) => each)
    const roster = this.#settings.roster.map((_, place) => idOf(place))
    const shares = checked(() => frost.DKG.round2(deal.secret, others, roster))
    const all = others.toSpliced(this.#place, 0, deal.public).map(({ commitment }) => commitment)
    const transcript = hash('sha256', encode(all))
    if ((await this.#add(`transcript/${walletId}`, transcript)) !== transcript)
      throw new Refusal('a party has changed its commitments')
    return { secret: deal.secret, others, shares, transcript }
  }

  #toOthers(subject: string, contentFor: (place: number) => unknown): Letters {
    const { identity, roster } = this.#settings
    return roster.map((peer, place) =>
      place === this.#place ? null : identity.sealFor(peer, subject, contentFor(place)),
    )
  }

  /** Opens the other two's letters. Each must be in the name of the party that sealed it. */
  #fromOthers<Content>(
    subject: string,
    letters: Letters,
    authorOf: (content: Content) => { identifier: string },
  ): Content[] {
    const { identity, roster } = this.#settings
    return roster.flatMap((peer, place) => {
      if (place === this.#place) return []
      const content = identity.openFrom<Content>(peer, subject, letters?.[place])
      if (content && authorOf(content)?.identifier === idOf(place)) return [content]
      throw new Refusal(`what came from party ${place + 1} is not from party ${place + 1}`)
    })
  }

  async #key(walletId: string): Promise<Key> {
    const key = await this.#get<Key>(`key/${walletId}`)
    if (key) return key
    throw new MissingKey('it has no share of this key')
  }

  async #get<Value>(name: string): Promise<Value | undefined> {
    return this.#open(name, await this.#store.get(name))
  }

  async #add<Value>(name: string, value: Value, until?: Date): Promise<Value> {
    const sealed = this.#settings.identity.sealOwn(name, value)
    return this.#open(name, await this.#store.add(name, sealed, until)) as Value
  }

  #open<Value>(name: string, sealed: string | undefined): Value | undefined {
    if (sealed === undefined) return undefined
    const value = this.#settings.identity.openOwn<Value>(name, sealed)
    if (value === undefined) throw new MissingKey('its store does not decrypt with its secret')
    return value
  }
}

function nonceName(walletId: string, { hiding }: GenNonce['commitments']): string {
  return `nonce/${walletId}/${Buffer.from(hiding).toString('hex')}`
}

/** The library throws on a value that is malformed or does not verify. */
function checked<Result>(work: () => Result): Result {
  try {
    return work()
  } catch {
    throw new Refusal('what it was sent does not verify')
  }
}
