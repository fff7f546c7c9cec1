import { type Asset, assetId } from '@keyward/chains'
import type { Block, Network, Statement, Watched, WatchedAccount } from '@keyward/sending'
import { KeywardError } from '@keyward/store'
import { balanceCall } from '../node/funds.ts'
import { verdictOf } from '../node/verdict.ts'

/** The balances that one call reads. Its answer counts as a contract's code, which has a limit. */
const balancesAtOnce = 500
/** The accounts that a pass reads call by call, where a node cannot run the reader. */
const accountsOneByOne = 4

/*
 * Code that reads balances when it is run as a contract's creation, so that it needs no deployment.
 * After it come pairs of an owner and a token, with the zero address for the coin. It returns a word
 * for each: the balance, or all ones if the token gave none. The stack is shown at the right.
 */
const reader = [
  '6370a08231 60e0 1b 6000 52', // put the selector of balanceOf at 0
  '6060 605a', //                                                         out pair
  '5b 6028 81 6010 39', // 0x0f: copy the pair to 16, so that the owner is the argument
  '6004 51 31 82 52', // store the owner's coins at out
  '6024 51 6060 1c', //                                                   out pair token
  '80 15 6042 57', // if that is zero, go on
  '6020 83 6024 6000 84 62030d40 fa', // call it with 200,000 gas         out pair token ok
  '3d 6020 11 15 16 6042 57', // if it has answered with a word, go on
  '6000 19 83 52', // store all ones at out
  '5b 50 6028 01 90 6020 01 90', // 0x42: move on to the next             out pair
  '80 38 11 600f 57', // while there is one
  '50 6060 90 03 6060 f3', // return all from 0x60 to out
]
  .join('')
  .replaceAll(' ', '')

const unreadable = 2n ** 256n - 1n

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
      const word = words[account * assets.length + index] ?? unreadable
      return word === unreadable ? [] : [[assetId(asset), word] as const]
    })
    return { block, balances: new Map(read) }
  })
}

type Site = { network: Network; chain: string; at: { blockHash: string } }
type Pair = { address: string; asset: Asset }

async function readTogether(
  { network, chain, at }: Site,
  pairs: readonly Pair[],
): Promise<bigint[] | undefined> {
  const packed = pairs.map(
    ({ address, asset: { standard, reference } }) =>
      address.slice(2) + (standard === 'slip44' ? '0'.repeat(40) : reference.slice(2)),
  )
  const call = { data: `0x${reader}${packed.join('')}` }
  const reply = await network.nodes.request(chain, 'eth_call', [call, at])
  const answer = 'result' in reply ? `${reply.result}`.slice(2) : ''
  if (answer.length !== 64 * pairs.length || !/^[\da-f]+$/i.test(answer)) return undefined
  return pairs.map((_, index) => BigInt(`0x${answer.slice(64 * index, 64 * (index + 1))}`))
}

async function readEach({ network, chain, at }: Site, pairs: readonly Pair[]): Promise<bigint[]> {
  const words: bigint[] = []
  for (const { address, asset } of pairs) {
    const [method, subject] = balanceCall(asset, address)
    const { reply, words: said } = await network.nodes.consult(chain, method, [subject, at])
    if ('error' in reply && !verdictOf(reply.error)) {
      const what = `No node of ${chain} gives balances at block ${at.blockHash}`
      throw new KeywardError('unavailable', `${what}: ${said}`)
    }
    const word = 'result' in reply ? `${reply.result}` : ''
    words.push(/^0x[\da-f]{1,64}$/i.test(word) ? BigInt(word) : unreadable)
  }
  return words
}
