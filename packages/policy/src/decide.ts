import { type Flow, type Intent, quote } from '@keyward/chains'
import { type Charges, chargesOf, selectionOf } from './charge.ts'
import type { Circumstances, Subject } from './context.ts'
import { informed } from './effects.ts'
import { Facts } from './facts.ts'
import type { Applied, Reason, Verdict } from './policy.ts'
import { type Review, reviewOfRule } from './review.ts'
import type { Rule } from './rule/compile.ts'
import { isSiteOf } from './rule/hosts.ts'
import { matchRule, mayMatch } from './rule/match.ts'
import { describeMiss, fieldOrder, type Outcome } from './rule/outcome.ts'
import { readCalls } from './rule/readable.ts'

/** `charges` have to be reserved before signing. Whether there is room is the database's to say. */
export interface Decision extends Charges {
  readonly verdict: Verdict
  /** The reasons for the verdict, the deciding one first. */
  readonly reasons: readonly [Reason, ...Reason[]]
  /** Every review that has to be met. */
  readonly reviews: readonly Review[]
}

/**
 * Judges an intent by every policy it answers to. It adds to the `facts` what the policies make of
 * the request, and its decision stands only if those are left wanting nothing.
 */
export function decide(
  policies: readonly Applied[],
  asked: Intent,
  circumstances: Circumstances,
  facts: Facts = new Facts(),
): Decision {
  const misdirected = foreignLogin(asked, circumstances)
  if (misdirected) return refusal(misdirected)
  const subjectsOf = (intent: Intent): Subject[] =>
    subjectsIn(policies, intent, circumstances, facts)
  if (asked.actions.some(({ opaque }) => opaque)) interpret(policies, subjectsOf(asked), facts)
  const intent = informed(asked, facts.found)
  const subjects = subjectsOf(intent)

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

  facts.found.selected = selections(policies, subjects)
  const { catalog } = circumstances
  const { charges, memos, unknown } = chargesOf(policies, { ...intent, facts, catalog })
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
  const reviews = held.map(({ review }) => review)
  if (hold) return { verdict: 'review', reasons: [hold, ...otherHolds], reviews, charges, memos }
  return { verdict: 'allow', reasons: [grant, ...otherGrants], reviews, charges, memos }
}

/** The decision that denies a request for one reason. */
export function refusal(reason: Reason): Decision {
  return { verdict: 'deny', reasons: [reason], reviews: [], charges: [], memos: [] }
}

function subjectsIn(
  policies: readonly Applied[],
  intent: Intent,
  circumstances: Circumstances,
  facts: Facts,
): Subject[] {
  const { catalog } = circumstances
  return intent.actions.map((action) => {
    const { chain, target = '', opaque, spends } = action
    const isKnown = (): boolean => catalog.tokenAt(chain, target) !== undefined
    const targetsToken =
      opaque &&
      (isKnown() || policies.some(({ policy }) => policy.listed.hasContract(chain, target)))
    const either = spends.find(({ otherwise }) => otherwise)?.asset
    const targetsFungible =
      either !== undefined &&
      (isKnown() ||
        policies.some(
          ({ policy }) => policy.listed.amountWithin({ asset: either, amount: 0n }) === 0n,
        ))
    return { action, intent, circumstances, facts, targetsToken, targetsFungible }
  })
}

/** Notes what the operator's rules say of opaque actions: their functions, and their spends. */
function interpret(policies: readonly Applied[], subjects: readonly Subject[], facts: Facts): void {
  const own = policies.flatMap(({ setBy, policy }) => (setBy === 'operator' ? policy : []))
  const readers = own.flatMap((policy) => policy.readers)
  const actions = subjects.map(({ action }) => action)
  const calls = readCalls(readers, actions, facts)
  const declared = subjects.flatMap((subject, index) => {
    const all = own
      .flatMap(({ declarers }) => (subject.action.opaque ? declarers : []))
      .flatMap((rule) => [matchRule(rule, subject).declared].filter((flows) => flows !== undefined))
    return all.length > 0 ? [[index, greatest(all)] as const] : []
  })
  facts.found.calls = calls.length > 0 ? calls : undefined
  facts.found.declared = declared.length > 0 ? Object.fromEntries(declared) : undefined
}

/** Where several rules declare one call's spends, each asset is taken from the one that has the most. */
function greatest(declarations: readonly (readonly Flow[])[]): Flow[] {
  const sumOf = (flows: readonly Flow[]): bigint =>
    flows.reduce((sum, { amount }) => sum + BigInt(amount), 0n)
  const assets = new Set(declarations.flat().map(({ asset }) => asset))
  return [...assets].flatMap((asset) =>
    declarations
      .map((flows) => flows.filter((flow) => flow.asset === asset))
      .reduce((most, flows) => (most.length === 0 || sumOf(flows) > sumOf(most) ? flows : most)),
  )
}

/** The budgets for some requests only that this one counts in. */
function selections(
  policies: readonly Applied[],
  subjects: readonly Subject[],
): string[] | undefined {
  let selected: string[] | undefined
  for (const applied of policies)
    for (const budget of applied.policy.budgets)
      if (budget.selectors?.some((rule) => firstMatch(rule, subjects)))
        selected = [...(selected ?? []), selectionOf(applied, budget)]
  return selected
}

/** A dapp that has a sign-in for another site signed could log in there as the wallet. */
function foreignLogin({ actions }: Intent, { origin }: Circumstances): Reason | undefined {
  if (!origin) return undefined
  const foreign = actions.find(({ login }) => login && !isSiteOf(origin.url, login.domain))?.login
  if (!foreign) return undefined
  const message = `The sign-in is for ${quote(foreign.domain)}, but the dapp is ${quote(origin.url)}`
  return { effect: 'deny', message }
}

/** It looks at every action, so that all that the rule wants to know is looked up at once. */
function firstMatch(rule: Rule, subjects: readonly Subject[]): Outcome | undefined {
  let first: Outcome | undefined
  for (const subject of subjects) {
    const outcome = mayMatch(rule, subject) && matchRule(rule, subject)
    if (outcome && !outcome.missed) first ??= outcome
  }
  return first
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
      nearest = { rank, text: `"${rule.name}", but ${describeMiss(outcome)}` }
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
