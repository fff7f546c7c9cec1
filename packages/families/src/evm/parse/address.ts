import { expected, InputError, quote, shorten } from '@keyward/chains'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { getAddress } from 'viem/utils'
import { type Hex, toHex } from './hex.ts'

/** Whether a value has the shape of an address, whatever its checksum. */
export function isAddress(value: unknown): value is string {
  return typeof value === 'string' && /^0[xX][0-9a-fA-F]{40}$/.test(value)
}

/** Reads an address into lower case. Mixed case is a checksum, and has to be right. */
export function readAddress(value: unknown, path: string): Hex {
  if (!isAddress(value)) throw expected('an address: 0x and 40 hex digits', value, path)
  const address = value.toLowerCase() as Hex
  const digits = value.slice(2)
  const isMixedCase = /[a-f]/.test(digits) && /[A-F]/.test(digits)
  if (isMixedCase && getAddress(address).slice(2) !== digits) {
    throw new InputError(path, `${quote(value)} has a wrong checksum; check it for a typo`)
  }
  return address
}

/** Refuses an account that is not the wallet's own. */
export function readOwnAddress(value: unknown, path: string, wallet: string): Hex {
  const address = readAddress(value, path)
  if (address === wallet.toLowerCase()) return address
  throw new InputError(path, `${quote(value)} is not this wallet, which is ${wallet}`)
}

/** The checksummed address of an uncompressed public key. */
export function addressOf(publicKey: Uint8Array): Hex {
  return getAddress(toHex(keccak_256(publicKey.subarray(1)).subarray(12)))
}

/** An address as a summary shows it. */
export function brief(address: string): string {
  return shorten(getAddress(address))
}
