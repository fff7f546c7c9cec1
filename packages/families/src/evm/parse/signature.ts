import type { Signature } from '@keyward/chains'
import { type Hex, toHex } from './hex.ts'

export interface SignatureParts {
  r: Hex
  s: Hex
  yParity: 0 | 1
}

/** Splits a signature into the fields of a transaction or an authorisation. */
export function partsOf({ bytes, recovery }: Signature): SignatureParts {
  if (recovery === undefined) throw new Error('An EVM signature needs its recovery id')
  return { r: toHex(bytes.subarray(0, 32)), s: toHex(bytes.subarray(32)), yParity: recovery }
}

/** The 65 bytes that `ecrecover` takes: r, s, and v as 27 or 28. */
export function toRecoverable(signature: Signature): Hex {
  const { r, s, yParity } = partsOf(signature)
  return `${r}${s.slice(2)}${yParity ? '1c' : '1b'}`
}
