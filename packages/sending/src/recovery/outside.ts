import type { Send } from '@keyward/signer'
import { KeywardError, type Store } from '@keyward/store'
import { and, eq, gte, isNotNull, sql } from 'drizzle-orm'
import type { History, Use } from '../queue/history.ts'
import type { QueueContext } from '../queue/tick.ts'
import { outsideTransactions } from './outside.sql.ts'

/** What is stored of a use. */
export type Seen = Pick<Use, 'nonce' | 'hash' | 'fingerprint'>

/** A queue, with its family's history. */
export interface Ledger {
  readonly queueId: string
  readonly history: Pick<History, 'reusesNonces'>
}

interface Range {
  readonly from: number
  /** The first nonce that is not in it. */
  readonly to: number
  readonly limit: number
  /** Leaves out the nonces whose use is stored. */
  readonly isUnread: boolean
}

/** The nonces in a range that a queue has no transaction for, the highest first. */
export async function unknownNonces(
  { db }: Store,
  { queueId, history }: Ledger,
  { from, to, limit, isUnread }: Range,
): Promise<number[]> {
  if (from >= to) return []
  const rows = await db.$client<{ nonce: number }[]>`
    select used::float8 as nonce
    from generate_series(${to - 1}::bigint, ${from}::bigint, -1) as used
    where not exists (
        select from transactions
        where queue_id = ${queueId} and nonce = used and not (is_void and ${history.reusesNonces})
      )
      and not (${isUnread} and exists (
        select from outside_transactions where queue_id = ${queueId} and nonce = used
      ))
    order by used desc
    limit ${limit}`
  return rows.map(({ nonce }) => nonce)
}

/** Stores what used a nonce. */
export async function keepUse({ db }: Store, queueId: string, use: Seen): Promise<void> {
  const { nonce, hash, fingerprint } = use
  await db
    .insert(outsideTransactions)
    .values({ queueId, nonce, hash, fingerprint })
    .onConflictDoUpdate({
      target: [outsideTransactions.queueId, outsideTransactions.nonce],
      set: { hash, fingerprint },
    })
}

/** The stored uses from a nonce on that no request has taken as its own, the lowest first. */
export function unclaimedUses({ db }: Store, queueId: string, from: number): Promise<Seen[]> {
  const { nonce, hash, fingerprint } = outsideTransactions
  const isClaimed = sql`exists (
    select from transactions own
    where own.queue_id = ${queueId} and own.nonce = outside_transactions.nonce and not own.is_void)`
  return db
    .select({ nonce, hash, fingerprint })
    .from(outsideTransactions)
    .where(
      and(
        eq(outsideTransactions.queueId, queueId),
        gte(nonce, from),
        isNotNull(hash),
        sql`not ${isClaimed}`,
      ),
    )
    .orderBy(nonce)
}

/** The error for a transaction that cannot settle a request. */
export function unfit({ id }: Send, problem: string): KeywardError {
  return new KeywardError('conflict', `txHash: ${problem}`, { requestId: id })
}

/** Refuses a nonce that another request has, or that was used before this one was made. */
export async function checkAdoptable(
  { sender, queue }: QueueContext,
  request: Send,
  nonce: number,
): Promise<void> {
  const [other] = await sender.db.$client<{ id: string }[]>`
    select request_id as id from transactions
    where queue_id = ${queue.id} and nonce = ${nonce} and not is_void`
  if (other) throw unfit(request, `its nonce, ${nonce}, belongs to ${other.id}`)
  if (nonce < (request.sending.baselines?.[queue.chain] ?? 0))
    throw unfit(request, 'it was mined before this request was made, or last settled')
}
