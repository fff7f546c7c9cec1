import type { Operations, Schemas } from './api.gen.ts'
import { KeywardError } from './error.ts'
import type { CallOptions } from './transport.ts'
import { type WaitOptions, waitUntil } from './wait.ts'

type Payment = Schemas['Payment']
export type PaymentWait = WaitOptions<Payment>

/** Statuses in which nothing more happens unless the caller acts. */
const still = ['succeeded', 'failed', 'denied', 'expired', 'cancelled', 'quoted', 'needs_data']

/** Waits until a payment has ended, or needs the caller's choice or data. */
export function waitForPayment(
  api: Operations,
  given: string | Payment,
  options: PaymentWait = {},
): Promise<Payment> {
  return waitUntil(
    {
      read: api.getPayment,
      isDone: ({ status }) => still.includes(status),
      pollSeconds: 5,
      timedOut: ({ id, status }) =>
        new KeywardError('timeout', `Payment ${id} is still ${status}`, { paymentId: id }),
    },
    given,
    options,
  )
}

/** Pays a link and waits for the outcome, which is given whatever it is. */
export async function pay(
  api: Operations,
  walletId: string,
  order: Schemas['CreatePaymentBody'],
  options: PaymentWait & CallOptions = {},
): Promise<Payment> {
  return waitForPayment(api, await api.createPayment(walletId, order, options), options)
}
