import { type Admin, type Caller, change } from '@keyward/admin'
import { InputError, isCheckoutId, quote, readPaymentLink } from '@keyward/chains'
import { driverOf, type Sender } from '@keyward/sending'
import { type Access, checkOwner, remarksSchema, visibleTo } from '@keyward/signer'
import {
  claimed,
  KeywardError,
  keepClaim,
  type NewEvent,
  newId,
  type Queries,
  recordEvent,
  type SecretStore,
  type Store,
  sealSecret,
} from '@keyward/store'
import { eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import { findCheckout } from '../checkout/checkout.ts'
import type { Pay } from '../settings.ts'
import { readOrder } from './order.ts'
import { binds, type Order, type Payment, payments } from './payment.sql.ts'
import { dataContext, eventOf, getPayment } from './payment.ts'
import { hasEnded } from './status.ts'

/* What callers ask of a payment. Each only notes the command and makes the payment due. */

/** How long the Gateway is tried before it has said when the payment expires. */
const firstQuoteMilliseconds = 120_000

export const orderSchema = z.strictObject({
  asset: z
    .string()
    .trim()
    .max(200)
    .optional()
    .meta({ description: 'CAIP-19, or a symbol. By default the cheapest that policy allows' }),
  maxAmount: z
    .string()
    .trim()
    .max(200)
    .optional()
    .meta({ description: 'The most to pay, before fees: "25 USDC", "25 USD", or base units' }),
})

export const newPaymentSchema = orderSchema.extend({
  ...remarksSchema.shape,
  link: z
    .string()
    .max(4000)
    .meta({ description: "A WalletConnect Pay link or a checkout's, or its id" }),
  quoteOnly: z.boolean().default(false).meta({ description: 'Show the options, and do not pay' }),
})

export const dataSchema = z.strictObject({
  fields: z
    .record(z.string().max(200), z.union([z.string().max(2000), z.boolean()]))
    .optional()
    .meta({ description: 'By field id. Leave it out once the form at the URL has been sent' }),
})

/** Starts a payment, or joins the one that the wallet has for the link. */
export async function createPayment(
  sender: Sender,
  pay: Pay | undefined,
  { caller, wallet }: Access,
  input: z.output<typeof newPaymentSchema>,
): Promise<Payment> {
  if (!driverOf(sender, wallet).transfers)
    throw new InputError('id', `is a ${wallet.type} wallet, which cannot pay links`)
  const link = readPaymentLink(input.link, 'link')
  if (isCheckoutId(link)) await findCheckout(sender.db, link)
  else if (!pay) throw new KeywardError('unavailable', 'WalletConnect Pay is off; set PAY_API_KEY')
  const wanted = readOrder(sender.catalog, input)
  const order = input.quoteOnly ? null : wanted
  for (;;) {
    const repeated = await claimed(sender, caller.claim)
    if (repeated) return getPayment(sender, caller, repeated)
    if (wallet.frozen) throw new KeywardError('wallet_frozen', 'The wallet is frozen')
    const id = await sender.db
      .transaction(async (tx) => {
        const fresh = newId('pmt')
        const [payment] = await tx
          .insert(payments)
          .values({
            id: fresh,
            tenantId: caller.tenantId,
            walletId: wallet.id,
            credentialId: caller.id,
            link,
            note: input.note || null,
            reference: input.reference || null,
            order,
            status: 'quoting',
            expiresAt: sender.clock.date(firstQuoteMilliseconds),
            dueAt: sql`now()`,
          })
          .onConflictDoUpdate({
            target: [payments.walletId, payments.link],
            targetWhere: binds,
            set: { link },
            setWhere: visibleTo(caller, payments) ?? sql`true`,
          })
          .returning()
        if (!payment)
          throw new KeywardError('conflict', 'Someone else is paying it from this wallet')
        if (caller.claim && !(await keepClaim(tx, caller.claim, payment.id))) throw new Twin()
        const event =
          payment.id === fresh
            ? eventOf(payment, 'payment.created')
            : await place(tx, caller, payment, order)
        if (event) await recordEvent(tx, caller, event)
        return payment.id
      })
      .catch((error: unknown) => (error instanceof Twin ? undefined : Promise.reject(error)))
    if (id) return getPayment(sender, caller, id)
  }
}

/** A call with the same Idempotency-Key got in first. */
class Twin extends Error {}

async function note(tx: Queries, { id }: Payment, changes: Partial<Payment>): Promise<void> {
  await tx
    .update(payments)
    .set({ ...changes, dueAt: sql`now()` })
    .where(eq(payments.id, id))
}

/** Gives a payment its order, or without one has it quoted anew. The first order stands. */
async function place(
  tx: Queries,
  caller: Caller,
  payment: Payment,
  order: Order | null,
): Promise<NewEvent | undefined> {
  if (payment.order || hasEnded(payment.status)) return undefined
  if (!order) return void (await note(tx, payment, { credentialId: caller.id, status: 'quoting' }))
  await note(tx, payment, { credentialId: caller.id, order })
  return eventOf(payment, 'payment.ordered')
}

/** Applies a command to a payment as it is now, which is locked meanwhile. */
async function apply(
  store: Store,
  caller: Caller,
  id: string,
  apply: (tx: Queries, payment: Payment) => Promise<NewEvent | undefined>,
): Promise<Payment> {
  await getPayment(store, caller, id)
  await change(store, caller, id, async (tx) => {
    const [payment] = await tx.select().from(payments).where(eq(payments.id, id)).for('update')
    return payment && apply(tx, payment)
  })
  return getPayment(store, caller, id)
}

function conflict({ status }: Payment, action: string): KeywardError {
  return new KeywardError('conflict', `This payment is ${status}, so it cannot ${action}`)
}

/** Pays a payment that was only quoted. */
export function orderPayment(
  admin: Admin,
  caller: Caller,
  id: string,
  input: z.output<typeof orderSchema>,
): Promise<Payment> {
  const order = readOrder(admin.catalog, input)
  return apply(admin, caller, id, (tx, payment) => {
    if (!payment.order && hasEnded(payment.status)) throw conflict(payment, 'be paid')
    return place(tx, caller, payment, order)
  })
}

/** Resumes a payment that needs data, with that data or with word that the Gateway has it. */
export async function giveData(
  store: SecretStore,
  caller: Caller,
  id: string,
  { fields }: z.output<typeof dataSchema>,
): Promise<Payment> {
  const given = Object.entries(fields ?? {}).map(([name, value]) => [name, `${value}`.trim()])
  const values: Record<string, string> = Object.fromEntries(given.filter(([, value]) => value))
  const collected = await sealSecret(store, JSON.stringify(values), dataContext(id))
  return apply(store, caller, id, async (tx, payment) => {
    checkOwner(caller, payment)
    if (payment.status !== 'needs_data') throw conflict(payment, 'take data')
    const missing = payment.collectData?.fields.find(
      (field) => field.required && !Object.hasOwn(values, field.id),
    )
    if (fields && missing)
      throw new InputError(`fields.${missing.id}`, `is missing; give ${quote(missing.name)}`)
    await note(tx, payment, { collected })
    return eventOf(payment, 'payment.data_given')
  })
}

/** Withdraws a payment, unless the Gateway may have its signatures. */
export function cancelPayment(store: Store, caller: Caller, id: string): Promise<Payment> {
  return apply(store, caller, id, async (tx, payment) => {
    checkOwner(caller, payment)
    if (payment.status === 'cancelled') return undefined
    if (hasEnded(payment.status) || payment.hasLeft) throw conflict(payment, 'be cancelled')
    await note(tx, payment, { isCancelAsked: true })
    return eventOf(payment, 'payment.cancel_asked')
  })
}
