import { cleanLink, InputError, isPaymentLink, quote } from '@keyward/chains'
import type { Clock } from '@keyward/store'

/** What a dapp's QR code says. */
export interface Pairing {
  readonly topic: string
  readonly symKey: string
  readonly expiresAt: Date
  /** The dapp sends a one-click sign-in, and a plain proposal only for wallets that lack that. */
  readonly wantsAuth: boolean
}

const longestWait = 300_000
const refuse = (problem: string): InputError => new InputError('uri', problem)

/** Takes away what copying adds, and a wallet's link around it. */
function unwrap(given: string): string {
  const text = cleanLink(given)
  const inner = /^wc(:|%3a)/i.test(text)
    ? text
    : (/[?&]uri=(wc:.*|wc%3a[^&]*)/i.exec(text)?.[1] ?? text)
  return /^wc%3a/i.test(inner) ? (new URLSearchParams(`uri=${inner}`).get('uri') ?? '') : inner
}

/** Reads a `wc:` URI. No error quotes it, since it holds a key. */
export function readUri(clock: Clock, given: string): Pairing {
  const text = unwrap(given)
  if (isPaymentLink(text)) {
    throw refuse('is a WalletConnect Pay link; pay it with POST /v1/wallets/{id}/payments')
  }
  const [, topic = '', version, query] =
    /^wc:(?:\/\/)?([^@?]*)@(\d+)(?:\/?\?(.*))?$/i.exec(text) ?? []
  if (version === undefined)
    throw refuse('is not a WalletConnect URI, which looks like wc:…@2?relay-protocol=irn&symKey=…')
  if (version === '1')
    throw refuse('is for WalletConnect v1, which was shut down; the dapp has to move to v2')
  if (version !== '2')
    throw refuse(`is for version ${quote(version)} of WalletConnect, and Keyward speaks version 2`)

  const fields = new URLSearchParams(query)
  const symKey = fields.get('symKey') ?? ''
  for (const [name, value] of Object.entries({ topic, symKey })) {
    if (!/^[\da-f]{64}$/i.test(value))
      throw refuse(`is malformed: its ${name} is not 64 hex digits; copy all of it again`)
  }
  if (fields.get('relay-protocol') !== 'irn')
    throw refuse('is malformed: it lacks relay-protocol=irn; copy all of it again')
  const expiry = fields.get('expiryTimestamp')
  if (expiry !== null && !/^\d+$/.test(expiry))
    throw refuse('is malformed: its expiryTimestamp is not a number')
  const ends = expiry === null ? Number.POSITIVE_INFINITY : Number(expiry) * 1000
  if (ends <= clock.now()) throw refuse('has expired; have the dapp show a new one')
  return {
    topic: topic.toLowerCase(),
    symKey: symKey.toLowerCase(),
    expiresAt: new Date(Math.min(ends, clock.now() + longestWait)),
    wantsAuth: fields.get('methods')?.includes('wc_sessionAuthenticate') ?? false,
  }
}
