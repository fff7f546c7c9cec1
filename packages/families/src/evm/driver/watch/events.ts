import { assetId } from '@keyward/chains'
import type { Allowance } from '@keyward/sending'
import { toEventSelector } from 'viem/utils'
import { erc20 } from '../../parse/effect.ts'
import { permit2 } from '../../parse/known.ts'
import { beforeExecution, operationEvent } from '../account/outcome.ts'
import { addressIn, amountIn, assetTopics } from '../node/events.ts'
import type { MinedLog } from '../node/mined.ts'

/** A log, with its place in its block. */
export interface EventLog extends MinedLog {
  readonly logIndex: string
  readonly transactionIndex: string
  readonly removed?: boolean
}

const { transfer, deposit, withdrawal, approval, permit2Approval, permit2Permit } = assetTopics

/** The events that can bear on a wallet's books. */
export const topics = {
  ...{ transfer, deposit, withdrawal, approval, permit2Approval, permit2Permit },
  authorizationUsed: toEventSelector('AuthorizationUsed(address,bytes32)'),
  authorizationCancelled: toEventSelector('AuthorizationCanceled(address,bytes32)'),
  operation: operationEvent,
  beforeExecution,
} as const

/** The events that give an allowance. Each has its owner first. */
export const allowanceTopics: readonly string[] = [
  topics.approval,
  topics.permit2Approval,
  topics.permit2Permit,
]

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
