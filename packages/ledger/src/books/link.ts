import type { RequestRow } from '@keyward/signer'
import { requests, transactions } from '@keyward/signer/tables'
import type { Store } from '@keyward/store'
import { eq, sql } from 'drizzle-orm'
import type { Transfer } from './books.sql.ts'

/** What a transfer keeps of the request that caused it. */
export type RequestLink = Pick<
  Transfer,
  'requestId' | 'requestedBy' | 'paymentId' | 'note' | 'reference'
>

type Linked = Pick<RequestRow, 'id' | 'credentialId' | 'context' | 'note' | 'reference'>

export function linkTo({ id, credentialId, context, note, reference }: Linked): RequestLink {
  const paymentId = context?.paymentId ?? null
  return { requestId: id, requestedBy: credentialId, paymentId, note, reference }
}

/** Finds the requests that wallets' queues have stored some hashes for. Gives a lookup of those. */
export async function linksTo(
  { db }: Store,
  asked: readonly { walletId: string; cause: string }[],
): Promise<(walletId: string, cause: string | null | undefined) => RequestLink | undefined> {
  const hashes = [...new Set(asked.map(({ cause }) => cause))]
  const { id, walletId, credentialId, context, note, reference } = requests
  const rows =
    hashes.length === 0
      ? []
      : await db
          .select({ id, walletId, credentialId, context, note, reference, hash: transactions.hash })
          .from(transactions)
          .innerJoin(requests, eq(requests.id, transactions.requestId))
          .where(sql`${transactions.hash} = any (${sql.param(hashes)}::text[])`)
  const links = new Map(rows.map((row) => [row.walletId + row.hash, linkTo(row)]))
  return (wallet, cause) => links.get(wallet + cause)
}
