import type { Nodes } from '@keyward/sending'
import type { Hex } from 'viem'
import { encodeFunctionData, keccak256, parseAbi } from 'viem/utils'
import type { Unsigned } from './gas.ts'

/** The OP Stack's gas price oracle. Arbitrum needs none: its L1 cost is part of the gas. */
const oracle = '0x420000000000000000000000000000000000000F'
const oracleAbi = parseAbi(['function getL1Fee(bytes) view returns (uint256)'])
/** Bytes that do not compress, as a stand-in for a transaction's fields other than its data. */
const envelope = ['0x01', '0x02'].map((seed) => keccak256(seed as Hex).slice(2)).join('')
async function isRollup(nodes: Nodes, chain: string): Promise<boolean> {
  const read = (): Promise<string> => nodes.read(chain, 'eth_getCode', oracle, 'latest')
  return (await nodes.shared(`oracle ${chain}`, 0, read)).length > 2
}

/** What to set aside for posting a transaction to L1. Zero on a chain that charges nothing. */
export async function l1FeeOf(
  nodes: Nodes,
  chain: string,
  { data, accessList }: Unsigned,
): Promise<bigint> {
  if (!(await isRollup(nodes, chain))) return 0n
  const listed = JSON.stringify(accessList ?? '').match(/(?<=0x)[\da-f]+/g) ?? []
  const bytes = `${data}${listed.join('')}${envelope}` as Hex
  const call = { to: oracle, data: encodeFunctionData({ abi: oracleAbi, args: [bytes] }) }
  // No field of a transaction caps this fee, so twice today's is set aside.
  return 2n * BigInt(await nodes.read<string>(chain, 'eth_call', call, 'latest'))
}
