import {
  findSendable,
  legOf,
  type Operation,
  type QueueContext,
  skewMilliseconds,
  type Tick,
  unfit,
  wantedSince,
} from '@keyward/sending'
import type { Receipt, Send, Step } from '@keyward/signer'
import type { Hex } from 'viem'
import { decodeFunctionData, pad, parseAbi } from 'viem/utils'
import { entryPoint } from '../../parse/operation.ts'
import { codeOf } from '../node/code.ts'
import { readLogs } from '../node/logs.ts'
import { blockBefore, headOf, type MinedLog, readBlock, readReceipt } from '../node/mined.ts'
import type { BlockTransaction } from '../node/nonce.ts'

import { isEvent, nonceOf, operationEvent, receiptIn, settledRun, wordOf } from './outcome.ts'

/*
 * A user operation that has run, though the database has no record of its hash. Its nonce comes
 * from its request's id, so it can only be that request's call or its cancellation.
 */

const handleOps = parseAbi([
  'struct Operation { address sender; uint256 nonce; bytes initCode; bytes callData; bytes32 gasLimits; uint256 preVerificationGas; bytes32 gasFees; bytes paymasterAndData; bytes signature; }',
  'function handleOps(Operation[] operations, address beneficiary)',
])

/** Searches the EntryPoint's logs for the operation, from when its request was made. */
export async function findRun(tick: Tick, request: Send): Promise<Receipt | undefined> {
  const { sender, queue, head } = tick
  const since =
    request.sending.operation?.sinceBlock ??
    (await blockBefore(sender, queue.chain, wantedSince(request) - skewMilliseconds))
  return runIn(tick, request, await operationsOf(tick, { from: since ?? 0, to: head }))
}

function operationsOf(
  context: QueueContext,
  range: { from: number; to: number },
): Promise<MinedLog[]> {
  const filter = { address: entryPoint, topics: [operationEvent, null, senderTopic(context)] }
  return readLogs(context.sender, context.queue.chain, filter, range)
}

/** The user operations that a smart account has run since a time. */
export async function readOperations(context: QueueContext, since: number): Promise<Operation[]> {
  const { sender, queue, wallet } = context
  if (!(await codeOf(sender, queue.chain, wallet.address))) return []
  const [before, to] = await Promise.all([
    blockBefore(sender, queue.chain, since),
    headOf(sender, queue.chain),
  ])
  const operations: Operation[] = []
  for (const log of await operationsOf(context, { from: (before ?? -1) + 1, to })) {
    const block = await readBlock(sender, queue.chain, Number(log.blockNumber))
    const operation = log.topics[1] ?? ''
    operations.push({
      ...{ operation, hash: log.transactionHash, fingerprint: `${wordOf(log, 0)}` },
      summary: `Run the user operation ${operation}`,
      minedAt: new Date(Number(block?.timestamp ?? 0) * 1000),
    })
  }
  return operations
}

/** The step for an operation that an admin has found in a bundle. */
export async function adoptRun(context: QueueContext, request: Send, hash: string): Promise<Step> {
  const { sender, queue, settings } = context
  const logs = (await readReceipt(sender, queue.chain, hash))?.logs ?? []
  const receipt = await runIn(context, request, logs, true)
  if (!receipt) throw unfit(request, "no mined bundle with this hash has the request's operation")
  if ((receipt.blockNumber ?? 0) > (await headOf(sender, queue.chain)) - settings.confirmations + 1)
    throw unfit(request, 'it is not confirmed yet')
  return settledRun(context, request, receipt)
}

const senderTopic = ({ wallet }: QueueContext): Hex => pad(wallet.address.toLowerCase() as Hex)

async function runIn(
  context: QueueContext,
  request: Send,
  logs: readonly MinedLog[],
  isVouchedFor = false,
): Promise<Receipt | undefined> {
  const { sender, queue } = context
  const nonce = nonceOf(request)
  const log = logs.find(
    (each) =>
      isEvent(each, operationEvent) &&
      each.topics[2] === senderTopic(context) &&
      wordOf(each, 0) === nonce,
  )
  const method = 'eth_getTransactionByHash'
  const bundle =
    log &&
    (await sender.nodes.read<BlockTransaction | null>(queue.chain, method, log.transactionHash))
  if (!log || !bundle || !findSendable(context, request)) return undefined
  const data = legOf(context, request).call.data as string
  const ran = callDataIn(bundle.input, context.wallet.address, nonce)
  if (ran !== undefined) return receiptIn(log, ran !== data)
  // A bundle may go through another contract, and even be compressed. Then only an admin can tell.
  return isVouchedFor || bundle.input.includes(data.slice(2)) ? receiptIn(log, false) : undefined
}

function callDataIn(data: Hex, sender: string, nonce: bigint): Hex | undefined {
  try {
    const [operations] = decodeFunctionData({ abi: handleOps, data }).args
    const isOwn = (address: string): boolean => address.toLowerCase() === sender.toLowerCase()
    return operations.find((each) => each.nonce === nonce && isOwn(each.sender))?.callData
  } catch {
    return undefined
  }
}
