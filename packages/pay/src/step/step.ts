import type { Sender } from '@keyward/sending'
import type { Clock, SecretStore } from '@keyward/store'
import { backoff } from '@keyward/workflow'
import type { workColumns } from '@keyward/workflow/tables'
import type { Gateway } from '../gateway/gateway.ts'
import type { Choice, Payment, Quote } from '../payment/payment.sql.ts'
import type { PaymentError } from '../payment/status.ts'

/** What a step works with. */
export interface PaymentContext {
  readonly core: Sender & SecretStore
  readonly gateway: Gateway
  readonly payment: Payment
}

/** What becomes of a payment. Without a `pause` in milliseconds, the next step follows at once. */
export type Next = Partial<
  Omit<Payment, 'id' | 'revision' | keyof ReturnType<typeof workColumns>>
> & {
  pause?: number
}

/** One step of the loop. It may be taken twice, so what it sends must be committed before it. */
export type Step = (context: PaymentContext) => Promise<Next>

/** Ends a payment as failed. */
export function failed(code: PaymentError['code'], message: string, gatewayCode?: string): Next {
  return { status: 'failed', error: { code, message, gatewayCode } }
}

/** Whether the time that the Gateway gave for the payment has passed. */
export function isOverdue(clock: Clock, { expiresAt }: Payment): boolean {
  return expiresAt <= clock.date()
}

/** Waits longer after each setback in a row, with jitter, and at least `seconds`. */
export function backOff({ setbacks }: Payment, seconds = 0): Next {
  const grown = backoff(setbacks, 200, 60_000)
  return { setbacks: setbacks + 1, pause: Math.max(grown, Math.min(seconds, 300) * 1000) }
}

/** Starts over from a new quote. Nothing of the old plan may be usable by anyone. */
export function requote(payment: Payment): Next {
  return { ...backOff(payment), status: 'quoting', plan: null, hasLeft: false }
}

export const taken = failed('conflict', 'Another wallet of this tenant is paying it')

/** The end of a payment that the Gateway no longer holds open, before it has had our results. */
export function closureOf(status: string | undefined): Next | undefined {
  if (status === 'succeeded' || status === 'processing')
    return failed('conflict', 'Someone else has paid it', status)
  if (status === 'failed') return failed('gateway_refused', 'It had failed already', status)
  return status === 'cancelled' || status === 'expired' ? { status, error: null } : undefined
}

/** The lowest amount of each asset, among some choices and those shown before. */
export function lowestOf(choices: readonly Choice[], earlier: Quote['shown'] = {}): Quote['shown'] {
  const lowest = { ...earlier }
  for (const { asset, option } of choices) {
    const { value } = option.amount
    if (BigInt(value) <= BigInt(lowest[asset] ?? value)) lowest[asset] = value
  }
  return lowest
}
