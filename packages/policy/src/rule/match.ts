import { type Action, reachesChain, type Spend } from '@keyward/chains'
import type { Subject } from '../context.ts'
import type { Rule } from './compile.ts'

/*
 * Doubt always counts against the request. An allow rule matches only what certainly fits it;
 * a deny or review rule matches whatever might.
 */

/**
 * The fields of a rule in the order they are tried. A later miss is a nearer one. `sort` is the
 * miss of a rule that lists the right address, but for the other sort of spend.
 */
export const fieldOrder = [
  'kinds',
  'methods',
  'sources',
  'capabilities',
  'chains',
  'origins',
  'domains',
  'contracts',
  'assets',
  'recipients',
  'spenders',
  'payees',
  'sort',
  'minAmount',
  'maxAmount',
  'maxFee',
  'abi',
  'when',
] as const
export type Field = (typeof fieldOrder)[number]

/** Only a rule that names one of these kinds allows it. */
const namedKinds: readonly string[] = ['delegation', 'rawHash', 'bridge']

export interface Outcome {
  /** The first field that does not hold. The rule matches if there is none. */
  readonly missed?: Field
  /** Why the rule could not tell, if that decided it. */
  readonly doubt?: string
}

/** A quick look that passes over most rules of a long policy: they are about somebody else. */
export function mayMatch(rule: Rule, { action }: Subject): boolean {
  const { spends, opaque, unbounded } = action
  if (!namesParties(rule) || opaque || unbounded || spends.length === 0) return true
  for (const spend of spends) if (!missOfParty(rule, spend)) return true
  return false
}

/** Judges one action by one rule. */
export function matchRule(rule: Rule, subject: Subject): Outcome {
  const allows = rule.effect === 'allow'
  const missed = allows ? missOfAllow(rule, subject) : missOfRestriction(rule, subject)
  if (missed) return { missed }
  const { action, intent } = subject
  if (rule.maxFee !== undefined && ((action.maxFee ?? intent.maxFee)?.amount ?? 0n) > rule.maxFee) {
    return { missed: 'maxFee' }
  }
  const inDoubt = (field: Field, doubt: string): Outcome => ({
    ...(allows && { missed: field }),
    doubt,
  })

  let { call } = action
  if (rule.functions) {
    const declared = rule.functions.find((each) => each.selects(action.data ?? ''))
    if (!declared || !action.target) return { missed: 'abi' }
    call = declared.decode(action.data ?? '')
    if (!call) return inDoubt('abi', `the arguments of ${declared.name} are malformed`)
  }
  const holds = rule.when?.(subject, call) ?? true
  if (holds instanceof Error) return inDoubt('when', `its condition failed: ${holds.message}`)
  if (!holds) return { missed: 'when' }
  const isGuess = !allows && hasSpendField(rule) && hidesSpends(rule, subject)
  return isGuess ? { doubt: 'what the request moves cannot be read from it' } : {}
}

function missOfRequest(rule: Rule, { action, intent, circumstances }: Subject): Field | undefined {
  if (rule.kinds && !rule.kinds.has(action.kind)) return 'kinds'
  if (rule.methods && !rule.methods.has(action.method ?? intent.method)) return 'methods'
  if (rule.sources && !rule.sources.has(circumstances.source)) return 'sources'
  const grants = action.login?.grantsCapabilities ?? false
  if ((rule.capabilities ?? grants) !== grants) return 'capabilities'
  return undefined
}

function missOfAllow(rule: Rule, subject: Subject): Field | undefined {
  const { action, circumstances } = subject
  const { origin } = circumstances
  const { login } = action
  if (!rule.kinds && namedKinds.includes(action.kind)) return 'kinds'
  const missed = missOfRequest(rule, subject)
  if (missed) return missed
  if (rule.chains && !rule.chains.has(action.chain)) return 'chains'
  if (rule.origins && !(origin?.verified && rule.origins.has(origin.url))) return 'origins'
  if (rule.domains && !(login && rule.domains.has(login.domain))) return 'domains'
  // Only a rule that names the site, or capabilities as such, hands rights over.
  if (login?.grantsCapabilities && !rule.domains && !rule.capabilities) return 'domains'
  if (rule.contracts && !rule.contracts.has(action.target ?? '')) return 'contracts'
  if (hasSpendField(rule)) return missOfAllowedSpends(rule, subject)
  return rule.contracts && action.value ? 'assets' : undefined
}

function missOfAllowedSpends(rule: Rule, subject: Subject): Field | undefined {
  const { action, targetsToken } = subject
  const { assets, spenders, payees } = rule
  const { spends, readies } = action
  const isVouchedFor = rule.contracts || action.inPayment === 'pays'
  if (action.opaque && (!isVouchedFor || targetsToken || action.unbounded)) return 'contracts'
  if (readies && assets?.amountWithin({ asset: readies, amount: 0n }) === undefined) return 'assets'
  // Approving Permit2 is of use only to a rule that lets someone spend.
  if (readies && (spenders ? spenders.size === 0 : payees)) return spenders ? 'spenders' : 'payees'
  if (spends.length === 0) return readies ? undefined : 'assets'
  if (assets && spends.some((spend) => assets.amountWithin(spend) === undefined)) return 'assets'
  for (const spend of spends) {
    const missed = missOfParty(rule, spend)
    if (missed) return missed
  }
  return missOfTotal(rule, subject, (spend) => assets?.amountWithin(spend) ?? 0n)
}

function missOfRestriction(rule: Rule, subject: Subject): Field | undefined {
  const { action, circumstances } = subject
  const { origin } = circumstances
  const { login } = action
  const { assets, chains } = rule
  const missed = missOfRequest(rule, subject)
  if (missed) return missed
  if (chains && !chains.has(action.chain)) {
    if (![...chains].some((chain) => reachesChain(action.chain, chain))) return 'chains'
  }
  if (rule.origins && !(origin && rule.origins.resembles(origin.url))) return 'origins'
  if (rule.domains && !(login && (login.isUnplaced || rule.domains.resembles(login.domain)))) {
    return 'domains'
  }
  if (rule.contracts && !rule.contracts.has(action.target ?? '')) return 'contracts'
  if (!hasSpendField(rule) || hidesSpends(rule, subject)) return undefined

  const misses = spendsFor(rule, action)
    .filter((spend) => !assets || assets.reachedBy(spend).length > 0)
    .map((spend) => missOfParty(rule, spend))
  if (misses.length === 0) return 'assets'
  if (!misses.includes(undefined)) return misses[0]
  return missOfTotal(rule, subject, (spend) =>
    (assets?.reachedBy(spend) ?? []).reduce((sum, { amount }) => sum + amount, 0n),
  )
}

/** Why a spend does not go to someone whom the rule names for its sort, if it does not. */
function missOfParty({ recipients, spenders, payees }: Rule, spend: Spend): Field | undefined {
  const { sort, to = '' } = spend
  if (recipients && !recipients.has(to)) return 'recipients'
  if (!spenders && !payees) return undefined
  const isAllowance = sort === 'allowance'
  if ((isAllowance ? spenders : payees)?.has(to)) return undefined
  if ((isAllowance ? payees : spenders)?.has(to)) return 'sort'
  return spenders && (isAllowance || !payees) ? 'spenders' : 'payees'
}

/** Words why an allow rule does not match, to follow "but". */
export function describeMiss(rule: Rule, { action }: Subject, { missed, doubt }: Outcome): string {
  if (doubt) return doubt
  if (missed === 'domains' && !rule.domains)
    return 'this sign-in also grants capabilities, which takes a rule with "domains" or "capabilities"'
  const spend = action.spends.find((each) => missOfParty(rule, each) === missed)
  if (missed === 'sort') {
    return spend?.sort === 'transfer'
      ? `it allows ${spend.to} as a spender, and this is a transfer`
      : `it allows ${spend?.to} as a payee, and this is an approval or a permit`
  }
  if (missed === 'spenders' && spend?.to && spend.sort === 'transfer') {
    return 'its "spenders" allow only approvals and permits, and this is a transfer'
  }
  if (missed === 'payees' && (action.readies ? !rule.spenders : spend?.sort === 'allowance')) {
    return 'its "payees" allow only transfers, and this is an approval or a permit'
  }
  return `the request does not fit its "${missed}"`
}

/** A restriction that is not about bridges as such sees all that one takes off its chain. */
function spendsFor({ effect, kinds }: Rule, { spends, moves }: Action): readonly Spend[] {
  if (!moves || effect === 'allow' || kinds?.has('bridge')) return spends
  return [...spends, { ...moves, sort: 'transfer' }]
}

/** `minAmount` and `maxAmount` cannot be given without `assets`. */
function hasSpendField(rule: Rule): boolean {
  return rule.assets !== undefined || namesParties(rule)
}

function namesParties({ recipients, spenders, payees }: Rule): boolean {
  return recipients !== undefined || spenders !== undefined || payees !== undefined
}

/** Whether an action could move the rule's assets in a way that its spends do not show. */
function hidesSpends({ assets }: Rule, { action, targetsToken }: Subject): boolean {
  if (action.unbounded) return true
  if (!action.opaque || !targetsToken) return false
  return assets?.hasContract(action.chain, action.target ?? '') ?? true
}

function missOfTotal(
  rule: Rule,
  { action: judged, intent }: Subject,
  amountOf: (spend: Spend) => bigint,
): Field | undefined {
  const { minAmount, maxAmount } = rule
  if (minAmount === undefined && maxAmount === undefined) return undefined
  // A bridge's cost has bounds of its own, apart from the payment that it is for.
  const actions = intent.actions.filter(
    ({ kind }) => (kind === 'bridge') === (judged.kind === 'bridge'),
  )
  let total = 0n
  for (const action of actions)
    for (const spend of spendsFor(rule, action)) total += amountOf(spend)
  if (minAmount !== undefined && total < minAmount) return 'minAmount'
  return maxAmount !== undefined && total > maxAmount ? 'maxAmount' : undefined
}
