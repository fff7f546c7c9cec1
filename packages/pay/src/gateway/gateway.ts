import type { Call } from '@keyward/chains'
import type { CollectData, Info, Option, Progress } from './wire.ts'

/** What the Gateway offers for a payment. Asking again voids these options. */
export interface Offer {
  readonly info?: Info | undefined
  readonly options: readonly Option[]
  readonly collectData?: CollectData | undefined
}

/** What a buyer entered, by field id. */
export type Collected = Readonly<Record<string, string>>

/** The Gateway's side of one payment. Each method tries once: the payment's loop retries. */
export interface Gateway {
  offer(accounts: readonly string[]): Promise<Offer>
  /** All the calls of an option in order, with those that have to be built first. */
  calls(option: Option): Promise<Call[]>
  confirm(optionId: string, results: readonly string[], collected: Collected): Promise<Progress>
  /** With `waits`, the Gateway may hold the call for a while in case there is news. */
  progress(waits?: boolean): Promise<Progress>
}

/** How long one call may take, of which the Gateway may spend `longPoll` waiting for news. */
export const gatewayPatience = 9000
export const longPoll = 3000

/** What an error means for a payment. */
type Fault =
  | 'transient'
  | 'credentials'
  | 'staleQuote'
  | 'expired'
  | 'needsData'
  | 'unknownPayment'
  | 'compliance'
  | 'refused'

interface Answer {
  /** 0 if there was none. */
  readonly status?: number | undefined
  readonly code?: string | undefined
  readonly retryAfter?: number | undefined
}

/** A call to the Gateway that did not succeed. Its words can quote what was sent. */
export class GatewayError extends Error {
  readonly fault: Fault
  readonly answer: Answer

  constructor(words: string, answer: Answer = { status: 0 }) {
    super(words)
    this.answer = answer
    this.fault = faultOf(words, answer)
  }
}

/** Which code comes with which status is not documented, so either one is enough. */
function faultOf(words: string, { status = 400, code = '' }: Answer): Fault {
  if (code === 'payment_expired' || status === 410) return 'expired'
  if (code === 'quote_expired') return 'staleQuote'
  if (code === 'payment_not_found') return 'unknownPayment'
  if (code === 'sanctioned_user' || status === 451) return 'compliance'
  if (words.includes('IC data required')) return 'needsData'
  const isBusy = status === 408 || status === 429 || code === 'rate_limited'
  if (status < 400 || status >= 500 || isBusy || code === 'internal_error') return 'transient'
  if (status === 401 || status === 403 || /api_key|api_version|unauthorized/.test(code))
    return 'credentials'
  return status === 409 || /option|route|quote/i.test(code + words) ? 'staleQuote' : 'refused'
}
