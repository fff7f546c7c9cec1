import { InputError, oneLine } from '@keyward/chains'
import { type Clock, KeywardError } from '@keyward/store'
import { GatewayError } from '../gateway/gateway.ts'
import type { Payment } from '../payment/payment.sql.ts'
import { type PaymentError, Unpayable } from '../payment/status.ts'
import { backOff, failed, isOverdue, type Next, type PaymentContext, requote } from './step.ts'

const meanings: Readonly<Record<GatewayError['fault'], [PaymentError['code'], string]>> = {
  transient: ['unavailable', 'The Gateway is unavailable'],
  credentials: ['unavailable', 'The Gateway refuses PAY_API_KEY, or this version of its API'],
  staleQuote: ['conflict', 'The quote has expired or was replaced'],
  expired: ['conflict', 'The payment has expired'],
  needsData: ['invalid_request', "The Gateway lacks the buyer's data; use the form at its URL"],
  unknownPayment: ['not_found', 'The Gateway has no such payment'],
  compliance: ['forbidden', 'The Gateway refuses this buyer, for compliance'],
  refused: ['gateway_refused', 'The Gateway refused the payment'],
}

/**
 * Puts a Gateway's error in our terms. Its own words are left out if it may quote personal data.
 */
export function errorOf({ collectData }: Payment, error: GatewayError): PaymentError {
  const [code, meaning] = meanings[error.fault]
  const mayQuote = collectData !== null || error.fault === 'credentials'
  const message = mayQuote ? meaning : `${meaning}: ${oneLine(error.message, 200)}`
  return { code, message, gatewayCode: error.answer.code && oneLine(error.answer.code) }
}

/** The end that a Gateway's refusal stands for. */
export function refused(payment: Payment, error: GatewayError): Next {
  return {
    status: error.fault === 'expired' ? 'expired' : 'failed',
    error: errorOf(payment, error),
  }
}

/** What becomes of a payment whose step threw. */
export function afterError({ core, payment }: PaymentContext, thrown: unknown): Next {
  if (thrown instanceof Unpayable) return failed(thrown.code, thrown.message)
  if (thrown instanceof GatewayError) {
    const { fault, answer } = thrown
    const error = errorOf(payment, thrown)
    if (fault === 'expired' || fault === 'unknownPayment') return refused(payment, thrown)
    // Money may be moving, so only the Gateway's word ends the payment, however long that takes.
    if (payment.hasLeft) return { ...backOff(payment, answer.retryAfter), error }
    if (fault === 'transient') return retry(core.clock, payment, error, answer.retryAfter)
    return fault === 'staleQuote' && !isOverdue(core.clock, payment)
      ? { ...requote(payment), error }
      : refused(payment, thrown)
  }
  if (thrown instanceof KeywardError && ['unavailable', 'queue_full'].includes(thrown.code))
    return retry(core.clock, payment, { code: 'unavailable', message: thrown.message })
  if (payment.hasLeft) throw thrown
  if (thrown instanceof InputError) return failed('invalid_request', thrown.message)
  if (thrown instanceof KeywardError && ['unauthorized', 'not_found'].includes(thrown.code)) {
    const message = 'Its credential was revoked, has expired or no longer has the wallet'
    return { status: 'denied', error: { code: 'forbidden', message } }
  }
  throw thrown
}

function retry(clock: Clock, payment: Payment, error: PaymentError, seconds?: number): Next {
  const hasNothingOut = !payment.plan && !payment.hasLeft
  if (hasNothingOut && isOverdue(clock, payment)) return { status: 'failed', error }
  return { ...backOff(payment, seconds), error }
}
