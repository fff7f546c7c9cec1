import type { Asset } from '@keyward/chains'
import type { Policy } from './policy.ts'
import type { Rule } from './rule/compile.ts'

/** Points out what is valid in a policy but probably not what its author wants. */
export function warningsOf(policy: Policy): string[] {
  const warnings: string[] = []
  const warn = (rule: Rule, text: string): void => {
    warnings.push(`Rule "${rule.name}" ${text}`)
  }
  const called = new Set(policy.allows.flatMap(({ contracts }) => [...(contracts ?? [])]))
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
  return warnings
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
  const contract = [...recipients].find((address) => called.has(address))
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
    standard !== 'slip44' && (contracts?.has(reference) ?? true)
  if (assets) return assets.all.some(isCallable)
  if (!contracts || listed.all.some(isCallable)) return true
  // A contract that cannot be sent the coin can only be there as a token.
  return [...contracts].some((address) => !recipients?.has(address))
}

function leavesFeesUnbounded(rule: Rule, { budgets }: Policy): boolean {
  const { kinds, methods, domains, assets } = rule
  const mayTransact =
    (!kinds || kinds.has('transaction') || kinds.has('bridge')) &&
    !domains &&
    !rule.capabilities &&
    (!methods || [...methods].some((method) => /Transaction|send/.test(method)))
  if (!mayTransact || rule.maxFee !== undefined) return false

  const coins = budgets.flatMap((budget) => budget.assets?.all ?? [])
  const bounded = new Set(
    coins.filter((each) => each.standard === 'slip44').map((each) => each.chain),
  )
  const chains = rule.chains ? [...rule.chains] : assets?.all.map((asset) => asset.chain)
  return chains?.some((chain) => !bounded.has(chain)) ?? true
}
