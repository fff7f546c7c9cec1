import { type Caller, change, systemOf } from '@keyward/admin'
import { textSchema } from '@keyward/policy'
import {
  type Clock,
  eventTypes,
  filter,
  firstIdAt,
  horizonOf,
  KeywardError,
  type NewEvent,
  notFound,
  type Page,
  pageSchema,
  type Queries,
  readPage,
  recordEvent,
  type Store,
} from '@keyward/store'
import { and, eq, inArray, type SQL } from 'drizzle-orm'
import { z } from 'zod'
import { type Checkout, checkouts, transfers } from './checkout.sql.ts'
import { checkoutStatuses, currentStatusOf } from './status.ts'

export const checkoutQuerySchema = pageSchema.extend({
  status: z.enum(checkoutStatuses).optional(),
  reference: textSchema(200).optional(),
})

async function withTransfers(
  db: Queries,
  rows: readonly Omit<Checkout, 'transfers'>[],
): Promise<Checkout[]> {
  const all = await db
    .select()
    .from(transfers)
    .where(
      inArray(
        transfers.checkoutId,
        rows.map(({ id }) => id),
      ),
    )
    .orderBy(transfers.createdAt, transfers.hash)
  return rows.map((row) => ({
    ...row,
    transfers: all.filter((each) => each.checkoutId === row.id),
  }))
}

/** Reads a checkout for whoever has its id. */
export async function findCheckout(db: Queries, id: string, only?: SQL): Promise<Checkout> {
  const rows = await db
    .select()
    .from(checkouts)
    .where(and(eq(checkouts.id, id), only))
  const [checkout] = await withTransfers(db, rows)
  if (!checkout) throw notFound('checkout')
  return checkout
}

/** A key that is limited to wallets sees only the checkouts that it made. */
export function ownedBy({ id, tenantId, walletIds }: Caller): SQL | undefined {
  return and(
    eq(checkouts.tenantId, tenantId),
    walletIds ? eq(checkouts.credentialId, id) : undefined,
  )
}

/** Reads a checkout for its shop. */
export function getCheckout({ db }: Store, caller: Caller, id: string): Promise<Checkout> {
  return findCheckout(db, id, ownedBy(caller))
}

/** Lists checkouts for their shop. */
export async function listCheckouts(
  { db }: Store,
  caller: Caller,
  query: z.output<typeof checkoutQuerySchema>,
): Promise<Page<Checkout>> {
  const where = and(
    ownedBy(caller),
    filter(checkouts.status, query.status),
    filter(checkouts.reference, query.reference),
  )
  const page = await readPage(db, checkouts, where, query)
  return { ...page, data: await withTransfers(db, page.data) }
}

/** An event of a checkout, with what it asks for and what has come. */
export function eventOf(clock: Clock, checkout: Checkout, type: NewEvent['type']): NewEvent {
  const { id, reference, credentialId: createdBy } = checkout
  const accepts = checkout.accepts.map(({ asset, amount, recipient }) => ({
    asset,
    amount,
    recipient,
  }))
  const received = checkout.transfers.flatMap(({ status, chain, hash, asset, amount, payer }) =>
    status === 'received' ? { chain, txHash: hash, asset, amount, payer } : [],
  )
  const data = { status: currentStatusOf(clock, checkout), reference, createdBy, accepts, received }
  return { type, subjectId: id, data }
}

/** Reads a checkout, which nobody else can then change until the transaction ends. */
export async function lockCheckout(tx: Queries, id: string): Promise<Checkout> {
  await tx
    .select({ id: checkouts.id })
    .from(checkouts)
    .where(eq(checkouts.id, id))
    .for('no key update')
  return findCheckout(tx, id)
}

/** Changes a checkout's transfers, and commits the status and the event that follow from that. */
export function amend(
  { clock, db }: Store,
  id: string,
  work?: (tx: Queries, checkout: Checkout) => Promise<void>,
): Promise<Checkout> {
  return db.transaction(async (tx) => {
    const before = await lockCheckout(tx, id)
    await work?.(tx, before)
    const after = work ? await findCheckout(tx, id) : before
    const status = currentStatusOf(clock, after)
    if (status === after.status) return after
    await tx.update(checkouts).set({ status }).where(eq(checkouts.id, id))
    const type = eventTypes.find((each) => each === `checkout.${status}`)
    if (type) await recordEvent(tx, systemOf(after.tenantId), eventOf(clock, after, type))
    return { ...after, status }
  })
}

/** Ends a checkout that has had no money. Any that still comes makes it `late`. */
export async function cancelCheckout(store: Store, caller: Caller, id: string): Promise<Checkout> {
  await getCheckout(store, caller, id)
  await change(store, caller, id, async (tx) => {
    const checkout = await lockCheckout(tx, id)
    const status = currentStatusOf(store.clock, checkout)
    if (checkout.cancelledAt) return undefined
    if (status !== 'open' && status !== 'expired')
      throw new KeywardError('conflict', `This checkout is ${status}, so it cannot be cancelled`)
    // Blocks tell their time in whole seconds, and one from this second may be yet to come.
    const cancelledAt = new Date(Math.min(store.clock.now() - 1000, checkout.expiresAt.getTime()))
    await tx.update(checkouts).set({ cancelledAt, status: 'cancelled' }).where(eq(checkouts.id, id))
    return eventOf(store.clock, { ...checkout, cancelledAt }, 'checkout.cancelled')
  })
  return getCheckout(store, caller, id)
}

/** Forgets a batch of old checkouts, with all that belongs to them. Gives how many. */
export async function pruneCheckouts(
  { db, clock, retention }: Store,
  batch: number,
): Promise<number> {
  const { count } = await db.$client`
    delete from checkouts where id = any (array(
      select id from checkouts
      where id < ${firstIdAt('chk', horizonOf(clock, retention.days))}
        and due_at is null and leased_until is null
      limit ${batch}
    ))`
  return count
}
