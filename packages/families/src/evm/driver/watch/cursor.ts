import type { Block, Network } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import { toHex } from 'viem/utils'

/** A block's number, and enough of its hash to tell it from another at that height. */
type Mark = readonly [number: number, hash: string]

/** How far an EVM chain has been read. */
export interface Cursor {
  readonly block: Block
  /**
   * Earlier blocks to fall back on in a reorg, the oldest first. The recent ones include every block
   * that has something in the books, so a reorg undoes nothing that it has not taken out.
   */
  readonly marks: readonly Mark[]
  /** The hashes of block 0, if a node gave it, and of the latest block at the last scan. */
  readonly genesis: string | null
  readonly head: string
  /** How many blocks the next scan reads, and how many scans pass before it tries more. */
  readonly width: number
  readonly calm: number
}

/** A block as a node gives it. */
export interface Header {
  readonly number: string
  readonly hash: string
  readonly parentHash: string
  readonly timestamp: string
  readonly logsBloom?: string
}

const mostMarks = 64

export function blockOf({ number, hash, timestamp }: Header): Block {
  return { number: Number(number), hash, time: Number(timestamp) * 1000 }
}

const markOf = ({ number, hash }: Block): Mark => [number, hash.slice(0, 18)]

/** A node is behind another, or the chain has changed between two calls. A later scan will do. */
export class Unsteady extends Error {}

/** Reads a block that the chain is known to have, with its transactions or without. */
export async function readHeader<Found extends Header = Header>(
  { nodes }: Network,
  chain: string,
  at: number | 'latest',
  isFull = false,
): Promise<Found> {
  const tag = at === 'latest' ? at : toHex(at)
  const found = await nodes.read<Found | null>(chain, 'eth_getBlockByNumber', tag, isFull)
  if (found?.hash) return found
  if (at === 'latest')
    throw new KeywardError('unavailable', `A node of ${chain} has no latest block`)
  throw new Unsteady(`A node of ${chain} lacks block ${at}`)
}

/** The cursor of a watcher that begins after a block. */
export async function startAt(
  network: Network,
  chain: string,
  block: Block,
  head: Block,
): Promise<Cursor> {
  const genesis = await genesisOf(network, chain)
  return { block, marks: [markOf(block)], genesis, head: head.hash, width: 8, calm: 0 }
}

async function genesisOf({ nodes }: Network, chain: string): Promise<string | null> {
  const reply = await nodes.request(chain, 'eth_getBlockByNumber', ['0x0', false])
  return ('result' in reply && (reply.result as Partial<Header> | null)?.hash) || null
}

/** Moves a cursor over some blocks. The older its marks are, the further apart they get. */
export function advanced(cursor: Cursor, passed: readonly Block[], to: Block): Cursor {
  let marks = [...cursor.marks, ...passed.filter(({ number }) => number < to.number).map(markOf)]
  marks.push(markOf(to))
  while (marks.length > mostMarks)
    marks = marks.filter((_, index) => index % 2 === 0 || index >= mostMarks / 2)
  return { ...cursor, block: to, marks }
}

/**
 * The latest mark that is still in the chain, as a cursor. It gives `lagging` if the node only has
 * not got as far as the cursor, and nothing if this is another chain altogether.
 */
export async function findFork(
  network: Network,
  chain: string,
  cursor: Cursor,
  head: Block,
): Promise<Cursor | 'lagging' | undefined> {
  const reachable = cursor.marks.filter(([number]) => number <= head.number)
  for (let count = reachable.length; count > 0; count--) {
    const [number, hash] = reachable[count - 1] as Mark
    const block = number === head.number ? head : blockOf(await readHeader(network, chain, number))
    if (!block.hash.startsWith(hash)) continue
    if (count === reachable.length && head.number < cursor.block.number) return 'lagging'
    return { ...cursor, block, marks: reachable.slice(0, count), head: head.hash }
  }
  if (reachable.length > 0) return undefined
  const genesis = await genesisOf(network, chain)
  return genesis && cursor.genesis && genesis !== cursor.genesis ? undefined : 'lagging'
}
