import {
  block,
  end,
  groupSize,
  isHalted,
  isolated,
  isPassed,
  lackFunds,
  refuse,
  signAndStore,
  type Tick,
  type ToSign,
} from '@keyward/sending'
import {
  ceilingOf,
  feesPaid,
  type Send,
  shortBudget,
  type Transaction,
  wrongNonce,
} from '@keyward/signer'
import { marketOf } from '../node/fees.ts'
import { repriced } from '../node/quote.ts'
import { type Attempt, costOf, isAttempt, toSign } from '../send/attempt.ts'
import { allTaken, send } from '../send/broadcast.ts'
import { type Candidate, candidateOf } from './candidate.ts'
import { type Headroom, hasRoom, isUpgrade, spend } from './headroom.ts'

/**
 * Gives nonces to requests that are ready, in their order, and signs, stores and sends them. One
 * that has to wait is passed by those of other askers. Gives whether more may follow in this tick.
 */
export async function dispatch(
  tick: Tick,
  ready: readonly Send[],
  headroom: Headroom,
): Promise<boolean> {
  const mayGo = (request: Send): boolean =>
    !isPassed(tick, request) && !(headroom.hasBridged && request.sending.chain)
  let rest = ready.filter(mayGo)
  let sent = Promise.resolve(true)
  let goesOn = true
  while (goesOn && rest.length > 0) {
    const group = groupOf(tick, rest, headroom)
    const prepared = await Promise.all(
      group.map((request) =>
        isolated(tick, request, () => candidateOf(tick, request, headroom.funds)),
      ),
    )
    const candidates = prepared.filter((each) => each !== undefined)
    const together = await takeTogether(tick, candidates, headroom)
    const { stored, isCut } = together ?? (await takeEach(tick, candidates, headroom))
    // The next group is signed while this one goes out.
    if (!(await sent)) return false
    sent = send(tick, stored).then(allTaken, () => false)
    goesOn = !isCut && !isHalted(tick) && !tick.isOver() && hasRoom(headroom)
    rest = rest.slice(group.length).filter(mayGo)
  }
  return (await sent) && goesOn
}

/**
 * A group ends with an upgrade or a bridge, and with a request that was blocked and may well be
 * again. One that is judged on its simulation starts a group, so that all before it are stored.
 */
function groupOf(tick: Tick, ready: readonly Send[], { room }: Headroom): readonly Send[] {
  const group = ready.slice(0, Math.min(groupSize(tick), room))
  const isSimulated = (request?: Send): boolean =>
    Boolean(request?.intent.opaque && request.findings?.effects)
  const isLast = (request: Send, index: number): boolean =>
    isSimulated(group[index + 1]) ||
    isUpgrade(request) ||
    request.sending.chain !== undefined ||
    tick.queue.obstacles.some(({ requestId }) => requestId === request.id)
  return group.slice(0, group.findIndex(isLast) + 1 || group.length)
}

/** What was committed. With `isCut`, a request after those has to be seen afresh by the next tick. */
interface Taken {
  readonly stored: Transaction[]
  readonly isCut: boolean
}

const costOfAll = (attempts: readonly Attempt[]): bigint =>
  attempts.reduce((sum, attempt) => sum + costOf(attempt.call, attempt.quote.fee), 0n)

/**
 * Signs attempts with the next nonces, and commits them up to the first that the provider failed on.
 * Nothing after that one is committed, so no gap can open.
 */
async function take(
  tick: Tick,
  attempts: readonly Attempt[],
  headroom: Headroom,
): Promise<Taken | 'short' | 'old'> {
  const all = await Promise.all(
    attempts.map((attempt, at) =>
      isolated(tick, attempt.request, async () => toSign(tick, attempt, headroom.nonce + at)),
    ),
  )
  // Those after one that cannot be signed have nonces that it would leave a gap before.
  const stored = await signAndStore(
    tick,
    all.slice(0, [...all, undefined].indexOf(undefined)) as ToSign[],
  )
  if (typeof stored === 'string') return stored
  if (stored.length === 0) return { stored, isCut: attempts.length > 1 }
  const taken = attempts.slice(0, stored.length)
  spend(headroom, taken, costOfAll(taken))
  return { stored, isCut: stored.length < attempts.length }
}

/** A client that has named a nonce may count on it, as for the address of a new contract. */
function mayHave({ sending: { askedNonce, chain } }: Send, nonce: number): boolean {
  return askedNonce === undefined || chain !== undefined || askedNonce === nonce
}

async function takeTogether(
  tick: Tick,
  candidates: readonly Candidate[],
  headroom: Headroom,
): Promise<Taken | undefined> {
  const isInPlace = candidates.every(({ request }, index) =>
    mayHave(request, headroom.nonce + index),
  )
  if (candidates.length < 2 || !isInPlace) return undefined
  const attempts = await Promise.all(
    candidates.map(({ request, attemptAt, wanted }) =>
      isolated(tick, request, () => attemptAt(wanted)),
    ),
  )
  if (!attempts.every(isAttempt) || costOfAll(attempts) > headroom.funds) return undefined
  const taken = await take(tick, attempts, headroom)
  return typeof taken === 'string' ? undefined : taken
}

/** The slow way, for when one of a group is refused. */
async function takeEach(
  tick: Tick,
  candidates: readonly Candidate[],
  headroom: Headroom,
): Promise<Taken> {
  const stored: Transaction[] = []
  for (const candidate of candidates) {
    if (isHalted(tick) || tick.isOver()) return { stored, isCut: true }
    if (isPassed(tick, candidate.request)) continue
    const taken = await isolated(tick, candidate.request, () => takeOne(tick, candidate, headroom))
    if (taken === 'old') return { stored, isCut: true }
    stored.push(...(taken ?? []))
  }
  return { stored, isCut: false }
}

/** Gives nothing for a request that has left the queue, or has to wait. */
async function takeOne(
  tick: Tick,
  { request, wanted, attemptAt, pricingAt }: Candidate,
  headroom: Headroom,
): Promise<Transaction[] | 'old'> {
  if (!mayHave(request, headroom.nonce)) {
    const error = wrongNonce(request.sending.askedNonce ?? 0, headroom.nonce)
    return end(tick, request, { status: 'failed', error }).then(() => [])
  }
  const tryOne = async (attempt: Attempt): Promise<Transaction[] | 'short' | 'old'> => {
    const need = { ...headroom, amount: costOf(attempt.call, 0n), fee: attempt.quote.fee }
    if (costOfAll([attempt]) > headroom.funds) return lackFunds(tick, request, need).then(() => [])
    const taken = await take(tick, [attempt], headroom)
    return typeof taken === 'string' ? taken : taken.stored
  }
  const first = await attemptAt(wanted)
  const taken = isAttempt(first) ? await tryOne(first) : 'short'
  if (taken !== 'short') return taken

  // Policy or a budget has refused today's price. What the request has reserved may still do.
  const max = (ceilingOf(request) - feesPaid(request.sending) - wanted.l1Fee) / wanted.gas
  const last = max < wanted.max ? repriced(wanted, { ...wanted, max }) : wanted
  const capped = last === wanted ? undefined : await attemptAt(last)
  if (isAttempt(capped)) {
    const { baseFee, tip } = await marketOf(tick.sender, tick.queue.chain)
    // At a price that cannot be mined it would only hold a nonce, so it waits without one.
    if (max < (baseFee ?? tip)) {
      const why = isAttempt(first) ? shortBudget(tick.sender, first.clearance, wanted.fee) : first
      block(tick, 'asker', request, why)
      return []
    }
    const cheaper = await tryOne(capped)
    if (cheaper !== 'short') return cheaper
  }
  const isShort = isAttempt(first) || isAttempt(capped)
  return (await refuse(tick, request, isShort, pricingAt(last))) ? 'old' : []
}
