import { hexlify, Interface } from 'ethers'
import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { declareFunction } from './abi.ts'

const signature =
  'function f(int24 a, (string s, bytes[] b, bool[2] c)[] d, bytes3 e, (address, uint8) g, string[2] h)'
const contract = new Interface([signature])
const declared = declareFunction(signature)

const bytes = (size?) => fc.uint8Array({ minLength: size, maxLength: size ?? 70 }).map(hexlify)
const text = fc.string({ unit: 'grapheme' })
const inner = fc.record({
  s: text,
  b: fc.array(bytes(), { maxLength: 3 }),
  c: fc.tuple(fc.boolean(), fc.boolean()),
})
const values = fc.record({
  a: fc.bigInt(-(2n ** 23n), 2n ** 23n - 1n),
  d: fc.array(inner, { maxLength: 3 }),
  e: bytes(3),
  g: fc.record({ arg0: bytes(20), arg1: fc.bigInt(0n, 255n) }),
  h: fc.tuple(text, text),
})
const encode = ({ a, d, e, g, h }) =>
  contract.encodeFunctionData('f', [a, d, e, [g.arg0, g.arg1], h])

it('decodes what ethers encodes, with any bytes after it', async () => {
  await fc.assert(
    fc.property(values, bytes(), (args, tag) => {
      expect(declared.decode(encode(args) + tag.slice(2)).args).toEqual(args)
    }),
  )
})

it('decodes altered calldata only to values that encode to those very bytes', async () => {
  const outcomes = new Set()
  await fc.assert(
    fc.property(values, fc.nat(), fc.constantFrom(...'01248f'), (args, place, digit) => {
      const data = encode(args)
      const at = 10 + (place % (data.length - 10))
      const altered = data.slice(0, at) + digit + data.slice(at + 1)
      const call = declared.decode(altered)
      outcomes.add(Boolean(call))
      if (call) expect(altered.startsWith(encode(call.args))).toBe(true)
    }),
    { numRuns: 500 },
  )
  expect(outcomes.size).toBe(2)
})

it('refuses offsets that point at the same bytes', () => {
  const word = (number) => number.toString(16).padStart(64, '0')
  const data = (second) => `0xac9650d8${[32, 2, 64, second, 0, 0].map(word).join('')}`
  const multicall = declareFunction('multicall(bytes[] calls)')
  expect([multicall.decode(data(96)).args, multicall.decode(data(64))]).toEqual([
    { calls: ['0x', '0x'] },
    undefined,
  ])
})
