import type { Struct, Value } from '@keyward/chains'
import type { AbiParameter } from 'viem'
import { toBytes } from './hex.ts'

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

/** The name of an argument in `call.args`. */
export function nameOf(parameter: AbiParameter, index: number): string {
  return parameter.name || `arg${index}`
}

/**
 * Decodes arguments that are laid out exactly as Solidity writes them; whatever follows is left.
 * General decoders forgive dirty padding and offsets that overlap. Contracts read the first in
 * different ways, and the second lets a small request decode to gigabytes.
 */
export function decodeArguments(inputs: readonly AbiParameter[], hex: string): Struct | undefined {
  try {
    return new Decoder(hex).struct(inputs)
  } catch {
    return undefined
  }
}

function check(isSound: boolean): void {
  if (!isSound) throw new RangeError('The calldata is not canonical')
}

function elementOf(parameter: AbiParameter): { element: AbiParameter; length: string } | undefined {
  const [, type, length = ''] = /^(.+)\[(\d*)\]$/.exec(parameter.type) ?? []
  return type ? { element: { ...parameter, type }, length } : undefined
}

function isDynamic(parameter: AbiParameter): boolean {
  const list = elementOf(parameter)
  if (list) return list.length === '' || isDynamic(list.element)
  if ('components' in parameter) return parameter.components.some(isDynamic)
  return parameter.type === 'bytes' || parameter.type === 'string'
}

/** Reads forward only, so every byte is read once. */
class Decoder {
  readonly #hex: string
  /** In bytes. */
  #position = 0

  constructor(hex: string) {
    this.#hex = hex
  }

  struct(members: readonly AbiParameter[]): Struct {
    const values = this.#sequence(members)
    return Object.fromEntries(members.map((each, at) => [nameOf(each, at), values[at] as Value]))
  }

  #sequence(members: readonly AbiParameter[]): Value[] {
    const start = this.#position
    const heads = members.map((member) =>
      isDynamic(member) ? this.#number() : this.#value(member),
    )
    return members.map((member, index) => {
      if (!isDynamic(member)) return heads[index] as Value
      check(heads[index] === BigInt(this.#position - start))
      return this.#value(member)
    })
  }

  #value(parameter: AbiParameter): Value {
    const list = elementOf(parameter)
    if (list) {
      const length = Number(list.length || this.#number())
      check((this.#position + length * 32) * 2 <= this.#hex.length)
      return this.#sequence(Array.from({ length }, () => list.element))
    }
    if ('components' in parameter) return this.struct(parameter.components)
    const { type } = parameter
    const size = Number(type.replace(/^\D+/, ''))
    if (type === 'string') return utf8.decode(toBytes(this.#bytes(Number(this.#number()))))
    if (type.startsWith('bytes')) return this.#bytes(size || Number(this.#number()))
    if (type === 'function') return this.#bytes(24)

    const word = this.#number()
    const isSigned = type.startsWith('int')
    const bits = type === 'address' ? 160 : type === 'bool' ? 1 : size || 256
    const number = isSigned ? BigInt.asIntN(bits, word) : BigInt.asUintN(bits, word)
    check(BigInt.asUintN(256, number) === word)
    if (type === 'address') return `0x${number.toString(16).padStart(40, '0')}`
    return type === 'bool' ? number === 1n : number
  }

  #number(): bigint {
    return BigInt(this.#bytes(32))
  }

  /** Takes bytes, and the zeros that fill up their last word. */
  #bytes(size: number): string {
    const start = this.#position * 2
    this.#position += Math.ceil(size / 32) * 32
    check(this.#position * 2 <= this.#hex.length)
    check(/^0*$/.test(this.#hex.slice(start + size * 2, this.#position * 2)))
    return `0x${this.#hex.slice(start, start + size * 2)}`
  }
}
