import { assetId } from '@keyward/chains'
import { chargesOf, isMet } from '@keyward/policy'
import { findAccess } from '../access/access.ts'
import { isWaived, reservationOf } from '../budget/reservation.ts'
import { recordOf } from '../request/intent.ts'
import { judge } from '../request/judge.ts'
import { judged } from '../request/outcome.ts'
import { withFee } from '../request/request.ts'
import { standingApprovals } from '../request/resume.ts'
import type { Step } from '../request/save.ts'
import { sendableOf } from './sendable.ts'
import { compiled } from './spent.ts'
import type { Send, Turn } from './turn.ts'

/** Leave to sign: the part of a step that reserves for it. Budgets have their say at the commit. */
export type Clearance = Pick<
  Step,
  'holds' | 'checks' | 'versions' | 'intent' | 'decision' | 'error'
>

/** The most that a request may pay in fees without asking again. */
export function ceilingOf({ intent, sending }: Send): bigint {
  return BigInt((sending.chain ? sending.funding?.gasFee : intent.maxFee?.amount) ?? 0)
}

/** Judges a request as things stand now, with `fee` as its ceiling. Gives nothing if it may not. */
export async function clear(
  turn: Turn,
  request: Send,
  fee: bigint = ceilingOf(request),
): Promise<Clearance | undefined> {
  const { core } = turn
  const isAbroad = request.sending.chain !== undefined
  // An approval binds the ceiling that was shown, and so does the plan of a bridge.
  if ((isAbroad || request.approvals?.length) && fee > ceilingOf(request)) return undefined
  const access = await findAccess(core, request.credentialId, request.walletId)
  if (!access) return undefined

  const bare = sendableOf(turn, request).intent
  const intent = withFee(core, bare, isAbroad ? request.intent.maxFee?.amount : fee)
  const judgement = await judge(core, access, intent, request)
  const consents = await standingApprovals(core, request)
  const { verdict, reviews, charges } = judgement
  if (verdict === 'deny' || !reviews.every((review) => isMet(review, consents))) return undefined
  const binding = charges.filter((charge) => !isWaived(charge, consents))
  return {
    ...reservationOf(charges, binding, access.wallet),
    ...judged(judgement, access.policies),
    intent: recordOf(intent),
  }
}

/**
 * Keyward's own rule for a transaction that does nothing: it needs no tenant's rule, and works on a
 * frozen wallet, but has a cap on its `cost`. Its request's budgets must have room for the `fee`.
 */
export async function clearCancel(
  { core, wallet, settings }: Turn,
  request: Send,
  { cost, fee }: { cost: bigint; fee: bigint },
): Promise<Clearance | undefined> {
  if (cost > BigInt(settings.maxSystemFee)) return undefined
  const more = fee - ceilingOf(request)
  if (more <= 0n) return {}
  if (request.sending.chain) return undefined
  const coin = core.catalog.coin(request.chain)
  const asset = assetId(coin)
  const applied = await compiled(core, request.decision?.policies ?? [])
  const all = chargesOf(applied, { actions: [], maxFee: { asset: coin, amount: more } }).charges
  const charges = all.filter(({ cost }) => cost.has(asset))
  const { holds, checks } = reservationOf(charges, charges, wallet)
  return {
    holds: [...(request.holds ?? []), ...holds],
    checks,
    intent: { ...request.intent, maxFee: { asset, amount: `${fee}` } },
  }
}
