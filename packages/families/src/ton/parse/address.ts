import { expected, InputError, quote, shorten } from '@keyward/chains'
import type { Address } from '@ton/core'
import { tonCore } from './library.cjs'

const raw = /^(0|-1):[\da-fA-F]{64}$/
const friendly = /^[EUk0][Qf][\w+/-]{46}$/

/** An address with what its user-friendly form says beside it. */
export interface Destination {
  readonly address: Address
  /** Absent for the raw form. */
  readonly isBounceable?: boolean
  readonly isTestOnly?: boolean
}

/** Whether text is meant as a TON address, valid or not. */
export function resemblesAddress(text: string): boolean {
  return /^-?\d+:|^[EUk0][Qf]/.test(text)
}

function parse(text: string): Destination | undefined {
  if (!raw.test(text) && !friendly.test(text)) return undefined
  const { Address } = tonCore()
  try {
    if (raw.test(text)) return { address: Address.parseRaw(text) }
    const parsed = Address.parseFriendly(text)
    return [0, -1].includes(parsed.address.workChain) ? parsed : undefined
  } catch {
    return undefined
  }
}

/** Reads an address in raw, bounceable or non-bounceable form. */
export function readDestination(value: unknown, path: string): Destination {
  const parsed = typeof value === 'string' ? parse(value) : undefined
  if (parsed) return parsed
  if (typeof value === 'string' && friendly.test(value))
    throw new InputError(path, `${quote(value)} has a wrong checksum; check it for a typo`)
  throw expected('a TON address: 48 characters such as UQ…, or 0: and 64 hex digits', value, path)
}

/** Reads an address into its raw form, in which all forms are one. */
export function readAddress(value: unknown, path: string): string {
  return readDestination(value, path).address.toRawString()
}

/** Rewrites the addresses inside text to their raw form. */
export function foldAddresses(text: string): string {
  return text.replace(
    /(?<![\w+/-])([EUk0][Qf][\w+/-]{46}|(?:0|-1):[\da-fA-F]{64})(?![\w+/-])/g,
    (found) => parse(found)?.address.toRawString() ?? found,
  )
}

/** An address as a summary shows it: as wallets do, non-bounceable. */
export function brief(address: string): string {
  return shorten(tonCore().Address.parse(address).toString({ bounceable: false }))
}
