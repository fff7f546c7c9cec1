import { expected, InputError } from '@keyward/chains'
import { hexToBytes } from '@noble/hashes/utils.js'

export type Hex = `0x${string}`

/** Whether text is `0x` and whole bytes. */
export function isBytes(text: string): boolean {
  return text.length % 2 === 0 && /^0[xX][0-9a-fA-F]*$/.test(text)
}

/** Reads bytes into lower-case hex; of exactly `size` bytes if that is given. */
export function readBytes(value: unknown, path: string, size?: number): Hex {
  if (typeof value !== 'string' || !isBytes(value)) {
    throw expected('bytes: 0x and an even number of hex digits', value, path)
  }
  const length = value.length / 2 - 1
  if (size !== undefined && length !== size) {
    throw new InputError(path, `has ${length} bytes where exactly ${size} are needed`)
  }
  return value.toLowerCase() as Hex
}

export function toBytes(hex: string): Uint8Array {
  return hexToBytes(hex.slice(2))
}

const digits = new TextEncoder().encode('0123456789abcdef')
const ascii = new TextDecoder()

/** Text that is joined byte by byte would take 32 times the memory until it is read. */
export function toHex(bytes: Uint8Array): Hex {
  const codes = new Uint8Array(2 * bytes.length)
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] as number
    codes[2 * index] = digits[byte >> 4] as number
    codes[2 * index + 1] = digits[byte & 15] as number
  }
  return `0x${ascii.decode(codes)}`
}

/** Writes an integer as JSON-RPC does. */
export function toQuantity(value: bigint | number): Hex {
  return `0x${value.toString(16)}`
}
