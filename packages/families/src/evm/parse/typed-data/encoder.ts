import {
  expected,
  formatPath,
  InputError,
  limits,
  readInt,
  readList,
  readObject,
  readText,
  readUint,
  type Struct,
  tooDeep,
  type Value,
} from '@keyward/chains'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js'
import { readAddress } from '../address.ts'
import { readBytes, toBytes } from '../hex.ts'
import type { Member, Types } from './types.ts'

/** A checked value beside the 32 bytes that stand for it in the signed hash. */
interface Encoded<Read extends Value = Value> {
  value: Read
  word: Uint8Array
}

/**
 * Checks and hashes EIP-712 values in one pass, so that what policy reads and what is signed
 * cannot differ. General libraries coerce values, and rehash a type for every struct of it, which
 * would let a request within the size limits take minutes.
 */
export class Encoder {
  readonly #types: Types
  #values = 0

  constructor(types: Types) {
    this.#types = types
  }

  /** Encodes a struct. Members that its type does not declare are left behind. */
  struct(name: string, given: unknown, path: string, depth = 0): Encoded<Struct> {
    const fields = readObject(given, path)
    const hash = keccak_256.create().update(this.#types.hash(name))
    const members: readonly Member[] = this.#types.members(name) ?? []
    const entries = members.map((member): [string, Value] => {
      const field = Object.hasOwn(fields, member.name) ? fields[member.name] : undefined
      const { value, word } = this.#value(
        member.type,
        field,
        formatPath([member.name], path),
        depth,
      )
      hash.update(word)
      return [member.name, value]
    })
    return { value: Object.fromEntries(entries), word: hash.digest() }
  }

  #value(type: string, given: unknown, path: string, depth: number): Encoded {
    if (++this.#values > limits.typedDataValues) {
      const problem = `takes the typed data past ${limits.typedDataValues} values`
      throw new InputError(path, problem, 'too_large')
    }
    if (depth >= limits.nesting) throw tooDeep(path)
    if (type.endsWith(']')) return this.#list(type, given, path, depth + 1)
    if (this.#types.members(type)) return this.struct(type, given, path, depth + 1)
    return atom(type, given, path)
  }

  #list(type: string, given: unknown, path: string, depth: number): Encoded {
    const open = type.lastIndexOf('[')
    const length = type.slice(open + 1, -1)
    const entries = readList(given, path)
    if (length && Number(length) !== entries.length) {
      throw new InputError(path, `has ${entries.length} entries where its type has ${length}`)
    }
    const hash = keccak_256.create()
    const value = entries.map((entry, index) => {
      const element = this.#value(type.slice(0, open), entry, `${path}[${index}]`, depth)
      hash.update(element.word)
      return element.value
    })
    return { value, word: hash.digest() }
  }
}

function atom(type: string, given: unknown, path: string): Encoded {
  if (type === 'string') {
    const value = readText(given, path)
    return { value, word: keccak_256(utf8ToBytes(value)) }
  }
  if (type === 'bool') {
    // Wallets differ on "false" and 0, so only a real boolean has one meaning.
    if (typeof given !== 'boolean') throw expected('true or false', given, path)
    return { value: given, word: toWord(given ? 1n : 0n) }
  }
  if (type === 'address') {
    const value = readAddress(given, path)
    return { value, word: hexToBytes(value.slice(2).padStart(64, '0')) }
  }
  if (type === 'bytes') {
    const value = readBytes(given, path)
    return { value, word: keccak_256(toBytes(value)) }
  }
  const size = Number(type.replace(/^\D+/, ''))
  if (type.startsWith('bytes')) {
    const value = readBytes(given, path, size)
    return { value, word: hexToBytes(value.slice(2).padEnd(64, '0')) }
  }
  const value = (type.startsWith('u') ? readUint : readInt)(given, path, size)
  return { value, word: toWord(value) }
}

function toWord(number: bigint): Uint8Array {
  return hexToBytes(BigInt.asUintN(256, number).toString(16).padStart(64, '0'))
}
