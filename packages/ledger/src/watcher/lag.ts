import { toSeconds } from '@keyward/policy'
import type { Sender } from '@keyward/sending'
import { inArray, sql } from 'drizzle-orm'
import { z } from 'zod'
import { watchers } from '../books/books.sql.ts'
import { watchedChains } from './pass.ts'

export const lagSchema = z
  .object({
    chain: z.string(),
    block: z.int().nullable().meta({ description: 'The books are complete up to this block' }),
    blocksBehind: z.int().meta({ description: 'Deep enough to count, and not read yet' }),
    secondsBehind: z.int().meta({ description: 'Since it last had nothing left to read' }),
    headAgeSeconds: z.int().meta({ description: 'The age of the latest block that a node gave' }),
  })
  .meta({ id: 'Lag' })

/** How far a chain's watcher is behind. `problem` quotes nodes, and is for the operator alone. */
export type Lag = z.output<typeof lagSchema> & { readonly problem: string | null }

/** Reads how far behind each watched chain is. One whose watcher has never run is left out. */
export async function readLags(sender: Sender): Promise<Lag[]> {
  const chains = watchedChains(sender)
  if (chains.length === 0) return []
  const { id, block, head, behind, syncedAt, problem } = watchers
  const oldestDue = sql<number | null>`(
    select extract(epoch from now() - min(account.due_at))::float8 from ledger_accounts account
    where account.chain = watchers.id and account.due_at is not null
      and coalesce(since_block, 0) <= (watchers.block ->> 'number')::bigint)`
  const rows = await sender.db
    .select({ id, block, head, behind, syncedAt, problem, oldestDue })
    .from(watchers)
    .where(inArray(id, chains))
    .orderBy(id)
  const ageOf = (time: number): number => Math.max(sender.clock.now() - time, 0) / 1000
  return rows.map((row) => ({
    chain: row.id,
    block: row.block?.number ?? null,
    blocksBehind: row.behind,
    secondsBehind: Math.floor(Math.max(ageOf(row.syncedAt.getTime()), row.oldestDue ?? 0)),
    headAgeSeconds: Math.floor(ageOf(row.head?.time ?? row.syncedAt.getTime())),
    problem: row.problem,
  }))
}

/** Whether nothing holds a watcher up, and it has read all there was at its last pass. */
export function isCurrent({ nodes }: Sender, lag: Lag): boolean {
  const pause = toSeconds(nodes.watchOf(lag.chain)?.every ?? '5s')
  return !lag.problem && lag.blocksBehind === 0 && lag.secondsBehind <= pause + 5
}

/** Whether a watcher is further behind than its own pause and a minute explain. */
export function isLate({ nodes }: Sender, { chain, secondsBehind }: Lag): boolean {
  return secondsBehind > 60 + toSeconds(nodes.watchOf(chain)?.every ?? '5s')
}
