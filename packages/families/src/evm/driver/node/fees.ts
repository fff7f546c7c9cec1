import type { Network, Nodes } from '@keyward/sending'
import { KeywardError } from '@keyward/store'

/** The price of gas. On a chain without EIP-1559, or for an old type, `tip` is the whole price. */
export interface Price {
  readonly max: bigint
  readonly tip: bigint
}

export interface Market extends Price {
  /** Absent on a chain without EIP-1559. */
  readonly baseFee: bigint | undefined
  /** The chain has had the Amsterdam fork, which makes new state dearer. */
  readonly isAmsterdam: boolean
}

type Header = Partial<Record<'baseFeePerGas' | 'blockAccessListHash' | 'slotNumber', string | null>>

/** What gas costs now. Callers within a second share one answer. */
export function marketOf({ nodes, clock }: Network, chain: string): Promise<Market> {
  return nodes.shared(`market ${chain}`, clock.now() - 1000, () => readMarket(nodes, chain))
}

async function readMarket(nodes: Nodes, chain: string): Promise<Market> {
  const [block, tipReply] = await Promise.all([
    nodes.read<Header | null>(chain, 'eth_getBlockByNumber', 'latest', false),
    nodes.request(chain, 'eth_maxPriorityFeePerGas', []),
  ])
  if (!block) throw new KeywardError('unavailable', `A node of ${chain} has no latest block`)
  const baseFee = block.baseFeePerGas ? BigInt(block.baseFeePerGas) : undefined
  const known = { baseFee, isAmsterdam: Boolean(block.blockAccessListHash ?? block.slotNumber) }
  // Twice the base fee lasts through six full blocks. Only what is needed is paid.
  if (baseFee !== undefined && 'result' in tipReply) {
    const tip = BigInt(tipReply.result as string)
    return { ...known, tip, max: 2n * baseFee + tip }
  }
  const price = BigInt(await nodes.read<string>(chain, 'eth_gasPrice'))
  if (baseFee === undefined) return { ...known, tip: price, max: price }
  const tip = larger(price - baseFee, 0n)
  return { ...known, tip, max: 2n * baseFee + tip }
}

export const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b)
export const smaller = (a: bigint, b: bigint): bigint => (a < b ? a : b)

/** A price raised by a percentage, rounded up, as nodes demand of a replacement. */
export function raised({ max, tip }: Price, percent: number): Price {
  const raise = (value: bigint): bigint => (value * BigInt(100 + percent)) / 100n + 1n
  return { max: raise(max), tip: raise(tip) }
}
