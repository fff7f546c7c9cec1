import { type Action, type Intent, quote } from '@keyward/chains'
import type { Budget } from './budget/compile.ts'
import { costOf } from './budget/cost.ts'
import type { Circumstances, Subject } from './context.ts'
import type { Policy } from './policy.ts'
import { type Review, reviewOfRule } from './review.ts'
import type { Rule } from './rule/compile.ts'
import { isSiteOf } from './rule/hosts.ts'
import { describeMiss, fieldOrder, matchRule, mayMatch, type Outcome } from './rule/match.ts'

/** A policy that a request answers to. */
export interface Applied {
  readonly id: string
  readonly version: number
  /** Only the operator's policies can grant. A user's can only take away. */
  readonly setBy: 'operator' | 'user'
  readonly policy: Policy
}

export type Verdict = 'allow' | 'review' | 'deny'

/** Why a request got its verdict. */
export interface Reason {
  readonly effect: Verdict
  readonly message: string
  readonly policyId?: string
  readonly policy?: string
  readonly rule?: string
  readonly budget?: string
}

/** What a request would take from one budget. */
export interface Charge {
  readonly applied: Applied
  readonly budget: Budget
  readonly cost: ReadonlyMap<string, bigint>
}

export interface Decision {
  readonly verdict: Verdict
  /** The reasons for the verdict, the deciding one first. */
  readonly reasons: readonly [Reason, ...Reason[]]
  /** Every review that has to be met. */
  readonly reviews: readonly Review[]
  /** What has to be reserved before signing. Whether there is room is the database's to say. */
  readonly charges: readonly Charge[]
}

/** Judges an intent by every policy it answers to. */
export function decide(
  policies: readonly Applied[],
  intent: Intent,
  circumstances: Circumstances,
): Decision {
  const misdirected = foreignLogin(intent, circumstances)
  if (misdirected) return refusal(misdirected)
  const subjects = intent.actions.map((action): Subject => {
    const { chain, target = '' } = action
    const targetsToken =
      action.opaque &&
      (circumstances.catalog.tokenAt(chain, target) !== undefined ||
        policies.some(({ policy }) => policy.listed.hasContract(chain, target)))
    return { action, intent, circumstances, targetsToken }
  })

  const denied = policies.map((applied) => denial(applied, subjects)).find((reason) => reason)
  if (denied) return refusal(denied)
  const grants = policies.flatMap((applied) => permissions(applied, subjects))
  const unpermitted = grants.find((reason) => reason.effect === 'deny')
  if (unpermitted) return refusal(unpermitted)
  const [grant, ...otherGrants] = grants
  if (!grant || !policies.some(({ setBy, policy }) => setBy === 'operator' && policy.allows[0])) {
    const advice = 'attach one with an allow rule to the wallet, its user, the key or the tenant'
    return refusal({ effect: 'deny', message: `No policy allows this request; ${advice}` })
  }

  const { charges, unknown } = chargesOf(policies, intent)
  if (unknown) return refusal(unknown)

  const held: { review: Review; reason: Reason }[] = []
  for (const applied of policies) {
    for (const rule of applied.policy.reviews) {
      const outcome = firstMatch(rule, subjects)
      if (outcome)
        held.push({ review: reviewOfRule(applied, rule), reason: reasonOf(applied, rule, outcome) })
    }
  }
  const [hold, ...otherHolds] = held.map(({ reason }) => reason)
  if (!hold) return { verdict: 'allow', reasons: [grant, ...otherGrants], reviews: [], charges }
  const reviews = held.map(({ review }) => review)
  return { verdict: 'review', reasons: [hold, ...otherHolds], reviews, charges }
}

/** What an intent takes from every budget, and the first budget for which that cannot be known. */
export function chargesOf(
  policies: readonly Applied[],
  intent: Pick<Intent, 'maxFee'> & { actions: readonly Action[] },
): { charges: Charge[]; unknown: Reason | undefined } {
  const charges: Charge[] = []
  let unknown: Reason | undefined
  for (const applied of policies) {
    for (const budget of applied.policy.budgets) {
      const cost = costOf(budget, intent)
      if (!cost) unknown ??= unknownCost(applied, budget)
      else if (cost.size > 0) charges.push({ applied, budget, cost })
    }
  }
  return { charges, unknown }
}

/** The decision that denies a request for one reason. */
export function refusal(reason: Reason): Decision {
  return { verdict: 'deny', reasons: [reason], reviews: [], charges: [] }
}

/** A dapp that has a sign-in for another site signed could log in there as the wallet. */
function foreignLogin({ actions }: Intent, { origin }: Circumstances): Reason | undefined {
  if (!origin) return undefined
  const foreign = actions.find(({ login }) => login && !isSiteOf(origin.url, login.domain))?.login
  if (!foreign) return undefined
  const message = `The sign-in is for ${quote(foreign.domain)}, but the dapp is ${quote(origin.url)}`
  return { effect: 'deny', message }
}

function firstMatch(rule: Rule, subjects: readonly Subject[]): Outcome | undefined {
  for (const subject of subjects) {
    const outcome = mayMatch(rule, subject) && matchRule(rule, subject)
    if (outcome && !outcome.missed) return outcome
  }
  return undefined
}

function denial(applied: Applied, subjects: readonly Subject[]): Reason | undefined {
  for (const rule of applied.policy.denies) {
    const outcome = firstMatch(rule, subjects)
    if (outcome) return reasonOf(applied, rule, outcome)
  }
  return undefined
}

/** One reason per action: the rule that allows it, or that none does. */
function permissions(applied: Applied, subjects: readonly Subject[]): Reason[] {
  const { id, policy } = applied
  if (policy.allows.length === 0) return []
  const needing = subjects.filter(({ action }) => action.inPayment !== 'assists')
  return needing.map((subject) => {
    const allowing = policy.allows.find(
      (rule) => mayMatch(rule, subject) && !matchRule(rule, subject).missed,
    )
    if (allowing) return reasonOf(applied, allowing, {})
    let nearest = { rank: -1, text: '' }
    for (const rule of policy.allows) {
      const outcome = matchRule(rule, subject)
      const rank = outcome.missed ? fieldOrder.indexOf(outcome.missed) : -1
      if (rank <= nearest.rank) continue
      nearest = { rank, text: `"${rule.name}", but ${describeMiss(rule, subject, outcome)}` }
    }
    const message = `Policy "${policy.name}" has no rule that allows this request. The nearest is`
    return {
      effect: 'deny',
      message: `${message} ${nearest.text}`,
      policyId: id,
      policy: policy.name,
    }
  })
}

const verbs = { allow: 'allows', review: 'needs approval for', deny: 'denies' } as const

function reasonOf({ id, policy }: Applied, { name, effect }: Rule, { doubt }: Outcome): Reason {
  const said = `Rule "${name}" of policy "${policy.name}" ${verbs[effect]} this request`
  const message = doubt ? `${said}, because ${doubt}` : said
  return { effect, message, policyId: id, policy: policy.name, rule: name }
}

function unknownCost({ id, policy }: Applied, { name }: Budget): Reason {
  const message = `Budget "${name}" of policy "${policy.name}" denies a request of unknown cost`
  return { effect: 'deny', message, policyId: id, policy: policy.name, budget: name }
}
