import { InputError } from './error.ts'
import { limits } from './limits.ts'
import { formatPath, quote } from './text.ts'

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json }
export type Fields = Readonly<Record<string, unknown>>

/** Whether a value is a JSON object. */
export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** The error for a value that is absent or of the wrong kind. */
export function expected(what: string, value: unknown, path: string): InputError {
  if (value === undefined) return new InputError(path, `is missing; give ${what}`)
  return new InputError(path, `${quote(value)} is not ${what}`)
}

/** Reads an object. With `known`, refuses any other field that has a value. */
export function readObject(value: unknown, path: string, known?: ReadonlySet<string>): Fields {
  if (!isObject(value)) throw expected('an object', value, path)
  if (!known) return value
  for (const [name, field] of Object.entries(value)) {
    if (known.has(name) || field === null || field === undefined) continue
    const problem = 'is not a field Keyward can sign, and would be dropped; remove it'
    throw new InputError(formatPath([name], path), problem)
  }
  return value
}

/** Reads a list of at most `max` entries. */
export function readList(
  value: unknown,
  path: string,
  max: number = limits.listEntries,
): readonly unknown[] {
  if (!Array.isArray(value)) throw expected('a list', value, path)
  if (value.length <= max) return value
  throw new InputError(path, `has ${value.length} entries; the limit is ${max}`, 'too_large')
}

/** Reads text that UTF-8 can carry unchanged. */
export function readText(value: unknown, path: string): string {
  if (typeof value !== 'string') throw expected('text', value, path)
  if (value.isWellFormed()) return value
  throw new InputError(path, 'has half of a surrogate pair, which UTF-8 cannot encode')
}

export type Reader<Value> = (value: unknown, path: string) => Value

/** Reads a field that may be absent or null, and that may go by several names if they agree. */
export function readOptional<Value>(
  fields: Fields,
  names: readonly string[],
  path: string,
  read: Reader<Value>,
): Value | undefined {
  let first: { name: string; value: Value } | undefined
  for (const name of names) {
    const given = fields[name]
    if (given === undefined || given === null) continue
    const value = read(given, `${path}.${name}`)
    if (first && first.value !== value) {
      throw new InputError(`${path}.${name}`, `disagrees with ${path}.${first.name}; send one`)
    }
    first ??= { name, value }
  }
  return first?.value
}

/** Reads a field like `readOptional`, and refuses its absence. */
export function readRequired<Value>(
  fields: Fields,
  names: readonly [string, ...string[]],
  path: string,
  read: Reader<Value>,
): Value {
  return readOptional(fields, names, path, read) ?? read(undefined, `${path}.${names[0]}`)
}
