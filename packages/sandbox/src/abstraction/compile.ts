import { hash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { Abi, Hex } from 'viem'

const require = createRequire(import.meta.url)
const cache = join(import.meta.dirname, '../../node_modules/.cache/solc')

/** solc takes seconds to load, so its output is kept under the hash of its version and input. */
function solcOutput(input: string): string {
  const file = join(cache, hash('sha256', require('solc/package.json').version + input))
  if (!existsSync(file)) {
    const solc: { compile(input: string, callbacks: object): string } = require('solc')
    const read = (path: string): object => ({
      contents: readFileSync(require.resolve(path), 'utf8'),
    })
    mkdirSync(cache, { recursive: true })
    // Another process may be reading it, so it appears whole.
    writeFileSync(`${file}.${process.pid}`, solc.compile(input, { import: read }))
    renameSync(`${file}.${process.pid}`, file)
  }
  return readFileSync(file, 'utf8')
}

/** Compiles one contract of a Solidity source, which may import from the sandbox's packages. */
export function compile(name: string, content: string): { abi: Abi; bytecode: Hex } {
  const settings = { outputSelection: { '*': { '*': ['abi', 'evm.bytecode.object'] } } }
  const input = { language: 'Solidity', sources: { source: { content } }, settings }
  const { contracts, errors } = JSON.parse(solcOutput(JSON.stringify(input)))
  const made = contracts?.source?.[name]
  if (!made) throw new Error(`${name} does not compile: ${JSON.stringify(errors)}`)
  return { abi: made.abi, bytecode: `0x${made.evm.bytecode.object}` }
}
