import { type Checkout, type Transfer, transferBy } from '@keyward/pay'
import type { Till } from './till.sql.ts'

/** The chain that an attempt has asked its wallet to pay on. */
export function chainOf({ assets: [asset] }: Till): string {
  return asset?.split('/')[0] ?? ''
}

/** What the checkout makes of the transaction that an attempt's wallet has sent, if it sent one. */
export function transferSentBy(till: Till, checkout: Checkout): Transfer | undefined {
  return transferBy(checkout, { chain: chainOf(till), hash: till.txHash ?? '' })
}
