import { InputError } from './error.ts'
import { limits } from './limits.ts'
import { formatPath, quote } from './text.ts'

interface JsonOptions {
  /** The field that held the text, for errors. Leave it out for a whole body. */
  path?: string
  /** Gives integers past 2^53 as strings of their exact digits instead of rounding them. */
  exactIntegers?: boolean
}

/** An open object (with the keys seen so far) or list, and the member being read. */
interface Level {
  keys: Set<string> | undefined
  at: string | number
}

const number = /-?\d+(?:\.(\d+))?(?:[eE]([+-]?\d+))?/y

/**
 * Parses JSON, refusing what `JSON.parse` would change in silence: a repeated key, and a
 * fraction that rounds to a whole number. It also holds the nesting limit.
 */
export function readJson(text: string, options: JsonOptions = {}): unknown {
  const checked = scan(text, options)
  try {
    return JSON.parse(checked)
  } catch (error) {
    // The engine's message can quote the input, which may be a private key.
    const position = /position (\d+)/.exec(String(error))?.[1]
    const where = position ? ` at character ${position}` : ''
    throw new InputError(options.path ?? 'body', `is not valid JSON${where}`)
  }
}

function scan(text: string, { path, exactIntegers }: JsonOptions): string {
  const levels: Level[] = []
  const here = (): string => {
    const members = levels.map((level) => level.at)
    return formatPath(members, path) || 'body'
  }
  let rewritten = ''
  let copiedTo = 0
  let expectsKey = false

  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index)
    const level = levels.at(-1)
    if (character === '"') {
      const end = endOfString(text, index)
      if (expectsKey && level?.keys) {
        level.at = keyOf(text.slice(index, end + 1))
        if (level.keys.has(level.at)) throw new InputError(here(), 'is given twice; keep one')
        level.keys.add(level.at)
      }
      expectsKey = false
      index = end
    } else if (character === '{' || character === '[') {
      expectsKey = character === '{'
      levels.push(expectsKey ? { keys: new Set(), at: '' } : { keys: undefined, at: 0 })
      if (levels.length > limits.nesting) throw tooDeep(path ?? 'body')
    } else if (character === '}' || character === ']') {
      levels.pop()
    } else if (character === ',' && level) {
      expectsKey = level.keys !== undefined
      if (typeof level.at === 'number') level.at++
    } else if (character === '-' || (character >= '0' && character <= '9')) {
      number.lastIndex = index
      const [token = character, fraction, exponent] = number.exec(text) ?? []
      const isSafe = Number.isSafeInteger(Number(token))
      const isPlain = fraction === undefined && exponent === undefined
      if (!isPlain && isSafe && !isWhole(token, fraction, exponent)) {
        throw new InputError(here(), `${quote(token)} loses precision as a JSON number`)
      }
      if (isPlain && !isSafe && exactIntegers && token !== '-') {
        rewritten += `${text.slice(copiedTo, index)}"${token}"`
        copiedTo = index + token.length
      }
      index += token.length - 1
    }
  }
  return rewritten + text.slice(copiedTo)
}

/** The error for a document nested past the limit. */
export function tooDeep(path: string): InputError {
  return new InputError(path, `is nested deeper than ${limits.nesting} levels`, 'too_large')
}

function endOfString(text: string, start: number): number {
  let index = start + 1
  while (index < text.length && text[index] !== '"') index += text[index] === '\\' ? 2 : 1
  return index
}

function keyOf(token: string): string {
  if (!token.includes('\\')) return token.slice(1, -1)
  try {
    return JSON.parse(token) as string
  } catch {
    // The parse that follows the scan reports the bad escape.
    return token
  }
}

function isWhole(token: string, fraction = '', exponent = '0'): boolean {
  const digits = token.replace(/[eE].*|[-.]/g, '')
  const places = fraction.length - Number(exponent)
  return places <= 0 || !/[1-9]/.test(digits.slice(-places))
}

/** Parses a service's reply, which may be anything. */
export function parseOrNothing(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
