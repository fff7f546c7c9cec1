import { type Action, assetId, type Holding, type Spend, Unsimulated } from '@keyward/chains'
import type { Subject } from '../context.ts'
import { effectsOf, simulatedSpends, spendOf, spendsIn } from '../effects.ts'
import type { Facts } from '../facts.ts'
import type { Rule } from './compile.ts'
import { type Field, inDoubt, matches, type Outcome } from './outcome.ts'

/* The fields of a rule that are about what an action spends. */

export function namesParties({ recipients, spenders, payees }: Rule): boolean {
  return recipients !== undefined || spenders !== undefined || payees !== undefined
}

function hasSpendField(rule: Rule): boolean {
  const { assets, nfts, newRecipient, minAmount, maxAmount } = rule
  return (
    (assets ?? nfts ?? newRecipient ?? minAmount ?? maxAmount) !== undefined || namesParties(rule)
  )
}

/** Why a spend does not go to someone whom the rule names for its sort, if it does not. */
export function missOfParty(rule: Rule, { sort, to }: Spend, facts: Facts): Field | undefined {
  const { recipients, spenders, payees } = rule
  if (recipients && !recipients.has(to, facts)) return 'recipients'
  if (!spenders && !payees) return undefined
  const isAllowance = sort === 'allowance'
  if ((isAllowance ? spenders : payees)?.has(to, facts)) return undefined
  if ((isAllowance ? payees : spenders)?.has(to, facts)) return 'sort'
  return spenders && (isAllowance || !payees) ? 'spenders' : 'payees'
}

const miss = (missed: Field, why: string): Outcome => ({ missed, why: () => why })

/** Whether all that an action spends is within an allow rule. */
export function allowsSpends(rule: Rule, subject: Subject): Outcome {
  const { action, circumstances } = subject
  if (rule.seesEffects) return allowsEffects(rule, subject)
  if (!hasSpendField(rule)) {
    if (!rule.contracts || !action.value) return matches
    const coin = circumstances.catalog.coin(action.chain)
    const paid = circumstances.catalog.describe({ asset: coin, amount: action.value })
    const name = circumstances.catalog.token(coin)?.symbol ?? assetId(coin)
    const advice = `add assets: [${name}] to its match to allow that`
    return miss('assets', `the call also pays ${paid}, which "contracts" does not cover; ${advice}`)
  }
  const unread = action.opaque && !action.isDeclared ? whyUnread(rule, subject) : undefined
  if (unread) return miss('contracts', unread)
  if (action.opaque && action.unbounded)
    return miss('contracts', 'the request may move anything that the wallet has')
  const all = actionsBeside(subject).flatMap((each) => each.spends)
  return allowsEach(rule, subject, action.spends, all)
}

/** Why the spends of an opaque action cannot be taken for all that it moves, if they cannot. */
function whyUnread(rule: Rule, { action, targetsToken }: Subject): string | undefined {
  const advice = 'declare its "spends", or judge its "effects" in a "when"'
  if (targetsToken)
    return `Keyward cannot read this call to a token, so it may move any amount; ${advice}`
  if (rule.contracts || action.inPayment === 'pays') return undefined
  return `Keyward cannot read what the request moves; name it in "contracts", and ${advice}`
}

/** A rule that reads effects judges those in place of the spends, and so also covers the coin. */
function allowsEffects(rule: Rule, subject: Subject): Outcome {
  const { action, facts } = subject
  const effects = effectsOf(subject)
  if (effects instanceof Error)
    return inDoubt(rule, 'when', `it reads effects, which are not known: ${effects.message}`)
  // In a smart account's batch, an approval that is a call of its own answers to a rule of its own.
  const given = subject.intent.actions.flatMap((each) => (each === action ? [] : each.spends))
  const isOwn = ({ sort, asset, amount, to }: Spend): boolean =>
    sort === 'transfer' ||
    !given.some(
      (each) =>
        each.sort === sort &&
        each.to === to &&
        each.amount === amount &&
        assetId(each.asset) === assetId(asset),
    )
  const own = action.opaque ? spendsIn([effects]).filter(isOwn) : action.spends
  // An approval sends nothing, and would so meet most conditions.
  const approves =
    action.readies || [...action.spends, ...own].some(({ sort }) => sort === 'allowance')
  if (approves && !rule.spenders && !rule.recipients && !rule.when?.names.has('approvals'))
    return miss(
      'spenders',
      'the request gives an approval, which it would have to allow by "spenders"',
    )
  if (!hasSpendField(rule) || (action.opaque && rule.contracts && own.length === 0)) return matches
  return allowsEach(
    rule,
    subject,
    own,
    facts.found.effects ? simulatedSpends(facts).filter(isOwn) : own,
  )
}

/** `all` are the spends of the whole request, which its bounds apply to. */
function allowsEach(
  rule: Rule,
  subject: Subject,
  spends: readonly Spend[],
  all: readonly Spend[],
): Outcome {
  const { assets, spenders, payees } = rule
  const { readies, opaque } = subject.action
  if (readies && assets?.amountWithin({ asset: readies, amount: 0n }) === undefined)
    return { missed: 'assets' }
  // Approving Permit2 is of use only to a rule that lets someone spend.
  if (readies && spenders?.isEmpty) return { missed: 'spenders' }
  if (readies && !spenders && payees) return miss('payees', onlyTransfers)
  if (spends.length === 0) {
    if (readies) return matches
    const advice = 'declare its "spends", judge its "effects", or allow it by "contracts" alone'
    const why = opaque
      ? `Keyward can read no spend from this call; ${advice}`
      : 'this spends nothing'
    return miss('assets', `it is about spends, and ${why}`)
  }
  const foreign = assets && spends.find((spend) => assets.amountWithin(spend) === undefined)
  if (foreign) {
    const name = (): string => subject.circumstances.catalog.nameOf(foreign.asset)
    return {
      missed: 'assets',
      why: () => `the request does not fit its "assets", which lack ${name()}`,
    }
  }
  for (const spend of spends) {
    if (rule.nfts !== undefined && isNft(subject, spend) !== rule.nfts) return { missed: 'nfts' }
    const missed = missOfParty(rule, spend, subject.facts)
    if (missed) return { missed, why: () => whyNotParty(missed, spend) }
    if (missesNewness(rule, spend, subject.facts)) return { missed: 'newRecipient' }
  }
  return outcomeOfTotal(rule, subject, all, (spend) => {
    const amount = assets ? assets.amountWithin(spend) : spend.amount
    return amount === undefined ? [] : [{ asset: spend.asset, amount }]
  })
}

const onlyTransfers = 'its "payees" allow only transfers, and this is an approval or a permit'

function whyNotParty(missed: Field, { sort, to }: Spend): string {
  if (missed === 'sort') {
    return sort === 'transfer'
      ? `it allows ${to} as a spender, and this is a transfer`
      : `it allows ${to} as a payee, and this is an approval or a permit`
  }
  if (missed === 'spenders' && to && sort === 'transfer')
    return 'its "spenders" allow only approvals and permits, and this is a transfer'
  if (missed === 'payees' && sort === 'allowance') return onlyTransfers
  return `the request does not fit its "${missed}"${to ? `, which lack ${to}` : ''}`
}

/** Nothing if the same bytes could move either, on a contract that no policy lists as a token. */
function isNft({ circumstances, targetsFungible }: Subject, spend: Spend): boolean | undefined {
  const { catalog } = circumstances
  if (!catalog.isFungible(spend.asset)) return true
  return spend.otherwise && !targetsFungible ? undefined : false
}

/** Whoever has no address yet is new. */
function missesNewness({ newRecipient }: Rule, { to }: Spend, facts: Facts): boolean {
  return newRecipient !== undefined && newRecipient === (to !== undefined && facts.wasPaid(to))
}

/** Whether any of what an action may spend falls under a deny or review rule. */
export function restrictsSpends(rule: Rule, subject: Subject): Outcome {
  if (!hasSpendField(rule)) return matches
  const { action, facts, circumstances } = subject
  const isSimulated = rule.seesEffects && action.opaque && action.kind === 'transaction'
  if (action.unbounded || (!isSimulated && hidesSpends(rule, subject)))
    return { doubt: 'what the request moves cannot be read from it' }
  const all = actionsBeside(subject).flatMap((each) => spendsFor(rule, each))
  const decoded = restrictsAny(rule, subject, spendsFor(rule, action), all)
  if (!decoded.missed || !isSimulated) return decoded

  const effects = effectsOf(subject)
  if (effects instanceof Error) {
    // A declaration says how much leaves, and not who gets it in the end.
    const isVouchedFor =
      action.isDeclared &&
      !namesParties(rule) &&
      rule.nfts === undefined &&
      effects instanceof Unsimulated &&
      effects.kind === 'unsent'
    return isVouchedFor ? decoded : { doubt: `what it moves is not known: ${effects.message}` }
  }
  // Whom a contract pays is no recipient of the wallet's, and is still someone to keep money from.
  const others = namesParties(rule) && rule.newRecipient === undefined ? effects.passed : []
  const seen = [...spendsIn([effects]), ...others.map((flow) => spendOf(flow, 'transfer'))]
  const simulated = restrictsAny(rule, subject, seen, simulatedSpends(facts))
  if (simulated.missed || simulated.doubt) return simulated
  const [first] = seen.filter((spend) => isRestricted(rule, subject, spend)) as [Spend]
  const what = `${circumstances.catalog.describe(first)} ${first.sort === 'transfer' ? 'going' : 'being approved'}`
  return { doubt: `its simulation shows ${what}${first.to ? ` to ${first.to}` : ''}` }
}

function isRestricted(rule: Rule, subject: Subject, spend: Spend): boolean {
  const { assets, nfts } = rule
  return (
    (!assets || assets.reachedBy(spend).length > 0) &&
    (nfts === undefined || (isNft(subject, spend) ?? nfts) === nfts) &&
    !missOfParty(rule, spend, subject.facts) &&
    // Taking an approval back pays nobody.
    !(rule.newRecipient && spend.amount === 0n) &&
    !missesNewness(rule, spend, subject.facts)
  )
}

function restrictsAny(
  rule: Rule,
  subject: Subject,
  spends: readonly Spend[],
  all: readonly Spend[],
): Outcome {
  const caught = spends.filter((spend) => isRestricted(rule, subject, spend))
  if (caught.length === 0) return { missed: 'assets' }
  const total = outcomeOfTotal(
    rule,
    subject,
    all,
    (spend) => rule.assets?.reachedBy(spend) ?? [spend],
  )
  const isGuess = rule.nfts && caught.every((spend) => isNft(subject, spend) === undefined)
  if (total !== matches || !isGuess) return total
  return { doubt: 'it may move an NFT; if the contract is a token, list it among assets' }
}

/** A restriction that is not about bridges as such sees all that one takes off its chain. */
function spendsFor({ kinds }: Rule, { spends, moves }: Action): readonly Spend[] {
  return !moves || kinds?.has('bridge') ? spends : [...spends, { ...moves, sort: 'transfer' }]
}

/** Whether an action could move the rule's assets in a way that its spends do not show. */
function hidesSpends({ assets }: Rule, { action, targetsToken }: Subject): boolean {
  if (!action.opaque || action.isDeclared || !targetsToken) return false
  return assets?.hasContract(action.chain, action.target ?? '') ?? true
}

/** A bridge's cost has bounds of its own, apart from the payment that it is for. */
function actionsBeside({ action, intent }: Subject): Action[] {
  return intent.actions.filter(({ kind }) => (kind === 'bridge') === (action.kind === 'bridge'))
}

function outcomeOfTotal(
  rule: Rule,
  { facts, circumstances }: Subject,
  spends: readonly Spend[],
  counted: (spend: Spend) => readonly Holding[],
): Outcome {
  for (const field of ['minAmount', 'maxAmount'] as const) {
    const bound = rule[field]
    if (!bound) continue
    const holdings = spends.flatMap(counted)
    const total = bound.isUsd
      ? facts.sum(holdings, circumstances.catalog)
      : holdings.reduce((sum, { amount }) => sum + amount, 0n)
    if (total instanceof Error)
      return inDoubt(rule, field, `its "${field}" is in dollars, and ${total.message}`)
    if (field === 'minAmount' ? total < bound.amount : total > bound.amount)
      return { missed: field }
  }
  return matches
}
