import type { FrostPublic, NonceCommitments } from '@noble/curves/abstract/frost.js'
import { ed25519 } from '@noble/curves/ed25519.js'
import { ProviderError } from '../error.ts'
import { type CallOf, frost, idOf, type Operation, type ReplyOf } from './protocol.ts'

/** One signature in the making. */
export interface Ceremony {
  readonly key: FrostPublic
  readonly payload: Uint8Array
  ask<Name extends Operation>(
    place: number,
    operation: Name,
    call: Omit<CallOf<Name>, 'walletId'>,
  ): Promise<ReplyOf<Name>>
  /** Reports a party that has sent something false, and gives the error for that. */
  blame(place: number, what: string): Promise<ProviderError>
}

interface Committed {
  readonly place: number
  readonly commitments: NonceCommitments
}

/** Signs with the first two of some parties that answer, and without any that fails on the way. */
export async function signWith(ceremony: Ceremony, places: readonly number[]): Promise<Uint8Array> {
  const { key, payload } = ceremony
  const failures = new Map<number, ProviderError>()
  const attempt = <Result>(place: number, work: Promise<Result>): Promise<Result | undefined> =>
    work.catch((error: unknown) => {
      if (!(error instanceof ProviderError)) throw error
      return void failures.set(place, error)
    })
  for (;;) {
    const left = places.filter((place) => !failures.has(place))
    const pair = await firstTwo(left.map((place) => attempt(place, commit(ceremony, place))))
    if (pair.length < 2) throw tooFew([...failures.values()])
    const list = pair.map(({ commitments }) => commitments)
    const shares = await Promise.all(
      pair.map(({ place }) => attempt(place, shareOf(ceremony, place, list))),
    )
    if (!shares.every((share) => share !== undefined)) continue
    const byId = Object.fromEntries(
      pair.map(({ place }, at) => [idOf(place), shares[at] as Uint8Array]),
    )
    return frost.aggregate(key, list, payload, byId)
  }
}

function firstTwo(offers: readonly Promise<Committed | undefined>[]): Promise<Committed[]> {
  return new Promise((resolve, reject) => {
    const ready: Committed[] = []
    const arrivals = offers.map(async (offer) => {
      const committed = await offer
      if (committed && ready.push(committed) === 2) resolve([...ready])
    })
    Promise.all(arrivals).then(() => resolve(ready), reject)
  })
}

/** A false commitment is caught here, or the honest party that refuses it would be blamed. */
async function commit({ ask, blame }: Ceremony, place: number): Promise<Committed> {
  const { hiding, binding } = Object((await ask(place, 'commit', {})).commitments)
  const isPoint = (bytes: Uint8Array): boolean => {
    const point = ed25519.Point.fromBytes(bytes)
    return !point.is0() && point.isTorsionFree()
  }
  if (!holds(() => isPoint(hiding) && isPoint(binding))) throw await blame(place, 'commitment')
  return { place, commitments: { identifier: idOf(place), hiding, binding } }
}

async function shareOf(
  { key, payload, ask, blame }: Ceremony,
  place: number,
  commitments: NonceCommitments[],
): Promise<Uint8Array> {
  const { share } = await ask(place, 'sign', { commitments, payload })
  if (holds(() => frost.verifyShare(key, commitments, payload, idOf(place), share))) return share
  throw await blame(place, 'share')
}

function holds(check: () => boolean): boolean {
  try {
    return check()
  } catch {
    return false
  }
}

function tooFew(failures: readonly ProviderError[]): ProviderError {
  const [first] = failures
  const fault =
    first && failures.every((each) => each.fault === first.fault) ? first.fault : 'unavailable'
  const causes = failures.map(({ message }) => message).sort()
  return new ProviderError(fault, ['fewer than two parties can sign', ...causes].join('; '))
}
