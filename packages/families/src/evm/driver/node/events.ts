import { toEventSelector } from 'viem/utils'

export type Log = { address: string; topics: string[]; data: string }

/** The events by which tokens say that they have moved, or that someone may move them. */
export const assetTopics = {
  transfer: toEventSelector('Transfer(address,address,uint256)'),
  // WETH mints and burns with these, and no transfer.
  deposit: toEventSelector('Deposit(address,uint256)'),
  withdrawal: toEventSelector('Withdrawal(address,uint256)'),
  transferSingle: toEventSelector('TransferSingle(address,address,address,uint256,uint256)'),
  transferBatch: toEventSelector('TransferBatch(address,address,address,uint256[],uint256[])'),
  approval: toEventSelector('Approval(address,address,uint256)'),
  approvalForAll: toEventSelector('ApprovalForAll(address,address,bool)'),
  permit2Approval: toEventSelector('Approval(address,address,address,uint160,uint48)'),
  permit2Permit: toEventSelector('Permit(address,address,address,uint160,uint48,uint48)'),
} as const

/** The address in one of a log's topics. */
export function addressIn({ topics }: Log, index: number): string {
  return `0x${topics[index]?.slice(-40).toLowerCase()}`
}

/** One of the numbers in a log's data, or zero if it has no such. */
export function amountIn({ data }: Log, index = 0): bigint {
  const word = data.slice(2 + 64 * index, 66 + 64 * index)
  return /^[\da-f]{64}$/i.test(word) ? BigInt(`0x${word}`) : 0n
}
