import { type Catalog, InputError, quote } from '@keyward/chains'
import { AssetList } from './assets.ts'
import { type Budget, compileBudget } from './budget/compile.ts'
import type { PolicyDocument } from './document/schema.ts'
import { compileRule, listsOf, type Rule, withEffects } from './rule/compile.ts'

/** A policy ready to judge requests. */
export interface Policy {
  readonly name: string
  readonly allows: readonly Rule[]
  readonly reviews: readonly Rule[]
  readonly denies: readonly Rule[]
  /** The rules that have an `abi`, and those that declare spends. */
  readonly readers: readonly Rule[]
  readonly declarers: readonly Rule[]
  readonly budgets: readonly Budget[]
  /** The budgets that count what leaves. */
  readonly outflows: readonly Budget[]
  /** Every asset it mentions. */
  readonly listed: AssetList
  /** The named lists of addresses that it mentions. */
  readonly lists: readonly string[]
  /** A rule asks whether a recipient is new. */
  readonly readsNewness: boolean
}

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

/** Checks what a policy's schema cannot: addresses, assets, amounts, ABIs and expressions. */
export function compilePolicy(document: PolicyDocument, catalog: Catalog): Policy {
  const written = (document.rules ?? []).map((rule, index) => compileRule(rule, index, catalog))
  // No policy of format 1 can say either, so each of those keeps its meaning.
  const isAboutEffects =
    written.some(({ when }) => when?.names.has('effects')) ||
    (document.budgets ?? []).some(({ counts }) => counts === 'outflow')
  const rules = isAboutEffects ? written.map(withEffects) : written
  const budgets = (document.budgets ?? []).map((each, index) =>
    compileBudget(each, index, { rules, catalog }),
  )
  checkNames(budgets)
  const all = [...rules, ...budgets.flatMap(({ selectors }) => selectors ?? [])]
  const trusted = budgets.flatMap(({ trustedSpenders }) => trustedSpenders?.lists ?? [])
  return {
    name: document.name ?? 'unnamed policy',
    allows: rules.filter((rule) => rule.effect === 'allow'),
    reviews: rules.filter((rule) => rule.effect === 'review'),
    denies: rules.filter((rule) => rule.effect === 'deny'),
    readers: rules.filter((rule) => rule.functions),
    declarers: rules.filter((rule) => rule.declaration),
    budgets,
    outflows: budgets.filter(({ counts }) => counts === 'outflow'),
    listed: new AssetList([...all, ...budgets].flatMap(({ assets }) => assets?.all ?? [])),
    lists: [...new Set([...all.flatMap(listsOf), ...trusted])],
    readsNewness: all.some(({ newRecipient }) => newRecipient !== undefined),
  }
}

/** Two budgets for different requests would count in each other if they had one name. */
function checkNames(budgets: readonly Budget[]): void {
  for (const [index, { name, selectors }] of budgets.entries())
    if (selectors && budgets.some((other, at) => at !== index && other.name === name))
      throw new InputError(`budgets[${index}].name`, `${quote(name)} is another budget's too`)
}
