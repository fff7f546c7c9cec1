import { isDeepStrictEqual } from 'node:util'
import type { Block, Scan } from '@keyward/sending'
import { setFate, undoFates } from '@keyward/signer'
import { groupBy, type Queries } from '@keyward/store'
import { and, eq, or, type SQL, sql } from 'drizzle-orm'
import { keepAllowances } from '../allowance/seen.ts'
import { accounts } from '../books/books.sql.ts'
import { unpost } from '../books/post.ts'
import { explain } from './explain.ts'
import { type Account, commit, hasAddress, markDue, type Pass, readAccounts } from './pass.ts'
import { prepare } from './prepare.ts'

/** How far a scan has got. */
export interface Progress extends Pick<Scan<unknown>, 'block' | 'behind' | 'problem'> {
  /** Its cursor has changed, so it is worth going on at once if it is behind. */
  readonly hasMoved: boolean
}

/** Reads the next blocks, and commits what they hold together with the cursor that is past them. */
export async function scan(pass: Pass): Promise<Progress> {
  const { sender, watcher, scanner, watched } = pass
  const chain = watcher.id
  const found = await scanner.scan(sender, watcher.cursor, watched)
  const { next: cursor, block, head, behind, problem, undoneAfter, touched = [] } = found
  const { entries = [], uses = [], allowances = [] } = found
  const addresses = [...entries, ...uses, ...allowances].map(({ address }) => address)
  const owners = addresses.length > 0 ? await readAccounts(pass, hasAddress(addresses)) : []
  const ownersOf = groupBy(owners, ({ address }) => address)
  const toEach = <Item extends { address: string }>(items: readonly Item[]) =>
    items.flatMap((item) =>
      (ownersOf.get(item.address) ?? []).map((account) => ({ account, item })),
    )
  const { postings, fates } = await explain(
    pass,
    toEach(entries).filter(({ account, item }) => isInBooks(account, item.block)),
    toEach(uses),
  )

  const write = await prepare(pass, postings)
  const hasMoved = !isDeepStrictEqual(cursor, watcher.cursor)
  const synced = behind === 0 && !problem && { syncedAt: sender.clock.date() }
  await commit(
    pass,
    { ...(hasMoved && { cursor }), block, head, behind, ...synced },
    async (tx) => {
      if (undoneAfter !== undefined) await undo(tx, chain, undoneAfter)
      for (const { request, ...fate } of fates) await setFate(tx, request, fate)
      await keepAllowances(
        tx,
        toEach(allowances).map(({ account, item }) => ({ ...item, walletId: account.walletId })),
      )
      if (touched === 'all') await markDue(tx, chain, undefined)
      else if (touched.length + entries.length > 0)
        await markDue(tx, chain, isAmong([...touched, ...entries.map(({ address }) => address)]))
      return write(tx)
    },
  )
  return { block, behind, hasMoved, ...(problem && { problem }) }
}

/** What an imported key did before its import is summed up in its opening balance. */
function isInBooks({ sinceBlock }: Account, { number }: Block): boolean {
  return sinceBlock === null || number > sinceBlock
}

function isAmong(addresses: readonly string[]): SQL | undefined {
  const isHolder = sql`holders is not null and holders && ${sql.param(addresses)}::text[]`
  return or(hasAddress(addresses), isHolder)
}

/** Takes the blocks above one out of the books. */
async function undo(tx: Queries, chain: string, afterBlock: number): Promise<void> {
  const undone = await unpost(tx, chain, afterBlock)
  await undoFates(tx, chain, afterBlock)
  const isOf = (rows: typeof undone): SQL =>
    sql`wallet_id = any (${sql.param(rows.map(({ walletId }) => walletId))}::text[])`
  const reopen = (where: SQL | undefined, changes: Partial<Account>): Promise<unknown> =>
    tx
      .update(accounts)
      .set({ ...changes, reconciledAt: null, hasPast: true })
      .where(and(eq(accounts.chain, chain), where))
  const isAnotherChain = afterBlock < 0
  if (isAnotherChain) await reopen(undefined, { sinceBlock: null, isSearched: false })
  else await reopen(isOf(undone.filter(({ isOpening }) => isOpening)), {})
  await markDue(tx, chain, isAnotherChain ? undefined : isOf(undone))
}
