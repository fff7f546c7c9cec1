import type { Json } from '@keyward/chains'
import type { Network } from '@keyward/sending'
import { toHex } from 'viem/utils'
import { type Market, marketOf, type Price, smaller } from './fees.ts'
import { estimateGas, type Unsigned } from './gas.ts'
import { l1FeeOf } from './rollup.ts'

export interface Quote extends Price {
  readonly gas: bigint
  /** It has one gas price, where newer types have a cap and a tip. */
  readonly isLegacy: boolean
  /** What a rollup charges beside gas for posting the transaction, with room to rise. */
  readonly l1Fee: bigint
  /** The most that it can cost. */
  readonly fee: bigint
}

/** Prices a transaction. Unless `gas` is given it is estimated, and one that reverts is refused. */
export async function quote(
  network: Network,
  chain: string,
  transaction: Unsigned,
  gas?: bigint,
): Promise<Quote> {
  const asked = marketOf(network, chain)
  const [market, limit, l1Fee] = await Promise.all([
    asked,
    gas ?? estimateGas(network.nodes, chain, transaction, asked),
    l1FeeOf(network.nodes, chain, transaction),
  ])
  return quoteAt(transaction, market, limit, l1Fee)
}

/** Prices a transaction whose gas is known. Fees that its caller chose are kept. */
export function quoteAt(transaction: Unsigned, market: Market, gas: bigint, l1Fee: bigint): Quote {
  const given = (name: string): bigint | undefined =>
    transaction[name] === undefined ? undefined : BigInt(transaction[name] as string)
  const type = given('type')
  const isLegacy = type === undefined ? market.baseFee === undefined : type < 2n
  const { baseFee = 0n } = market
  if (isLegacy) {
    // All of this price is paid, so it gets less room than a cap does.
    const price = given('gasPrice') ?? (baseFee * 5n) / 4n + market.tip
    return repriced({ gas, l1Fee, isLegacy }, { max: price, tip: price })
  }
  const wanted = given('maxPriorityFeePerGas') ?? market.tip
  const max = given('maxFeePerGas') ?? 2n * baseFee + wanted
  return repriced({ gas, l1Fee, isLegacy }, { max, tip: wanted })
}

/** A quote at another price. */
export function repriced(
  { gas, l1Fee, isLegacy }: Omit<Quote, keyof Price | 'fee'>,
  { max, tip }: Price,
): Quote {
  return {
    gas,
    l1Fee,
    isLegacy,
    max,
    tip: isLegacy ? max : smaller(tip, max),
    fee: gas * max + l1Fee,
  }
}

/** A transaction with its gas and fees filled in. */
export function withPrice(
  transaction: Unsigned,
  { gas, max, tip, isLegacy }: Omit<Quote, 'fee' | 'l1Fee'>,
): Record<string, Json> {
  const fees = isLegacy
    ? { gasPrice: toHex(max) }
    : { maxFeePerGas: toHex(max), maxPriorityFeePerGas: toHex(tip) }
  return { ...transaction, gas: toHex(gas), ...fees }
}
