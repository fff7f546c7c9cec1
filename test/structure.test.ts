import { globSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { folderCycles, linesWith, oversized, strayFamilies } from './structure/rules.ts'

const root = join(import.meta.dirname, '..')
const all = new Map(
  globSync('{packages,functions}/*/src/**/*.{ts,tsx}', { cwd: root })
    .filter((path) => !/\.(test|fixture|gen)\.ts$|^packages\/sandbox\//.test(path))
    .map((path) => [path, readFileSync(join(root, path), 'utf8')]),
)
const where = (keeps) => new Map([...all].filter(([path]) => keeps(path)))
const server = where((path) => !/^packages\/(sdk|web)\//.test(path))
const families = readdirSync(join(root, 'packages/families/src'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name)
const registries = [
  'packages/families/src/index.ts',
  'packages/web/src/families/index.ts',
  'packages/cli/src/families.ts',
  'packages/cli/src/remote/index.ts',
  'packages/sdk/src/families.ts',
  'packages/sdk/src/index.ts',
]
const readsTheTime = /Date\.now\(\)|new Date\(\)/
const sourcesOf = (files) => new Map(Object.entries(files))

describe('the source', () => {
  it('has no folders that import each other in a circle', () => {
    expect(folderCycles(all)).toEqual([])
  })

  it('names a family only in its folder and the registries', () => {
    expect(families).toEqual(expect.arrayContaining(['evm', 'ton']))
    expect(strayFamilies(all, families, registries)).toEqual([])
  })

  it('has no package or family with more than a fifth of the server', () => {
    expect(oversized(server)).toEqual([])
  })

  it('gives a family no way to write a query', () => {
    const drivers = where((path) => path.startsWith('packages/families/'))
    expect(linesWith(drivers, /\bdb\b|\bvault\b/)).toEqual([])
  })

  it('takes the time from the clock that it is handed', () => {
    // Providers and the command keep only time-outs, and the others need the machine's own time.
    const own =
      /^packages\/(keys|cli)\/|^functions\/aws\/|\/(clock|deadline|id|log|relay\/client|pos\/protocol)\.ts$/
    const handed = new Map([...server].filter(([path]) => !own.test(path)))
    expect(linesWith(handed, readsTheTime)).toEqual([])
  })
})

describe('those rules find', () => {
  it('a circle of folders, also through a type and a file beside them', () => {
    const circle = {
      'p/a/one.ts': "import { b } from '../b/two.ts'",
      'p/b/two.ts': "import type { C } from '../c.ts'",
      'p/c.ts': "import { other } from './a/other.ts'",
    }
    expect(folderCycles(sourcesOf(circle))).toHaveLength(1)
    expect(folderCycles(sourcesOf({ ...circle, 'p/c.ts': '' }))).toEqual([])
  })

  it.each([
    ["if (wallet.type === 'evm') pay()", 1],
    ['const isTon = true', 1],
    ["call('eth_getBalance')", 1],
    ["const url = 'https://a.example/solana'", 1],
    ['const button = 1 // as on TON', 0],
    ["meta({ examples: ['eip155:1'] })", 0],
  ])('a family in %s, or not', (line, count) => {
    const sources = sourcesOf({ 'p/pay/a.ts': line })
    expect(strayFamilies(sources, ['evm', 'ton', 'solana'], [])).toHaveLength(count)
  })

  it("one family in another's folder, a large package, and a look at the time", () => {
    const sources = sourcesOf({ 'packages/families/src/ton/a.ts': 'const evm = Date.now()' })
    expect(strayFamilies(sources, ['evm', 'ton'], [])).toHaveLength(1)
    expect(oversized(sources)).toEqual(['packages/families/src/ton/: 1 of 1'])
    expect(linesWith(sources, readsTheTime)).toHaveLength(1)
  })
})
