import { type Asset, assetId, type Catalog, formatUsd, InputError, quote } from '@keyward/chains'
import { AddressSet } from '../addresses.ts'
import { readBound } from '../amount.ts'
import { AssetList } from '../assets.ts'
import { toSeconds } from '../document/duration.ts'
import type { BudgetDocument } from '../document/schema.ts'
import { compileSelector, type Rule, withEffects } from '../rule/compile.ts'

/** A limit on what is signed, or on what leaves, within a rolling window. */
export interface Budget {
  readonly name: string
  readonly per: NonNullable<BudgetDocument['per']>
  readonly onExceed: NonNullable<BudgetDocument['onExceed']>
  readonly counts: NonNullable<BudgetDocument['counts']>
  readonly window: string
  readonly seconds: number
  /** Base units of its assets, millionths of a dollar, or a number of requests. */
  readonly measure: 'assets' | 'usd' | 'requests'
  readonly limit: bigint
  /** Absent when it counts requests, or dollars in any asset. */
  readonly assets: AssetList | undefined
  readonly trustedSpenders: AddressSet | undefined
  /** Present if it counts only the requests that one of these rules matches. */
  readonly selectors: readonly Rule[] | undefined
  /** Its `match` has no field but `chains` and `assets`. */
  readonly isByAssetAlone: boolean
  /** What is summed against the limit. See `unitOf`. */
  readonly units: readonly string[]
}

type Series = Pick<Budget, 'name' | 'counts' | 'measure' | 'assets' | 'selectors'>

/**
 * The unit in which a meter keeps what a budget counts of an asset. Budgets of one policy that count
 * the same thing share it, so no edit of a limit or a window resets it. In format 1 it is an asset's
 * id or `requests`, and every later way of counting puts words before that.
 */
export function unitOf(
  { name, counts, measure, assets, selectors }: Series,
  asset?: Asset,
): string {
  const words = [
    selectors && JSON.stringify(name),
    counts === 'outflow' && counts,
    measure === 'usd' && 'USD',
    assets && asset ? assetId(asset) : measure === 'requests' ? measure : 'all',
  ]
  return words.filter(Boolean).join(' ')
}

/** Whether a unit counts requests, which are never given back. */
export function isRequestUnit(unit: string): boolean {
  return /(^| )requests$/.test(unit)
}

/** Whether fees are counted in a unit. */
export function isFeeUnit(unit: string): boolean {
  return /(\/slip44:\d+| all)$/.test(unit)
}

/** Checks the meaning of the budget at `budgets[index]`. `rules` are those of its policy. */
export function compileBudget(
  budget: BudgetDocument,
  index: number,
  { rules, catalog }: { rules: readonly Rule[]; catalog: Catalog },
): Budget {
  const path = `budgets[${index}]`
  const { window, counts = 'authorized', trustedSpenders: trusted } = budget
  if (trusted && counts !== 'outflow') {
    const why = 'needs counts: outflow, or nothing would count what those spenders take'
    throw new InputError(`${path}.trustedSpenders`, why)
  }
  const series = {
    name: budget.name ?? `budget ${index + 1}`,
    counts,
    ...compileLimit(budget, path, catalog),
    selectors: compileSelectors(budget, path, { rules, catalog }),
  }
  return {
    ...series,
    per: budget.per ?? 'wallet',
    onExceed: budget.onExceed ?? 'deny',
    isByAssetAlone:
      !budget.rules &&
      Object.keys(budget.match ?? {}).every((field) => /^(chains|assets)$/.test(field)),
    window,
    seconds: toSeconds(window),
    trustedSpenders: trusted && new AddressSet(trusted, `${path}.trustedSpenders`, catalog),
    units: series.assets?.all.map((asset) => unitOf(series, asset)) ?? [unitOf(series)],
  }
}

function compileLimit(
  { limit, count, assets: names, counts }: BudgetDocument,
  path: string,
  catalog: Catalog,
): Pick<Budget, 'measure' | 'limit' | 'assets'> {
  if (count !== undefined) {
    if (limit !== undefined || names)
      throw new InputError(`${path}.count`, 'cannot go with limit or assets; make two budgets')
    if (counts === 'outflow')
      throw new InputError(`${path}.counts`, 'is for a limit, and this budget counts requests')
    return { measure: 'requests', limit: BigInt(count), assets: undefined }
  }
  if (limit === undefined) {
    throw new InputError(`${path}.limit`, 'is missing; give limit with assets, or a request count')
  }
  const assets = names?.length ? AssetList.read(names, `${path}.assets`, catalog) : undefined
  const { amount, isUsd } = readBound(limit, `${path}.limit`, catalog, assets?.all)
  if (!assets && (!isUsd || names)) {
    const advice = 'say what the limit counts, or for every asset, leave it out and give USD'
    throw new InputError(`${path}.assets`, `is missing or empty; ${advice}`)
  }
  return { measure: isUsd ? 'usd' : 'assets', limit: amount, assets }
}

function compileSelectors(
  { name, match, rules: names, counts }: BudgetDocument,
  path: string,
  { rules, catalog }: { rules: readonly Rule[]; catalog: Catalog },
): Budget['selectors'] {
  if (!match && !names) return undefined
  if (match && names)
    throw new InputError(`${path}.rules`, 'cannot go with match; give one of them')
  if (!name) {
    const why = 'a budget for some requests only keeps what it has counted under its name'
    throw new InputError(`${path}.name`, `is missing; ${why}`)
  }
  const selector = match && compileSelector(match, `${path}.match`, catalog)
  if (selector) return [counts === 'outflow' ? withEffects(selector) : selector]
  if (!names?.length) throw new InputError(`${path}.rules`, 'is empty, so nothing would be counted')
  return names.flatMap((wanted, index) => {
    const named = rules.filter((rule) => rule.name === wanted)
    if (named.length > 0) return named
    throw new InputError(`${path}.rules[${index}]`, `this policy has no rule ${quote(wanted)}`)
  })
}

/** Writes an amount in a budget's own units. */
export function describeAmount(budget: Budget, amount: bigint, catalog: Catalog): string {
  // An unlimited approval is worth more than anyone can read.
  if (budget.measure === 'usd')
    return `${amount < 10n ** 30n ? formatUsd(amount) : 'unlimited'} USD`
  const [asset] = budget.assets?.all ?? []
  if (!asset) return `${amount} request${amount === 1n ? '' : 's'}`
  return catalog.describe({ asset, amount })
}
