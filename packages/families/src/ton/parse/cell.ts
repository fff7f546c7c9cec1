import { expected, InputError } from '@keyward/chains'
import type { Cell } from '@ton/core'
import { tonCore } from './library.cjs'

/** Validators take an external message of up to 64 KB and a depth of 512, wrapping included. */
export const mostBytes = 60_000
const mostDepth = 500
/** Each is hashed in JavaScript, so this bounds the time that a request takes. */
const mostCells = 2000

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

/** Reads base64, in either alphabet. Node's own decoder would skip what does not belong. */
export function readBase64(value: unknown, path: string): Buffer {
  const isBase64 = typeof value === 'string' && /^[\w+/-]*={0,2}$/.test(value)
  if (!isBase64 || value.replace(/=+$/, '').length % 4 === 1) throw expected('base64', value, path)
  return Buffer.from(value, 'base64')
}

/** Reads a bag of cells with one root. */
export function readCell(value: unknown, path: string): Cell {
  const bytes = readBase64(value, path)
  const tooLarge = (limit: string): InputError =>
    new InputError(path, `has more than ${limit}`, 'too_large')
  const malformed = new InputError(path, 'is not a bag of cells (BoC) with one root')
  if (bytes.length > mostBytes) throw tooLarge(`${mostBytes} bytes`)
  const width = (bytes[4] ?? 0) & 7
  const hasHeader = bytes.length >= 6 + 2 * width && bytes.readUInt32BE(0) === 0xb5ee9c72
  if (!hasHeader || width < 1 || width > 4 || bytes.readUIntBE(6 + width, width) !== 1)
    throw malformed
  if (bytes.readUIntBE(6, width) > mostCells) throw tooLarge(`${mostCells} cells`)
  const root = attempt(() => tonCore().Cell.fromBoc(bytes)[0])
  if (!root || root.isExotic || root.level() > 0) throw malformed
  if (root.depth() > mostDepth) throw tooLarge(`${mostDepth} levels`)
  return root
}

/** What reading a cell gives, or nothing if the cell is not laid out that way. */
export function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

export function toBase64(cell: Cell): string {
  return cell.toBoc().toString('base64')
}

/** The text of a body that is a comment. An empty body has an empty one. */
export function commentIn(body: Cell): string | undefined {
  if (body.bits.length === 0 && body.refs.length === 0) return ''
  return attempt(() => {
    let slice = body.beginParse()
    if (slice.loadUint(32) !== 0) return undefined
    const parts = [slice.loadBuffer(slice.remainingBits / 8)]
    while (slice.remainingRefs === 1 && slice.remainingBits === 0) {
      slice = slice.loadRef().beginParse()
      parts.push(slice.loadBuffer(slice.remainingBits / 8))
    }
    slice.endParse()
    return utf8.decode(Buffer.concat(parts))
  })
}

/** How many distinct cells a tree has, and their bits. Forwarding is priced by these. */
export function sizeOf(root: Cell): { cells: number; bits: number } {
  const distinct = new Map([[root.hash().toString('hex'), root]])
  let bits = 0
  for (const cell of distinct.values()) {
    bits += cell.bits.length
    for (const ref of cell.refs) distinct.set(ref.hash().toString('hex'), ref)
  }
  return { cells: distinct.size, bits }
}
