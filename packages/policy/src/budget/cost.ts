import {
  type Action,
  type Asset,
  assetId,
  type Catalog,
  type Holding,
  type Intent,
  reachesChain,
  type Spend,
  Unsimulated,
} from '@keyward/chains'
import type { Outflow } from '../assets.ts'
import { spendsIn, unsent } from '../effects.ts'
import type { Facts } from '../facts.ts'
import { type Budget, unitOf } from './compile.ts'

/** What is charged: a request, or the part of it that has taken effect. */
export interface Spending extends Pick<Intent, 'maxFee'> {
  readonly actions: readonly Action[]
  readonly facts: Facts
  readonly catalog: Catalog
  /** Its effects are those of its receipts, so what was declared for them no longer counts. */
  readonly isSettled?: boolean
}

/** What a request takes from a budget. */
export interface Cost {
  /** By recipient, and by unit. The recipient is empty unless the budget is `per: recipient`. */
  readonly parts: ReadonlyMap<string, ReadonlyMap<string, bigint>>
  /** Why it may take more than that, if it may. */
  readonly unknown?: { readonly why: string; readonly isUnpriced: boolean } | undefined
}

/** Stands for a recipient whom neither the request nor a log names. */
const someone = 'unknown'

type Part = Holding & { readonly to: string }

export function costOf(budget: Budget, spending: Spending): Cost {
  const { actions, maxFee, facts, catalog } = spending
  const isPerRecipient = budget.per === 'recipient'
  if (budget.measure === 'requests') {
    const named = actions.flatMap(({ spends }) => spends.map(({ to = someone }) => to))
    const one = new Map([[unitOf(budget), 1n]])
    return { parts: new Map((isPerRecipient ? named : ['']).map((to) => [to, one])) }
  }
  const isOutflow = budget.counts === 'outflow'
  const why = isOutflow ? whyNoOutflow(budget, spending) : whyNotAuthorized(budget, spending)
  const fees = [maxFee, ...actions.map((action) => action.maxFee)].flatMap((fee) => fee ?? [])
  const all = [
    ...(isOutflow ? outflowOf(budget, spending) : partsOf(budget, actions.flatMap(spendsOf))),
    ...(isPerRecipient ? [] : partsOf(budget, fees)),
  ]

  const parts = new Map<string, Map<string, bigint>>()
  let unpriced: Error | undefined
  for (const part of all) {
    const amount = budget.measure === 'usd' ? facts.worth(part, catalog, 'up') : part.amount
    if (amount instanceof Error) unpriced ??= amount
    if (amount instanceof Error || amount === 0n) continue
    const units = parts.get(part.to) ?? new Map<string, bigint>()
    const unit = unitOf(budget, part.asset)
    parts.set(part.to, units.set(unit, (units.get(unit) ?? 0n) + amount))
  }
  const cause = why ?? unpriced?.message
  return { parts, unknown: cause ? { why: cause, isUnpriced: unpriced !== undefined } : undefined }
}

/** What is bridged is a spend too, into the same token on another chain. */
function spendsOf({ spends, moves }: Action): Spend[] {
  return moves ? [...spends, { ...moves, sort: 'transfer' }] : [...spends]
}

/** What some spends take of a budget's assets. One that only changes form within them takes nothing. */
function partsOf(
  { assets, per }: Budget,
  spends: readonly (Outflow & Pick<Spend, 'to' | 'into'>)[],
): Part[] {
  const covers = ({ chain, reference }: Asset): boolean =>
    assets?.hasContract(chain, reference) ?? true
  return spends.flatMap((spend) => {
    if (spend.into && covers(spend.into)) return []
    const to = per === 'recipient' ? (spend.to ?? someone) : ''
    return (assets?.reachedBy(spend) ?? [spend]).map(({ asset, amount }) => ({ asset, amount, to }))
  })
}

const anything = 'it may move anything that the wallet has'

function whyNotAuthorized({ assets }: Budget, { actions, catalog }: Spending): string | undefined {
  for (const { opaque, isDeclared, unbounded, chain, target = '' } of actions) {
    if (unbounded) return anything
    if (
      opaque &&
      !isDeclared &&
      (assets?.hasContract(chain, target) ?? catalog.tokenAt(chain, target))
    )
      return 'Keyward cannot read this call to a token; declare its "spends", or use counts: outflow'
  }
  return undefined
}

function isCovered({ assets }: Budget, { chain }: Action): boolean {
  return assets?.all.some((asset) => reachesChain(chain, asset.chain)) ?? true
}

function whyNoOutflow(budget: Budget, { actions, facts }: Spending): string | undefined {
  for (const action of actions) {
    if (action.unbounded) return anything
    // A bridge's cost is in its plan, and a delegation that is not unbounded moves nothing.
    if (!isCovered(budget, action) || action.kind === 'bridge' || action.kind === 'delegation')
      continue
    const outcome = action.kind === 'transaction' ? facts.simulation() : unsent
    if (!(outcome instanceof Unsimulated)) continue
    if (outcome.kind === 'failed') return outcome.message
    if (!action.opaque || action.isDeclared) continue
    return (
      outcome.message + (outcome.kind === 'unsent' ? '; its rule has to declare its "spends"' : '')
    )
  }
  return undefined
}

/** For each asset, the greater of what the request says and what its simulation shows. */
function outflowOf(budget: Budget, { actions, facts, isSettled }: Spending): Part[] {
  const isCounted = ({ sort, to }: Spend): boolean =>
    sort === 'transfer' || !budget.trustedSpenders?.has(to, facts)
  const isTransfer = ({ sort }: Spend): boolean => sort === 'transfer'
  const calls = actions.filter(({ kind }) => kind === 'transaction')
  const said = calls
    .flatMap(spendsOf)
    .filter((spend) => isCounted(spend) && !(isSettled && spend.isDeclared))
  // A token logs an allowance's new total, and calldata that Keyward reads has what is added.
  const mayHideApprovals = calls.some(({ opaque }) => opaque)
  const shown = spendsIn(facts.found.effects ?? []).filter(
    (spend) => isCounted(spend) && (mayHideApprovals || isTransfer(spend)),
  )
  const greaterOf = (isSort: (spend: Spend) => boolean): Part[] =>
    greatest([said, shown].map((spends) => partsOf(budget, spends.filter(isSort))))
  const signed = actions.filter(({ kind }) => kind !== 'transaction').flatMap(spendsOf)
  return [
    ...greaterOf(isTransfer),
    ...greaterOf((spend) => !isTransfer(spend)),
    // A bridge's cost is given as an allowance, and is gone whoever its router is.
    ...partsOf(
      budget,
      signed.filter((spend) => isCounted(spend) || actions.some(({ moves }) => moves)),
    ),
  ]
}

function greatest(readings: readonly (readonly Part[])[]): Part[] {
  const most = new Map<string, Part>()
  for (const parts of readings) {
    const sums = new Map<string, bigint>()
    for (const part of parts) {
      const key = `${part.to} ${assetId(part.asset)}`
      const amount = (sums.get(key) ?? 0n) + part.amount
      sums.set(key, amount)
      if (amount > (most.get(key)?.amount ?? 0n)) most.set(key, { ...part, amount })
    }
  }
  return [...most.values()]
}
