import type { Clock } from '@keyward/store'
import type { Accept, Checkout, Transfer } from './checkout.sql.ts'

export const checkoutStatuses = [
  'open',
  'confirming',
  'paid',
  'underpaid',
  'late',
  'reorged',
  'expired',
  'cancelled',
] as const
export type CheckoutStatus = (typeof checkoutStatuses)[number]

export const transferStatuses = [
  'pending',
  'confirming',
  'received',
  'reorged',
  'replaced',
  'dropped',
  'refused',
] as const
export type TransferStatus = (typeof transferStatuses)[number]

/** Why a transaction does not count, and the words for that. */
export const refusals = {
  reverted: 'The transaction reverted',
  too_old: 'The transaction was mined before the checkout was made',
  wrong_asset: 'The transaction sends no asset that the checkout accepts',
  wrong_recipient: "The transaction sends nothing to the checkout's recipient",
  wrong_payer: 'The checkout is bound to another payer',
  reserved: 'Another checkout is bound to the sender of this transfer',
  used: 'This transfer has settled another checkout',
  already_paid: 'The checkout was paid already, by another transfer',
} as const
export type Refusal = keyof typeof refusals

const isReceived = ({ status }: Transfer): boolean => status === 'received'
const isMined = (transfer: Transfer): boolean =>
  isReceived(transfer) || transfer.status === 'confirming'

/** What is still to pay in one asset, counting the transfers that fit. Assets are never mixed. */
export function remainderOf({ transfers }: Checkout, accept: Accept, fits = isMined): bigint {
  const left = transfers
    .filter((transfer) => transfer.asset === accept.asset && fits(transfer))
    .reduce((rest, { amount }) => rest - BigInt(amount ?? 0), BigInt(accept.amount))
  return left > 0n ? left : 0n
}

/** A checkout's status follows from its transfers and the time alone. */
export function currentStatusOf(clock: Clock, checkout: Checkout): CheckoutStatus {
  const { accepts, transfers, cancelledAt, expiresAt } = checkout
  const isCovered = (fits: (transfer: Transfer) => boolean): boolean =>
    accepts.some((accept) => remainderOf(checkout, accept, fits) === 0n)
  const isInTime = ({ minedAt }: Transfer): boolean =>
    minedAt !== null && minedAt <= (cancelledAt ?? expiresAt)
  if (isCovered((transfer) => isReceived(transfer) && isInTime(transfer))) return 'paid'
  if (isCovered(isReceived)) return 'late'
  if (transfers.some(({ status }) => status === 'confirming')) return 'confirming'
  if (transfers.some(({ status }) => status === 'reorged')) return 'reorged'
  if (transfers.some(isReceived)) return 'underpaid'
  if (cancelledAt) return 'cancelled'
  return expiresAt <= clock.date() ? 'expired' : 'open'
}

/**
 * Whether a wallet should be asked to pay it. After a reorg, the first payment may yet be mined.
 */
export function isPayable(clock: Clock, checkout: Checkout): boolean {
  const isInTime = !checkout.cancelledAt && checkout.expiresAt > clock.date()
  return isInTime && ['open', 'underpaid'].includes(currentStatusOf(clock, checkout))
}

/** Whether it has expired with no money in it, and none that a node knows to be on its way. */
export function isGone(clock: Clock, { expiresAt, transfers }: Checkout): boolean {
  const counts = ({ asset, status, sender }: Transfer): boolean =>
    asset !== null || (status === 'pending' && sender !== null)
  return expiresAt <= clock.date() && !transfers.some(counts)
}

/** A transaction's name. Anyone can name a real hash on another chain, so both count. */
type Transaction = Pick<Transfer, 'chain' | 'hash'>

/** What a checkout has noted of a transaction. */
export function transferAt(
  { transfers }: Checkout,
  { chain, hash }: Transaction,
): Transfer | undefined {
  return transfers.find((each) => each.chain === chain && each.hash === hash)
}

/** The same, or of the transaction that has taken its place. */
export function transferBy(checkout: Checkout, transaction: Transaction): Transfer | undefined {
  const first = transferAt(checkout, transaction)
  return (
    (first?.replacedBy && transferAt(checkout, { ...transaction, hash: first.replacedBy })) || first
  )
}
