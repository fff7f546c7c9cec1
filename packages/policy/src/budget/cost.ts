import { type Action, assetId, type Intent } from '@keyward/chains'
import type { Outflow } from '../assets.ts'
import { type Budget, requestUnit } from './compile.ts'

/** What a request takes from a budget, by unit. Nothing if that cannot be known. */
export function costOf(
  { assets }: Budget,
  intent: Pick<Intent, 'maxFee'> & { actions: readonly Action[] },
): Map<string, bigint> | undefined {
  if (!assets) return new Map([[requestUnit, 1n]])
  const spends: Outflow[] = intent.maxFee ? [intent.maxFee] : []
  for (const action of intent.actions) {
    const isBlind = action.opaque && assets.hasContract(action.chain, action.target ?? '')
    if (isBlind || action.unbounded) return undefined
    const { maxFee, moves } = action
    spends.push(...action.spends, ...(maxFee ? [maxFee] : []))
    // What is bridged is counted when it is spent, unless it has then left the budget's sight.
    if (moves && !assets.hasContract(moves.into.chain, moves.into.reference)) spends.push(moves)
  }

  const cost = new Map<string, bigint>()
  for (const { asset, amount } of spends.flatMap((spend) => assets.reachedBy(spend))) {
    const unit = assetId(asset)
    if (amount > 0n) cost.set(unit, (cost.get(unit) ?? 0n) + amount)
  }
  return cost
}
