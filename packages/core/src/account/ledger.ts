import { entryPoint, type Operation, oneLine } from '@keyward/chains'
import { and, desc, eq, sql } from 'drizzle-orm'
import { noteDelivery } from '../queue/ledger.ts'
import type { Hindrance } from '../queue/obstacle.ts'
import { type Transaction, transactions } from '../queue/queue.sql.ts'
import type { Receipt } from '../queue/sending.ts'
import type { Setting } from '../queue/turn.ts'
import { requests } from '../request/request.sql.ts'

/**
 * A queue's user operations are stored beside its transactions, under this id. They take none of
 * the wallet's nonces, so there `nonce` only counts them. `raw` is the operation as JSON.
 */
export function ledgerOf({ queue }: Setting): string {
  return `${queue.id}/operations`
}

/** The operation that a row holds. */
export function operationIn({ raw }: Transaction): Operation {
  return JSON.parse(raw)
}

/** Finds a stored operation by its hash. */
export async function findOperation(
  setting: Setting,
  hash: string,
): Promise<Transaction | undefined> {
  const [stored] = await setting.core.db
    .select()
    .from(transactions)
    .where(and(eq(transactions.hash, hash), eq(transactions.queueId, ledgerOf(setting))))
  return stored
}

/** The latest operations that were confirmed and did not revert, the last first. */
export function confirmedOperations(
  setting: Setting,
  limit: number,
): Promise<{ stored: Transaction; receipt: Receipt }[]> {
  const receipt = sql<Receipt>`jsonb_path_query_first(
    ${requests.sending},
    '$.receipts[*] ? (@.operation == $hash && @.outcome != "reverted")',
    jsonb_build_object('hash', ${transactions.hash}))`
  return setting.core.db
    .select({ stored: transactions, receipt })
    .from(transactions)
    .innerJoin(requests, eq(requests.id, transactions.requestId))
    .where(and(eq(transactions.queueId, ledgerOf(setting)), sql`${receipt} is not null`))
    .orderBy(desc(transactions.nonce))
    .limit(limit)
}

/** Hands a stored operation to the bundler, and notes what that made of it. */
export async function sendOperation({ core, queue }: Setting, stored: Transaction): Promise<void> {
  const method = 'eth_sendUserOperation'
  const params = [operationIn(stored), entryPoint]
  const reply = await core.nodes.requestService(queue.chain, 'bundler', method, params)
  const refusal = 'error' in reply ? oneLine(reply.error.message, 300) : null
  const isKnown = /already (known|present|exists)|replacement|cannot be replaced/i.test(
    refusal ?? '',
  )
  const reception = refusal === null || isKnown ? 'accepted' : 'invalid'
  await noteDelivery(core, stored, { reception, refusal: isKnown ? null : refusal })
}

/** The obstacle of an operation that the bundler will not take. */
export function refusedBy(stored: Transaction | undefined): Hindrance {
  const words = stored?.refusal ? `: ${stored.refusal}` : ''
  return { code: 'bundler', cause: `The bundler refuses its user operation${words}` }
}
