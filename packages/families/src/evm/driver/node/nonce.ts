import type { Network } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import type { Hex } from 'viem'
import { toHex } from 'viem/utils'
import { headOf } from './mined.ts'

type Authorization = Record<'address' | 'chainId' | 'nonce' | 'r' | 's' | 'yParity', Hex>

/** A transaction as a node gives it. */
export interface BlockTransaction {
  readonly hash: string
  readonly from: string
  readonly nonce: string
  readonly to: string | null
  readonly value: string
  readonly input: Hex
  readonly gas: string
  readonly gasPrice?: string
  readonly maxFeePerGas?: string
  readonly maxPriorityFeePerGas?: string
  readonly authorizationList?: Authorization[]
}

/** A block with its transactions in full. */
export interface FullBlock {
  readonly number: string
  readonly timestamp: string
  readonly transactions: readonly BlockTransaction[]
}

/** An address on one chain. */
interface Account {
  readonly chain: string
  readonly address: string
}

/** An account's count of transactions at a block. */
export async function countOf(
  { nodes }: Network,
  { chain, address }: Account,
  block: number | 'latest' | 'pending',
): Promise<number> {
  const tag = typeof block === 'string' ? block : toHex(block)
  return Number(await nodes.read<string>(chain, 'eth_getTransactionCount', address, tag))
}

/** An account's count of mined transactions, at most one round trip ago. Callers share a call. */
export function recentCountOf(network: Network, account: Account): Promise<number> {
  const name = `count ${account.chain} ${account.address}`
  const count = network.nodes.shared(name, 0, () => countOf(network, account, 'latest'))
  return count.finally(() => network.nodes.forget(name, count))
}

/**
 * The block that used a nonce, which is used by block `latest`. It steps back
 * in growing strides, since a node keeps only recent state, and then halves.
 */
export async function blockThatUsed(
  network: Network,
  account: Account,
  nonce: number,
  latest: number,
): Promise<FullBlock> {
  // A node that lags may have given `latest`, and its block would then seem to have used the nonce.
  if ((await countOf(network, account, latest)) <= nonce)
    throw new KeywardError(
      'unavailable',
      `A node of ${account.chain} lags: it has not seen nonce ${nonce} used`,
    )
  let used = latest
  let unused = -1
  for (let stride = 1; used - unused > 1; stride *= 2) {
    const probe = unused < 0 ? Math.max(used - stride, 0) : Math.floor((used + unused) / 2)
    if ((await countOf(network, account, probe)) > nonce) used = probe
    else unused = probe
  }
  const method = 'eth_getBlockByNumber'
  const block = await network.nodes.read<FullBlock | null>(account.chain, method, toHex(used), true)
  if (block) return block
  throw new KeywardError('unavailable', `A node of ${account.chain} lacks block ${used}`)
}

/** The hash of the transaction that was mined with a nonce, if one was. */
export async function findByNonce(
  network: Network,
  account: Account,
  nonce: number,
): Promise<string | undefined> {
  const head = await headOf(network, account.chain)
  if ((await countOf(network, account, head)) <= nonce) return undefined
  return (await blockThatUsed(network, account, nonce, head)).transactions.find(
    (each) => each.from.toLowerCase() === account.address && Number(each.nonce) === nonce,
  )?.hash
}
