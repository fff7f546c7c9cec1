import { type ErrorCode, errorStatuses } from '@keyward/store'

const finalStatuses = ['succeeded', 'failed', 'denied', 'expired', 'cancelled'] as const
const openStatuses = [
  'quoting',
  'quoted',
  'needs_data',
  'signing',
  'pending_approval',
  'confirming',
  'processing',
  'lapsing',
] as const
export const paymentStatuses = [...openStatuses, ...finalStatuses] as const
export type PaymentStatus = (typeof paymentStatuses)[number]
export type OpenStatus = (typeof openStatuses)[number]

const chosen = ['quoting', 'quoted', 'needs_data', 'signing'] as const
const signed = ['quoting', 'signing', 'pending_approval', 'confirming'] as const
const sent = ['confirming', 'processing', 'lapsing'] as const

/**
 * Where an open payment can go without ending. Once its results have left, it cannot sign again…
 */
const moves: Readonly<Record<OpenStatus, readonly PaymentStatus[]>> = {
  quoting: chosen,
  quoted: chosen,
  needs_data: [...chosen, 'confirming'],
  signing: signed,
  pending_approval: signed,
  confirming: [...sent, 'needs_data'],
  processing: sent,
  // …except from here, when the chain shows that they can never be used.
  lapsing: [...sent, 'quoting'],
}

/** Whether a payment has reached a final status. */
export function hasEnded(status: PaymentStatus): status is Exclude<PaymentStatus, OpenStatus> {
  return !(status in moves)
}

/** Whether a payment may go from one status to another. */
export function canMove(from: PaymentStatus, to: PaymentStatus): boolean {
  return !hasEnded(from) && (hasEnded(to) || moves[from].includes(to))
}

interface Asked {
  readonly status: PaymentStatus
  readonly order: unknown
  readonly collected: unknown
  readonly isCancelAsked: boolean
}

/** The status that callers are shown. A payment that has what it waited for no longer waits. */
export function statusOf({ status, order, collected }: Asked): PaymentStatus {
  return (status === 'quoted' && order) || (status === 'needs_data' && collected)
    ? 'quoting'
    : status
}

/** Whether a payment has ended or waits for a person, so that no news is to be expected soon. */
export function isResting(payment: Asked): boolean {
  const waits = ['pending_approval', 'quoted', 'needs_data'].includes(statusOf(payment))
  return hasEnded(payment.status) || (waits && !payment.isCancelAsked)
}

export const paymentErrorCodes = [
  ...(Object.keys(errorStatuses) as ErrorCode[]),
  'gateway_mismatch',
  'gateway_refused',
  'no_option',
  'too_expensive',
] as const

/** Why a payment did not succeed, or what it is waiting out. */
export interface PaymentError {
  readonly code: (typeof paymentErrorCodes)[number]
  readonly message: string
  /** The Gateway's own code or status. */
  readonly gatewayCode?: string | undefined
}

/** A payment that cannot succeed, whatever has been sent for it. */
export class Unpayable extends Error {
  readonly code: PaymentError['code']

  constructor(code: PaymentError['code'], message: string) {
    super(message)
    this.code = code
  }
}
