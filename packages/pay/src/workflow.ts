import { type Caller, systemOf } from '@keyward/admin'
import { isCheckoutId } from '@keyward/chains'
import type { Sender } from '@keyward/sending'
import {
  brokenConstraint,
  eventTypes,
  pollUntil,
  recordEvent,
  type SecretStore,
  type Store,
} from '@keyward/store'
import { runWorkflow, type Workflow } from '@keyward/workflow'
import { and, eq, like, sql } from 'drizzle-orm'
import { checkoutGateway } from './payment/checkout-gateway.ts'
import { type Payment, payments } from './payment/payment.sql.ts'
import { eventOf, getPayment } from './payment/payment.ts'
import { canMove, hasEnded, isResting, type OpenStatus } from './payment/status.ts'
import type { Pay } from './settings.ts'
import { confirm, follow, lapse } from './step/confirm.ts'
import { afterError } from './step/errors.ts'
import { awaitData, awaitOrder, quote } from './step/quote.ts'
import { sign } from './step/sign.ts'
import { type Next, type Step, taken } from './step/step.ts'

const steps: Readonly<Record<OpenStatus, Step>> = {
  quoting: quote,
  quoted: awaitOrder,
  needs_data: awaitData,
  signing: sign,
  pending_approval: sign,
  confirming: confirm,
  processing: follow,
  lapsing: lapse,
}

/** Takes payments as far as they can go. Without `pay`, only those of checkouts. */
export function paymentWorkflow(
  pay: Pay | undefined,
): Workflow<Sender & SecretStore, typeof payments> {
  return {
    name: 'payment',
    table: payments,
    tenant: sql`tenant_id`,
    dependency: sql`starts_with(link, 'chk_') || ' ' || (select provider from wallets where id = wallet_id)`,
    only: () => (pay ? undefined : like(payments.link, 'chk%')),
    async step(core, payment) {
      if (hasEnded(payment.status)) return undefined
      const gateway = isCheckoutId(payment.link)
        ? checkoutGateway(core, payment)
        : pay?.(payment.link)
      // It is left to a process that has PAY_API_KEY.
      if (!gateway) return 1000
      const context = { core, gateway, payment }
      const { pause = 'now', ...changes } = await steps[payment.status](context).catch(
        (error: unknown) => afterError(context, error),
      )
      return (await move(core, payment, changes)) ? pause : 'now'
    },
  }
}

/** Commits a step, unless the lease has been lost or a caller's command has overtaken it. */
async function move(store: Store, before: Payment, changes: Omit<Next, 'pause'>): Promise<boolean> {
  const { status = before.status } = changes
  const hasMoved = status !== before.status
  if (hasMoved && !canMove(before.status, status))
    throw new Error(`A payment cannot go from ${before.status} to ${status}`)
  try {
    return await store.db.transaction(async (tx) => {
      const [after] = await tx
        .update(payments)
        .set({ ...changes, status, ...(hasEnded(status) && { collected: null }) })
        .where(
          and(
            eq(payments.id, before.id),
            eq(payments.revision, before.revision),
            eq(payments.status, before.status),
            eq(payments.credentialId, before.credentialId),
            eq(payments.isCancelAsked, before.isCancelAsked),
          ),
        )
        .returning()
      const type = eventTypes.find((each) => each === `payment.${status}`)
      if (after && hasMoved && type)
        await recordEvent(tx, systemOf(after.tenantId), eventOf(after, type))
      return after !== undefined
    })
  } catch (error) {
    if (brokenConstraint(error) !== 'payments_one_per_link') throw error
    return move(store, before, taken)
  }
}

/** Polls until a payment is `ready` or the time is up, and gives it as it stands then. */
export async function waitForPayment(
  store: Store,
  caller: Caller,
  given: Payment,
  seconds: number,
  ready: (payment: Payment) => boolean,
): Promise<Payment> {
  return pollUntil(given, () => getPayment(store, caller, given.id), ready, seconds)
}

/** How long a call works on a payment before it answers that it is under way. */
const callSeconds = 12

/**
 * Works on a payment within a call, until it rests. Nothing depends on a step that outlasts the
 * call: its lease runs out, and the hint sent first brings another process to it.
 */
export async function drivePayment(
  core: Sender & SecretStore,
  pay: Pay | undefined,
  caller: Caller,
  given: Payment,
): Promise<Payment> {
  const { id } = given
  if (isResting(given)) return given
  await core.jobs.hint({ lane: 'payment', id }, core.clock.date(30_000))
  let working: Promise<unknown> | undefined
  return waitForPayment(core, caller, given, callSeconds, (payment) => {
    if (isResting(payment)) return !working
    working ??= runWorkflow(core, paymentWorkflow(pay), id).finally(() => {
      working = undefined
    })
    return false
  })
}
