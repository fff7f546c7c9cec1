import { type Json, oneLine, type Sendable } from '@keyward/chains'
import type { Hex } from 'viem'
import { decodeErrorResult, encodeFunctionData, keccak256, parseAbi, toHex } from 'viem/utils'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { larger, type Market, marketOf, type Price, smaller } from './fees.ts'
import type { Nodes } from './nodes.ts'
import { remembered } from './remember.ts'

/** A transaction as JSON-RPC writes it, already checked. */
export type Unsigned = Sendable['calls'][number]

export interface Quote extends Price {
  readonly gas: bigint
  /** It has one gas price, where newer types have a cap and a tip. */
  readonly isLegacy: boolean
  /** What a rollup charges beside gas for posting the transaction, with room to rise. */
  readonly l1Fee: bigint
  /** The most that it can cost. */
  readonly fee: bigint
}

/** Prices a transaction. Unless `gas` is given it is estimated, and one that reverts is refused. */
export async function quote(
  core: Core,
  chain: string,
  transaction: Unsigned,
  gas?: bigint,
): Promise<Quote> {
  const [market, limit, l1Fee] = await Promise.all([
    marketOf(core, chain),
    gas ?? estimateGas(core.nodes, chain, transaction),
    l1FeeOf(core.nodes, chain, transaction),
  ])
  return quoteAt(transaction, market, limit, l1Fee)
}

/** Prices a transaction whose gas is known. Fees that its caller chose are kept. */
export function quoteAt(transaction: Unsigned, market: Market, gas: bigint, l1Fee: bigint): Quote {
  const given = (name: string): bigint | undefined =>
    transaction[name] === undefined ? undefined : BigInt(transaction[name] as string)
  const type = given('type')
  const isLegacy = type === undefined ? market.baseFee === undefined : type < 2n
  const { baseFee = 0n } = market
  if (isLegacy) {
    // All of this price is paid, so it gets less room than a cap does.
    const price = given('gasPrice') ?? (baseFee * 5n) / 4n + market.tip
    return repriced({ gas, l1Fee, isLegacy }, { max: price, tip: price })
  }
  const wanted = given('maxPriorityFeePerGas') ?? market.tip
  const max = given('maxFeePerGas') ?? 2n * baseFee + wanted
  return repriced({ gas, l1Fee, isLegacy }, { max, tip: wanted })
}

/** A quote at another price. */
export function repriced(
  { gas, l1Fee, isLegacy }: Omit<Quote, keyof Price | 'fee'>,
  { max, tip }: Price,
): Quote {
  return {
    gas,
    l1Fee,
    isLegacy,
    max,
    tip: isLegacy ? max : smaller(tip, max),
    fee: gas * max + l1Fee,
  }
}

/** A transaction with its gas and fees filled in. */
export function withPrice(
  transaction: Unsigned,
  { gas, max, tip, isLegacy }: Quote,
): Record<string, Json> {
  const fees = isLegacy
    ? { gasPrice: toHex(max) }
    : { maxFeePerGas: toHex(max), maxPriorityFeePerGas: toHex(tip) }
  return { ...transaction, gas: toHex(gas), ...fees }
}

const failsInEvm = [
  /revert|insufficient funds|out of ?(gas|funds)|intrinsic gas|exceeds/i,
  /invalid (opcode|jump)|stack (under|over)flow|vm exception|evm error/i,
]

/** EIP-7825's cap on one transaction. An estimate above it is from a chain that has none. */
const mostGas = 2n ** 24n

async function estimateGas(nodes: Nodes, chain: string, transaction: Unsigned): Promise<bigint> {
  const { gas } = transaction
  const estimate = await neededGas(nodes, chain, transaction)
  if (gas !== undefined && BigInt(gas as string) >= estimate) return BigInt(gas as string)
  if (gas !== undefined) throw revertError(`it needs ${estimate} gas, more than it was given`)
  // State can change before it is mined. A plain transfer alone always costs the same.
  const padded = estimate === 21_000n ? estimate : larger((estimate * 6n) / 5n, estimate + 25_000n)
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
  const reply = await nodes.request(chain, 'eth_estimateGas', [
    { from, to, data, value, gas, accessList, authorizationList },
  ])
  if ('result' in reply) return BigInt(reply.result as string)
  const { code, message, data: given } = reply.error
  if (code !== 3 && !failsInEvm.some((pattern) => pattern.test(message))) {
    throw new KeywardError(
      'unavailable',
      `A node of ${chain} could not estimate: ${oneLine(message, 200)}`,
      { isOfCall: true },
    )
  }
  const revertData = typeof given === 'string' ? /0x[\da-f]{8,}/i.exec(given)?.[0] : undefined
  throw revertError((revertData && reasonOf(revertData as Hex)) || message, revertData)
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

/** The OP Stack's gas price oracle. Arbitrum needs none: its L1 cost is part of the gas. */
const oracle = '0x420000000000000000000000000000000000000F'
const oracleAbi = parseAbi(['function getL1Fee(bytes) view returns (uint256)'])
/** Bytes that do not compress, as a stand-in for a transaction's fields other than its data. */
const envelope = ['0x01', '0x02'].map((seed) => keccak256(seed as Hex).slice(2)).join('')
const isRollup = remembered(
  Number.POSITIVE_INFINITY,
  async (nodes, chain) =>
    (await nodes.read<string>(chain, 'eth_getCode', oracle, 'latest')).length > 2,
)

async function l1FeeOf(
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
