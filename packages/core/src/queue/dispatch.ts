import { marketOf } from '../node/fees.ts'
import { repriced } from '../node/quote.ts'
import { saveTogether } from '../request/save.ts'
import { type Bid, groupSize, isBid, reserve, type SignedStep, signBid } from './attempt.ts'
import { type Candidate, candidateOf } from './candidate.ts'
import { ceilingOf, shortBudget } from './clearance.ts'
import { end } from './end.ts'
import { costOf, lackFunds } from './funds.ts'
import { hasRoom, isUpgrade, type Purse, spend } from './purse.ts'
import { allTaken, send } from './send.ts'
import { feesPaid, wrongNonce } from './sending.ts'
import { block, isHalted, isolated, isPassed, type Send, type Turn } from './turn.ts'
import { refuse } from './withdrawal.ts'

/**
 * Gives nonces to requests that are ready, in their order, and signs, stores and sends them. One
 * that has to wait is passed by those of other askers. Gives whether more may follow in this turn.
 */
export async function dispatch(turn: Turn, ready: readonly Send[], purse: Purse): Promise<boolean> {
  const mayGo = (request: Send): boolean =>
    !isPassed(turn, request) && !(purse.hasBridged && request.sending.chain)
  let rest = ready.filter(mayGo)
  let sent = Promise.resolve(true)
  let goesOn = true
  while (goesOn && rest.length > 0) {
    const group = groupOf(turn, rest, purse)
    const prepared = await Promise.all(
      group.map((request) =>
        isolated(turn, request, () => candidateOf(turn, request, purse.funds)),
      ),
    )
    const candidates = prepared.filter((each) => each !== undefined)
    const together = await takeTogether(turn, candidates, purse)
    const { steps, isCut } = together ?? (await takeEach(turn, candidates, purse))
    // The next group is signed while this one goes out.
    if (!(await sent)) return false
    sent = send(
      turn,
      steps.map(({ signed }) => signed),
    ).then(allTaken, () => false)
    goesOn = !isCut && !isHalted(turn) && !turn.isOver() && hasRoom(purse)
    rest = rest.slice(group.length).filter(mayGo)
  }
  return (await sent) && goesOn
}

/** A group ends with an upgrade or a bridge, and with a request that was blocked and may well be again. */
function groupOf(turn: Turn, ready: readonly Send[], { room }: Purse): readonly Send[] {
  const group = ready.slice(0, Math.min(groupSize(turn), room))
  const isLast = (request: Send): boolean =>
    isUpgrade(request) ||
    request.sending.chain !== undefined ||
    turn.queue.obstacles.some(({ requestId }) => requestId === request.id)
  return group.slice(0, group.findIndex(isLast) + 1 || group.length)
}

/** What was committed. With `isCut`, a request after those has to be seen afresh by the next turn. */
interface Taken {
  readonly steps: SignedStep[]
  readonly isCut: boolean
}

const costOfAll = (bids: readonly Bid[]): bigint =>
  bids.reduce((sum, bid) => sum + costOf(bid.call, bid.quote.fee), 0n)

/**
 * Signs bids with the next nonces, and commits them up to the first that the provider failed on.
 * That commit is all or none, so no gap can open.
 */
async function take(
  turn: Turn,
  given: readonly Bid[],
  purse: Purse,
): Promise<Taken | 'short' | 'old'> {
  const bids = await reserve(turn, given)
  if (typeof bids === 'string') return bids
  const all = await Promise.all(
    bids.map((bid, at) => isolated(turn, bid.request, () => signBid(turn, bid, purse.nonce + at))),
  )
  const steps = all.slice(0, [...all, undefined].indexOf(undefined)) as SignedStep[]
  // The others have signatures for nonces that this one would leave a gap before.
  if (steps.length === 0) return { steps, isCut: bids.length > 1 }
  const writes = steps.map((step, index) => ({ before: (bids[index] as Bid).request, step }))
  const outcome = await saveTogether(turn.core, writes)
  if (typeof outcome === 'string') return outcome
  const taken = bids.slice(0, steps.length)
  spend(purse, taken, costOfAll(taken))
  return { steps, isCut: steps.length < bids.length }
}

/** A client that has named a nonce may count on it, as for the address of a new contract. */
function mayHave({ sending: { askedNonce, chain } }: Send, nonce: number): boolean {
  return askedNonce === undefined || chain !== undefined || askedNonce === nonce
}

async function takeTogether(
  turn: Turn,
  candidates: readonly Candidate[],
  purse: Purse,
): Promise<Taken | undefined> {
  const isInPlace = candidates.every(({ request }, index) => mayHave(request, purse.nonce + index))
  if (candidates.length < 2 || !isInPlace) return undefined
  const bids = await Promise.all(
    candidates.map(({ request, bidAt, wanted }) => isolated(turn, request, () => bidAt(wanted))),
  )
  if (!bids.every(isBid) || costOfAll(bids) > purse.funds) return undefined
  const taken = await take(turn, bids, purse)
  return typeof taken === 'string' ? undefined : taken
}

/** The slow way, for when one of a group is refused. */
async function takeEach(
  turn: Turn,
  candidates: readonly Candidate[],
  purse: Purse,
): Promise<Taken> {
  const steps: SignedStep[] = []
  for (const candidate of candidates) {
    if (isHalted(turn) || turn.isOver()) return { steps, isCut: true }
    if (isPassed(turn, candidate.request)) continue
    const taken = await isolated(turn, candidate.request, () => takeOne(turn, candidate, purse))
    if (taken === 'old') return { steps, isCut: true }
    steps.push(...(taken ?? []))
  }
  return { steps, isCut: false }
}

/** Gives no steps for a request that has left the queue, or has to wait. */
async function takeOne(
  turn: Turn,
  { request, wanted, bidAt }: Candidate,
  purse: Purse,
): Promise<SignedStep[] | 'old'> {
  if (!mayHave(request, purse.nonce)) {
    const error = wrongNonce(request.sending.askedNonce ?? 0, purse.nonce)
    return end(turn, request, { status: 'failed', error }).then(() => [])
  }
  const attempt = async (bid: Bid): Promise<SignedStep[] | 'short' | 'old'> => {
    const need = { ...purse, amount: costOf(bid.call, 0n), fee: bid.quote.fee }
    if (costOfAll([bid]) > purse.funds) return lackFunds(turn, request, need).then(() => [])
    const taken = await take(turn, [bid], purse)
    return typeof taken === 'string' ? taken : taken.steps
  }
  const first = await bidAt(wanted)
  const taken = isBid(first) ? await attempt(first) : 'short'
  if (taken !== 'short') return taken

  // Policy or a budget has refused today's price. What the request has reserved may still do.
  const max = (ceilingOf(request) - feesPaid(request.sending) - wanted.l1Fee) / wanted.gas
  const capped = max < wanted.max ? await bidAt(repriced(wanted, { ...wanted, max })) : undefined
  if (isBid(capped)) {
    const { baseFee, tip } = await marketOf(turn.core, turn.queue.chain)
    // At a price that cannot be mined it would only hold a nonce, so it waits without one.
    if (max < (baseFee ?? tip)) {
      const why = isBid(first) ? shortBudget(turn, wanted.fee, first.clearance) : first
      block(turn, 'asker', request, why)
      return []
    }
    const cheaper = await attempt(capped)
    if (cheaper !== 'short') return cheaper
  }
  return (await refuse(turn, request, isBid(first) || isBid(capped))) ? 'old' : []
}
