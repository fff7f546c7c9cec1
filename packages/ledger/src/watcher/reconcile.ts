import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import type { Block, Statement } from '@keyward/sending'
import { type Queries, timeOfId } from '@keyward/store'
import { and, eq, gt, isNotNull, isNull, min, type SQL, sql } from 'drizzle-orm'
import { accounts, balances, transfers } from '../books/books.sql.ts'
import { changeOf, noRequest, type Posting, transferId, unposted } from '../books/post.ts'
import { explain } from './explain.ts'
import { type Account, commit, type Leftover, type Pass, readAccounts } from './pass.ts'
import { prepare } from './prepare.ts'

/** While a chain makes no blocks, reconciliation goes on to the next accounts after so long. */
const idleMilliseconds = 15_000

/** An account, with what it holds by its chain. */
interface Read {
  readonly account: Account
  readonly statement: Statement<unknown>
}

/**
 * Compares the books with the chain's balances at the block that they have reached. Accounts that
 * have news come first. The room that is left goes to the next few of all the others, in turn, so
 * the calls are the same however many wallets there are.
 */
export async function reconcile(
  pass: Pass,
  block: Block,
  { hasMoved, mustStop }: { hasMoved: boolean; mustStop(): boolean },
): Promise<Leftover> {
  const { sender, watcher, scanner, watched } = pass
  const size = scanner.accountsAtOnce(watched)
  const isOpen = sql`coalesce(since_block, 0) <= ${block.number}`
  const isRoundDue = hasMoved || sender.clock.hasElapsed(watcher.roundAt ?? 0, idleMilliseconds)
  for (;;) {
    const order = sql`failed_at nulls first, due_at`
    const due = await readAccounts(pass, and(isOpen, isNotNull(accounts.dueAt)), {
      order,
      limit: size,
    })
    const room = isRoundDue ? size - due.length : 0
    const isNext = and(isOpen, isNull(accounts.dueAt), gt(accounts.walletId, watcher.round))
    const next = room > 0 ? await readAccounts(pass, isNext, { limit: room }) : []
    const { count, problem } = await reconcilePage(pass, block, { due, next, room })
    const hasMore = !problem && (due.length === size || count < due.length)
    if (!hasMore || mustStop()) return { hasMore, problem }
  }
}

async function reconcilePage(
  pass: Pass,
  block: Block,
  { due, next, room }: { due: Account[]; next: Account[]; room: number },
): Promise<{ count: number; problem: string | undefined }> {
  const { sender, watcher, scanner, watched } = pass
  const page = [...due, ...next]
  if (page.length === 0 && (room === 0 || watcher.round === ''))
    return { count: 0, problem: undefined }
  const asked = page.map(({ address, position, createdAt }) => ({
    address,
    position,
    since: Math.max(createdAt.getTime(), watched.since),
  }))
  const statements = page.length > 0 ? await scanner.statements(sender, watched, block, asked) : []
  const outcomes = statements.map((statement, index) => ({
    account: page[index] as Account,
    statement,
  }))
  const read = outcomes.filter((each): each is Read => !(each.statement instanceof Error))
  const failed = outcomes.filter(({ statement }) => statement instanceof Error)
  const entries = read.flatMap(({ account, statement }) =>
    (statement.entries ?? []).map((item) => ({ account, item })),
  )
  const { postings } = await explain(pass, entries, [])

  const isAtEnd = next.length < room && statements.length === page.length
  const reached = next[statements.length - due.length - 1]?.walletId ?? watcher.round
  const round = room > 0 && { round: isAtEnd ? '' : reached, roundAt: sender.clock.date() }
  const write = await prepare(pass, [...postings, ...(await adjustmentsFor(pass, read, postings))])
  await commit(pass, { ...round }, async (tx) => {
    await noteRead(tx, pass, read)
    if (failed.length > 0)
      await tx
        .update(accounts)
        .set({ dueAt: sql`coalesce(due_at, now())`, failedAt: sql`now()` })
        .where(isOneOf(pass, failed))
    return write(tx)
  })
  const [first] = failed
  const problem =
    first && `${first.account.walletId} cannot be read: ${(first.statement as Error).message}`
  return { count: statements.length, problem }
}

function isOneOf({ watcher }: Pass, some: readonly { account: Account }[]): SQL | undefined {
  const ids = some.map(({ account }) => account.walletId)
  return and(eq(accounts.chain, watcher.id), sql`wallet_id = any (${sql.param(ids)}::text[])`)
}

/** An account that only had its turn, and has no news, is not written. */
async function noteRead(tx: Queries, pass: Pass, read: readonly Read[]): Promise<void> {
  const wereDue = read.filter(({ account }) => account.dueAt)
  if (wereDue.length > 0)
    await tx
      .update(accounts)
      .set({ dueAt: null, failedAt: null, reconciledAt: pass.sender.clock.date() })
      .where(isOneOf(pass, wereDue))
  for (const each of read) {
    const { position, holders = [] } = each.statement
    if (position === undefined || isDeepStrictEqual(position, each.account.position)) continue
    await tx
      .update(accounts)
      .set({ position, holders: holders.length > 0 ? [...holders] : null })
      .where(isOneOf(pass, [each]))
  }
}

/**
 * One adjustment for each balance that differs from the books, once those have the `postings`. Only
 * the watcher writes to them, so they cannot change before its commit.
 */
async function adjustmentsFor(
  pass: Pass,
  read: readonly Read[],
  postings: readonly Posting[],
): Promise<Posting[]> {
  const { db } = pass.sender
  const ids = read.map(({ account }) => account.walletId)
  const fresh = await unposted(db, postings)
  const rows = await db
    .select()
    .from(balances)
    .where(sql`wallet_id = any (${sql.param(ids)}::text[])`)
  const booked = new Map(rows.map(({ walletId, asset, amount }) => [walletId + asset, amount]))
  const adjustments: Posting[] = []
  for (const each of read)
    for (const [asset, balance] of each.statement.balances) {
      const { walletId } = each.account
      const own = fresh.filter((row) => row.walletId === walletId && row.asset === asset)
      const sum = booked.get(walletId + asset)
      const change = own.reduce((left, row) => left - changeOf(row), balance - BigInt(sum ?? 0))
      if (change === 0n) continue
      const times = own.map(({ id }) => timeOfId(id))
      const firstAt = async (): Promise<number> =>
        Math.min(...times, sum ? await firstTransferAt(db, walletId, asset) : Infinity)
      adjustments.push(await adjustmentOf(pass, each, { asset, change, firstAt }))
    }
  return adjustments
}

async function adjustmentOf(
  { watcher }: Pass,
  { account, statement: { block } }: Read,
  { asset, change, firstAt }: { asset: string; change: bigint; firstAt(): Promise<number> },
): Promise<Posting> {
  const { walletId, tenantId, chain, reconciledAt, hasPast, createdAt } = account
  const watchedAt = watcher.assets[asset] ?? 0
  const isOpening = reconciledAt
    ? reconciledAt.getTime() < watchedAt
    : hasPast || createdAt.getTime() < watchedAt
  // An opening balance comes before the transfers that were seen before it could be read.
  const time = isOpening ? Math.min(await firstAt(), block.time) : block.time
  const id = isOpening
    ? transferId({ time, number: 0 }, 0, randomUUID())
    : transferId(block, Number.MAX_SAFE_INTEGER, randomUUID())
  const isIn = change > 0n
  const row = {
    ...{ id, tenantId, walletId, chain, isOpening, asset, counterparty: null, txHash: null },
    ...({ direction: isIn ? 'in' : 'out', kind: 'adjustment' } as const),
    ...{ amount: `${isIn ? change : -change}`, blockNumber: block.number },
    ...{ blockTime: new Date(time), ...noRequest },
  }
  return { row, events: isOpening ? [] : [isIn ? 'transfer.adjusted' : 'transfer.unexpected'] }
}

async function firstTransferAt(tx: Queries, walletId: string, asset: string): Promise<number> {
  const isConfirmed = eq(transfers.status, 'confirmed')
  const [first] = await tx
    .select({ id: min(transfers.id) })
    .from(transfers)
    .where(and(eq(transfers.walletId, walletId), eq(transfers.asset, asset), isConfirmed))
  return first?.id ? timeOfId(first.id) : Number.POSITIVE_INFINITY
}
