import type { AbiFunction, AbiParameter } from 'viem'
import {
  decodeAbiParameters,
  encodeAbiParameters,
  parseAbiItem,
  toFunctionSelector,
} from 'viem/utils'
import type { DeclaredFunction, ValueType } from '../family.ts'
import { expected } from '../input/shape.ts'
import type { Struct, Value } from '../intent.ts'

/** Reads a Solidity signature such as `function swap(address to, uint256 minOut)`. */
export function declareFunction(signature: string, path = 'abi'): DeclaredFunction {
  const item = readSignature(signature, path)
  const selector = toFunctionSelector(item)
  const { name, inputs } = item
  const isFlat = inputs.every(({ type }) => /^(address|bool|uint\d+)$/.test(type))
  const decodeArgs = isFlat ? decodeWords : decodeAny
  return {
    name,
    argTypes: typesOf(inputs),
    selects: (data) => data.startsWith(selector),
    decode(data) {
      const args = data.startsWith(selector) && decodeArgs(inputs, data.slice(selector.length))
      return args ? { name, args } : undefined
    },
  }
}

function readSignature(signature: string, path: string): AbiFunction {
  const text = signature.trim().replace(/\s+/g, ' ').replace(/;$/, '')
  try {
    const item = parseAbiItem(text.startsWith('function ') ? text : `function ${text}`)
    return item as AbiFunction
  } catch {
    throw expected('a function such as "function swap(address to, uint256 min)"', signature, path)
  }
}

function nameOf(parameter: AbiParameter, index: number): string {
  return parameter.name || `arg${index}`
}

function typesOf(parameters: readonly AbiParameter[]): Record<string, ValueType> {
  return Object.fromEntries(parameters.map((each, index) => [nameOf(each, index), typeOf(each)]))
}

function typeOf(parameter: AbiParameter): ValueType {
  if (parameter.type.endsWith(']')) return 'list'
  if ('components' in parameter) return typesOf(parameter.components)
  if (/^u?int/.test(parameter.type)) return 'int'
  return parameter.type === 'bool' ? 'bool' : 'string'
}

/** Token calls take one word per argument and are on the hot path, so they skip the coder. */
function decodeWords(inputs: readonly AbiParameter[], words: string): Struct | undefined {
  if (words.length < inputs.length * 64) return undefined
  const args: [string, Value][] = []
  for (const [index, input] of inputs.entries()) {
    const word = words.slice(index * 64, index * 64 + 64)
    const number = BigInt(`0x${word}`)
    const { type } = input
    const bits = type === 'address' ? 160 : type === 'bool' ? 1 : Number(type.slice(4))
    if (BigInt.asUintN(bits, number) !== number) return undefined
    const value = type === 'address' ? `0x${word.slice(24)}` : type === 'bool' ? !!number : number
    args.push([nameOf(input, index), value])
  }
  return Object.fromEntries(args)
}

/**
 * The coder forgives dirty padding and overlapping offsets, which contracts read in different
 * ways. Only calldata that encodes back to itself is taken as understood.
 */
function decodeAny(inputs: readonly AbiParameter[], words: string): Struct | undefined {
  try {
    const values = decodeAbiParameters(inputs, `0x${words}`)
    const canonical = encodeAbiParameters(inputs, values).slice(2)
    return words.startsWith(canonical) ? toStruct(inputs, values) : undefined
  } catch {
    return undefined
  }
}

function toStruct(parameters: readonly AbiParameter[], decoded: unknown): Struct {
  const members = decoded as Record<string | number, unknown>
  return Object.fromEntries(
    parameters.map((parameter, index) => {
      const name = nameOf(parameter, index)
      return [name, toValue(parameter, members[Array.isArray(decoded) ? index : name])]
    }),
  )
}

function toValue(parameter: AbiParameter, decoded: unknown): Value {
  const { type } = parameter
  if (type.endsWith(']')) {
    const element = { ...parameter, type: type.slice(0, type.lastIndexOf('[')) }
    return (decoded as unknown[]).map((entry) => toValue(element, entry))
  }
  if ('components' in parameter) return toStruct(parameter.components, decoded)
  if (type === 'address') return (decoded as string).toLowerCase()
  return typeof decoded === 'number' ? BigInt(decoded) : (decoded as Value)
}
