import { assetId } from '@keyward/chains'
import { toSeconds } from '@keyward/policy'
import { isOutage, type Sender } from '@keyward/sending'
import { databaseFailure } from '@keyward/store'
import { type Lease, longestBlockedMilliseconds, type Pace, type Workflow } from '@keyward/workflow'
import { and, eq, inArray, sql } from 'drizzle-orm'
import { watchers } from '../books/books.sql.ts'
import { followFates } from './fates.ts'
import {
  commit,
  type Leftover,
  LostLease,
  markDue,
  type Pass,
  passOf,
  watchedAssets,
  watchedChains,
} from './pass.ts'
import { reconcile } from './reconcile.ts'
import { scan } from './scan.ts'

/** Follows each watched chain: scans its blocks, reconciles balances, and settles signatures' fates. */
export const watcherWorkflow: Workflow<Sender, typeof watchers> = {
  name: 'watcher',
  table: watchers,
  tenant: sql`''`,
  dependency: sql`id`,
  only: (sender) => inArray(watchers.id, watchedChains(sender)),
  wake: openWatchers,
  async step(sender, watcher, lease) {
    if (!watchedChains(sender).includes(watcher.id)) return longestBlockedMilliseconds
    const pass = passOf(sender, watcher)
    try {
      return await watch(pass, lease)
    } catch (error) {
      if (error instanceof LostLease) return undefined
      if (databaseFailure(error)?.isTransient) throw error
      const isExpected = isOutage(error)
      await report(
        pass,
        isExpected ? error.message : 'It failed unexpectedly; the log has the cause',
      )
      if (!isExpected) throw error
      // A chain has one watcher and deposits wait for it, so it does not back off.
      return Math.max(pauseOf(pass), 3000)
    }
  },
}

function pauseOf({ sender, watcher, scanner }: Pass): number {
  const every = sender.nodes.watchOf(watcher.id)?.every
  return every ? toSeconds(every) * 1000 : scanner.pause
}

async function watch(pass: Pass, lease: Lease): Promise<Pace> {
  await followAssets(pass)
  const { block, behind, hasMoved, problem } = await scan(pass)
  // A node keeps the state of its latest blocks only.
  if (behind > 0 || problem) {
    await report(pass, problem)
    return hasMoved ? 'now' : pauseOf(pass)
  }
  const pause = pauseOf(pass)
  const { clock } = pass.sender
  const start = clock.now()
  const mustStop = (): boolean => lease.isOver() || clock.hasElapsed(start, pause)
  const outcomes = [
    await reconcile(pass, block, { hasMoved, mustStop }).catch(putOff),
    await followFates(pass, block).catch(putOff),
  ]
  await report(pass, outcomes.find((outcome) => outcome.problem)?.problem)
  return outcomes.some(({ hasMore }) => hasMore) ? 'now' : pause
}

/** Deposits are not held up by a node that gives blocks and no state. */
function putOff(error: unknown): Leftover {
  if (!isOutage(error)) throw error
  return { hasMore: false, problem: error.message }
}

/** Stores why the watcher is held up, or that it no longer is, and logs when that begins. */
async function report({ sender, watcher }: Pass, given: string | undefined): Promise<void> {
  const { id: chain, revision } = watcher
  const problem = given ?? null
  if (problem === watcher.problem) return
  if (!watcher.problem) sender.log({ message: `The ledger of ${chain} waits: ${problem}`, chain })
  const isLeased = and(eq(watchers.id, chain), eq(watchers.revision, revision))
  await sender.db.update(watchers).set({ problem }).where(isLeased)
}

function sinceNow(sender: Sender, chain: string): Record<string, number> {
  const now = sender.clock.now()
  return Object.fromEntries(watchedAssets(sender, chain).map((asset) => [assetId(asset), now]))
}

/** Every account needs an opening balance of a token that the operator has added. */
async function followAssets(pass: Pass): Promise<void> {
  const { id: chain, assets: known } = pass.watcher
  const wanted = Object.entries(sinceNow(pass.sender, chain))
  const hasNew = wanted.some(([asset]) => !(asset in known))
  if (!hasNew && wanted.length === Object.keys(known).length) return
  const assets = Object.fromEntries(wanted.map(([asset, now]) => [asset, known[asset] ?? now]))
  await commit(pass, { assets }, async (tx) => {
    if (hasNew) await markDue(tx, chain, undefined)
    return []
  })
}

/** Gives each watched chain its row, and makes one due whose time the clock has stepped back from. */
async function openWatchers(sender: Sender): Promise<void> {
  const chains = watchedChains(sender)
  if (chains.length === 0) return
  const { db, clock, catalog } = sender
  const rows = await db.$client<{ id: string; isAhead: boolean | null }[]>`
    select id, due_at > now() + interval '11 minutes' as "isAhead" from watchers`
  for (const id of chains) {
    const row = rows.find((each) => each.id === id)
    if (row?.isAhead)
      await db.update(watchers).set({ dueAt: sql`now()` }).where(eq(watchers.id, id))
    if (row) continue
    const { type } = catalog.familyOfChain(id)
    const times = { dueAt: sql`now()`, syncedAt: clock.date(), createdAt: clock.date() }
    await db.transaction(async (tx) => {
      // A wallet that is being made would otherwise miss both this and the trigger.
      await tx.execute(sql`lock table wallets in share mode`)
      const values = { id, type, assets: sinceNow(sender, id), ...times }
      if ((await tx.insert(watchers).values(values).onConflictDoNothing()).count === 0) return
      await tx.execute(sql`
        insert into ledger_accounts (chain, wallet_id, address, has_past, due_at)
        select ${id}, id, account, true, now() from wallets where type = ${type} and id like 'wal%'`)
    })
  }
}
