import type { Transaction } from '@keyward/signer'
import { transactions } from '@keyward/signer/tables'
import type { Store } from '@keyward/store'
import { and, between, desc, eq, getTableColumns, max, type SQL, sql } from 'drizzle-orm'
import type { Delivery } from '../node/delivery.ts'
import { queues } from './queue.sql.ts'
import type { QueueContext } from './tick.ts'

/** A stored transaction. Its bytes can be large, so they are loaded only to be sent. */
export type Stored = Omit<Transaction, 'raw'> & Partial<Pick<Transaction, 'raw'>>

const { raw: _, ...withoutRaw } = getTableColumns(transactions)

/** The signed bytes of a stored transaction. */
export async function rawOf(
  { db }: Store,
  { queueId, nonce, attempt, raw }: Stored,
): Promise<string> {
  if (raw !== undefined) return raw
  const [row] = await db
    .select({ raw: transactions.raw })
    .from(transactions)
    .where(and(atNonce(queueId, nonce), eq(transactions.attempt, attempt)))
  return row?.raw ?? ''
}

/** The nonce after the highest that a queue has taken. */
export async function nextNonceOf({ db }: Store, queueId: string): Promise<number> {
  const [row] = await db
    .select({ nonce: max(transactions.nonce) })
    .from(transactions)
    .where(eq(transactions.queueId, queueId))
  return (row?.nonce ?? -1) + 1
}

/** The latest transaction for each nonce in a range, of those that may still be sent. */
export function latestTransactions(
  { db }: Store,
  queueId: string,
  from: number,
  to: number,
): Promise<Stored[]> {
  return db
    .selectDistinctOn([transactions.nonce], withoutRaw)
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
  { db }: Store,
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
export function countWithNonce({ db }: Store, queueId: string, nonce: number): Promise<number> {
  return db.$count(transactions, atNonce(queueId, nonce))
}

function atNonce(queueId: string, nonce: number): SQL | undefined {
  return and(eq(transactions.queueId, queueId), eq(transactions.nonce, nonce))
}

/** Whether stored bytes were never sent, or not for so long. */
export function hasRested(
  { sender }: QueueContext,
  { sentAt }: Stored,
  milliseconds: number,
): boolean {
  return !sentAt || sender.clock.hasElapsed(sentAt, milliseconds)
}

/** When a queue last took a nonce, or signed again for it. */
export async function lastSignedAt({ db }: Store, queueId: string): Promise<number> {
  const [row] = await db
    .select({ at: transactions.createdAt })
    .from(transactions)
    .where(eq(transactions.queueId, queueId))
    .orderBy(desc(transactions.nonce), desc(transactions.attempt))
    .limit(1)
  return row?.at.getTime() ?? 0
}

/** Notes what nodes made of some broadcasts. Losing this only makes them be sent again. */
export async function noteDeliveries(
  { db, clock }: Store,
  queueId: string,
  deliveries: ReadonlyMap<string, Delivery>,
): Promise<void> {
  if (deliveries.size === 0) return
  const noted = [...deliveries].map(([hash, delivery]) => ({ hash, ...delivery }))
  await db.$client`
    update transactions
    set reception = noted.reception, refusal = noted.refusal, sent_at = ${clock.date().toISOString()}
    from jsonb_to_recordset(${JSON.stringify(noted)}) as noted (hash text, reception text, refusal text)
    where transactions.hash = noted.hash and queue_id = ${queueId}`
}

/** As `noteDeliveries`, for one. The row that is given is brought up to date too. */
export function noteDelivery(store: Store, stored: Stored, delivery: Delivery): Promise<void> {
  Object.assign(stored, delivery, { sentAt: store.clock.date() })
  return noteDeliveries(store, stored.queueId, new Map([[stored.hash, delivery]]))
}

/** The hashes that the same call has had, the latest first. Empty for a hash from elsewhere. */
export async function siblingsOf({ db }: Store, queueId: string, hash: string): Promise<string[]> {
  const rows = await db.execute<{ hash: string }>(sql`
    select sibling.hash
    from transactions given
    join transactions sibling on sibling.request_id = given.request_id and sibling.call = given.call
    where given.hash = ${hash} and given.queue_id = ${queueId}
    order by sibling.created_at desc`)
  return rows.map((row) => row.hash)
}

/** Notes that the nonce which an admin wanted used up needs no more filling. */
export async function forgetFill({ db }: Store, queueId: string): Promise<void> {
  await db.update(queues).set({ fillNonce: null }).where(eq(queues.id, queueId))
}
