import type { Hex } from 'viem'
import { toHex } from 'viem/utils'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { headOf } from './mined.ts'
import type { Nodes } from './nodes.ts'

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
  { nodes }: Core,
  { chain, address }: Account,
  block: number | 'latest' | 'pending',
): Promise<number> {
  const tag = typeof block === 'string' ? block : toHex(block)
  return Number(await nodes.read<string>(chain, 'eth_getTransactionCount', address, tag))
}

const allCounting = new WeakMap<Nodes, Map<string, Promise<number>>>()

/** An account's count of mined transactions, at most one round trip ago. Callers share a call. */
export function recentCountOf(core: Core, account: Account): Promise<number> {
  const counting = allCounting.get(core.nodes) ?? new Map<string, Promise<number>>()
  allCounting.set(core.nodes, counting)
  const key = `${account.chain} ${account.address}`
  const count =
    counting.get(key) ?? countOf(core, account, 'latest').finally(() => counting.delete(key))
  counting.set(key, count)
  return count
}

/**
 * The block that used a nonce, which is used by block `latest`. It steps back
 * in growing strides, since a node keeps only recent state, and then halves.
 */
export async function blockThatUsed(
  core: Core,
  account: Account,
  nonce: number,
  latest: number,
): Promise<FullBlock> {
  // A node that lags may have given `latest`, and its block would then seem to have used the nonce.
  if ((await countOf(core, account, latest)) <= nonce)
    throw new KeywardError(
      'unavailable',
      `A node of ${account.chain} lags: it has not seen nonce ${nonce} used`,
    )
  let used = latest
  let unused = -1
  for (let stride = 1; used - unused > 1; stride *= 2) {
    const probe = unused < 0 ? Math.max(used - stride, 0) : Math.floor((used + unused) / 2)
    if ((await countOf(core, account, probe)) > nonce) used = probe
    else unused = probe
  }
  const method = 'eth_getBlockByNumber'
  const block = await core.nodes.read<FullBlock | null>(account.chain, method, toHex(used), true)
  if (block) return block
  throw new KeywardError('unavailable', `A node of ${account.chain} lacks block ${used}`)
}

/** The hash of the transaction that was mined with a nonce, if one was. */
export async function findByNonce(
  core: Core,
  account: Account,
  nonce: number,
): Promise<string | undefined> {
  const head = await headOf(core, account.chain)
  if ((await countOf(core, account, head)) <= nonce) return undefined
  return (await blockThatUsed(core, account, nonce, head)).transactions.find(
    (each) => each.from.toLowerCase() === account.address && Number(each.nonce) === nonce,
  )?.hash
}
