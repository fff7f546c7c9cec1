import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { decodeText } from './encoding.ts'
import { readJson } from './json.ts'

describe('readJson', () => {
  it('reads what JSON.parse reads', async () => {
    await fc.assert(
      fc.property(fc.json({ maxDepth: 5, stringUnit: 'binary' }), (text) => {
        expect(readJson(text)).toEqual(JSON.parse(text))
      }),
    )
  })

  it('refuses any other text with an input error', async () => {
    const pieces = fc.constantFrom(...'{}[]",:\\-1.e tu'.split(''), 'true', '"a"')
    await fc.assert(
      fc.property(fc.string({ unit: pieces }), (text) => {
        try {
          expect(readJson(text)).toEqual(JSON.parse(text))
        } catch (error) {
          expect(error.name).toBe('InputError')
        }
      }),
      { numRuns: 3000 },
    )
  })

  it('names a repeated key, also when it is escaped', () => {
    expect(() => readJson('{"a":[{},{"to":1,"t\\u006f":2}]}')).toThrow('a[1].to: is given twice')
  })

  it('refuses a fraction that would round to a whole number', () => {
    expect(() => readJson('{"value":1.00000000000000001}')).toThrow(/^value: .* loses precision/)
    expect(() => readJson('[1e-400]')).toThrow('loses precision')
    expect(readJson('[1.0, 1.5e3, 0.5]')).toEqual([1, 1500, 0.5])
  })

  it('can keep large integers exact', () => {
    const text = '{"a":1000000000000000000001,"b":"90071992547409930","c":7}'
    expect(readJson(text, { exactIntegers: true })).toEqual({
      a: '1000000000000000000001',
      b: '90071992547409930',
      c: 7,
    })
  })

  it('takes 64 levels and not 65', () => {
    const nested = (levels) => '['.repeat(levels) + ']'.repeat(levels)
    expect(readJson(nested(64))).toHaveLength(1)
    expect(() => readJson(nested(65))).toThrow('nested deeper than 64')
  })

  it('does not quote broken input, which may hold a key', () => {
    expect(() => readJson('{"privateKey": 0xsecret}')).toThrow(/^body: is not valid JSON[^x]*$/)
  })
})

describe('decodeText', () => {
  const text = 'name: café 🚀'
  const utf16 = (source) => Buffer.from(source, 'utf16le')
  const utf32 = (source) => Buffer.from(Uint32Array.from(source, (c) => c.codePointAt(0)).buffer)

  it.each([
    ['UTF-8', Buffer.from],
    ['UTF-16 LE', utf16],
    ['UTF-16 BE', (source) => utf16(source).swap16()],
    ['UTF-32 LE', utf32],
    ['UTF-32 BE', (source) => utf32(source).swap32()],
  ])('reads %s with and without a byte-order mark', (_, encode) => {
    expect(decodeText(encode(text))).toBe(text)
    expect(decodeText(encode(`\ufeff${text}`))).toBe(text)
  })

  it('names the line of a byte from a legacy code page', () => {
    expect(() => decodeText(Buffer.from('a: b\nname: café', 'latin1'))).toThrow('line 2')
  })
})
