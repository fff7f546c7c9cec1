import type { Asset, Holding } from '@keyward/chains'
import type { Network, Shortage } from '@keyward/sending'
import type { Hex } from 'viem'
import { encodeFunctionData, parseAbi, toHex } from 'viem/utils'
import { marketOf } from './fees.ts'
import { neededGas, type Unsigned } from './gas.ts'

const erc20 = parseAbi([
  'function balanceOf(address) view returns (uint256)',
  'function transfer(address, uint256)',
])

/** The method that reads a balance, and its first parameter. The second is the block. */
export function balanceCall({ standard, reference }: Asset, address: string): [string, unknown] {
  if (standard === 'slip44') return ['eth_getBalance', address]
  const data = encodeFunctionData({ abi: erc20, functionName: 'balanceOf', args: [address as Hex] })
  return ['eth_call', { to: reference, data }]
}

/** What an address holds of a coin or an ERC-20 token. Nothing if the contract is no token. */
export async function readBalance(
  { nodes }: Network,
  asset: Asset,
  address: string,
): Promise<bigint | undefined> {
  const word = await nodes.read<string>(asset.chain, ...balanceCall(asset, address), 'latest')
  return /^0x[\da-f]{1,64}$/i.test(word) ? BigInt(word) : undefined
}

/** The transaction that sends a coin or an ERC-20 token. */
export function transferOf({ asset, amount }: Holding, from: string, to: string): Unsigned {
  if (asset.standard === 'slip44') return { from, to, value: toHex(amount), data: '0x' }
  const args = [to as Hex, amount] as const
  const data = encodeFunctionData({ abi: erc20, functionName: 'transfer', args })
  return { from, to: asset.reference, value: '0x0', data }
}

/** Checks that an account has both what it is to send and the fee. Throws if it would revert. */
export async function shortageOf(
  network: Network,
  holding: Holding,
  from: string,
  to: string,
): Promise<Shortage | undefined> {
  const { catalog, nodes } = network
  const { asset, amount } = holding
  const { chain } = asset
  const short = (code: Shortage['code'], has: Holding, need: string): Shortage => ({
    code,
    message: `The wallet has ${catalog.describe(has)} on ${catalog.chainName(chain)}, and ${need}`,
  })
  const balance = (await readBalance(network, asset, from)) ?? 0n
  if (balance < amount) {
    const need = `needs ${catalog.describe(holding)}`
    return short('insufficient_token', { asset, amount: balance }, need)
  }
  const coin = catalog.coin(chain)
  const [gas, { baseFee = 0n, tip }, coins = 0n, code] = await Promise.all([
    neededGas(nodes, chain, transferOf(holding, from, to)),
    marketOf(network, chain),
    readBalance(network, coin, from),
    nodes.read<string>(chain, 'eth_getCode', from, 'latest'),
  ])
  const fee = gas * (baseFee + tip)
  const left = asset.standard === 'slip44' ? coins - amount : coins
  // Someone else may pay a smart account's fees.
  if (left >= fee || code.length > 2) return undefined
  const need = `the network fee is about ${catalog.describe({ asset: coin, amount: fee })}`
  return short('insufficient_gas', { asset: coin, amount: left }, need)
}
