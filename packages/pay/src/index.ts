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
export { transferCall, waysToPay } from './checkout/due.ts'
export { checkoutsPaidBy } from './checkout/paid.ts'
export {
  checkoutStatuses,
  currentStatusOf,
  isGone,
  isPayable,
  refusals,
  remainderOf,
  transferBy,
  transferStatuses,
} from './checkout/status.ts'
export { checkoutWorkflow } from './checkout/workflow.ts'
export {
  cancelPayment,
  createPayment,
  dataSchema,
  giveData,
  newPaymentSchema,
  orderPayment,
  orderSchema,
} from './payment/commands.ts'
export type { Payment } from './payment/payment.sql.ts'
export { getPayment, listPayments, paymentQuerySchema, prunePayments } from './payment/payment.ts'
export { hasEnded, paymentErrorCodes, paymentStatuses, statusOf } from './payment/status.ts'
export { openPay, type Pay } from './settings.ts'
export { drivePayment, paymentWorkflow, waitForPayment } from './workflow.ts'
