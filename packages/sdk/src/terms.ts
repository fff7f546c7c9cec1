import type { Schemas } from './api.gen.ts'

/** What a checkout's signature covers, and nothing else. */
export type CheckoutTerms = Pick<
  Schemas['Checkout'],
  'id' | 'merchant' | 'description' | 'payer' | 'nonce' | 'expiresAt'
> & { accepts: { asset: string; amount: string; recipient: string }[] }
