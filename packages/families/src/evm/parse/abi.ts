import { type DeclaredFunction, expected, type ValueType } from '@keyward/chains'
import type { AbiFunction, AbiParameter } from 'viem'
import { parseAbiItem, toFunctionSelector } from 'viem/utils'
import { decodeArguments, nameOf } from './abi-decoder.ts'

/** Reads a Solidity signature such as `function swap(address to, uint256 minOut)`. */
export function declareFunction(signature: string, path = 'abi'): DeclaredFunction {
  const item = readSignature(signature, path)
  const selector = toFunctionSelector(item)
  const { name, inputs } = item
  return {
    name,
    argTypes: typesOf(inputs),
    selects: (data) => data.startsWith(selector),
    decode(data) {
      const args = data.startsWith(selector) && decodeArguments(inputs, data.slice(selector.length))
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

function typesOf(parameters: readonly AbiParameter[]): Record<string, ValueType> {
  return Object.fromEntries(parameters.map((each, index) => [nameOf(each, index), typeOf(each)]))
}

function typeOf(parameter: AbiParameter): ValueType {
  if (parameter.type.endsWith(']')) return 'list'
  if ('components' in parameter) return typesOf(parameter.components)
  if (/^u?int/.test(parameter.type)) return 'int'
  return parameter.type === 'bool' ? 'bool' : 'string'
}
