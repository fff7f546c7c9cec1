import type { Asset, Catalog } from '@keyward/chains'
import type { AssetList } from './assets.ts'
import type { PolicyDocument } from './document/schema.ts'
import type { Policy } from './policy.ts'
import type { Rule } from './rule/compile.ts'

/** Points out what is valid in a policy but probably not what its author wants. */
export function warningsOf(document: PolicyDocument, policy: Policy, catalog: Catalog): string[] {
  const warnings = tinyAmounts(document, policy, catalog)
  const warn = (rule: Rule, text: string): void => {
    warnings.push(`Rule "${rule.name}" ${text}`)
  }
  const called = new Set(policy.allows.flatMap(({ contracts }) => [...(contracts?.literal ?? [])]))
  for (const rule of policy.allows) {
    if (leavesFeesUnbounded(rule, policy)) {
      warn(
        rule,
        'leaves fees unbounded, so a caller could drain the native coin through tips. ' +
          'Add match.maxFee, or name its chains and budget their coins.',
      )
    }
    if (rule.kinds?.has('rawHash') || (rule.kinds?.has('delegation') && !rule.contracts)) {
      warn(rule, 'gives away the whole wallet: one such signature can authorise anything.')
    }
    if (rule.seesEffects && !rule.contracts) {
      warn(
        rule,
        'allows a call to any contract whose simulation fits it, and a hostile one can act ' +
          'otherwise once it is mined. Name the contracts that you trust in match.contracts.',
      )
    }
    const contract = contractPaidBy(rule, called, policy)
    if (contract) {
      warn(
        rule,
        `also allows plain transfers to ${contract}, a contract that this policy calls. All that ` +
          'the rule and the budgets allow can be lost that way, since anyone may be able to take ' +
          'what a router holds. Use match.spenders for approvals, or match.payees if transfers ' +
          'are meant.',
      )
    }
  }
  for (const rule of [...policy.denies, ...policy.reviews]) {
    if (rule.maxAmount !== undefined && rule.minAmount === undefined) {
      warn(rule, 'applies up to its maxAmount and not above it. For large amounts use minAmount.')
    }
    if (rule.maxFee !== undefined) {
      warn(rule, 'applies up to its maxFee and not above it. To cap fees, put maxFee in an allow.')
    }
  }
  return [...warnings, ...unpricedAssets(policy, catalog)]
}

/** Base units below this were most likely meant as whole tokens. */
const tiny = 1_000_000n

function tinyAmounts(document: PolicyDocument, policy: Policy, catalog: Catalog): string[] {
  const check = (subject: string, text = '', asset: Asset | undefined): string[] => {
    const token = asset && catalog.token(asset)
    const amount = /^\d+$/.test(text) ? BigInt(text) : 0n
    // One base unit is how "any amount at all" is written.
    if (!token || token.decimals < 6 || amount <= 1n || amount >= tiny) return []
    const meant = catalog.describe({ asset: token.asset, amount })
    return [
      `${subject} ${text}, which is base units: ${meant}. For tokens write "${text} ${token.symbol}".`,
    ]
  }
  const firstOf = (assets: AssetList | undefined): Asset | undefined => assets?.all[0]
  const rules = [...policy.allows, ...policy.reviews, ...policy.denies]
  return [
    ...(document.rules ?? []).flatMap(({ match = {}, name: given }, index) => {
      const name = given ?? `rule ${index + 1}`
      const asset = firstOf(rules.find((rule) => rule.name === name)?.assets)
      return [
        ...check(`Rule "${name}" has a minAmount of`, match.minAmount, asset),
        ...check(`Rule "${name}" has a maxAmount of`, match.maxAmount, asset),
        ...check(`Rule "${name}" has a maxFee of`, match.maxFee, catalog.example),
      ]
    }),
    ...policy.budgets.flatMap(({ name, assets }, index) =>
      check(`Budget "${name}" has a limit of`, document.budgets?.[index]?.limit, firstOf(assets)),
    ),
  ]
}

/** A symbol names a token on many chains, so only one that has a price on none is pointed out. */
function unpricedAssets({ budgets }: Policy, catalog: Catalog): string[] {
  return budgets.flatMap(({ name, measure, assets }) => {
    const all = measure === 'usd' ? (assets?.all ?? []) : []
    const priced = all.filter((asset) => catalog.priceSourceOf(asset))
    const names = new Set(all.map((asset) => catalog.nameOf(asset)))
    for (const asset of priced) names.delete(catalog.nameOf(asset))
    if (names.size === 0) return []
    return `Budget "${name}" denies every spend of ${[...names].join(', ')}, for want of a price. Add one to "prices" in KEYWARD_CHAINS.`
  })
}

/** A called contract to which a rule's `recipients` let value go outside of a call to it. */
function contractPaidBy(
  rule: Rule,
  called: ReadonlySet<string>,
  policy: Policy,
): string | undefined {
  const { recipients, spenders, payees, kinds, contracts } = rule
  if (!recipients || spenders || payees) return undefined
  if (kinds && !kinds.has('transaction') && !kinds.has('typedData')) return undefined
  const contract = [...recipients.literal].find((address) => called.has(address))
  if (!contract) return undefined
  const maySendCoinAlone =
    !contracts &&
    !rule.functions &&
    (rule.assets?.all.some(({ standard }) => standard === 'slip44') ?? true)
  return maySendCoinAlone || mayTransferTokens(rule, policy) ? contract : undefined
}

function mayTransferTokens(rule: Rule, { listed }: Policy): boolean {
  const { assets, contracts, recipients, functions } = rule
  if (functions && !functions.some(({ name }) => /transfer/i.test(name))) return false
  const isCallable = ({ standard, reference }: Asset): boolean =>
    standard !== 'slip44' && (contracts?.literal.has(reference) ?? true)
  if (assets) return assets.all.some(isCallable)
  if (!contracts || listed.all.some(isCallable)) return true
  // A contract that cannot be sent the coin can only be there as a token.
  return [...contracts.literal].some((address) => !recipients?.literal.has(address))
}

function leavesFeesUnbounded(rule: Rule, { budgets }: Policy): boolean {
  const { kinds, methods, domains, assets } = rule
  const mayTransact =
    (!kinds || kinds.has('transaction') || kinds.has('bridge')) &&
    !domains &&
    !rule.capabilities &&
    (!methods || [...methods].some((method) => /Transaction|send/.test(method)))
  if (!mayTransact || rule.maxFee !== undefined) return false

  const counting = budgets.filter(({ selectors, per }) => !selectors && per !== 'recipient')
  if (counting.some(({ measure, assets }) => measure === 'usd' && !assets)) return false
  const coins = counting.flatMap((budget) => budget.assets?.all ?? [])
  const bounded = new Set(
    coins.filter((each) => each.standard === 'slip44').map((each) => each.chain),
  )
  const chains = rule.chains ? [...rule.chains] : assets?.all.map((asset) => asset.chain)
  return chains?.some((chain) => !bounded.has(chain)) ?? true
}
