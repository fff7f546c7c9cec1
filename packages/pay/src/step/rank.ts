import { readAsset } from '@keyward/chains'
import { type Sender, serviceOf } from '@keyward/sending'
import { callsIn, type Info } from '../gateway/wire.ts'
import type { Choice } from '../payment/payment.sql.ts'

/**
 * Sorts choices, the cheapest first. All pay the same bill, and Keyward has no exchange rates. So:
 * those without a network fee; then stablecoins of the bill's currency, by amount; then each other
 * asset in the Gateway's order, by amount.
 */
export function rank(sender: Sender, choices: readonly Choice[], info?: Info): Choice[] {
  const { catalog } = sender
  const currency = info?.amount.unit.split('/')[1] ?? 'USD'
  const priced = choices.map((choice) => {
    const { amount, actions } = choice.option
    const asset = readAsset(choice.asset, 'asset', catalog)
    const { assetSymbol: symbol = choice.asset, decimals = 0 } = amount.display ?? {}
    const token = catalog.token(asset) ?? { symbol, decimals }
    const transfers = serviceOf(sender, asset.chain, 'transfers')
    const sends = callsIn(actions)?.some(({ method }) => method === transfers.method)
    return {
      choice,
      symbol: token.symbol,
      hasFee: Number(sends ?? asset.standard === 'slip44'),
      units: BigInt(amount.value) * 10n ** BigInt(77 - token.decimals),
    }
  })
  const groupOf = (symbol: string): number =>
    symbol.replace('DAI', 'USD').includes(currency)
      ? -1
      : priced.findIndex((each) => each.symbol === symbol)
  return priced
    .toSorted(
      (a, b) =>
        a.hasFee - b.hasFee || groupOf(a.symbol) - groupOf(b.symbol) || Number(a.units - b.units),
    )
    .map(({ choice }) => choice)
}
