import {
  expected,
  formatPath,
  InputError,
  limits,
  quote,
  readList,
  readObject,
  readText,
} from '@keyward/chains'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { utf8ToBytes } from '@noble/hashes/utils.js'

export type Member = { name: string; type: string }

const atomic = /^(address|bool|string|bytes\d*|u?int\d*)$/
// A type's hash is taken over its declaration as text. With any of these characters in a name,
// two different structures could share that text, and policy would read the wrong one.
const typeName = /^[^\s(),[\]]{1,200}$/
const memberName = /^[^(),]{1,200}$/
const arraySuffix = /(\[([1-9]\d{0,8})?\]){1,64}$/

/** The struct types of an EIP-712 message. Only those that the signature covers are checked. */
export class Types {
  readonly #path: string
  readonly #declared: Map<string, unknown>
  readonly #used = new Map<string, { members: Member[]; text: string; uses: Set<string> }>()
  readonly #hashes = new Map<string, Uint8Array>()
  #length = 0

  constructor(value: unknown, path: string) {
    this.#path = path
    this.#declared = new Map(Object.entries(readObject(value, path)))
    this.#checkCount(this.#declared.size)
  }

  #checkCount(count: number): void {
    if (count <= limits.typedDataTypes) return
    const problem = `has ${count} types; the limit is ${limits.typedDataTypes}`
    throw new InputError(this.#path, problem, 'too_large')
  }

  declares(name: string): boolean {
    return this.#declared.has(name)
  }

  /** Adds a declaration that the request left to be inferred. */
  infer(name: string, members: Member[]): void {
    this.#declared.set(name, members)
  }

  /** Checks a struct type and all it uses. `inside` holds the types that lead to it. */
  use(name: string, inside: readonly string[] = []): Set<string> {
    const path = formatPath([name], this.#path)
    if (inside.includes(name)) throw new InputError(path, 'is a recursive type; Keyward signs none')
    const known = this.#used.get(name)
    if (known) return known.uses
    if (!typeName.test(name) || atomic.test(name) || !name.isWellFormed()) {
      throw new InputError(path, 'is not a name that a struct can have')
    }

    const members = readMembers(this.#declared.get(name), path)
    const text = `${name}(${members.map((member) => `${member.type} ${member.name}`).join(',')})`
    this.#length += text.length
    if (this.#length > limits.typedDataDeclarationLength) {
      const problem = `are longer than ${limits.typedDataDeclarationLength} characters`
      throw new InputError(this.#path, problem, 'too_large')
    }
    const uses = new Set<string>()
    for (const [index, member] of members.entries()) {
      const base = member.type.replace(arraySuffix, '')
      if (isAtomic(base) && !this.declares(base)) continue
      if (!this.declares(base)) {
        throw new InputError(`${path}[${index}].type`, `${quote(member.type)} is not declared`)
      }
      uses.add(base)
      for (const inner of this.use(base, [...inside, name])) uses.add(inner)
    }
    this.#used.set(name, { members, text, uses })
    this.#checkCount(this.#used.size)
    return uses
  }

  /** The members of a struct that is in use; nothing for any other type. */
  members(name: string): readonly Member[] | undefined {
    return this.#used.get(name)?.members
  }

  /** A struct's own declaration, such as `Mail(address to,string text)`. */
  declaration(name: string): string {
    return this.#used.get(name)?.text ?? ''
  }

  /** EIP-712's `typeHash`. */
  hash(name: string): Uint8Array {
    let hash = this.#hashes.get(name)
    if (!hash) {
      const names = [name, ...[...this.use(name)].sort()]
      hash = keccak_256(utf8ToBytes(names.map((each) => this.declaration(each)).join('')))
      this.#hashes.set(name, hash)
    }
    return hash
  }

  /** The types in use, as the `types` field of a request. */
  toJSON(): Record<string, Member[]> {
    return Object.fromEntries([...this.#used].map(([name, { members }]) => [name, members]))
  }
}

function isAtomic(type: string): boolean {
  const [, kind, digits] = /^(u?int|bytes)([1-9]\d{0,2})$/.exec(type) ?? []
  const size = Number(digits)
  if (kind) return kind === 'bytes' ? size <= 32 : size <= 256 && size % 8 === 0
  // A bare `uint` is left out: libraries disagree on whether it hashes as `uint256`.
  return ['address', 'bool', 'string', 'bytes'].includes(type)
}

function readMembers(value: unknown, path: string): Member[] {
  const names = new Set<string>()
  return readList(value, path).map((entry, index) => {
    const at = `${path}[${index}]`
    const fields = readObject(entry, at)
    const name = readText(fields.name, `${at}.name`)
    const type = readText(fields.type, `${at}.type`)
    if (!memberName.test(name)) throw expected('a name that a member can have', name, `${at}.name`)
    if (type.length > 400) throw expected('a type', type, `${at}.type`)
    if (names.has(name)) throw new InputError(`${at}.name`, `${quote(name)} is declared twice`)
    names.add(name)
    return { name, type }
  })
}
