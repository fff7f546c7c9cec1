import { type Caller, rolesWith } from '@keyward/admin'
import { wallets } from '@keyward/admin/tables'
import type { Store } from '@keyward/store'
import { and, eq, inArray, isNull, sql } from 'drizzle-orm'
import { checkouts, transfers } from './checkout.sql.ts'
import { ownedBy } from './checkout.ts'

/** A transfer in the ledger. */
interface Deposit {
  readonly walletId: string
  readonly direction: string
  readonly asset: string
  readonly txHash: string | null
  readonly counterparty: string | null
}

/** Finds the checkouts that some transfers have paid, of those that a caller may see. */
export async function checkoutsPaidBy(
  { db }: Store,
  caller: Caller,
  all: readonly Deposit[],
): Promise<(deposit: Deposit) => { id: string; reference: string | null } | undefined> {
  const hashes = all.flatMap(({ direction, txHash }) => (direction === 'in' && txHash) || [])
  if (hashes.length === 0 || !rolesWith('tally').includes(caller.role)) return () => undefined
  const isRecipient = sql`${checkouts.accepts} @> jsonb_build_array(
    jsonb_build_object('asset', ${transfers.asset}, 'recipient', ${wallets.account}))`
  const { hash, asset, payer } = transfers
  const walletIds = [...new Set(all.map(({ walletId }) => walletId))]
  const rows = await db
    .select({
      id: checkouts.id,
      reference: checkouts.reference,
      walletId: wallets.id,
      hash,
      asset,
      payer,
    })
    .from(transfers)
    .innerJoin(checkouts, and(eq(checkouts.id, transfers.checkoutId), ownedBy(caller)))
    .innerJoin(wallets, and(inArray(wallets.id, walletIds), isRecipient))
    .where(and(inArray(hash, hashes), isNull(transfers.refusal)))
  const paid = new Map(
    rows.map((row) => [[row.walletId, row.hash, row.asset, row.payer].join(), row]),
  )
  return ({ walletId, direction, txHash, asset, counterparty }) =>
    direction === 'in' ? paid.get([walletId, txHash, asset, counterparty].join()) : undefined
}
