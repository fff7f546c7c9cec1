import { InputError } from './error.ts'
import { expected, isObject } from './shape.ts'
import { quote } from './text.ts'

const integer = /^(-?)(0[xX][0-9a-fA-F]{1,128}|\d{1,160})$/

function readInteger(value: unknown, path: string): bigint {
  if (typeof value === 'number' && Number.isSafeInteger(value)) return BigInt(value)
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    const problem = 'is too large for a JSON number, and may have lost precision; send a string'
    throw new InputError(path, `${value} ${problem}`)
  }
  const text = isObject(value) ? serializedBigNumber(value) : value
  const [, sign, digits] = (typeof text === 'string' && integer.exec(text)) || []
  if (!digits) throw expected('a whole number, in hex or decimal', value, path)
  return sign ? -BigInt(digits) : BigInt(digits)
}

/** Dapps on ethers 4 and 5 let their BigNumber objects reach the wire. */
function serializedBigNumber({ _hex, hex, type }: Record<string, unknown>): unknown {
  if (type !== 'BigNumber') return hex === undefined ? _hex : undefined
  return _hex === undefined ? hex : undefined
}

/** Reads an unsigned integer given as hex, a decimal string or a safe number. */
export function readUint(value: unknown, path: string, bits = 256): bigint {
  const number = readInteger(value, path)
  if (number < 0n) throw new InputError(path, `${quote(value)} is negative`)
  if (BigInt.asUintN(bits, number) === number) return number
  throw new InputError(path, `${quote(value)} does not fit in ${bits} bits`)
}

/** Reads a signed integer. */
export function readInt(value: unknown, path: string, bits: number): bigint {
  const number = readInteger(value, path)
  if (BigInt.asIntN(bits, number) === number) return number
  throw new InputError(path, `${quote(value)} does not fit in a signed ${bits}-bit integer`)
}

/** Reads a nonce or a chain id. Both stay below 2^53 on every real chain. */
export function readCounter(value: unknown, path: string): number {
  return Number(readUint(value, path, 53))
}
