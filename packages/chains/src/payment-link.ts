import { InputError } from './input/error.ts'
import { cleanLink, quote } from './input/text.ts'

const paymentId = /^pay_[\w-]{1,200}$/
const forms = 'https://pay.walletconnect.com/pay_…, or the id pay_… alone'

/** A checkout's id, alone or at the end of its link or deep link. */
const checkoutLink = /^(?:[^?#]*\/checkout\/)?(chk_[\da-f]{48})\/?(?:[?#].*)?$/

/** Whether the id of a payment is that of one of Keyward's own checkouts. */
export function isCheckoutId(id: string): boolean {
  return id.startsWith('chk_')
}

/** The link that a `wc:` URI carries beside its pairing. */
function linkInside(text: string): string | null {
  return /^wc:/i.test(text)
    ? new URLSearchParams(text.slice(text.indexOf('?') + 1)).get('pay')
    : null
}

function urlOf(text: string): URL | null {
  return URL.parse(/^[a-z][a-z\d+.-]*:\/\//i.test(text) ? text : `https://${text}`)
}

function isTrusted({ protocol, host, username, password }: URL): boolean {
  return (
    protocol === 'https:' &&
    !username &&
    !password &&
    /^([\w-]+\.)*pay\.walletconnect\.com$/.test(host)
  )
}

/** Whether text is meant as a WalletConnect Pay link, be it a valid one or not. */
export function isPaymentLink(given: string): boolean {
  const text = cleanLink(given)
  const url = urlOf(text)
  return paymentId.test(text) || linkInside(text) !== null || (url !== null && isTrusted(url))
}

/**
 * The id of the payment that a link names. Only WalletConnect Pay's own hosts are believed. A
 * checkout's host does not matter, since its terms come from Keyward's own database.
 */
export function readPaymentLink(given: string, path: string): string {
  const outer = cleanLink(given)
  const text = cleanLink(linkInside(outer) ?? outer)
  if (paymentId.test(text)) return text
  const checkoutId = checkoutLink.exec(text)?.[1]
  if (checkoutId) return checkoutId
  if (/^wc:/i.test(text)) {
    throw new InputError(
      path,
      "is a dapp's URI, with no payment; connect with POST /v1/wallets/{id}/connections",
    )
  }
  const url = urlOf(text)
  if (!url?.host.includes('.'))
    throw new InputError(path, `is not a payment link, such as ${forms}`)
  if (!isTrusted(url)) {
    throw new InputError(
      path,
      `is at ${quote(`${url.protocol}//${url.host}`)}; only https://pay.walletconnect.com and its subdomains are trusted`,
    )
  }
  const ids = new Set([
    ...url.searchParams.getAll('pid'),
    ...url.pathname.split('/').filter((part) => part.startsWith('pay_')),
  ])
  const [id = ''] = ids
  if (ids.size === 1 && paymentId.test(id)) return id
  throw new InputError(
    path,
    `names ${ids.size > 1 ? 'more than one' : 'no'} payment; it should look like ${forms}`,
  )
}
