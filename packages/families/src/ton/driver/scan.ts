import type { Network, Scan, Scanner, Watched } from '@keyward/sending'
import { z } from 'zod'
import { type Position, statements } from './statements.ts'
import { ask } from './toncenter.ts'

/*
 * Every account on TON has its own chain of transactions, and the books are read from those. A
 * scan only has to say which accounts have news. It reads blocks for that, or names every account
 * if reading those takes fewer calls.
 */

/** The masterchain block that was read last, and by shard the blocks that it ended with. */
interface Cursor {
  readonly seqno: number
  readonly shards?: Readonly<Record<string, number>>
}

const blockSchema = z.object({ workchain: z.int(), shard: z.string(), seqno: z.int() })
type ShardBlock = z.output<typeof blockSchema>
const headSchema = z.object({ last: z.object({ seqno: z.int(), root_hash: z.string() }) })
const shardsSchema = z.object({ shards: z.array(blockSchema) })
const headerSchema = z.object({ prev_blocks: z.array(blockSchema) })
const listSchema = z.object({
  incomplete: z.boolean(),
  transactions: z.array(z.object({ account: z.string() })),
})

/** The masterchain blocks that one scan covers, and the transactions that it asks of one block. */
const [mostBlocks, mostTransactions] = [40, 10_000]

/** Follows TON through toncenter. Its blocks are final, so nothing is ever undone. */
export const scanner: Scanner<Cursor, Position> = {
  pause: 5000,
  scan,
  accountsAtOnce: () => 2,
  statements,
}

async function scan(
  network: Network,
  from: Cursor | null,
  watched: Watched,
): Promise<Scan<Cursor>> {
  const { chain, assets } = watched
  const { last } = await ask(network, chain, 'getMasterchainInfo', {}, headSchema)
  const head = { number: last.seqno, hash: last.root_hash, time: network.clock.now() }
  const at = (next: Cursor, touched: Scan<Cursor>['touched'] & {}): Scan<Cursor> => ({
    ...{ next, head, touched, block: { ...head, number: next.seqno } },
    behind: Math.max(last.seqno - next.seqno, 0),
  })
  if (from && last.seqno <= from.seqno) return at(from, [])
  const byBlocks =
    (last.seqno - (from?.seqno ?? 0)) * Object.keys(from?.shards ?? { one: 0 }).length
  const callsEach = 1 + assets.filter(({ standard }) => standard === 'jetton').length
  const byAccounts =
    callsEach * (await watched.count(Math.max(Math.ceil(byBlocks / callsEach) + 1, 3)))
  if (byAccounts <= 2) return at({ seqno: last.seqno }, 'all')

  const isWorthReading = from?.shards && byBlocks < byAccounts
  const seqno = isWorthReading ? Math.min(from.seqno + mostBlocks, last.seqno) : last.seqno
  const { shards: tops } = await ask(network, chain, 'shards', { seqno }, shardsSchema)
  const next = { seqno, shards: Object.fromEntries(tops.map((top) => [top.shard, top.seqno])) }
  if (!isWorthReading) return at(next, 'all')
  const touched = new Set<string>()
  for (const block of await blocksSince(network, chain, from.shards, tops)) {
    const params = { ...block, count: mostTransactions }
    const list = await ask(network, chain, 'getBlockTransactions', params, listSchema)
    if (list.incomplete) return at(next, 'all')
    for (const { account } of list.transactions) touched.add(account.toLowerCase())
  }
  return at(next, [...touched])
}

/** The shard blocks after some known ones. Where shards have split or merged, it follows headers back. */
async function blocksSince(
  network: Network,
  chain: string,
  known: Readonly<Record<string, number>>,
  tops: readonly ShardBlock[],
): Promise<ShardBlock[]> {
  const found = new Map<string, ShardBlock>()
  const keyOf = ({ shard, seqno }: ShardBlock): string => `${shard} ${seqno}`
  const oldest = Math.min(...Object.values(known))
  const left = [...tops]
  for (let top = left.pop(); top; top = left.pop()) {
    const seen = known[top.shard]
    if (seen !== undefined) {
      for (let block = top; block.seqno > seen; block = { ...block, seqno: block.seqno - 1 })
        found.set(keyOf(block), block)
    } else if (!found.has(keyOf(top)) && top.seqno > oldest) {
      found.set(keyOf(top), top)
      left.push(...(await ask(network, chain, 'getBlockHeader', top, headerSchema)).prev_blocks)
    }
  }
  return [...found.values()]
}
