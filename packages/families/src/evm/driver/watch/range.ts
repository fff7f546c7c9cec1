import type { Block, Network, Watched } from '@keyward/sending'
import { inChunks, KeywardError } from '@keyward/store'
import type { Hex } from 'viem'
import { hexToBytes, keccak256, toHex } from 'viem/utils'
import { permit2 } from '../../parse/known.ts'
import { entryPoint } from '../../parse/operation.ts'
import { coinLogger } from '../node/mined.ts'
import { blockOf, type Header, readHeader, Unsteady } from './cursor.ts'
import { type EventLog, topics } from './events.ts'

/** What the ledger needs of a transaction. Addresses are in lower case. */
export interface BriefTransaction {
  readonly hash: string
  readonly from: string
  readonly to: string | null
  readonly value: bigint
  readonly nonce: number
  readonly index: number
  readonly block: number
  readonly gasPrice: bigint
  /** Its calldata, if it calls its own sender. */
  readonly ownInput: Hex | undefined
}

/** A transaction as a node gives it. */
export interface NodeTransaction
  extends Record<'hash' | 'from' | 'value' | 'nonce' | 'transactionIndex' | 'blockNumber', string> {
  readonly to?: string | null
  readonly gasPrice?: string | null
  readonly input: Hex
}

/** Some blocks in a row, as far as they can matter to any wallet. */
export interface Range {
  readonly parentHash: string
  readonly last: Block
  /** By number. Without bodies it has only the first and the last. */
  readonly blocks: ReadonlyMap<number, Block>
  readonly hasBodies: boolean
  readonly transactions: readonly BriefTransaction[]
  readonly logs: readonly EventLog[]
}

/** How many blocks are asked for at a time. One can have a megabyte or two. */
const blocksAtOnce = 4

export function briefOf(transaction: NodeTransaction): BriefTransaction {
  const [from, to] = [transaction.from.toLowerCase(), transaction.to?.toLowerCase() ?? null]
  return {
    ...{ hash: transaction.hash, from, to, value: BigInt(transaction.value ?? 0) },
    ...{ nonce: Number(transaction.nonce), index: Number(transaction.transactionIndex) },
    ...{ block: Number(transaction.blockNumber), gasPrice: BigInt(transaction.gasPrice ?? 0) },
    ownInput: from === to ? transaction.input : undefined,
  }
}

/** The contracts whose logs are read. No wallet is named, so their number changes nothing. */
function contractsOf({ nodes }: Network, { chain, assets }: Watched): string[] {
  const tokens = assets.filter(({ standard }) => standard === 'erc20')
  return [
    ...tokens.map(({ reference }) => reference),
    ...(tokens.length > 0 ? [permit2] : []),
    ...(tokens.length < assets.length ? [coinLogger] : []),
    ...(nodes.settingsOf(chain).accounts.length > 0 ? [entryPoint] : []),
  ]
}

/** Reads the blocks from `first` to `last`. A move of the coin shows only in a block's body. */
export async function readRange(
  network: Network,
  watched: Watched,
  { first, last }: { first: number; last: number },
): Promise<Range> {
  const { chain, assets } = watched
  const hasBodies = assets.some(({ standard }) => standard === 'slip44')
  const contracts = contractsOf(network, watched)
  const numbers = hasBodies
    ? Array.from({ length: last - first + 1 }, (_, index) => first + index)
    : [...new Set([first, last])]
  // The logs of a range come first, as those are what a provider may refuse.
  const span = { fromBlock: toHex(first), toBlock: toHex(last) }
  const wide = first < last ? await readLogs(network, chain, contracts, span) : undefined

  const headers: Header[] = []
  const transactions: BriefTransaction[] = []
  for (const some of inChunks(numbers, blocksAtOnce)) {
    const read = some.map((number) =>
      readHeader<Header & { transactions: NodeTransaction[] }>(network, chain, number, hasBodies),
    )
    for (const { transactions: body, ...header } of await Promise.all(read)) {
      headers.push(header)
      if (hasBodies) transactions.push(...body.map(briefOf))
    }
  }
  const [{ parentHash, hash }] = headers as [Header]
  const logs = wide ?? (await readLogs(network, chain, contracts, { blockHash: hash }))
  const blocks = new Map(headers.map((header) => [Number(header.number), blockOf(header)]))
  checkAgreement(chain, headers, logs)
  if (wide) await checkCoverage(network, chain, contracts, headers, logs)
  return { parentHash, last: blocks.get(last) as Block, blocks, hasBodies, transactions, logs }
}

async function readLogs(
  { nodes }: Network,
  chain: string,
  address: readonly string[],
  blocks: { blockHash: string } | { fromBlock: string; toBlock: string },
): Promise<EventLog[]> {
  // An empty list would stand for every contract.
  if (address.length === 0) return []
  const filter = { ...blocks, address, topics: [Object.values(topics)] }
  const { reply, words } = await nodes.consult(chain, 'eth_getLogs', [filter])
  if ('result' in reply && Array.isArray(reply.result))
    return (reply.result as unknown as EventLog[])
      .filter(({ removed }) => !removed)
      .map((log) => ({ ...log, address: log.address.toLowerCase() }))
  if ('blockHash' in blocks && 'error' in reply && /unknown block|not found/i.test(words))
    throw new Unsteady(`A node of ${chain} lacks block ${blocks.blockHash}`)
  throw new KeywardError('unavailable', `No node of ${chain} gives the logs: ${words}`)
}

/** Blocks and logs come from separate calls, and a reorg can fall between those. */
function checkAgreement(
  chain: string,
  headers: readonly Header[],
  logs: readonly EventLog[],
): void {
  const hashes = new Map(headers.map(({ number, hash }) => [Number(number), hash]))
  const differs = (number: number, hash: string): boolean => (hashes.get(number) ?? hash) !== hash
  const isMixed =
    headers.some(({ number, parentHash }) => differs(Number(number) - 1, parentHash)) ||
    logs.some(({ blockNumber, blockHash }) => differs(Number(blockNumber), blockHash))
  if (isMixed) throw new Unsteady(`The blocks of ${chain} changed while they were read`)
}

/**
 * A node behind a load balancer answers a range that it has not reached with the logs that it has,
 * and no error. So the last block that should have some, and got none, is asked for by its hash.
 */
async function checkCoverage(
  network: Network,
  chain: string,
  contracts: readonly string[],
  headers: readonly Header[],
  logs: readonly EventLog[],
): Promise<void> {
  const reached = Number(logs.at(-1)?.blockNumber ?? -1)
  const doubtful = headers.findLast(
    ({ number, logsBloom }) =>
      Number(number) > reached && contracts.some((contract) => mayHave(logsBloom, contract)),
  )
  if (!doubtful) return
  if ((await readLogs(network, chain, contracts, { blockHash: doubtful.hash })).length > 0)
    throw new Unsteady(`A node of ${chain} left out the logs of block ${Number(doubtful.number)}`)
}

/** Whether a block's bloom filter has a contract, by the three bits that its hash picks. */
function mayHave(bloom: string | undefined, contract: string): boolean {
  if (bloom?.length !== 514) return true
  const hash = new DataView(hexToBytes(keccak256(contract as Hex)).buffer)
  const bits = BigInt(bloom)
  return [0, 2, 4].every((offset) => (bits >> BigInt(hash.getUint16(offset) & 2047)) & 1n)
}
