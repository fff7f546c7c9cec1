import { isObject } from '@keyward/chains'
import { appliedTo, type Network, type QueueContext, type Tick } from '@keyward/sending'
import type { Operating, Receipt, Send, Step } from '@keyward/signer'
import { KeywardError, sha256 } from '@keyward/store'
import type { Hex } from 'viem'
import { encodeFunctionData, parseAbi, toEventSelector, toHex } from 'viem/utils'
import { entryPoint } from '../../parse/operation.ts'
import { readLogs } from '../node/logs.ts'
import { type MinedLog, readReceipt } from '../node/mined.ts'
import { settledBy } from '../send/settle.ts'

const abi = parseAbi(['function getNonce(address, uint192) view returns (uint256)'])
export const operationEvent: string = toEventSelector(
  'UserOperationEvent(bytes32,address,address,uint256,bool,uint256,uint256)',
)
export const beforeExecution: string = toEventSelector('BeforeExecution()')

/**
 * Each call of each request has a nonce key to itself, and uses only that key's first nonce. So
 * however often it is signed, the EntryPoint runs it once at the most.
 */
export function nonceOf({ id, sending }: Send): bigint {
  return BigInt(`0x${sha256(`${id}/${sending.receipts.length}`).slice(0, 48)}`) << 64n
}

/** Whether an operation with this nonce has run. */
export async function hasRun(
  { sender, queue, wallet, head }: QueueContext & Pick<Tick, 'head'>,
  nonce: bigint,
): Promise<boolean> {
  const data = encodeFunctionData({ abi, args: [wallet.address as Hex, nonce >> 64n] })
  const call = { to: entryPoint, data }
  return BigInt(await sender.nodes.read<string>(queue.chain, 'eth_call', call, toHex(head))) > nonce
}

/** Whether a log is one of the EntryPoint's events. */
export const isEvent = ({ address, topics }: MinedLog, topic: string): boolean =>
  address.toLowerCase() === entryPoint && topics[0] === topic

/** The logs of the transaction that a bundler says has an operation. */
async function pointedAt(network: Network, chain: string, hash: string): Promise<MinedLog[]> {
  const reply = await network.nodes
    .requestService(chain, 'bundler', 'eth_getUserOperationReceipt', [hash])
    .catch(() => undefined)
  const told = reply && 'result' in reply && isObject(reply.result) && reply.result.receipt
  const transaction = `${isObject(told) && told.transactionHash}`
  if (!/^0x[\da-f]{64}$/i.test(transaction)) return []
  return (await readReceipt(network, chain, transaction))?.logs ?? []
}

/** What the EntryPoint logged of an operation that has run. The bundler only saves a search. */
export async function receiptOf(
  { sender, queue: { chain }, head }: Tick,
  { attempts, sinceBlock }: Operating,
): Promise<Receipt | undefined> {
  const hashes = attempts.map(({ hash }) => hash)
  const isOwn = (log: MinedLog): boolean =>
    isEvent(log, operationEvent) && hashes.includes(log.topics[1] ?? '')
  const pointed = await Promise.all(hashes.slice(-25).map((hash) => pointedAt(sender, chain, hash)))
  const filter = { address: entryPoint, topics: [operationEvent, hashes] }
  const log =
    pointed.flat().find(isOwn) ??
    (await readLogs(sender, chain, filter, { from: sinceBlock, to: head })).find(isOwn)
  const attempt = attempts.find(({ hash }) => hash === log?.topics[1])
  return log && attempt && receiptIn(log, attempt.isCancel)
}

/** One of the numbers in a log's data. */
export function wordOf({ data }: MinedLog, index: number): bigint {
  return BigInt(`0x${data.slice(2 + 64 * index).slice(0, 64)}`)
}

/** The receipt in an operation's event. */
export function receiptIn(log: MinedLog, isCancel: boolean): Receipt {
  return {
    hash: log.transactionHash,
    operation: log.topics[1] ?? '',
    outcome: isCancel ? 'cancelled' : wordOf(log, 1) === 1n ? 'succeeded' : 'reverted',
    blockNumber: Number(log.blockNumber),
    blockHash: log.blockHash,
    gasUsed: `${wordOf(log, 3)}`,
    fee: '0',
  }
}

/** The step for an operation that is confirmed. */
export async function settledRun(
  context: QueueContext,
  request: Send,
  receipt: Receipt,
): Promise<Step> {
  const { sender, queue } = context
  const readLogs = async (): Promise<MinedLog[]> => {
    const bundle = await readReceipt(sender, queue.chain, receipt.hash)
    if (bundle) return logsOf(receipt.operation ?? '', bundle.logs)
    throw new KeywardError(
      'unavailable',
      `No node of ${queue.chain} gives the receipt of ${receipt.hash}`,
    )
  }
  return settledBy(context, request, { receipt, readLogs }, await appliedTo(context, request))
}

/** Of a bundle's logs, those of one operation. */
export function logsOf(operation: string, logs: readonly MinedLog[]): MinedLog[] {
  const end = logs.findIndex((log) => isEvent(log, operationEvent) && log.topics[1] === operation)
  const before = logs.slice(0, Math.max(end, 0))
  const isBorder = (log: MinedLog): boolean =>
    isEvent(log, operationEvent) || isEvent(log, beforeExecution)
  return before.slice(before.findLastIndex(isBorder) + 1)
}
