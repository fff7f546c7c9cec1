import { firstIdAt, type Store } from '@keyward/store'
import { and, eq, lt, type SQL, sql } from 'drizzle-orm'
import { transfers } from './books.sql.ts'

/* Whom a wallet has paid. Anyone can plant an address among its deposits, so only its requests count. */

async function payees({ db }: Store, walletId: string, where: SQL | undefined): Promise<string[]> {
  const isPayment = sql`direction = 'out' and request_id is not null and counterparty is not null`
  const rows = await db
    .selectDistinct({ address: transfers.counterparty })
    .from(transfers)
    .where(
      and(eq(transfers.walletId, walletId), isPayment, eq(transfers.status, 'confirmed'), where),
    )
  return rows.map(({ address }) => address as string)
}

const endsLike = (addresses: readonly string[]): SQL =>
  sql`right(counterparty, 3) = any (${sql.param(addresses.map((each) => each.slice(-3)))}::text[])`

/** Those of some addresses that a wallet had paid before a time. */
export function paidBefore(
  store: Store,
  walletId: string,
  addresses: readonly string[],
  time: Date,
): Promise<string[]> {
  const isAsked = sql`counterparty = any (${sql.param([...addresses])}::text[])`
  // A chain's clock may be ahead, so the request says when it was paid.
  const isEarlier = lt(transfers.requestId, firstIdAt('req', time.getTime()))
  return payees(store, walletId, and(endsLike(addresses), isAsked, isEarlier))
}

/** Those whom a wallet has paid whose last three characters are those of one of some addresses. */
export function paidEndingLike(
  store: Store,
  walletId: string,
  addresses: readonly string[],
): Promise<string[]> {
  return payees(store, walletId, endsLike(addresses))
}
