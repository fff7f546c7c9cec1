import type { Hex } from 'viem'
import { toHex } from 'viem/utils'
import type { Core } from '../core.ts'
import { headOf } from './mined.ts'

type Authorization = Record<'address' | 'chainId' | 'nonce' | 'r' | 's' | 'yParity', Hex>

export interface BlockTransaction {
  readonly hash: string
  readonly from: string
  readonly nonce: string
  readonly authorizationList?: Authorization[]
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
  block: number | 'pending',
): Promise<number> {
  const tag = block === 'pending' ? block : toHex(block)
  return Number(await nodes.read<string>(chain, 'eth_getTransactionCount', address, tag))
}

/**
 * The transactions of the block that used a nonce, which is used by block `latest`. It steps back
 * in growing strides, since a node keeps only recent state, and then halves.
 */
export async function blockThatUsed(
  core: Core,
  account: Account,
  nonce: number,
  latest: number,
): Promise<BlockTransaction[] | undefined> {
  let used = latest
  let unused = -1
  for (let stride = 1; used - unused > 1; stride *= 2) {
    const probe = unused < 0 ? Math.max(used - stride, 0) : Math.floor((used + unused) / 2)
    if ((await countOf(core, account, probe)) > nonce) used = probe
    else unused = probe
  }
  type Block = { transactions: BlockTransaction[] } | null
  const method = 'eth_getBlockByNumber'
  return (await core.nodes.read<Block>(account.chain, method, toHex(used), true))?.transactions
}

/** The hash of the transaction that was mined with a nonce, if one was. */
export async function findByNonce(
  core: Core,
  account: Account,
  nonce: number,
): Promise<string | undefined> {
  const head = await headOf(core, account.chain)
  if ((await countOf(core, account, head)) <= nonce) return undefined
  return (await blockThatUsed(core, account, nonce, head))?.find(
    (each) => each.from.toLowerCase() === account.address && Number(each.nonce) === nonce,
  )?.hash
}
