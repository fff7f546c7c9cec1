import {
  type Catalog,
  type DeclaredFunction,
  InputError,
  methodsOf,
  quote,
  readAddresses,
  readChain,
  readFunction,
} from '@keyward/chains'
import { readAmount } from '../amount.ts'
import { AssetList } from '../assets.ts'
import { toSeconds } from '../document/duration.ts'
import type { MatchDocument, RuleDocument } from '../document/schema.ts'
import { type Condition, compileCondition } from './condition.ts'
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
  readonly contracts: Names
  readonly assets: AssetList | undefined
  readonly recipients: Names
  readonly spenders: Names
  readonly payees: Names
  readonly minAmount: bigint | undefined
  readonly maxAmount: bigint | undefined
  readonly maxFee: bigint | undefined
  readonly functions: readonly DeclaredFunction[] | undefined
  readonly when: Condition | undefined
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
  return {
    name: rule.name ?? `rule ${index + 1}`,
    effect: rule.effect,
    ...compileMatch(rule.match ?? {}, `${path}.match`, catalog),
    functions,
    when: rule.when ? compileCondition(rule.when, `${path}.when`, functions, catalog) : undefined,
    ...compileReview(rule, path),
  }
}

function compileMatch(
  match: MatchDocument,
  path: string,
  catalog: Catalog,
): Pick<Rule, keyof MatchDocument> {
  const names = (
    field: 'chains' | 'methods' | 'contracts' | 'recipients' | 'spenders' | 'payees',
    read: (text: string, path: string, catalog: Catalog) => string | string[],
  ): Names =>
    match[field] &&
    new Set(match[field].flatMap((text, at) => read(text, `${path}.${field}[${at}]`, catalog)))

  const assets = match.assets && AssetList.read(match.assets, `${path}.assets`, catalog)
  const bound = (field: 'minAmount' | 'maxAmount'): bigint | undefined => {
    const text = match[field]
    if (text === undefined) return undefined
    if (!assets) throw new InputError(`${path}.${field}`, 'needs assets, to say what it counts')
    return readAmount(text, `${path}.${field}`, catalog, assets.all)
  }
  const minAmount = bound('minAmount')
  const maxAmount = bound('maxAmount')
  if (minAmount !== undefined && maxAmount !== undefined && minAmount > maxAmount) {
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
    contracts: names('contracts', readAddresses),
    assets,
    recipients: names('recipients', readAddresses),
    spenders: names('spenders', readAddresses),
    payees: names('payees', readAddresses),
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

function readFee(text: string, path: string, catalog: Catalog): bigint {
  const symbol = /[A-Za-z][\w.]*$/.exec(text)?.[0] ?? ''
  if (catalog.tokensNamed(symbol).some(({ asset }) => asset.standard !== 'slip44')) {
    throw new InputError(path, `${quote(text)} is not in a coin that pays fees, like "0.001 ETH"`)
  }
  return readAmount(text, path, catalog)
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
