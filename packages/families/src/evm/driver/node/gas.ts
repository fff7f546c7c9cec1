import { oneLine, type Sendable } from '@keyward/chains'
import type { Nodes } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import type { Hex } from 'viem'
import { decodeErrorResult, parseAbi } from 'viem/utils'
import { larger, type Market, smaller } from './fees.ts'
import { revertDataOf, verdictOf } from './verdict.ts'

/** A transaction as JSON-RPC writes it, already checked. */
export type Unsigned = Sendable['calls'][number]

/** EIP-7825's cap on one transaction. An estimate above it is from a chain that has none. */
const mostGas = 2n ** 24n

/** The gas limit for a transaction: its caller's, or the estimate with room to spare. */
export async function estimateGas(
  nodes: Nodes,
  chain: string,
  transaction: Unsigned,
  market: Promise<Market>,
): Promise<bigint> {
  const { gas } = transaction
  const estimate = await neededGas(nodes, chain, transaction)
  if (gas !== undefined && BigInt(gas as string) >= estimate) return BigInt(gas as string)
  if (gas !== undefined) throw revertError(`it needs ${estimate} gas, more than it was given`)
  // A plain transfer alone always costs the same.
  if (estimate <= 21_000n) return estimate
  // A recipient can be emptied before it is mined, and then needs a new storage slot.
  const { gasMargin = (await market).isAmsterdam ? 125_000 : 25_000 } = nodes.settingsOf(chain)
  const padded = larger((estimate * 6n) / 5n, estimate + BigInt(gasMargin))
  return estimate <= mostGas ? smaller(padded, mostGas) : padded
}

/** The gas that a transaction would use now. One that would revert is refused. */
export async function neededGas(
  nodes: Nodes,
  chain: string,
  transaction: Unsigned,
): Promise<bigint> {
  // Without fees, so that a wallet that is only short of gas money waits and does not fail.
  const { from, to, data, value, gas, accessList, authorizationList } = transaction
  const { reply, words } = await nodes.consult(chain, 'eth_estimateGas', [
    { from, to, data, value, gas, accessList, authorizationList },
  ])
  if ('result' in reply) return BigInt(reply.result as string)
  if (!verdictOf(reply.error)) {
    const message = `No node of ${chain} could estimate the transaction: ${words}`
    throw new KeywardError('unavailable', message, { isOfCall: true })
  }
  const revertData = revertDataOf(reply.error)
  throw revertError((revertData && reasonOf(revertData as Hex)) || reply.error.message, revertData)
}

/** Whether an error says that a transaction would revert. */
export function wouldRevert(error: unknown): error is KeywardError {
  return error instanceof KeywardError && error.code === 'would_revert'
}

function revertError(reason: string, revertData?: string): KeywardError {
  const details = {
    reason: oneLine(reason, 300),
    ...(revertData && { revertData: revertData.slice(0, 2050) }),
  }
  return new KeywardError(
    'would_revert',
    `The transaction would revert: ${details.reason}`,
    details,
  )
}

/** Solidity's own two errors are always known. These are ERC-6093's for tokens. */
const commonErrors = parseAbi([
  'error ERC20InsufficientBalance(address sender, uint256 balance, uint256 needed)',
  'error ERC20InsufficientAllowance(address spender, uint256 allowance, uint256 needed)',
  'error ERC20InvalidReceiver(address receiver)',
  'error ERC721NonexistentToken(uint256 tokenId)',
  'error ERC721InsufficientApproval(address operator, uint256 tokenId)',
  'error OwnableUnauthorizedAccount(address account)',
])

function reasonOf(data: Hex): string {
  try {
    const { errorName, args } = decodeErrorResult({ abi: commonErrors, data })
    return (errorName as string) === 'Error' ? String(args[0]) : `${errorName}(${args.join(', ')})`
  } catch {
    return `custom error ${data.slice(0, 10)}`
  }
}
