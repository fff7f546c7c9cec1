import type { Catalog } from '@keyward/chains'
import { AssetList } from './assets.ts'
import { type Budget, compileBudget } from './budget/compile.ts'
import type { PolicyDocument } from './document/schema.ts'
import { compileRule, type Rule } from './rule/compile.ts'

/** A policy ready to judge requests. */
export interface Policy {
  readonly name: string
  readonly allows: readonly Rule[]
  readonly reviews: readonly Rule[]
  readonly denies: readonly Rule[]
  readonly budgets: readonly Budget[]
  /** Every asset it mentions. */
  readonly listed: AssetList
}

/** Checks what a policy's schema cannot: addresses, assets, amounts, ABIs and expressions. */
export function compilePolicy(document: PolicyDocument, catalog: Catalog): Policy {
  const rules = (document.rules ?? []).map((rule, index) => compileRule(rule, index, catalog))
  const budgets = (document.budgets ?? []).map((each, index) => compileBudget(each, index, catalog))
  return {
    name: document.name ?? 'unnamed policy',
    allows: rules.filter((rule) => rule.effect === 'allow'),
    reviews: rules.filter((rule) => rule.effect === 'review'),
    denies: rules.filter((rule) => rule.effect === 'deny'),
    budgets,
    listed: new AssetList([...rules, ...budgets].flatMap(({ assets }) => assets?.all ?? [])),
  }
}
