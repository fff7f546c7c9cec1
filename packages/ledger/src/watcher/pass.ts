import { wallets } from '@keyward/admin/tables'
import { type Asset, assetId } from '@keyward/chains'
import { driverOn, type Scanner, type Sender, type Watched, wakeUnfunded } from '@keyward/sending'
import { queueIdOf } from '@keyward/signer'
import { transactions } from '@keyward/signer/tables'
import type { Queries } from '@keyward/store'
import { and, eq, getTableColumns, type SQL, sql } from 'drizzle-orm'
import { accounts, type Transfer, type Watcher, watchers } from '../books/books.sql.ts'

/** One step of a chain's watcher, under its lease. */
export interface Pass {
  readonly sender: Sender
  readonly watcher: Watcher
  readonly scanner: Scanner
  readonly watched: Watched
}

/** What a part of a pass has left undone: more work that is due now, or some that it could not do. */
export interface Leftover {
  readonly hasMore: boolean
  readonly problem?: string | undefined
}

/** The chains that the ledger follows. */
export function watchedChains(sender: Sender): string[] {
  const { nodes } = sender
  return nodes.chains.filter((chain) => nodes.watchOf(chain) && driverOn(sender, chain).scanner)
}

/** The coin and the known tokens of a chain, as far as its operator wants them followed. */
export function watchedAssets({ catalog, nodes }: Sender, chain: string): Asset[] {
  const coin = catalog.coin(chain)
  const tokens = catalog.tokens
    .map(({ asset }) => asset)
    .filter((asset) => asset.chain === chain && assetId(asset) !== assetId(coin))
  return nodes.watchOf(chain)?.coin === false ? tokens : [coin, ...tokens]
}

/** The condition for the accounts with one of some addresses. */
export function hasAddress(addresses: Iterable<string>): SQL {
  return sql`${accounts.address} = any (${sql.param([...new Set(addresses)])}::text[])`
}

export function passOf(sender: Sender, watcher: Watcher): Pass {
  const { db } = sender
  const { id: chain } = watcher
  const isHere = eq(accounts.chain, chain)
  const watched: Watched = {
    chain,
    assets: watchedAssets(sender, chain),
    since: watcher.createdAt.getTime(),
    async among(addresses) {
      const { address } = accounts
      const found = await db
        .select({ address })
        .from(accounts)
        .where(and(isHere, hasAddress(addresses)))
      return new Set(found.map((account) => account.address))
    },
    count: (most) =>
      db.$count(sql`(select from ${accounts} where ${isHere} limit ${most}) as some_`),
    async stored(hash) {
      const { raw } = transactions
      const [row] = await db.select({ raw }).from(transactions).where(eq(transactions.hash, hash))
      return row?.raw
    },
  }
  return { sender, watcher, watched, scanner: driverOn(sender, chain).scanner as Scanner }
}

/** An account, with what the ledger needs of its wallet. */
export type Account = typeof accounts.$inferSelect & { tenantId: string; createdAt: Date }

/** Reads some of the chain's accounts. */
export function readAccounts(
  { sender, watcher }: Pass,
  where: SQL | undefined,
  { order = sql`${accounts.walletId}`, limit = 1e6 }: { order?: SQL; limit?: number } = {},
): Promise<Account[]> {
  const { tenantId, createdAt } = wallets
  return sender.db
    .select({ ...getTableColumns(accounts), tenantId, createdAt })
    .from(accounts)
    .innerJoin(wallets, eq(wallets.id, accounts.walletId))
    .where(and(eq(accounts.chain, watcher.id), where))
    .orderBy(order)
    .limit(limit)
}

/** Has some accounts read at the next chance. */
export async function markDue(tx: Queries, chain: string, where: SQL | undefined): Promise<void> {
  await tx
    .update(accounts)
    .set({ dueAt: sql`now()` })
    .where(and(eq(accounts.chain, chain), sql`due_at is null`, where))
}

/** The lease has gone to another process, which may have written the same. */
export class LostLease extends Error {}

/**
 * Commits changes to the books together with the watcher's own, unless its lease is lost. `work`
 * gives the transfers that it has written, and the queues that waited for those are then woken.
 */
export async function commit(
  { sender, watcher }: Pass,
  changes: Partial<Watcher>,
  work: (tx: Queries) => Promise<readonly Transfer[]>,
): Promise<void> {
  const written = await sender.db.transaction(async (tx) => {
    const { count } = await tx
      .update(watchers)
      .set({ ...changes, revision: watcher.revision })
      .where(and(eq(watchers.id, watcher.id), eq(watchers.revision, watcher.revision)))
    if (count === 0) throw new LostLease()
    return work(tx)
  })
  Object.assign(watcher, changes)
  const funded = written.filter(({ direction }) => direction === 'in').map(queueIdOf)
  await wakeUnfunded(sender, [...new Set(funded)])
}
