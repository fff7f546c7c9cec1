import type { Caller } from '@keyward/admin'
import type { Circumstances } from '@keyward/policy'
import { visibleTo } from '@keyward/signer'
import {
  filter,
  firstIdAt,
  horizonOf,
  idSchema,
  type NewEvent,
  notFound,
  type Page,
  pageSchema,
  readPage,
  type Store,
} from '@keyward/store'
import { and, eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import { binds, type Payment, payments, type Quote } from './payment.sql.ts'
import { hasEnded, paymentStatuses } from './status.ts'

export const paymentQuerySchema = pageSchema.extend({
  walletId: idSchema.optional(),
  status: z.enum(paymentStatuses).optional(),
})

/** Reads a payment that the caller may see. */
export async function getPayment({ db }: Store, caller: Caller, id: string): Promise<Payment> {
  const [payment] = await db
    .select()
    .from(payments)
    .where(and(eq(payments.id, id), visibleTo(caller, payments)))
  if (!payment) throw notFound('payment')
  return payment
}

/** Lists the payments that the caller may see. */
export async function listPayments(
  { db }: Store,
  caller: Caller,
  query: z.output<typeof paymentQuerySchema>,
): Promise<Page<Payment>> {
  const where = and(
    visibleTo(caller, payments),
    filter(payments.walletId, query.walletId),
    filter(payments.status, query.status),
  )
  return readPage(db, payments, where, query)
}

/** What the Gateway says is being paid, as policy and people see it. */
export function billOf(quote: Pick<Quote, 'info'> | null): Circumstances['payment'] {
  if (!quote?.info) return undefined
  const { merchant, amount } = quote.info
  const currency = amount.unit.replace(/^iso4217\//, '')
  return { merchant: merchant.name, amount: amount.value, currency }
}

/** An event of a payment. It holds neither signatures nor personal data. */
export function eventOf(payment: Payment, type: NewEvent['type']): NewEvent {
  const { id, walletId, status, link, quote, plan, requestId, txId, error } = payment
  const paid = plan && { asset: plan.asset, amount: plan.amount }
  const data = { status, link, bill: billOf(quote), paid, requestId, txId, error }
  return { type, subjectId: id, walletId, data }
}

/** What a payment's sealed personal data is bound to. */
export const dataContext = (id: string): string => `collected data|${id}`

/** Forgets a batch of old payments that have ended. Gives how many. */
export async function prunePayments(
  { db, clock, retention }: Store,
  batch: number,
): Promise<number> {
  const { count } = await db.$client`
    delete from payments where id = any (array(
      select id from payments
      where id < ${firstIdAt('pmt', horizonOf(clock, retention.days))}
        and status = any (${paymentStatuses.filter(hasEnded)})
      limit ${batch}
    ))`
  return count
}

/** Whether another wallet of the tenant has begun to pay the same link. */
export async function isTaken({ db }: Store, { id, tenantId, link }: Payment): Promise<boolean> {
  const isRival = sql`tenant_id = ${tenantId} and link = ${link} and id <> ${id} and attempt > 0`
  return (await db.$count(payments, and(isRival, binds))) > 0
}
