import { systemOf } from '@keyward/admin'
import { type Queries, recordEvent, type Store } from '@keyward/store'
import { and, desc, eq, isNotNull, type SQL, sql } from 'drizzle-orm'
import { movesOf } from '../budget/meter.ts'
import { type Fate, hasLapsed, showFate } from './fate.ts'
import { type RequestRow, requests } from './request.sql.ts'

/* Finding and deciding the fates of signatures. Only a chain's watcher does, one step at a time. */

/** A request that has been signed, with its fate. */
export interface Fated
  extends Pick<
    RequestRow,
    'id' | 'tenantId' | 'walletId' | 'credentialId' | 'context' | 'note' | 'reference' | 'intent'
  > {
  readonly fate: Fate
  /** Its signatures, or its signed transaction. */
  readonly signed: string[]
}

const dueAt = sql`(fate ->> 'dueAt')::float8`

async function find(db: Queries, where: SQL | undefined, order: SQL, limit: number) {
  const { id, tenantId, walletId, credentialId, context, note, reference, intent } = requests
  const columns = { id, tenantId, walletId, credentialId, context, note, reference, intent }
  const rows = await db
    .select({ ...columns, fate: requests.fate, result: requests.result })
    .from(requests)
    .where(and(where, isNotNull(requests.fate), eq(requests.status, 'completed')))
    .orderBy(order)
    .limit(limit)
  return rows.map(
    ({ result, fate, ...row }): Fated => ({
      ...row,
      fate: fate as Fate,
      signed: [result?.value].flat().map(String),
    }),
  )
}

/** The unused signatures that some wallets have made for some slots, the oldest first. */
export function findRivals(
  { db }: Store,
  chain: string,
  slots: readonly { walletId: string; slot: string }[],
): Promise<Fated[]> {
  const asked = JSON.stringify(slots)
  const isRival = sql`id = any (array(
    select rival.id
    from jsonb_to_recordset(${asked}::jsonb) as asked ("walletId" text, slot text)
    join requests rival on rival.wallet_id = asked."walletId" and rival.chain = ${chain}
      and rival.fate ->> 'slot' = asked.slot and rival.fate is not null
    where rival.fate ->> 'status' = 'unused'))`
  return find(db, isRival, sql`id`, 100_000)
}

/** A wallet's latest authorisations that have not been seen to be used. */
export function findOpenAuthorizations(
  { db }: Store,
  chain: string,
  walletId: string,
): Promise<Fated[]> {
  const where = and(
    eq(requests.chain, chain),
    eq(requests.walletId, walletId),
    sql`fate ->> 'dueAt' is not null and fate ->> 'status' = 'unused' and fate ? 'authorization'`,
  )
  return find(db, where, desc(requests.id), 2000)
}

/** Some fates that need a look by a chain's time, in Unix seconds. */
export function findDueFates(
  { db }: Store,
  chain: string,
  time: number,
  limit: number,
): Promise<Fated[]> {
  const isDue = sql`fate ->> 'dueAt' is not null and ${dueAt} < ${time}`
  return find(db, and(eq(requests.chain, chain), isDue), dueAt, limit)
}

/** Stores a fate, unless it has changed since it was read. Gives whether it did. */
async function replaceFate(tx: Queries, { id, fate }: Fated, next: Fate): Promise<boolean> {
  const { count } = await tx
    .update(requests)
    .set({ fate: next, revision: sql`revision + 1` })
    .where(and(eq(requests.id, id), eq(requests.fate, fate)))
  return count > 0
}

/**
 * Decides a signature's fate, or opens it again. Its budgets follow in `squareBudgets`, as their
 * locks must not be held for as long as the caller's transaction may last.
 */
export async function setFate(
  tx: Queries,
  request: Fated,
  { status, txHash, block }: Pick<Fate, 'status' | 'txHash' | 'block'>,
): Promise<void> {
  const decided = { ...request.fate, status, txHash, block }
  const fate = { ...decided, dueAt: nextLook(decided) }
  if (!(await replaceFate(tx, request, fate)) || status === 'unknown') return
  const kind = status === 'unused' ? 'reopened' : hasLapsed(fate) ? 'lapsed' : 'used'
  const { id: subjectId, tenantId, walletId, context, reference } = request
  const data = { ...showFate(fate), paymentId: context?.paymentId, ...(reference && { reference }) }
  await recordEvent(tx, systemOf(tenantId), {
    type: `signature.${kind}`,
    subjectId,
    walletId,
    data,
  })
}

function nextLook(fate: Fate): number | undefined {
  if (!isSquare(fate)) return 0
  return fate.status === 'unused' ? fate.authorization?.validUntil : undefined
}

/** Whether the budgets count a signature exactly if it can be used, or was. */
function isSquare(fate: Fate): boolean {
  return !fate.spent?.length || hasLapsed(fate) === Boolean(fate.isFreed)
}

/** Opens the fates again that were decided by blocks which a reorg has taken out. */
export async function undoFates(tx: Queries, chain: string, afterBlock: number): Promise<void> {
  const isUndone = sql`fate ->> 'block' is not null and (fate ->> 'block')::bigint > ${afterBlock}`
  for (const request of await find(tx, and(eq(requests.chain, chain), isUndone), sql`id`, 1e6))
    await setFate(tx, request, { status: 'unused' })
}

/**
 * Frees the budgets of a signature that has lapsed, or charges them again for one that a reorg has
 * revived, whatever room they have. Gives false if they were right already.
 */
export async function squareBudgets({ db }: Store, request: Fated): Promise<boolean> {
  const { id, fate } = request
  if (isSquare(fate)) return false
  const squared = { ...fate, isFreed: hasLapsed(fate) }
  const { spent = [] } = fate
  await db.transaction(async (tx) => {
    if (!(await replaceFate(tx, request, { ...squared, dueAt: nextLook(squared) }))) return
    await tx.execute(
      squared.isFreed
        ? sql`select refund_budgets(${id}, ${JSON.stringify(spent)}::jsonb)`
        : sql`select change_budgets(null, ${JSON.stringify(movesOf([], [], spent))}::jsonb)`,
    )
  })
  return true
}
