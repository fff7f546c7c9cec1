import { InputError } from './error.ts'

const utf8 = new TextDecoder('utf-8', { fatal: true })

/**
 * Decodes a JSON or YAML file as editors save it: UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark. Both formats start with ASCII, so the zero bytes give the encoding away.
 */
export function decodeText(bytes: Uint8Array, path = 'body'): string {
  const [a, b, c, d] = bytes
  const isLittle = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0)
  const isBig = (a === 0xfe && b === 0xff) || a === 0
  try {
    if (!isLittle && !isBig) return utf8.decode(bytes)
    const isWide = isLittle ? c === 0 && d === 0 : b === 0
    if (isWide) return decodeUtf32(bytes, isLittle)
    return new TextDecoder(isLittle ? 'utf-16le' : 'utf-16be', { fatal: true }).decode(bytes)
  } catch {
    const [before = ''] = new TextDecoder().decode(bytes).split('\ufffd', 1)
    const where = isLittle || isBig ? 'is' : `line ${before.split('\n').length} is`
    throw new InputError(path, `${where} not valid Unicode text; save the file as UTF-8`)
  }
}

function decodeUtf32(bytes: Uint8Array, isLittle: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  let text = ''
  for (let offset = 0; offset < bytes.length; offset += 4) {
    text += String.fromCodePoint(view.getUint32(offset, isLittle))
  }
  return text.replace(/^\ufeff/, '')
}
