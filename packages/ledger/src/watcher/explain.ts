import type { Entry, SlotUse } from '@keyward/sending'
import { type Fate, type Fated, findOpenAuthorizations, findRivals } from '@keyward/signer'
import { groupBy } from '@keyward/store'
import { linksTo, linkTo, type RequestLink } from '../books/link.ts'
import { noRequest, type Posting, transferId } from '../books/post.ts'
import type { Account, Pass } from './pass.ts'

/** Something that the chain shows of one account. */
export interface Seen<Item> {
  readonly account: Account
  readonly item: Item
}

/** A signature's fate, as the chain has decided it. */
type Decided = Pick<Fate, 'status' | 'txHash' | 'block'> & { readonly request: Fated }

/** The entries of some blocks, while their requests are being found. */
interface Case {
  readonly pass: Pass
  /** By wallet and transaction. */
  readonly entries: ReadonlyMap<string, readonly Seen<Entry>[]>
  readonly links: Map<Seen<Entry>, RequestLink>
  /** The spenders of those that a signed allowance explains. */
  readonly spenders: Map<Seen<Entry>, string>
  /** By request. */
  readonly fates: Map<string, Decided>
}

const keyOf = ({ account, item }: Seen<{ txHash: string }>): string =>
  account.walletId + item.txHash

/** Finds the request behind each entry, and what has become of the signatures that were used. */
export async function explain(
  pass: Pass,
  entries: readonly Seen<Entry>[],
  uses: readonly Seen<SlotUse>[],
): Promise<{ postings: Posting[]; fates: Decided[] }> {
  const found: Case = {
    pass,
    entries: groupBy(entries, keyOf),
    links: new Map(),
    spenders: new Map(),
    fates: new Map(),
  }
  await linkSends(found, entries)
  await linkSlots(found, uses)
  await linkByInput(found, entries)
  return {
    postings: entries.map((entry) => postingOf(found, entry)),
    fates: [...found.fates.values()],
  }
}

/** What a queue has sent, it knows by its hash. */
async function linkSends({ pass, links }: Case, entries: readonly Seen<Entry>[]): Promise<void> {
  const asked = entries.flatMap(({ account: { walletId }, item: { cause } }) =>
    cause ? { walletId, cause } : [],
  )
  const linkOf = await linksTo(pass.sender, asked)
  for (const entry of entries) {
    const link = linkOf(entry.account.walletId, entry.item.cause)
    if (link) links.set(entry, link)
  }
}

/** A slot that is used up decides the fate of everything that was signed for it. */
async function linkSlots(found: Case, uses: readonly Seen<SlotUse>[]): Promise<void> {
  if (uses.length === 0) return
  const { sender, watcher } = found.pass
  const slots = uses.map(({ account: { walletId }, item: { slot } }) => ({ walletId, slot }))
  const bySlot = groupBy(
    await findRivals(sender, watcher.id, slots),
    ({ walletId, fate }) => walletId + fate.slot,
  )
  for (const use of uses) {
    const { slot, outcome, txHash, block } = use.item
    const rivals = bySlot.get(use.account.walletId + slot) ?? []
    const winners = outcome === 'cancelled' ? [] : winnersAmong(found, use, rivals)
    for (const request of rivals) {
      const status = outcome === 'cancelled' || winners.includes(request) ? outcome : 'replaced'
      found.fates.set(request.id, { request, status, txHash, block })
    }
  }
}

/** Those of a slot's signatures that may be the one that was used. It links the first. */
function winnersAmong(
  { pass, entries, links }: Case,
  use: Seen<SlotUse>,
  rivals: readonly Fated[],
): readonly Fated[] {
  const own = (entries.get(keyOf(use)) ?? []).filter((entry) => !links.has(entry))
  if (!rivals[0]?.fate.authorization) {
    const same = rivals.filter(
      ({ signed }) => pass.scanner.hashOf?.(`${signed}`) === use.item.txHash,
    )
    if (same[0]) for (const entry of own) links.set(entry, linkTo(same[0]))
    return same
  }
  const pays = ({ intent }: Fated, { item }: Seen<Entry>): boolean =>
    item.direction === 'out' &&
    intent.spends.some(
      ({ asset, amount, to }) =>
        asset === item.asset && amount === `${item.amount}` && to === item.counterparty,
    )
  const paid = rivals.filter((request) => own.some((entry) => pays(request, entry)))
  const [first] = paid
  const entry = first && own.find((each) => pays(first, each))
  if (entry) links.set(entry, linkTo(first))
  // Without a transfer to tell them apart, no budget may be freed.
  return entry ? paid : rivals
}

/** An authorisation whose use is not logged shows in the input of the transaction that used it. */
async function linkByInput(found: Case, entries: readonly Seen<Entry>[]): Promise<void> {
  const { pass, links, fates } = found
  const pulled = entries.filter((entry) => entry.item.input && !links.has(entry))
  for (const [walletId, own] of groupBy(pulled, ({ account }) => account.walletId)) {
    const open = await findOpenAuthorizations(pass.sender, pass.watcher.id, walletId)
    // Each spend explains one transfer, or a spender could hide others behind it.
    const spends = open
      .filter(({ id }) => !fates.has(id))
      .flatMap((request) => request.intent.spends.map((spend) => ({ ...spend, request })))
    for (const entry of own) {
      const { asset, amount, input = '', txHash, block } = entry.item
      const index = spends.findIndex(
        (spend) =>
          spend.asset === asset &&
          BigInt(spend.amount) >= amount &&
          spend.request.signed.some((signature) => pass.scanner.carries?.(input, signature)),
      )
      const [{ request, to = '' } = {}] = index < 0 ? [] : spends.splice(index, 1)
      if (!request) continue
      links.set(entry, linkTo(request))
      found.spenders.set(entry, to)
      fates.set(request.id, { request, status: 'used', txHash, block: block.number })
    }
  }
}

function postingOf(found: Case, entry: Seen<Entry>): Posting {
  const { walletId, tenantId, chain } = entry.account
  const { direction, kind, asset, amount, counterparty, txHash, block, order, key } = entry.item
  const identity = [walletId, chain, block.hash, txHash, direction, key].join(' ')
  const row = {
    ...{ id: transferId(block, order, identity), tenantId, walletId, chain, direction, kind },
    ...{ isOpening: false, asset, amount: `${amount}`, counterparty, txHash },
    ...{ blockNumber: block.number, blockTime: new Date(block.time) },
    ...(found.links.get(entry) ?? noRequest),
  }
  const spender = found.spenders.get(entry)
  const pulled = found.links.has(entry) ? undefined : entry.item.takers
  return { row, events: eventsOf(found, entry), takers: spender ? [spender] : pulled }
}

function eventsOf({ entries, links }: Case, entry: Seen<Entry>): Posting['events'] {
  const { direction, kind, isIncidental } = entry.item
  if (isIncidental) return []
  if (direction === 'in') return ['transfer.received']
  if (links.has(entry)) return []
  // A stranger's transaction that only approves something shows by its fee alone.
  const isToldAlready =
    kind === 'fee' &&
    entries
      .get(keyOf(entry))
      ?.some(({ item }) => item.kind === 'transfer' && item.direction === 'out')
  return isToldAlready ? [] : ['transfer.unexpected']
}
