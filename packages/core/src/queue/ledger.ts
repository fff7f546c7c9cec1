import { and, between, desc, eq, max, type SQL, sql } from 'drizzle-orm'
import type { Core } from '../core.ts'
import type { Reception } from '../node/verdict.ts'
import { type Transaction, transactions } from './queue.sql.ts'

/** The nonce after the highest that a queue has taken. */
export async function nextNonceOf({ db }: Core, queueId: string): Promise<number> {
  const [row] = await db
    .select({ nonce: max(transactions.nonce) })
    .from(transactions)
    .where(eq(transactions.queueId, queueId))
  return (row?.nonce ?? -1) + 1
}

/** The latest transaction for each nonce in a range, of those that may still be sent. */
export function latestTransactions(
  { db }: Core,
  queueId: string,
  from: number,
  to: number,
): Promise<Transaction[]> {
  return db
    .selectDistinctOn([transactions.nonce])
    .from(transactions)
    .where(
      and(
        eq(transactions.queueId, queueId),
        between(transactions.nonce, from, to),
        eq(transactions.isVoid, false),
      ),
    )
    .orderBy(transactions.nonce, desc(transactions.attempt))
}

/** Voids every transaction of a nonce but the one that was mined, which may be none of them. */
export async function voidRivals(
  { db }: Core,
  queueId: string,
  nonce: number,
  mined: string,
): Promise<void> {
  await db
    .update(transactions)
    .set({ isVoid: sql`hash <> ${mined}` })
    .where(atNonce(queueId, nonce))
}

/** How many transactions were ever signed with a nonce. */
export function countWithNonce({ db }: Core, queueId: string, nonce: number): Promise<number> {
  return db.$count(transactions, atNonce(queueId, nonce))
}

function atNonce(queueId: string, nonce: number): SQL | undefined {
  return and(eq(transactions.queueId, queueId), eq(transactions.nonce, nonce))
}

/** Whether stored bytes were never sent, or not for so long. */
export function hasRested({ sentAt }: Transaction, milliseconds: number): boolean {
  return !sentAt || Date.now() > sentAt.getTime() + milliseconds
}

/** When a queue last took a nonce, or signed again for it. */
export async function lastSignedAt({ db }: Core, queueId: string): Promise<number> {
  const [row] = await db
    .select({ at: transactions.createdAt })
    .from(transactions)
    .where(eq(transactions.queueId, queueId))
    .orderBy(desc(transactions.nonce), desc(transactions.attempt))
    .limit(1)
  return row?.at.getTime() ?? 0
}

/** Notes what nodes made of some broadcasts. Losing this only makes them be sent again. */
export async function noteReceptions(
  { db }: Core,
  queueId: string,
  receptions: ReadonlyMap<string, Reception>,
): Promise<void> {
  if (receptions.size === 0) return
  await db.$client`
    update transactions set reception = noted.reception, sent_at = ${new Date().toISOString()}
    from unnest(${[...receptions.keys()]}::text[], ${[...receptions.values()]}::text[])
      as noted (hash, reception)
    where transactions.hash = noted.hash and queue_id = ${queueId}`
}

/** As `noteReceptions`, for one. The row that is given is brought up to date too. */
export function noteReception(
  core: Core,
  stored: Transaction,
  reception: Reception,
): Promise<void> {
  Object.assign(stored, { reception, sentAt: new Date() })
  return noteReceptions(core, stored.queueId, new Map([[stored.hash, reception]]))
}

/** The hashes that the same call has had, the latest first. Empty for a hash from elsewhere. */
export async function siblingsOf({ db }: Core, queueId: string, hash: string): Promise<string[]> {
  const rows = await db.execute<{ hash: string }>(sql`
    select sibling.hash
    from transactions given
    join transactions sibling on sibling.request_id = given.request_id and sibling.call = given.call
    where given.hash = ${hash} and given.queue_id = ${queueId}
    order by sibling.created_at desc`)
  return rows.map((row) => row.hash)
}
