import { createRequire } from 'node:module'
import type { Abi, Hex } from 'viem'

/** Compiles the one contract of a Solidity source. */
export function compile(name: string, content: string): { abi: Abi; bytecode: Hex } {
  const solc: { compile(input: string): string } = createRequire(import.meta.url)('solc')
  const settings = { outputSelection: { '*': { '*': ['abi', 'evm.bytecode.object'] } } }
  const input = { language: 'Solidity', sources: { source: { content } }, settings }
  const { contracts, errors } = JSON.parse(solc.compile(JSON.stringify(input)))
  const made = contracts?.source?.[name]
  if (!made) throw new Error(`${name} does not compile: ${JSON.stringify(errors)}`)
  return { abi: made.abi, bytecode: `0x${made.evm.bytecode.object}` }
}
