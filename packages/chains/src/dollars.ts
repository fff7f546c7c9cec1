import { formatUnits, parseUnits } from 'viem/utils'

/** Amounts of dollars are whole millionths. */
export const usdDecimals = 6
const priceDecimals = 36

/** Where an asset's price in dollars comes from: a Chainlink feed on its chain, or the operator. */
export type PriceSource =
  { readonly usd: string } | { readonly feed: string; readonly maxAge: string }

/** What an amount is worth, at a price in dollars for one whole token. */
export function worthOf(
  amount: bigint,
  { price, decimals }: { price: string; decimals: number },
  rounding: 'up' | 'down',
): bigint {
  const unit = 10n ** BigInt(decimals + priceDecimals - usdDecimals)
  return (amount * parseUnits(price, priceDecimals) + (rounding === 'up' ? unit - 1n : 0n)) / unit
}

/** Writes millionths of a dollar as a decimal number. */
export function formatUsd(amount: bigint): string {
  return formatUnits(amount, usdDecimals)
}
