import { type Action, type Flow, reachesChain } from '@keyward/chains'
import type { Subject } from '../context.ts'
import { effectsOf, spendOf, withDeclared } from '../effects.ts'
import type { Rule } from './compile.ts'
import { type Field, inDoubt, matches, type Outcome } from './outcome.ts'
import { allowsSpends, missOfParty, namesParties, restrictsSpends } from './spends.ts'

/*
 * Doubt always counts against the request. An allow rule matches only what certainly fits it;
 * a deny or review rule matches whatever might.
 */

/** Only a rule that names one of these kinds allows it. */
const namedKinds: readonly string[] = ['delegation', 'rawHash', 'bridge']

/** A quick look that passes over most rules of a long policy: they are about somebody else. */
export function mayMatch(rule: Rule, { action, facts }: Subject): boolean {
  const { spends, opaque, unbounded } = action
  if (!namesParties(rule) || opaque || unbounded || spends.length === 0) return true
  for (const spend of spends) if (!missOfParty(rule, spend, facts)) return true
  return false
}

/** Judges one action by one rule. An allow rule also gives the spends that it declares for it. */
export function matchRule(rule: Rule, given: Subject): Outcome & { declared?: Flow[] } {
  const allows = rule.effect === 'allow'
  const place = allows ? missOfAllow(rule, given) : missOfRestriction(rule, given)
  if (place) return typeof place === 'string' ? { missed: place } : place

  const { data = '', target, opaque } = given.action
  const known = rule.functions?.find((each) => each.selects(data))
  const call = rule.functions ? known?.decode(data) : given.action.call
  const abi: Outcome | undefined =
    rule.functions && (!known || !target)
      ? { missed: 'abi' }
      : known && !call
        ? inDoubt(rule, 'abi', `the arguments of ${known.name} are malformed`)
        : undefined
  // Another function is no reason to simulate, and has none of the arguments that are declared.
  if (abi?.missed && (rule.declaration || rule.seesEffects)) return abi

  const declared = opaque ? rule.declaration?.(given, call) : undefined
  if (declared instanceof Error)
    return inDoubt(rule, 'spends', `its "spends" cannot be read: ${declared.message}`)
  const subject = declared ? withAction(given, withDeclared(given.action, declared)) : given
  const spending = allows ? allowsSpends(rule, subject) : restrictsSpends(rule, subject)
  if (spending.missed) return spending
  const fee = outcomeOfFee(rule, subject)
  if (fee.missed) return fee
  if (abi) return abi

  const holds = rule.when?.evaluate(subject, call) ?? true
  if (holds instanceof Error) return inDoubt(rule, 'when', `its condition failed: ${holds.message}`)
  if (!holds) return { missed: 'when', why: () => whyNot(rule, subject) }
  return declared ? { declared } : spending.doubt ? spending : fee
}

function withAction(subject: Subject, action: Action): Subject {
  const { intent } = subject
  const actions = intent.actions.map((each) => (each === subject.action ? action : each))
  return { ...subject, action, intent: { ...intent, actions: actions as [Action, ...Action[]] } }
}

function missOfRequest(rule: Rule, { action, intent, circumstances }: Subject): Field | undefined {
  if (rule.kinds && !rule.kinds.has(action.kind)) return 'kinds'
  if (rule.methods && !rule.methods.has(action.method ?? intent.method)) return 'methods'
  if (rule.sources && !rule.sources.has(circumstances.source)) return 'sources'
  const grants = action.login?.grantsCapabilities ?? false
  if ((rule.capabilities ?? grants) !== grants) return 'capabilities'
  return undefined
}

const capabilities: Outcome = {
  missed: 'domains',
  why: () =>
    'this sign-in also grants capabilities, which takes a rule with "domains" or "capabilities"',
}

function missOfAllow(rule: Rule, subject: Subject): Field | Outcome | undefined {
  const { action, circumstances, facts } = subject
  const { origin } = circumstances
  const { login, kind } = action
  // What moves nothing would meet most conditions on effects.
  const isUnnamed = namedKinds.includes(kind) || (rule.seesEffects && kind !== 'transaction')
  if (!rule.kinds && isUnnamed)
    return { missed: 'kinds', why: () => `it would have to name "${kind}" in "kinds"` }
  const missed = missOfRequest(rule, subject)
  if (missed) return missed
  if (rule.chains && !rule.chains.has(action.chain)) return 'chains'
  if (rule.origins && !(origin?.verified && rule.origins.has(origin.url))) return 'origins'
  if (rule.domains && !(login && rule.domains.has(login.domain))) return 'domains'
  // Only a rule that names the site, or capabilities as such, hands rights over.
  if (login?.grantsCapabilities && !rule.domains && !rule.capabilities) return capabilities
  if (rule.contracts && !rule.contracts.has(action.target, facts)) return 'contracts'
  return undefined
}

function missOfRestriction(rule: Rule, subject: Subject): Field | undefined {
  const { action, circumstances, facts } = subject
  const { origin } = circumstances
  const { login } = action
  const { chains } = rule
  const missed = missOfRequest(rule, subject)
  if (missed) return missed
  if (chains && !chains.has(action.chain)) {
    if (![...chains].some((chain) => reachesChain(action.chain, chain))) return 'chains'
  }
  if (rule.origins && !(origin && rule.origins.resembles(origin.url))) return 'origins'
  if (rule.domains && !(login && (login.isUnplaced || rule.domains.resembles(login.domain)))) {
    return 'domains'
  }
  if (rule.contracts && !rule.contracts.has(action.target, facts)) return 'contracts'
  return undefined
}

function outcomeOfFee(rule: Rule, { action, intent, facts, circumstances }: Subject): Outcome {
  const fee = action.maxFee ?? intent.maxFee
  if (!rule.maxFee || !fee) return matches
  const amount = rule.maxFee.isUsd ? facts.worth(fee, circumstances.catalog, 'up') : fee.amount
  if (amount instanceof Error)
    return inDoubt(rule, 'maxFee', `its "maxFee" is in dollars, and ${amount.message}`)
  return amount > rule.maxFee.amount ? { missed: 'maxFee' } : matches
}

/** A condition on effects is explained by what those are. */
function whyNot({ when }: Rule, subject: Subject): string {
  const misfit = 'the request does not fit its "when"'
  const effects = when?.names.has('effects') ? effectsOf(subject) : undefined
  if (!effects || effects instanceof Error) return misfit
  const { facts, circumstances } = subject
  const { catalog } = circumstances
  const say = (flows: readonly Flow[]): string =>
    flows
      .slice(0, 3)
      .map((flow) => catalog.describe(spendOf(flow, 'transfer')))
      .join(' and ') || 'nothing'
  const unpriced = (when?.names.has('receivedUsd') ? effects.received : [])
    .map((flow) => facts.worth(spendOf(flow, 'transfer'), catalog, 'down'))
    .find((worth) => worth instanceof Error)
  const clue = unpriced ? `, and ${unpriced.message}` : ''
  return `${misfit}: the wallet would send ${say(effects.sent)} and receive ${say(effects.received)}${clue}`
}
