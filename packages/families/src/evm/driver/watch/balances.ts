import { assetId } from '@keyward/chains'
import type { Block, Network, Statement, Watched, WatchedAccount } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import { balancesIn, type Pair, readerOf } from '../node/balances.ts'
import { balanceCall } from '../node/funds.ts'
import { verdictOf } from '../node/verdict.ts'

/** The balances that one call reads. Its answer counts as a contract's code, which has a limit. */
const balancesAtOnce = 500
/** The accounts that a pass reads call by call, where a node cannot run the reader. */
const accountsOneByOne = 4

export function accountsAtOnce({ assets }: Watched): number {
  return Math.max(Math.floor(balancesAtOnce / Math.max(assets.length, 1)), 1)
}

/** Reads what some accounts hold at a block. That is named by its hash, so no reorg comes between. */
export async function statements(
  network: Network,
  { chain, assets }: Watched,
  block: Block,
  accounts: readonly WatchedAccount<never>[],
): Promise<Statement<never>[]> {
  const pairs = accounts.flatMap(({ address }) => assets.map((asset) => ({ address, asset })))
  const site = { network, chain, at: { blockHash: block.hash } }
  const words =
    (pairs.length > 0 ? await readTogether(site, pairs) : []) ??
    (await readEach(site, pairs.slice(0, accountsOneByOne * assets.length)))
  const count = assets.length > 0 ? words.length / assets.length : accounts.length
  return Array.from({ length: count }, (_, account) => {
    const read = assets.flatMap((asset, index) => {
      const word = words[account * assets.length + index]
      return word === undefined ? [] : [[assetId(asset), word] as const]
    })
    return { block, balances: new Map(read) }
  })
}

type Site = { network: Network; chain: string; at: { blockHash: string } }
type Balances = (bigint | undefined)[]

async function readTogether(
  { network, chain, at }: Site,
  pairs: readonly Pair[],
): Promise<Balances | undefined> {
  const reply = await network.nodes.request(chain, 'eth_call', [{ data: readerOf(pairs) }, at])
  return balancesIn('result' in reply ? `${reply.result}` : '', pairs.length)
}

async function readEach({ network, chain, at }: Site, pairs: readonly Pair[]): Promise<Balances> {
  const words: Balances = []
  for (const { address, asset } of pairs) {
    const [method, subject] = balanceCall(asset, address)
    const { reply, words: said } = await network.nodes.consult(chain, method, [subject, at])
    if ('error' in reply && !verdictOf(reply.error)) {
      const what = `No node of ${chain} gives balances at block ${at.blockHash}`
      throw new KeywardError('unavailable', `${what}: ${said}`)
    }
    const word = 'result' in reply ? `${reply.result}` : ''
    words.push(/^0x[\da-f]{1,64}$/i.test(word) ? BigInt(word) : undefined)
  }
  return words
}
