import { assetId, type Catalog, InputError } from '@keyward/chains'
import { readAmount } from '../amount.ts'
import { AssetList } from '../assets.ts'
import { toSeconds } from '../document/duration.ts'
import type { BudgetDocument } from '../document/schema.ts'

/** The unit in which a `count` is kept, beside the CAIP-19 ids of assets. */
export const requestUnit = 'requests'

/** A limit on what is signed within a rolling window. */
export interface Budget {
  readonly name: string
  readonly per: NonNullable<BudgetDocument['per']>
  readonly onExceed: NonNullable<BudgetDocument['onExceed']>
  readonly window: string
  readonly seconds: number
  readonly limit: bigint
  /** Absent when it counts requests. */
  readonly assets: AssetList | undefined
  /** What is summed against the limit: asset ids, or `requests`. */
  readonly units: readonly string[]
}

/** Checks the meaning of the budget at `budgets[index]`. */
export function compileBudget(budget: BudgetDocument, index: number, catalog: Catalog): Budget {
  const path = `budgets[${index}]`
  const { window, limit, count } = budget
  const common = {
    name: budget.name ?? `budget ${index + 1}`,
    per: budget.per ?? 'wallet',
    onExceed: budget.onExceed ?? 'deny',
    window,
    seconds: toSeconds(window),
  }
  if (count !== undefined) {
    if (limit === undefined && !budget.assets) {
      return { ...common, limit: BigInt(count), assets: undefined, units: [requestUnit] }
    }
    throw new InputError(`${path}.count`, 'cannot go with limit or assets; make two budgets')
  }
  if (limit === undefined) {
    throw new InputError(`${path}.limit`, 'is missing; give limit with assets, or a request count')
  }
  if (!budget.assets?.length) {
    throw new InputError(`${path}.assets`, 'is missing or empty; say what the limit counts')
  }
  const assets = AssetList.read(budget.assets, `${path}.assets`, catalog)
  return {
    ...common,
    limit: readAmount(limit, `${path}.limit`, catalog, assets.all),
    assets,
    units: assets.all.map(assetId),
  }
}

/** Writes an amount in a budget's own units. */
export function describeAmount({ assets }: Budget, amount: bigint, catalog: Catalog): string {
  const [asset] = assets?.all ?? []
  if (!asset) return `${amount} request${amount === 1n ? '' : 's'}`
  return catalog.describe({ asset, amount })
}
