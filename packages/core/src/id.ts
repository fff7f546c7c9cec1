import { randomBytes, randomUUID } from 'node:crypto'

export type IdPrefix =
  | 'ten'
  | 'key'
  | 'usr'
  | 'wal'
  | 'pol'
  | 'req'
  | 'evt'
  | 'dek'
  | 'whk'
  | 'lgn'
  | 'grt'
  | 'idn'
  | 'chl'
  | 'con'
  | 'pmt'
  | 'wkr'
  | 'chk'
  | 'pos'

let last = { time: 0, count: 0 }

/** A new id: its kind, then 32 hex digits that sort by time, and in order within one process. */
export function newId(prefix: IdPrefix): string {
  const time = Date.now()
  last = time > last.time ? { time, count: 0 } : { time: last.time, count: last.count + 1 }
  const random = randomUUID()
  const order = (last.count % 0x1000).toString(16).padStart(3, '0')
  return `${firstIdAt(prefix, last.time)}${order}${random.slice(0, 5)}${random.slice(-12)}`
}

/** An id that is a credential too. With 16 more digits, 132 of its bits are random. */
export function newUnguessableId(prefix: IdPrefix): string {
  return newId(prefix) + randomBytes(8).toString('hex')
}

/** A bound that sorts before every id made at or after a time. */
export function firstIdAt(prefix: IdPrefix, time: number): string {
  return `${prefix}_${Math.max(time, 0).toString(16).padStart(12, '0')}`
}

/** Whether text could be an id at all. */
export function isId(text: string): boolean {
  return /^[a-z]{3}_([\da-f]{16}){2,3}$/.test(text)
}
