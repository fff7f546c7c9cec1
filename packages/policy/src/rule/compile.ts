import {
  type Catalog,
  type DeclaredFunction,
  InputError,
  methodsOf,
  quote,
  readChain,
  readFunction,
} from '@keyward/chains'
import { AddressSet } from '../addresses.ts'
import { type Bound, readBound } from '../amount.ts'
import { AssetList } from '../assets.ts'
import { toSeconds } from '../document/duration.ts'
import type { MatchDocument, RuleDocument } from '../document/schema.ts'
import { compileDeclaration, type Declaration } from './declared.ts'
import { compileExpression, type Expression } from './expression.ts'
import { HostList } from './hosts.ts'

/** How long a request waits for approvals unless its rule says otherwise. */
export const defaultReviewSeconds: number = toSeconds('24h')

type Names = ReadonlySet<string> | undefined

/** A rule with every field checked and in the form it is compared in. */
export interface Rule {
  readonly name: string
  readonly effect: RuleDocument['effect']
  readonly kinds: Names
  readonly chains: Names
  readonly methods: Names
  readonly sources: Names
  readonly origins: HostList | undefined
  readonly domains: HostList | undefined
  readonly capabilities: boolean | undefined
  readonly contracts: AddressSet | undefined
  readonly assets: AssetList | undefined
  readonly nfts: boolean | undefined
  readonly recipients: AddressSet | undefined
  readonly spenders: AddressSet | undefined
  readonly payees: AddressSet | undefined
  readonly newRecipient: boolean | undefined
  readonly minAmount: Bound | undefined
  readonly maxAmount: Bound | undefined
  readonly maxFee: Bound | undefined
  readonly functions: readonly DeclaredFunction[] | undefined
  readonly declaration: Declaration | undefined
  readonly when: Expression<boolean> | undefined
  /** Its fields about spends are judged on the simulation of an opaque transaction. */
  readonly seesEffects: boolean
  readonly approvals: number
  readonly approvers: readonly string[] | undefined
  readonly reviewSeconds: number
}

/** Checks the meaning of the rule at `rules[index]`. */
export function compileRule(rule: RuleDocument, index: number, catalog: Catalog): Rule {
  const path = `rules[${index}]`
  const functions = rule.abi?.map((text, at) => readFunction(text, `${path}.abi[${at}]`, catalog))
  if (rule.effect === 'allow' && rule.match?.kinds?.includes('bridge') && !rule.match.maxAmount) {
    const problem = 'is missing; a rule that allows bridging has to cap what one bridge may cost'
    throw new InputError(`${path}.match.maxAmount`, problem)
  }
  const match = compileMatch(rule.match ?? {}, `${path}.match`, catalog)
  const site = { functions, catalog }
  const when = rule.when
    ? compileExpression(rule.when, 'bool', { ...site, path: `${path}.when` })
    : undefined
  const { recipients, spenders, payees, nfts } = match
  const bansWidely = nfts || [recipients, spenders, payees].some((each) => each?.lists[0])
  return {
    name: rule.name ?? `rule ${index + 1}`,
    effect: rule.effect,
    ...match,
    functions,
    declaration: compileDeclaration(rule, { ...site, path: `${path}.spends` }),
    when,
    seesEffects: Boolean(when?.names.has('effects') || (rule.effect !== 'allow' && bansWidely)),
    ...compileReview(rule, path),
  }
}

/** A budget's `match`. As a deny rule does, it selects whatever might fit it. */
export function compileSelector(match: MatchDocument, path: string, catalog: Catalog): Rule {
  return { ...compileRule({ effect: 'deny' }, 0, catalog), ...compileMatch(match, path, catalog) }
}

/** A rule as it is in a policy that is about effects. An allow rule has to read them itself. */
export function withEffects(rule: Rule): Rule {
  return rule.effect === 'allow' ? rule : { ...rule, seesEffects: true }
}

/** The named lists that a rule mentions. */
export function listsOf({ contracts, recipients, spenders, payees, when }: Rule): string[] {
  return [contracts, recipients, spenders, payees, when].flatMap((each) => each?.lists ?? [])
}

function compileMatch(
  match: MatchDocument,
  path: string,
  catalog: Catalog,
): Pick<Rule, keyof MatchDocument> {
  const names = (
    field: 'chains' | 'methods',
    read: (text: string, path: string, catalog: Catalog) => string,
  ): Names =>
    match[field] &&
    new Set(match[field].map((text, at) => read(text, `${path}.${field}[${at}]`, catalog)))
  const addresses = (
    field: 'contracts' | 'recipients' | 'spenders' | 'payees',
  ): AddressSet | undefined =>
    match[field] && new AddressSet(match[field], `${path}.${field}`, catalog)

  const assets = match.assets && AssetList.read(match.assets, `${path}.assets`, catalog)
  const bound = (field: 'minAmount' | 'maxAmount'): Bound | undefined => {
    const text = match[field]
    if (text === undefined) return undefined
    if (assets || /^\$|\d\s*USD$/i.test(text)) {
      const read = readBound(text, `${path}.${field}`, catalog, assets?.all)
      if (assets || read.isUsd) return read
    }
    throw new InputError(
      `${path}.${field}`,
      'needs assets, to say what it counts, or an amount in USD',
    )
  }
  const minAmount = bound('minAmount')
  const maxAmount = bound('maxAmount')
  if (minAmount && minAmount.isUsd === maxAmount?.isUsd && minAmount.amount > maxAmount.amount) {
    throw new InputError(`${path}.minAmount`, 'is above maxAmount, so nothing could match')
  }
  return {
    kinds: match.kinds && new Set(match.kinds),
    chains: names('chains', readChain),
    methods: names('methods', readMethod),
    sources: match.sources && new Set(match.sources),
    origins: match.origins && new HostList(match.origins, `${path}.origins`),
    domains: match.domains && new HostList(match.domains, `${path}.domains`),
    capabilities: match.capabilities,
    contracts: addresses('contracts'),
    assets,
    nfts: match.nfts,
    recipients: addresses('recipients'),
    spenders: addresses('spenders'),
    payees: addresses('payees'),
    newRecipient: match.newRecipient,
    minAmount,
    maxAmount,
    maxFee:
      match.maxFee === undefined ? undefined : readFee(match.maxFee, `${path}.maxFee`, catalog),
  }
}

function readMethod(method: string, path: string, { families }: Catalog): string {
  const signingMethods = families.flatMap(methodsOf)
  if (signingMethods.includes(method)) return method
  throw new InputError(path, `${quote(method)} is not one of ${signingMethods.join(', ')}`)
}

function readFee(text: string, path: string, catalog: Catalog): Bound {
  const symbol = /[A-Za-z][\w.]*$/.exec(text)?.[0] ?? ''
  if (catalog.tokensNamed(symbol).some(({ asset }) => asset.standard !== 'slip44')) {
    throw new InputError(path, `${quote(text)} is not in a coin that pays fees, like "0.001 ETH"`)
  }
  return readBound(text, path, catalog)
}

function compileReview(
  rule: RuleDocument,
  path: string,
): Pick<Rule, 'approvals' | 'approvers' | 'reviewSeconds'> {
  for (const field of ['approvals', 'approvers', 'expiresIn'] as const) {
    if (rule.effect === 'review' || rule[field] === undefined) continue
    throw new InputError(`${path}.${field}`, 'only applies to a rule whose effect is "review"')
  }
  for (const [index, approver] of rule.approvers?.entries() ?? []) {
    if (approver === 'owner' || /^key_[\da-z]+$/.test(approver)) continue
    // The value is left out, since the likely mistake is to paste the key itself.
    throw new InputError(`${path}.approvers[${index}]`, 'must be "owner" or a key\'s id (key_…)')
  }
  const approvals = rule.approvals ?? 1
  const approvers = rule.approvers && [...new Set(rule.approvers)].sort()
  if (approvers && approvers.length < approvals) {
    const problem = `needs ${approvals} different approvers, but only ${approvers.length} are named`
    throw new InputError(`${path}.approvals`, problem)
  }
  const reviewSeconds = rule.expiresIn ? toSeconds(rule.expiresIn) : defaultReviewSeconds
  return { approvals, approvers, reviewSeconds }
}
