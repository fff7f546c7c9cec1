import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import type { Block, Statement } from '@keyward/sending'
import { type Queries, timeOfId } from '@keyward/store'
import { and, eq, gt, isNotNull, isNull, min, type SQL, sql } from 'drizzle-orm'
import { accounts, balances, transfers } from '../books/books.sql.ts'
import { noRequest, type Posting, post, transferId } from '../books/post.ts'
import { explain } from './explain.ts'
import { type Account, commit, type Leftover, type Pass, readAccounts } from './pass.ts'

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
  await commit(pass, { ...round }, async (tx) => {
    const posted = await post(tx, postings)
    const adjusted = await post(tx, await adjustmentsFor(tx, pass, read))
    await noteRead(tx, pass, read)
    if (failed.length > 0)
      await tx
        .update(accounts)
        .set({ dueAt: sql`coalesce(due_at, now())`, failedAt: sql`now()` })
        .where(isOneOf(pass, failed))
    return [...posted, ...adjusted]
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

/** One adjustment for each balance that differs from the books. */
async function adjustmentsFor(tx: Queries, pass: Pass, read: readonly Read[]): Promise<Posting[]> {
  const ids = read.map(({ account }) => account.walletId)
  const rows = await tx
    .select()
    .from(balances)
    .where(sql`wallet_id = any (${sql.param(ids)}::text[])`)
  const booked = new Map(rows.map(({ walletId, asset, amount }) => [walletId + asset, amount]))
  const adjustments: Posting[] = []
  for (const each of read)
    for (const [asset, balance] of each.statement.balances) {
      const sum = booked.get(each.account.walletId + asset)
      const change = balance - BigInt(sum ?? 0)
      if (change !== 0n)
        adjustments.push(await adjustmentOf(tx, pass, each, { asset, change, hasRows: !!sum }))
    }
  return adjustments
}

async function adjustmentOf(
  tx: Queries,
  { watcher }: Pass,
  { account, statement: { block } }: Read,
  { asset, change, hasRows }: { asset: string; change: bigint; hasRows: boolean },
): Promise<Posting> {
  const { walletId, tenantId, chain, reconciledAt, hasPast, createdAt } = account
  const watchedAt = watcher.assets[asset] ?? 0
  const isOpening = reconciledAt
    ? reconciledAt.getTime() < watchedAt
    : hasPast || createdAt.getTime() < watchedAt
  // An opening balance comes before the transfers that were seen before it could be read.
  const firstAt = isOpening && hasRows ? await firstTransferAt(tx, walletId, asset) : block.time
  const time = Math.min(firstAt, block.time)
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
