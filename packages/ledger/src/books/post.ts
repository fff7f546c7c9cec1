import type { Block } from '@keyward/sending'
import {
  firstIdAt,
  inChunks,
  type NewEvent,
  type Queries,
  recordEvents,
  sha256,
} from '@keyward/store'
import { and, eq, gt, sql } from 'drizzle-orm'
import { balances, type Transfer, transfers } from './books.sql.ts'

/* The only two ways in which the books change. Each keeps rows, sums and events in step. */

/** A transfer to write, with the event that it raises when it is new. */
export interface Posting {
  readonly row: Omit<Transfer, 'status' | 'createdAt' | 'usd'> & Partial<Pick<Transfer, 'usd'>>
  /** Present if an allowance was used for it in someone else's transaction: whose it may have been. */
  readonly takers?: readonly string[] | undefined
  readonly events: readonly NewEvent['type'][]
}

/** The fields of a transfer that no request has caused. */
export const noRequest = {
  requestId: null,
  requestedBy: null,
  paymentId: null,
  note: null,
  reference: null,
} as const

const hex = (value: number, digits: number): string =>
  Math.min(value, 16 ** digits - 1)
    .toString(16)
    .padStart(digits, '0')

/**
 * A transfer's id. The same `identity` in the same place gives the same id, so a database that was
 * restored from a backup names a deposit as it did before.
 */
export function transferId(block: Omit<Block, 'hash'>, order: number, identity: string): string {
  const place = hex(block.number, 10) + hex(order, 6)
  return firstIdAt('trf', block.time) + place + sha256(identity).slice(0, 20)
}

/** Writes the transfers that the books lack, or that a reorg had taken out. Gives those. */
export async function post(tx: Queries, postings: readonly Posting[]): Promise<Transfer[]> {
  const written: Transfer[] = []
  for (const some of inChunks(postings)) {
    const rows = await tx
      .insert(transfers)
      .values(some.map(({ row }) => ({ ...row, status: 'confirmed' as const })))
      .onConflictDoUpdate({
        target: transfers.id,
        set: { status: 'confirmed' },
        setWhere: eq(transfers.status, 'reorged'),
      })
      .returning()
    written.push(...rows)
  }
  const types = new Map(postings.map(({ row, events }) => [row.id, events]))
  await account(tx, written, 1n, ({ id }) => types.get(id) ?? [])
  return written
}

/** The rows that `post` would write. */
export async function unposted(
  db: Queries,
  postings: readonly Posting[],
): Promise<Posting['row'][]> {
  if (postings.length === 0) return []
  const ids = sql.param(postings.map(({ row }) => row.id))
  const known = await db
    .select({ id: transfers.id })
    .from(transfers)
    .where(and(sql`id = any (${ids}::text[])`, eq(transfers.status, 'confirmed')))
  const isKnown = new Set(known.map(({ id }) => id))
  return postings.flatMap(({ row }) => (isKnown.has(row.id) ? [] : row))
}

/** Marks the transfers of the blocks above one as reorged. Gives those. */
export async function unpost(tx: Queries, chain: string, afterBlock: number): Promise<Transfer[]> {
  const undone = await tx
    .update(transfers)
    .set({ status: 'reorged' })
    .where(
      and(
        eq(transfers.chain, chain),
        gt(transfers.blockNumber, afterBlock),
        eq(transfers.status, 'confirmed'),
      ),
    )
    .returning()
  await account(tx, undone, -1n, ({ kind, isOpening }) =>
    kind === 'fee' || isOpening ? [] : ['transfer.reorged'],
  )
  return undone
}

/** What a transfer adds to its wallet's balance. */
export function changeOf({ direction, amount }: Pick<Transfer, 'direction' | 'amount'>): bigint {
  return direction === 'in' ? BigInt(amount) : -BigInt(amount)
}

async function account(
  tx: Queries,
  rows: readonly Transfer[],
  sign: 1n | -1n,
  eventsOf: (row: Transfer) => Posting['events'],
): Promise<void> {
  const sums = new Map<string, typeof balances.$inferInsert>()
  for (const row of rows) {
    const { walletId, asset, tenantId } = row
    const amount = BigInt(sums.get(walletId + asset)?.amount ?? 0) + sign * changeOf(row)
    sums.set(walletId + asset, { walletId, asset, tenantId, amount: `${amount}` })
  }
  for (const some of inChunks([...sums.values()]))
    await tx
      .insert(balances)
      .values(some)
      .onConflictDoUpdate({
        target: [balances.walletId, balances.asset],
        set: { amount: sql`${balances.amount} + excluded.amount` },
      })
  const inOrder = rows.toSorted((a, b) => (a.id < b.id ? -1 : 1))
  const events = inOrder.flatMap((row) => eventsOf(row).map((type) => eventOf(row, type)))
  await recordEvents(tx, 'system', events)
}

/** A note is anyone's text about a person, and the audit log can never forget, so it stays out. */
function eventOf(row: Transfer, type: NewEvent['type']): NewEvent & { tenantId: string } {
  const { id, tenantId, walletId, note, blockNumber, createdAt, requestedBy, ...shown } = row
  return { type, tenantId, subjectId: id, walletId, data: { transferId: id, ...shown } }
}
