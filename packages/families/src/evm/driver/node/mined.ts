import { type Asset, assetId } from '@keyward/chains'
import type { Mined, Movement, Network } from '@keyward/sending'
import { toHex } from 'viem/utils'
import { assetTopics, type Log } from './events.ts'

type Place = Record<'transactionHash' | 'blockNumber' | 'blockHash', string>

/** A log, with where in the chain it is. */
export type MinedLog = Log & Place

/** A receipt as a node gives it. */
export type NodeReceipt = Place & {
  status: string
  gasUsed: string
  effectiveGasPrice?: string
  l1Fee?: string | null
  blobGasUsed?: string | null
  blobGasPrice?: string | null
  type?: string
  contractAddress?: string | null
  logs: MinedLog[]
}
type Transaction = { from: string; to: string | null; value: string; nonce: string }

/** Since the Amsterdam fork, this address logs every move of the coin (EIP-7708). */
export const coinLogger = '0xfffffffffffffffffffffffffffffffffffffffe'
/** `eth_simulateV1` makes up logs of this address for the same, and geth does so after the fork too. */
const simulatedCoin = '0xeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeee'

/** The transfers of ERC-20 tokens and of the `coin` among some logs. ERC-721's have a topic more. */
export function movementsIn(coin: Asset, logs: readonly Log[]): Movement[] {
  const hasFork = logs.some(({ address }) => address.toLowerCase() === coinLogger)
  return logs.flatMap(({ address, topics, data }) => {
    const [topic, from = '', to = ''] = topics.map((each) => each.toLowerCase())
    const reference = address.toLowerCase()
    if (topic !== assetTopics.transfer || topics.length !== 3 || !/^0x[\da-f]{64}$/i.test(data))
      return []
    if (reference === simulatedCoin && hasFork) return []
    const isCoin = reference === coinLogger || reference === simulatedCoin
    const asset = assetId(isCoin ? coin : { chain: coin.chain, standard: 'erc20', reference })
    return { asset, from: `0x${from.slice(-40)}`, to: `0x${to.slice(-40)}`, amount: BigInt(data) }
  })
}

/** All that a transaction's sender paid for it. Old nodes give no price, so that is given too. */
export function feeOf(receipt: NodeReceipt, gasPrice: bigint | string): bigint {
  const { gasUsed, effectiveGasPrice, l1Fee, blobGasUsed, blobGasPrice } = receipt
  return (
    BigInt(gasUsed) * BigInt(effectiveGasPrice ?? gasPrice) +
    BigInt(l1Fee ?? 0) +
    BigInt(blobGasUsed ?? 0) * BigInt(blobGasPrice ?? 0)
  )
}

/** The height of a chain's latest block. */
export async function headOf({ nodes }: Network, chain: string): Promise<number> {
  return Number(await nodes.read<string>(chain, 'eth_blockNumber'))
}

/** The hash and time of the block at a height, unless the node has not got so far. */
export async function readBlock(
  { nodes }: Network,
  chain: string,
  number: number,
): Promise<{ hash: string; timestamp: string } | null> {
  return nodes.read(chain, 'eth_getBlockByNumber', toHex(number), false)
}

/** The latest block from before a time in milliseconds. It needs headers only, and no state. */
export async function blockBefore(
  network: Network,
  chain: string,
  time: number,
): Promise<number | undefined> {
  let [before, after] = [-1, (await headOf(network, chain)) + 1]
  for (let stride = 1; after - before > 1; stride *= 2) {
    const probe = before < 0 ? Math.max(after - stride, 0) : Math.floor((before + after) / 2)
    const block = await readBlock(network, chain, probe)
    if (block && Number(block.timestamp) * 1000 < time) before = probe
    else after = probe
  }
  return before < 0 ? undefined : before
}

/** A transaction's receipt, if a node has it in a block. */
export async function readReceipt(
  { nodes }: Network,
  chain: string,
  hash: string,
): Promise<NodeReceipt | undefined> {
  const receipt = await nodes.read<NodeReceipt | null>(chain, 'eth_getTransactionReceipt', hash)
  return receipt?.blockNumber ? receipt : undefined
}

/** Who sent a transaction, and with which nonce, if a node has it at all. */
export async function readSender(
  { nodes }: Network,
  chain: string,
  hash: string,
): Promise<Pick<Mined, 'sender' | 'nonce'> | undefined> {
  const found = await nodes.read<Transaction | null>(chain, 'eth_getTransactionByHash', hash)
  return found ? { sender: found.from.toLowerCase(), nonce: Number(found.nonce) } : undefined
}

/** What a transaction did. Nothing if it is not mined, or only in a block that a reorg took out. */
export async function readMined(
  network: Network,
  chain: string,
  hash: string,
): Promise<Mined | undefined> {
  const { nodes, catalog } = network
  const receipt = await readReceipt(network, chain, hash)
  if (!receipt) return undefined
  const blockNumber = Number(receipt.blockNumber)
  const [transaction, block, head] = await Promise.all([
    nodes.read<Transaction | null>(chain, 'eth_getTransactionByHash', hash),
    readBlock(network, chain, blockNumber),
    headOf(network, chain),
  ])
  if (!transaction || block?.hash !== receipt.blockHash) return undefined
  const hasSucceeded = Number(receipt.status) === 1
  const sender = transaction.from.toLowerCase()
  const coin = {
    asset: assetId(catalog.coin(chain)),
    from: sender,
    to: transaction.to?.toLowerCase() ?? '',
    amount: BigInt(transaction.value),
  }
  const logged = movementsIn(catalog.coin(chain), receipt.logs)
  // Where the coin is logged, the transaction's own value is among those logs.
  const own = logged.some(({ asset }) => asset === coin.asset) ? [] : [coin]
  const movements = hasSucceeded ? [...own, ...logged] : []
  return {
    sender,
    nonce: Number(transaction.nonce),
    blockNumber,
    blockHash: receipt.blockHash,
    minedAt: new Date(Number(block.timestamp) * 1000),
    isConfirmed: head - blockNumber + 1 >= nodes.settingsOf(chain).confirmations,
    hasSucceeded,
    movements: movements.filter(({ amount }) => amount > 0n),
  }
}
