import { marketOf } from '../node/fees.ts'
import type { Unsigned } from '../node/gas.ts'
import { repriced } from '../node/quote.ts'
import { saveTogether } from '../request/save.ts'
import { type Bid, groupSize, type SignedStep, signBid } from './attempt.ts'
import { type Candidate, candidateOf } from './candidate.ts'
import { ceilingOf } from './clearance.ts'
import { allTaken, send } from './send.ts'
import { findSendable } from './sendable.ts'
import { feesPaid } from './sending.ts'
import { countAt, type Send, type Turn } from './turn.ts'
import { refuse } from './withdrawal.ts'

/** Gives nonces to requests that are ready, in their order, and signs, stores and sends them. */
export async function dispatch(
  turn: Turn,
  ready: readonly Send[],
  inFlight: readonly Send[],
  nextNonce: number,
): Promise<void> {
  const { core, queue, wallet, mined, settings } = turn
  const room = settings.maxInFlight - Math.max(nextNonce - mined, 0)
  if (room <= 0 || ready.length === 0) return
  const [pending, balance] = await Promise.all([
    countAt(turn, 'pending'),
    core.nodes.read<string>(
      queue.chain,
      'eth_getBalance',
      wallet.address,
      `0x${turn.head.toString(16)}`,
    ),
  ])
  // The chain's count is ahead if the key was used elsewhere. It never takes the queue's back.
  const purse = {
    nonce: Math.max(nextNonce, pending, mined),
    funds: BigInt(balance) - committed(turn, inFlight),
  }

  const chosen = ready.slice(0, room)
  const size = groupSize(turn)
  let sent = Promise.resolve(true)
  for (
    let start = 0, goesOn = true;
    goesOn && start < chosen.length && !turn.isOver();
    start += size
  ) {
    const prepared = await Promise.all(
      chosen.slice(start, start + size).map((request) => candidateOf(turn, request)),
    )
    const candidates = prepared.filter((each) => each !== undefined)
    const steps =
      (await takeTogether(turn, candidates, purse)) ?? (await takeEach(turn, candidates, purse))
    // The next group is signed while this one goes out.
    if (!(await sent)) return
    sent = send(
      turn,
      steps.map(({ signed }) => signed),
    ).then(allTaken, () => false)
    goesOn = !turn.obstacle && steps.length === candidates.length
  }
  await sent
}

const costOf = (call: Unsigned | undefined, fee: bigint): bigint =>
  BigInt((call?.value as string) ?? 0) + fee

/** What the transactions that are not mined yet may still take from the balance. */
function committed(turn: Turn, inFlight: readonly Send[]): bigint {
  return inFlight.reduce((sum, request) => {
    const { nonce, attempts, receipts } = request.sending
    const last = attempts.at(-1)
    if (!last || (nonce ?? 0) < turn.mined) return sum
    const fee = BigInt(last.gas) * BigInt(last.max) + BigInt(last.l1Fee)
    return sum + costOf(findSendable(turn, request)?.calls[receipts.length], fee)
  }, 0n)
}

interface Purse {
  nonce: number
  funds: bigint
  /** A budget refused the last commit. */
  wasShort?: boolean
}

/**
 * Signs bids with the next nonces, and commits them up to the first that the provider failed on.
 * That commit is all or none, so no gap can open.
 */
async function take(
  turn: Turn,
  bids: readonly Bid[],
  purse: Purse,
): Promise<SignedStep[] | undefined> {
  const costOfAll = (some: readonly Bid[]): bigint =>
    some.reduce((sum, bid) => sum + costOf(bid.call, bid.quote.fee), 0n)
  if (costOfAll(bids) > purse.funds) {
    if (bids.length === 1) turn.obstacle = 'low_funds'
    return undefined
  }
  const all = await Promise.all(bids.map((bid, index) => signBid(turn, bid, purse.nonce + index)))
  const steps = all.slice(0, [...all, undefined].indexOf(undefined)) as SignedStep[]
  if (steps.length === 0) return undefined
  const writes = steps.map((step, index) => ({ before: (bids[index] as Bid).request, step }))
  const outcome = await saveTogether(turn.core, writes)
  purse.wasShort = outcome === 'short'
  if (outcome !== 'saved') return undefined
  purse.nonce += steps.length
  purse.funds -= costOfAll(bids.slice(0, steps.length))
  return steps
}

async function takeTogether(
  turn: Turn,
  candidates: readonly Candidate[],
  purse: Purse,
): Promise<SignedStep[] | undefined> {
  if (candidates.length < 2) return undefined
  const bids = await Promise.all(candidates.map(({ bidAt, wanted }) => bidAt(wanted)))
  return bids.every((bid) => bid !== undefined) ? take(turn, bids, purse) : undefined
}

/** The slow way, for when one of a group is refused. It stops at the first that has to wait. */
async function takeEach(
  turn: Turn,
  candidates: readonly Candidate[],
  purse: Purse,
): Promise<SignedStep[]> {
  const taken: SignedStep[] = []
  for (const candidate of candidates) {
    if (turn.obstacle || turn.isOver()) break
    const steps = await takeOne(turn, candidate, purse)
    if (!steps) break
    taken.push(...steps)
  }
  return taken
}

/** Gives no steps for a request that has left the queue, and nothing for one that has to wait. */
async function takeOne(
  turn: Turn,
  { request, wanted, bidAt }: Candidate,
  purse: Purse,
): Promise<SignedStep[] | undefined> {
  const { core, queue } = turn
  const first = await bidAt(wanted)
  const steps = first && (await take(turn, [first], purse))
  if (steps || turn.obstacle) return steps

  const max = (ceilingOf(request) - feesPaid(request.sending) - wanted.l1Fee) / wanted.gas
  // A lower price answers a policy or a budget. It does nothing for a request that has moved on.
  const mayHelp = max < wanted.max && (!first || purse.wasShort)
  const capped = mayHelp ? await bidAt(repriced(wanted, { max, tip: wanted.tip })) : undefined
  if (capped) {
    // At a price that cannot be mined it would only hold a nonce, so it waits without one.
    const { baseFee, tip } = await marketOf(core, queue.chain)
    if (max < (baseFee ?? tip)) turn.obstacle = 'fee_cap'
    const cheaper = turn.obstacle ? undefined : await take(turn, [capped], purse)
    if (cheaper || turn.obstacle) return cheaper
  }

  const isAllowed = Boolean(first ?? capped)
  if (request.status !== 'queued' && isAllowed && !purse.wasShort) return undefined
  return (await refuse(turn, request, isAllowed)) ? undefined : []
}
