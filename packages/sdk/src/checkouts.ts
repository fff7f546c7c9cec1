import type { Operations, Schemas } from './api.gen.ts'
import { KeywardError } from './error.ts'
import { checkoutSignerOf } from './families.ts'
import type { CheckoutTerms } from './terms.ts'
import { type WaitOptions, waitUntil } from './wait.ts'

type Checkout = Schemas['Checkout']

export type CheckoutWait = WaitOptions<Checkout>

/**
 * Checks that a shop signed a checkout's terms, and that they are still in force. Take `signer`
 * from the shop, and never from the checkout itself.
 */
export async function verifyCheckout(
  checkout: Checkout,
  { signer }: { signer: string },
): Promise<CheckoutTerms> {
  if (!/^0x[\da-f]{40}$/i.test(signer?.trim()))
    throw new KeywardError('invalid_request', "signer: must be the address of the shop's signer")
  const { id, merchant, description, payer, nonce, expiresAt } = checkout
  const accepts = checkout.accepts.map(({ asset, amount, recipient }) => ({
    asset,
    amount,
    recipient,
  }))
  const terms = { id, merchant, description, accepts, payer, nonce, expiresAt }
  const signedBy = await checkoutSignerOf(terms, checkout.signature)
  if (signedBy.toLowerCase() !== signer.trim().toLowerCase())
    throw new KeywardError('invalid_checkout', `These terms were not signed by ${signer}`)
  if (Date.parse(expiresAt) <= Date.now())
    throw new KeywardError('expired', 'This checkout has expired')
  return terms
}

/**
 * Reads and verifies the checkout behind a link, a deep link or an id, if it still waits for all of
 * its money.
 */
export async function openCheckout(
  api: Operations,
  link: string,
  shop: { signer: string },
): Promise<CheckoutTerms> {
  const id = /chk_[\da-f]{48}/.exec(link)?.[0]
  if (!id) throw new KeywardError('invalid_request', 'link: names no checkout', { field: 'link' })
  const checkout = await api.getCheckout(id)
  if (checkout.id !== id)
    throw new KeywardError('invalid_checkout', 'These are the terms of another checkout')
  if (checkout.status !== 'open')
    throw new KeywardError('conflict', `This checkout is ${checkout.status}`)
  return verifyCheckout(checkout, shop)
}

/**
 * Waits until a checkout is paid, late or cancelled, or has run out with nothing being confirmed.
 */
export function waitForCheckout(
  api: Operations,
  id: string,
  options: CheckoutWait = {},
): Promise<Checkout> {
  return waitUntil(
    {
      read: api.getOwnCheckout,
      isDone: ({ status, expiresAt }) =>
        ['paid', 'late', 'cancelled', 'expired'].includes(status) ||
        (['underpaid', 'reorged'].includes(status) && Date.parse(expiresAt) <= Date.now()),
      pollSeconds: 5,
      timedOut: ({ status }) => new KeywardError('timeout', `The checkout is still ${status}`),
    },
    id,
    options,
  )
}
