import { isCheckoutId } from '@keyward/chains'
import {
  brokenConstraint,
  type Caller,
  type Core,
  dueIn,
  eventTypes,
  logFailure,
  pollUntil,
  recordEvent,
  systemOf,
  takeSteps,
} from '@keyward/core'
import { and, eq, like } from 'drizzle-orm'
import { checkoutGateway } from '../checkout/gateway.ts'
import type { Pay } from '../settings.ts'
import { confirm, follow, lapse } from '../step/confirm.ts'
import { afterError } from '../step/errors.ts'
import { awaitData, awaitOrder, quote } from '../step/quote.ts'
import { sign } from '../step/sign.ts'
import { type Next, type Step, taken } from '../step/step.ts'
import { type Payment, payments } from './payment.sql.ts'
import { eventOf, getPayment } from './payment.ts'
import { canMove, hasEnded, isResting, type OpenStatus } from './status.ts'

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

/** The ids of some payments that have a step to take. Without `pay`, only those of checkouts. */
export function duePayments(core: Core, pay: Pay | undefined, limit: number): Promise<string[]> {
  return dueIn(core, payments, limit, pay ? undefined : like(payments.link, 'chk%'))
}

/** Takes a payment as far as it can go now, unless it is not due or another process has it. */
export function workPayment(core: Core, pay: Pay | undefined, id: string): Promise<void> {
  return takeSteps(core, payments, { lane: 'payment', id }, async (payment) => {
    if (hasEnded(payment.status)) return undefined
    const gateway = isCheckoutId(payment.link)
      ? checkoutGateway(core, payment)
      : pay?.(payment.link)
    // It is left to a process that has PAY_API_KEY.
    if (!gateway) return 1000
    const errand = { core, gateway, payment }
    const { pause = 'now', ...changes } = await steps[payment.status](errand).catch(
      (error: unknown) => afterError(errand, error),
    )
    return (await move(core, payment, changes)) ? pause : 'now'
  })
}

/** Commits a step, unless the lease has been lost or a caller's wish has overtaken it. */
async function move(core: Core, before: Payment, changes: Omit<Next, 'pause'>): Promise<boolean> {
  const { status = before.status } = changes
  const hasMoved = status !== before.status
  if (hasMoved && !canMove(before.status, status))
    throw new Error(`A payment cannot go from ${before.status} to ${status}`)
  try {
    return await core.db.transaction(async (tx) => {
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
    return move(core, before, taken)
  }
}

/** Polls until a payment is `ready` or the time is up, and gives it as it stands then. */
export async function waitForPayment(
  core: Core,
  caller: Caller,
  given: Payment,
  seconds: number,
  ready: (payment: Payment) => boolean,
): Promise<Payment> {
  return pollUntil(given, () => getPayment(core, caller, given.id), ready, seconds)
}

/** How long a call works on a payment before it answers that it is under way. */
const callSeconds = 12

/**
 * Works on a payment within a call, until it rests. Nothing depends on a step that outlasts the
 * call: its lease runs out, and the hint sent first brings another process to it.
 */
export async function drivePayment(
  core: Core,
  pay: Pay | undefined,
  caller: Caller,
  given: Payment,
): Promise<Payment> {
  const { id } = given
  if (isResting(given)) return given
  await core.jobs.hint({ lane: 'payment', id }, new Date(Date.now() + 30_000))
  let working: Promise<void> | undefined
  return waitForPayment(core, caller, given, callSeconds, (payment) => {
    if (isResting(payment)) return !working
    working ??= workPayment(core, pay, id)
      .catch((error: unknown) => logFailure(core.log, `Work on payment ${id} failed`, error))
      .finally(() => {
        working = undefined
      })
    return false
  })
}
