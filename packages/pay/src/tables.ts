// What the packages above this one build their own tables on.
export { checkoutId } from './checkout/checkout.sql.ts'
