export type { Checkout, Transfer } from './checkout/checkout.sql.ts'
export {
  cancelCheckout,
  checkoutQuerySchema,
  findCheckout,
  getCheckout,
  listCheckouts,
  lockCheckout,
  pruneCheckouts,
} from './checkout/checkout.ts'
export {
  confirmationSchema,
  confirmCheckout,
  noteTransfer,
  refusalError,
} from './checkout/confirm.ts'
export { createCheckout, newCheckoutSchema } from './checkout/create.ts'
export { waysToPay } from './checkout/due.ts'
export {
  checkoutStatuses,
  isGone,
  isPayable,
  refusals,
  remainderOf,
  standingOf,
  transferBy,
  transferStatuses,
} from './checkout/status.ts'
export { dueCheckouts, workCheckout } from './checkout/work.ts'
export type { Payment } from './payment/payment.sql.ts'
export { getPayment, listPayments, paymentQuerySchema, prunePayments } from './payment/payment.ts'
export { hasEnded, paymentErrorCodes, paymentStatuses, statusOf } from './payment/status.ts'
export {
  cancelPayment,
  createPayment,
  dataSchema,
  giveData,
  newPaymentSchema,
  orderPayment,
  orderSchema,
} from './payment/wishes.ts'
export { drivePayment, duePayments, waitForPayment, workPayment } from './payment/work.ts'
export { openPay, type Pay } from './settings.ts'
