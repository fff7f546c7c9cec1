import { entryPoint } from '@keyward/chains'
import type { Hex } from 'viem'
import { decodeFunctionData, pad, parseAbi, toHex } from 'viem/utils'
import { blockBefore, headOf, type MinedLog, readReceipt } from '../node/mined.ts'
import type { BlockTransaction } from '../node/nonce.ts'
import { findSendable, legOf } from '../queue/sendable.ts'
import type { Receipt } from '../queue/sending.ts'
import { settled } from '../queue/settle.ts'
import { appliedTo } from '../queue/spent.ts'
import type { Send, Setting, Turn } from '../queue/turn.ts'
import { wantedSince } from '../recovery/baseline.ts'
import { skewMilliseconds } from '../recovery/history.ts'
import { unfit } from '../recovery/outside.ts'
import type { Step } from '../request/save.ts'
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
  const topics = [operationEvent, null, senderTopic(turn)]
  const filter = { address: entryPoint, topics, fromBlock: toHex(since ?? 0), toBlock: toHex(head) }
  return runIn(turn, request, await core.nodes.read<MinedLog[]>(queue.chain, 'eth_getLogs', filter))
}

/** The step for an operation that an admin has found in a bundle. */
export async function adoptRun(setting: Setting, request: Send, hash: string): Promise<Step> {
  const { core, queue, settings } = setting
  const logs = (await readReceipt(core, queue.chain, hash))?.logs ?? []
  const receipt = await runIn(setting, request, logs)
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
  // A bundle that goes through another contract still has the calldata in it.
  const isCall = (callDataIn(bundle.input, nonce) ?? bundle.input).includes(data.slice(2))
  return receiptIn(log, !isCall)
}

function callDataIn(data: Hex, nonce: bigint): Hex | undefined {
  try {
    const [operations] = decodeFunctionData({ abi: handleOps, data }).args
    return operations.find((each) => each.nonce === nonce)?.callData
  } catch {
    return undefined
  }
}
