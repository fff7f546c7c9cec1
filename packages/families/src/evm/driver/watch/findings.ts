import type { Allowance, Block, Entry, Network, SlotUse, Watched } from '@keyward/sending'
import { groupBy, inChunks } from '@keyward/store'
import { toHex } from 'viem/utils'
import { slotOfAuthorization, slotOfNonce } from '../../parse/single-use.ts'
import { addressIn } from '../node/events.ts'
import { type NodeReceipt, readReceipt } from '../node/mined.ts'
import { blockOf, readHeader, Unsteady } from './cursor.ts'
import { type Case, entriesOf } from './entries.ts'
import { allowanceIn, type EventLog, topics } from './events.ts'
import { type BriefTransaction, briefOf, type NodeTransaction, type Range } from './range.ts'

/** What a range of blocks holds for the wallets. */
interface Findings {
  readonly entries: Entry[]
  readonly uses: SlotUse[]
  readonly allowances: Allowance[]
  /** The blocks that have any of it, in order. */
  readonly blocks: Block[]
}

/** One scan's view of a range. */
interface Site {
  readonly network: Network
  readonly watched: Watched
  readonly range: Range
  /** The wallets among all the addresses in it. */
  readonly wallets: ReadonlySet<string>
  readonly tokens: ReadonlySet<string>
}

const casesAtOnce = 8
/** With more of the wallets' transactions than this in a block, one call reads all its receipts. */
const fewReceipts = 2

const partiesOf = (log: EventLog): string[] => [addressIn(log, 1), addressIn(log, 2)]

/** Finds what some blocks hold for the wallets. Only a transaction that touches one costs a call. */
export async function findingsIn(
  network: Network,
  watched: Watched,
  range: Range,
): Promise<Findings> {
  const { logs, transactions } = range
  const wallets = await watched.among([
    ...logs.flatMap(partiesOf),
    ...transactions.flatMap(({ from, to, value }) => (to && value > 0n ? [from, to] : from)),
  ])
  const erc20s = watched.assets.filter(({ standard }) => standard === 'erc20')
  const tokens = new Set(erc20s.map(({ reference }) => reference))
  const site = { network, watched, range, wallets, tokens }
  const own = logs.filter((log) => partiesOf(log).some((party) => wallets.has(party)))
  const direct = transactions.filter(
    ({ from, to, value }) => wallets.has(from) || (value > 0n && wallets.has(to ?? '')),
  )
  const cases = await casesOf(site, own, direct)
  const entries: Entry[] = []
  for (const some of inChunks(cases, casesAtOnce))
    entries.push(...(await Promise.all(some.map((each) => entriesOf(site, each)))).flat())
  return {
    entries,
    uses: cases.flatMap((each) => usesOf(site, each)),
    allowances: own
      .flatMap((log) => allowanceIn(log, watched.chain, tokens) ?? [])
      .filter(({ address }) => wallets.has(address)),
    blocks: [...new Set(cases.map(({ block }) => block))].sort((a, b) => a.number - b.number),
  }
}

/** The transactions that touch a wallet, each with all that is known of it. */
async function casesOf(
  site: Site,
  own: readonly EventLog[],
  given: readonly BriefTransaction[],
): Promise<Case[]> {
  const direct = site.range.hasBodies ? given : await sentByWallets(site, own)
  const receipts = await receiptsOf(site, direct)
  const bodies = new Map(direct.map((transaction) => [transaction.hash, transaction]))
  const logs = groupBy(site.range.logs, ({ transactionHash }) => transactionHash)
  const blocks = new Map(site.range.blocks)
  const cases: Case[] = []
  for (const hash of new Set([...bodies.keys(), ...own.map((log) => log.transactionHash)])) {
    const [body, receipt, all = []] = [bodies.get(hash), receipts.get(hash), logs.get(hash)]
    const number = body?.block ?? Number(all[0]?.blockNumber)
    const block =
      blocks.get(number) ?? blockOf(await readHeader(site.network, site.watched.chain, number))
    blocks.set(number, block)
    if ((receipt ?? all[0])?.blockHash !== block.hash)
      throw new Unsteady(`A node of ${site.watched.chain} lacks ${hash} in block ${number}`)
    const index = body?.index ?? Number(all[0]?.transactionIndex)
    cases.push({
      hash,
      block,
      index,
      logs: all,
      ...(body && receipt && { direct: { body, receipt } }),
    })
  }
  return cases
}

/** Without bodies, a wallet's own transaction shows only by a token's log. */
async function sentByWallets(
  { network, watched: { chain }, wallets }: Site,
  own: readonly EventLog[],
): Promise<BriefTransaction[]> {
  const outgoing = own.filter((log) => wallets.has(addressIn(log, 1)))
  const found: BriefTransaction[] = []
  for (const hash of new Set(outgoing.map(({ transactionHash }) => transactionHash))) {
    const method = 'eth_getTransactionByHash'
    const transaction = await network.nodes.read<NodeTransaction | null>(chain, method, hash)
    if (!transaction?.blockNumber) throw new Unsteady(`A node of ${chain} lacks ${hash}`)
    found.push(briefOf(transaction))
  }
  return found.filter(({ from }) => wallets.has(from))
}

async function receiptsOf(
  { network, watched: { chain } }: Site,
  transactions: readonly BriefTransaction[],
): Promise<Map<string, NodeReceipt | undefined>> {
  const receipts = new Map<string, NodeReceipt | undefined>()
  for (const [number, own] of groupBy(transactions, ({ block }) => toHex(block))) {
    const reply =
      own.length > fewReceipts &&
      (await network.nodes.request(chain, 'eth_getBlockReceipts', [number]))
    const all = (reply && 'result' in reply && reply.result) || []
    const byHash = new Map(
      (all as unknown as NodeReceipt[]).map((each) => [each.transactionHash, each]),
    )
    for (const some of inChunks(own, casesAtOnce))
      await Promise.all(
        some.map(async ({ hash }) =>
          receipts.set(hash, byHash.get(hash) ?? (await readReceipt(network, chain, hash))),
        ),
      )
  }
  return receipts
}

function usesOf({ wallets, tokens }: Site, { hash, block, logs, direct }: Case): SlotUse[] {
  const place = { txHash: hash, block: block.number }
  const uses = logs.flatMap((log): SlotUse | [] => {
    const [topic, , nonce] = log.topics
    const isUsed = topic === topics.authorizationUsed
    if (!(isUsed || topic === topics.authorizationCancelled) || !nonce || !tokens.has(log.address))
      return []
    const slot = slotOfAuthorization(log.address, nonce)
    return { ...place, address: addressIn(log, 1), slot, outcome: isUsed ? 'used' : 'cancelled' }
  })
  if (direct && !isSystem(direct.receipt)) {
    const { from: address, nonce } = direct.body
    const outcome = Number(direct.receipt.status) === 1 ? 'used' : 'reverted'
    uses.push({ ...place, address, slot: slotOfNonce(nonce), outcome })
  }
  return uses.filter(({ address }) => wallets.has(address))
}

/**
 * Rollups have transactions of their own, with types from 0x64 up, that are made in an account's
 * name and signed by nobody. What they give as their nonce is not the account's.
 */
function isSystem({ type }: NodeReceipt): boolean {
  return Number(type ?? 0) >= 0x64
}
