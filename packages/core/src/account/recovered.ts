import { entryPoint } from '@keyward/chains'
import type { Hex } from 'viem'
import { decodeFunctionData, pad, parseAbi } from 'viem/utils'
import { readLogs } from '../node/logs.ts'
import { blockBefore, headOf, type MinedLog, readBlock, readReceipt } from '../node/mined.ts'
import type { BlockTransaction } from '../node/nonce.ts'
import { findSendable, legOf } from '../queue/sendable.ts'
import type { Receipt } from '../queue/sending.ts'
import { settled } from '../queue/settle.ts'
import { appliedTo } from '../queue/spent.ts'
import type { Send, Setting, Turn } from '../queue/turn.ts'
import { wantedSince } from '../recovery/baseline.ts'
import { type Operation, skewMilliseconds } from '../recovery/history.ts'
import { unfit } from '../recovery/outside.ts'
import type { Step } from '../request/save.ts'
import { codeOf } from './account.ts'
import { isEvent, nonceOf, operationEvent, receiptIn, wordOf } from './outcome.ts'

/*
 * A user operation that has run, though the database has no record of its hash. Its nonce comes
 * from its request's id, so it can only be that request's call or its cancellation.
 */

const handleOps = parseAbi([
  'struct Operation { address sender; uint256 nonce; bytes initCode; bytes callData; bytes32 gasLimits; uint256 preVerificationGas; bytes32 gasFees; bytes paymasterAndData; bytes signature; }',
  'function handleOps(Operation[] operations, address beneficiary)',
])

/** Searches the EntryPoint's logs for the operation, from when its request was made. */
export async function findRun(turn: Turn, request: Send): Promise<Receipt | undefined> {
  const { core, queue, head } = turn
  const since =
    request.sending.operation?.sinceBlock ??
    (await blockBefore(core, queue.chain, wantedSince(request) - skewMilliseconds))
  return runIn(turn, request, await operationsOf(turn, { from: since ?? 0, to: head }))
}

function operationsOf(setting: Setting, range: { from: number; to: number }): Promise<MinedLog[]> {
  const filter = { address: entryPoint, topics: [operationEvent, null, senderTopic(setting)] }
  return readLogs(setting.core, setting.queue.chain, filter, range)
}

/** The user operations that a smart account has run since a time. */
export async function readOperations(setting: Setting, since: number): Promise<Operation[]> {
  const { core, queue, wallet } = setting
  if (!(await codeOf(core, queue.chain, wallet.address))) return []
  const [before, to] = await Promise.all([
    blockBefore(core, queue.chain, since),
    headOf(core, queue.chain),
  ])
  const operations: Operation[] = []
  for (const log of await operationsOf(setting, { from: (before ?? -1) + 1, to })) {
    const block = await readBlock(core, queue.chain, Number(log.blockNumber))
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
export async function adoptRun(setting: Setting, request: Send, hash: string): Promise<Step> {
  const { core, queue, settings } = setting
  const logs = (await readReceipt(core, queue.chain, hash))?.logs ?? []
  const receipt = await runIn(setting, request, logs, true)
  if (!receipt) throw unfit(request, "no mined bundle with this hash has the request's operation")
  if ((receipt.blockNumber ?? 0) > (await headOf(core, queue.chain)) - settings.confirmations + 1)
    throw unfit(request, 'it is not confirmed yet')
  return settled(setting, request, receipt, await appliedTo(setting, request))
}

const senderTopic = ({ wallet }: Setting): Hex => pad(wallet.address.toLowerCase() as Hex)

async function runIn(
  setting: Setting,
  request: Send,
  logs: readonly MinedLog[],
  isVouchedFor = false,
): Promise<Receipt | undefined> {
  const { core, queue } = setting
  const nonce = nonceOf(request)
  const log = logs.find(
    (each) =>
      isEvent(each, operationEvent) &&
      each.topics[2] === senderTopic(setting) &&
      wordOf(each, 0) === nonce,
  )
  const method = 'eth_getTransactionByHash'
  const bundle =
    log &&
    (await core.nodes.read<BlockTransaction | null>(queue.chain, method, log.transactionHash))
  if (!log || !bundle || !findSendable(setting, request)) return undefined
  const data = legOf(setting, request).call.data as string
  const ran = callDataIn(bundle.input, setting.wallet.address, nonce)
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
