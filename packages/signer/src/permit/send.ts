import type { Admin } from '@keyward/admin'
import { assetId, type Catalog } from '@keyward/chains'
import { isFeeUnit } from '@keyward/policy'
import { type Access, findAccess } from '../access/access.ts'
import { reservationOf } from '../budget/reservation.ts'
import { settledCharges, withPrices } from '../budget/settlement.ts'
import { compiled, currentVersions, type PolicyStore } from '../policy/compiled.ts'
import type { Pricing } from '../policy/oracle.ts'
import { rereadSend, withFee } from '../request/request.ts'
import { isGivenUp, type Send } from '../request/sending.ts'
import { validApprovals } from './approvals.ts'
import { Clearance, check, factsOf, type Ruling } from './clearance.ts'
import { rehearsalOf } from './judge.ts'

/* Clearing a send, which is judged again each time that something is signed for it. */

/** Why a send may not be signed now. */
export interface Objection {
  readonly code: 'fee_cap' | 'not_allowed'
  readonly cause: string
}

/** Whether policy has passed, or else this says why not. */
export function isCleared(outcome: Clearance | Objection): outcome is Clearance {
  return outcome instanceof Clearance
}

/** The most that a request may pay in fees without asking again. */
export function ceilingOf({ intent, sending }: Send): bigint {
  return BigInt((sending.chain ? sending.funding?.gasFee : intent.maxFee?.amount) ?? 0)
}

function inCoin(
  { catalog }: { catalog: Catalog },
  { chain, sending }: Send,
  amount: bigint,
): string {
  return catalog.describe({ asset: catalog.coin(sending.chain ?? chain), amount })
}

function feeCap(core: { catalog: Catalog }, request: Send, fee: bigint, limit: string): Objection {
  return {
    code: 'fee_cap',
    cause: `Its fee could be ${inCoin(core, request, fee)}, more than ${limit}`,
  }
}

function notAllowed(why: string): Objection {
  const advice = 'What is signed can still be mined; cancel the request to free its nonce'
  return { code: 'not_allowed', cause: `It may not be signed again: ${why}. ${advice}` }
}

/** Says that a budget had no room for a send that was cleared at this fee. */
export function shortBudget(admin: Admin, clearance: Clearance, fee: bigint): Objection {
  const request = clearance.request as Send
  const coin = assetId(admin.catalog.coin(request.sending.chain ?? request.chain))
  const ofFees = clearance.checks.filter(({ budget: { units, assets } }) =>
    units.some((unit) => (assets ? unit.endsWith(coin) : isFeeUnit(unit))),
  )
  const names = (ofFees.length > 0 ? ofFees : clearance.checks).map(
    ({ budget }) => `"${budget.name}"`,
  )
  const advice = 'It goes on if fees fall or the budget is raised, and an admin can cancel it'
  const limit = `the budget ${[...new Set(names)].join(' or ')} has room for. ${advice}`
  return feeCap(admin, request, fee, limit)
}

/**
 * Judges a stored send as things stand now, with `fee` as its ceiling. If a policy has it simulated,
 * that is with the `pricing` that it is about to be signed with.
 */
export async function clearSend(
  store: PolicyStore,
  request: Send,
  fee: bigint = ceilingOf(request),
  pricing?: Pricing,
): Promise<Clearance | Objection> {
  const access = await findAccess(store, request.credentialId, request.walletId)
  if (!access)
    return notAllowed('Its credential was revoked, has expired or no longer has the wallet')
  const sendable = rereadSend(store, access.wallet, request)
  if (!sendable) return notAllowed('Its params are not the ones first judged')
  const consents = await validApprovals(store, request)
  const isAbroad = request.sending.chain !== undefined
  const [facts, send] = [factsOf(request), rehearsalOf(sendable, request, pricing)]
  const checkAt = (most: bigint): Promise<Ruling> => {
    const intent = withFee(store, sendable.intent, isAbroad ? request.intent.maxFee?.amount : most)
    return check(store, request, { access, intent, consents, facts, send })
  }
  const ceiling = ceilingOf(request)
  // An approval binds the ceiling that was shown, and so does the plan of a bridge.
  const isBound = (isAbroad || Boolean(request.approvals?.length)) && fee > ceiling
  const ruling = await checkAt(fee)
  if (ruling.clearance && !isBound) return ruling.clearance
  const unraised = fee > ceiling ? await checkAt(ceiling) : ruling
  if (!unraised.clearance) return notAllowed(unraised.judgement.reasons[0].message)
  const limit = isBound
    ? `the ${inCoin(store, request, ceiling)} that was approved`
    : `policy allows: ${ruling.judgement.reasons[0].message}`
  return feeCap(store, request, fee, limit)
}

/** What a transaction that does nothing may cost, and what its request would then have paid. */
export interface CancellationFees {
  readonly cost: bigint
  readonly fee: bigint
  /** The chain's `maxSystemFee`. */
  readonly cap: bigint
}

/**
 * Keyward's own rule for a transaction that only uses up a nonce: it needs no tenant's rule, and
 * works on a frozen wallet, but has a cap on its cost. Its request's budgets, as they are now, must
 * have room for the fee. An admin's cancellation is counted in them and not checked.
 */
export async function clearCancellation(
  store: PolicyStore,
  wallet: Access['wallet'],
  request: Send,
  { cost, fee, cap }: CancellationFees,
): Promise<Clearance | Objection> {
  const { chain, adminFee } = request.sending
  if (!isGivenUp(request.sending) || wallet.id !== request.walletId)
    throw new Error(`Nobody has asked for ${request.id} to be cancelled`)
  if (cost > cap && cost > BigInt(adminFee ?? 0)) {
    const advice = `An admin can cancel it with {"maxFee": "${cost}"} or more`
    return feeCap(store, request, cost, `the chain's maxSystemFee. ${advice}`)
  }
  const more = fee - ceilingOf(request)
  if (more <= 0n || (chain && adminFee)) return new Clearance(request, wallet, {})
  if (chain) return feeCap(store, request, fee, "its bridge's plan allows. An admin can cancel it")
  const coin = store.catalog.coin(request.chain)
  const asset = assetId(coin)
  const access = await findAccess(store, request.credentialId, request.walletId)
  const judgedBy = (request.decision?.policies ?? []).filter(
    ({ id }) => access?.policies.some((attached) => attached.id === id) ?? true,
  )
  const applied = await compiled(store, await currentVersions(store, judgedBy))
  const taken = { actions: [], maxFee: { asset: coin, amount: more } }
  const { selected, prices } = request.findings ?? {}
  const findings = await withPrices(store, applied, taken, { selected, prices })
  const all = settledCharges(store, applied, taken, { findings, isSettled: false }).charges
  const charges = all.filter(({ budget }) => budget.measure !== 'requests')
  const { holds, checks } = reservationOf({ charges, memos: [] }, adminFee ? [] : charges, wallet)
  return new Clearance(request, wallet, {
    holds: [...(request.holds ?? []), ...holds],
    checks,
    ...(findings.prices && { findings: { ...request.findings, prices: findings.prices } }),
    intent: { ...request.intent, maxFee: { asset, amount: `${fee}` } },
  })
}
