import { assetId } from '@keyward/chains'
import type { Allowance } from '@keyward/sending'
import { toEventSelector } from 'viem/utils'
import { erc20 } from '../../parse/effect.ts'
import { permit2 } from '../../parse/known.ts'
import { beforeExecution, operationEvent } from '../account/outcome.ts'
import { type MinedLog, transferTopic } from '../node/mined.ts'

/** A log, with its place in its block. */
export interface EventLog extends MinedLog {
  readonly logIndex: string
  readonly transactionIndex: string
  readonly removed?: boolean
}

/** The events that can bear on a wallet's books. */
export const topics = {
  transfer: transferTopic,
  // WETH mints and burns with these, and no transfer.
  deposit: toEventSelector('Deposit(address,uint256)'),
  withdrawal: toEventSelector('Withdrawal(address,uint256)'),
  authorizationUsed: toEventSelector('AuthorizationUsed(address,bytes32)'),
  authorizationCancelled: toEventSelector('AuthorizationCanceled(address,bytes32)'),
  approval: toEventSelector('Approval(address,address,uint256)'),
  permit2Approval: toEventSelector('Approval(address,address,address,uint160,uint48)'),
  permit2Permit: toEventSelector('Permit(address,address,address,uint160,uint48,uint48)'),
  operation: operationEvent,
  beforeExecution,
} as const

/** The events that give an allowance. Each has its owner first. */
export const allowanceTopics: readonly string[] = [
  topics.approval,
  topics.permit2Approval,
  topics.permit2Permit,
]

/** The address in one of a log's topics. */
export function addressIn({ topics }: MinedLog, index: number): string {
  return `0x${topics[index]?.slice(-40).toLowerCase()}`
}

/** The first number in a log's data, or zero. */
export function amountIn({ data }: MinedLog): bigint {
  return /^0x[\da-f]{64}/i.test(data) ? BigInt(data.slice(0, 66)) : 0n
}

/** The allowance that a log gives, if it is of one of some tokens. */
export function allowanceIn(
  log: MinedLog,
  chain: string,
  tokens: ReadonlySet<string>,
): Allowance | undefined {
  const isKept = log.address.toLowerCase() === permit2
  const [topic = ''] = log.topics
  const fits = isKept
    ? allowanceTopics.includes(topic) && log.topics.length === 4
    : topic === topics.approval && log.topics.length === 3
  const token = isKept ? addressIn(log, 2) : log.address.toLowerCase()
  // Anyone can make some tokens log an approval of nothing.
  if (!fits || !tokens.has(token) || amountIn(log) === 0n) return undefined
  return {
    address: addressIn(log, 1),
    asset: assetId(erc20(chain, token)),
    spender: addressIn(log, isKept ? 3 : 2),
    via: isKept ? permit2 : null,
  }
}
