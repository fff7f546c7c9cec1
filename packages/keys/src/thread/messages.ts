import type { KeyObject } from 'node:crypto'
import type { ProviderFault } from '../error.ts'
import type { Curve } from '../provider.ts'

/*
 * Bytes cross as hex: a small Buffer is a view of a shared pool, all of which would be copied.
 * A KeyObject crosses as a reference, so the thread keeps no data key beyond its task.
 */
export type Task = readonly [
  id: number,
  dataKey: KeyObject,
  walletId: string,
  curve: Curve,
  handle: string,
  publicKey: string,
  payload: string,
]

export type Outcome =
  | readonly [id: number, kind: 'signed', signature: string, recovery: 0 | 1 | undefined]
  | readonly [id: number, kind: ProviderFault | 'threw', message: string]

/** Bytes as they cross between threads. */
export function toHex({ buffer, byteOffset, length }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, length).toString('hex')
}
