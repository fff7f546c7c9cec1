import type { Receipt, Transaction } from '@keyward/signer'
import { requests, transactions } from '@keyward/signer/tables'
import { and, desc, eq, sql } from 'drizzle-orm'
import type { QueueContext } from './tick.ts'

/**
 * A queue's user operations are stored beside its transactions, under this id. They take none of
 * the wallet's nonces, so there `nonce` only counts them. `raw` is the operation as JSON.
 */
export function ledgerOf({ queue }: QueueContext): string {
  return `${queue.id}/operations`
}

/** Finds a stored operation by its hash. */
export async function findOperation(
  context: QueueContext,
  hash: string,
): Promise<Transaction | undefined> {
  const [stored] = await context.sender.db
    .select()
    .from(transactions)
    .where(and(eq(transactions.hash, hash), eq(transactions.queueId, ledgerOf(context))))
  return stored
}

/** The latest operations that were confirmed and did not revert, the last first. */
export function confirmedOperations(
  context: QueueContext,
  limit: number,
): Promise<{ stored: Transaction; receipt: Receipt }[]> {
  const receipt = sql<Receipt>`jsonb_path_query_first(
    ${requests.sending},
    '$.receipts[*] ? (@.operation == $hash && @.outcome != "reverted")',
    jsonb_build_object('hash', ${transactions.hash}))`
  return context.sender.db
    .select({ stored: transactions, receipt })
    .from(transactions)
    .innerJoin(requests, eq(requests.id, transactions.requestId))
    .where(and(eq(transactions.queueId, ledgerOf(context)), sql`${receipt} is not null`))
    .orderBy(desc(transactions.nonce))
    .limit(limit)
}
