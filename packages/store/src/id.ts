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
  | 'trf'
  | 'lst'

let last = { time: 0, digits: '', count: 0 }

const digitsOf = (time: number): string => Math.max(time, 0).toString(16).padStart(12, '0')

/** A new id: its kind, then 32 hex digits that sort by time, and in order within one process. */
export function newId(prefix: IdPrefix): string {
  const time = Date.now()
  if (time > last.time) last = { time, digits: digitsOf(time), count: 0 }
  // The count fills up when the clock has stepped back, and then carries into the time.
  else if (++last.count > 0xfff)
    last = { time: last.time + 1, digits: digitsOf(last.time + 1), count: 0 }
  const random = randomUUID()
  const order = last.count.toString(16).padStart(3, '0')
  return `${prefix}_${last.digits}${order}${random.slice(0, 5)}${random.slice(-12)}`
}

/** An id that is a credential too. With 16 more digits, 132 of its bits are random. */
export function newUnguessableId(prefix: IdPrefix): string {
  return newId(prefix) + randomBytes(8).toString('hex')
}

/** A bound that sorts before every id made at or after a time. */
export function firstIdAt(prefix: IdPrefix, time: number): string {
  return `${prefix}_${digitsOf(time)}`
}

/** Whether text could be an id at all. */
export function isId(text: string): boolean {
  return /^[a-z]{3}_([\da-f]{16}){2,3}$/.test(text)
}

/** When an id was made, in milliseconds. */
export function timeOfId(id: string): number {
  return Number.parseInt(id.slice(4, 16), 16)
}
