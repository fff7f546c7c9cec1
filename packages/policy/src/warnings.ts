import type { Policy } from './policy.ts'
import type { Rule } from './rule/compile.ts'

/** Points out what is valid in a policy but probably not what its author wants. */
export function warningsOf(policy: Policy): string[] {
  const warnings: string[] = []
  const warn = (rule: Rule, text: string): void => {
    warnings.push(`Rule "${rule.name}" ${text}`)
  }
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

function leavesFeesUnbounded(rule: Rule, { budgets }: Policy): boolean {
  const { kinds, methods, domains, assets } = rule
  const mayTransact =
    (!kinds || kinds.has('transaction') || kinds.has('bridge')) &&
    !domains &&
    (!methods || [...methods].some((method) => /Transaction|send/.test(method)))
  if (!mayTransact || rule.maxFee !== undefined) return false

  const coins = budgets.flatMap((budget) => budget.assets?.all ?? [])
  const bounded = new Set(
    coins.filter((each) => each.standard === 'slip44').map((each) => each.chain),
  )
  const chains = rule.chains ? [...rule.chains] : assets?.all.map((asset) => asset.chain)
  return chains?.some((chain) => !bounded.has(chain)) ?? true
}
