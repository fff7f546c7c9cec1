import { assetId } from '@keyward/chains'
import { chargesOf, isMet } from '@keyward/policy'
import { findAccess } from '../access/access.ts'
import { isWaived, reservationOf } from '../budget/reservation.ts'
import { recordOf } from '../request/intent.ts'
import { type Judgement, judge } from '../request/judge.ts'
import { judged } from '../request/outcome.ts'
import { withFee } from '../request/request.ts'
import { standingApprovals } from '../request/resume.ts'
import type { Step } from '../request/save.ts'
import type { Hindrance } from './obstacle.ts'
import { sendableOf } from './sendable.ts'
import { compiled, currentVersions } from './spent.ts'
import { inCoin, type Send, type Turn } from './turn.ts'

/** Policy has passed. This is the part of a step that reserves; budgets are checked at commit. */
export type Clearance = Pick<
  Step,
  'holds' | 'checks' | 'versions' | 'intent' | 'decision' | 'error'
>

/** Whether policy has passed, or else this says why not. */
export function isCleared(outcome: Clearance | Hindrance): outcome is Clearance {
  return !('cause' in outcome)
}

/** The most that a request may pay in fees without asking again. */
export function ceilingOf({ intent, sending }: Send): bigint {
  return BigInt((sending.chain ? sending.funding?.gasFee : intent.maxFee?.amount) ?? 0)
}

/** Says that a fee is more than something allows. */
function feeCap(turn: Turn, fee: bigint, limit: string): Hindrance {
  return { code: 'fee_cap', cause: `Its fee could be ${inCoin(turn, fee)}, more than ${limit}` }
}

/** Says that a budget had no room for a clearance. */
export function shortBudget(turn: Turn, fee: bigint, { checks = [] }: Clearance): Hindrance {
  const coin = assetId(turn.core.catalog.coin(turn.queue.chain))
  const ofFees = checks.filter(({ budget }) => budget.units.includes(coin))
  const names = (ofFees.length > 0 ? ofFees : checks).map(({ budget }) => `"${budget.name}"`)
  const advice = 'It goes on if fees fall or the budget is raised, and an admin can cancel it'
  return feeCap(turn, fee, `the budget ${[...new Set(names)].join(' or ')} has room for. ${advice}`)
}

/** Judges a request as things stand now, with `fee` as its ceiling. */
export async function clear(
  turn: Turn,
  request: Send,
  fee: bigint = ceilingOf(request),
): Promise<Clearance | Hindrance> {
  const { core } = turn
  const ceiling = ceilingOf(request)
  const access = await findAccess(core, request.credentialId, request.walletId)
  if (!access)
    return notAllowed('Its credential was revoked, has expired or no longer has the wallet')
  const isAbroad = request.sending.chain !== undefined
  const consents = await standingApprovals(core, request)
  const bare = sendableOf(turn, request).intent
  const intentAt = (most: bigint): typeof bare =>
    withFee(core, bare, isAbroad ? request.intent.maxFee?.amount : most)
  const passes = ({ verdict, reviews }: Judgement): boolean =>
    verdict !== 'deny' && reviews.every((review) => isMet(review, consents))

  // An approval binds the ceiling that was shown, and so does the plan of a bridge.
  const isBound = (isAbroad || Boolean(request.approvals?.length)) && fee > ceiling
  const intent = intentAt(fee)
  const judgement = await judge(core, access, intent, request)
  if (isBound || !passes(judgement)) {
    const unraised =
      fee > ceiling ? await judge(core, access, intentAt(ceiling), request) : judgement
    if (!passes(unraised)) return notAllowed(unraised.reasons[0].message)
    if (isBound) return feeCap(turn, fee, `the ${inCoin(turn, ceiling)} that was approved`)
    return feeCap(turn, fee, `policy allows: ${judgement.reasons[0].message}`)
  }
  const { charges } = judgement
  const binding = charges.filter((charge) => !isWaived(charge, consents))
  return {
    ...reservationOf(charges, binding, access.wallet),
    ...judged(judgement, access.policies),
    intent: recordOf(intent),
  }
}

function notAllowed(why: string): Hindrance {
  const advice = 'What is signed can still be mined; cancel the request to free its nonce'
  return { code: 'not_allowed', cause: `It may not be signed again: ${why}. ${advice}` }
}

/**
 * Keyward's own rule for a transaction that does nothing: it needs no tenant's rule, and works on a
 * frozen wallet, but has a cap on its `cost`. Its request's budgets, as they are now, must have
 * room for the `fee`. An admin's cancellation is counted in them and not checked.
 */
export async function clearCancel(
  turn: Turn,
  request: Send,
  { cost, fee }: { cost: bigint; fee: bigint },
): Promise<Clearance | Hindrance> {
  const { core, wallet, settings } = turn
  const { chain, adminFee } = request.sending
  if (cost > BigInt(settings.maxSystemFee) && cost > BigInt(adminFee ?? 0)) {
    const advice = `An admin can cancel it with {"maxFee": "${cost}"} or more`
    return feeCap(turn, cost, `the chain's maxSystemFee. ${advice}`)
  }
  const more = fee - ceilingOf(request)
  if (more <= 0n || (chain && adminFee)) return {}
  if (chain) return feeCap(turn, fee, "its bridge's plan allows. An admin can cancel it")

  const coin = core.catalog.coin(request.chain)
  const asset = assetId(coin)
  const access = await findAccess(core, request.credentialId, request.walletId)
  const judgedBy = (request.decision?.policies ?? []).filter(
    ({ id }) => access?.policies.some((attached) => attached.id === id) ?? true,
  )
  const applied = await compiled(core, await currentVersions(core, judgedBy))
  const all = chargesOf(applied, { actions: [], maxFee: { asset: coin, amount: more } }).charges
  const charges = all.filter(({ cost }) => cost.has(asset))
  const { holds, checks } = reservationOf(charges, adminFee ? [] : charges, wallet)
  return {
    holds: [...(request.holds ?? []), ...holds],
    checks,
    intent: { ...request.intent, maxFee: { asset, amount: `${fee}` } },
  }
}
