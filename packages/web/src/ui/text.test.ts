import { parse } from 'csv-parse/sync'
import { expect, it } from 'vitest'
import { describe, readDecimal, toCsv, visible } from './text.ts'

it('no CSV cell is a formula, and every one reads back', () => {
  const cells = ['=1+1', ' @SUM(A1)', '-2', '\tx', 'a "b",\nc', 'Zoë']
  expect(parse(toCsv([cells]), { bom: true })).toEqual([
    ["'=1+1", "' @SUM(A1)", "'-2", "'\tx", 'a "b",\nc', 'Zoë'],
  ])
})

it('characters that reorder text are spelled out at any depth', () => {
  expect(visible({ a: ['x\u202ey\u200b\n'], b: 1 })).toEqual({
    a: ['x\\u{202e}y\\u{200b}\n'],
    b: 1,
  })
})

it('amounts are exact', () => {
  const tokens = [{ asset: 'a', symbol: 'ETH', decimals: 18, chainName: '' }]
  const amounts = ['1234000000000000000001', '-1500000000000000000', `${2n ** 256n - 1n}`]
  expect(amounts.map((amount) => describe(tokens, 'a', amount))).toEqual([
    '1,234.000000000000000001 ETH',
    '-1.5 ETH',
    'Unlimited ETH',
  ])
})

it('a typed amount may have a decimal comma, unless that could group thousands', () => {
  const typed = ['12,5', '.5', '7.', '0,125', '1.000']
  expect(typed.map(readDecimal)).toEqual(['12.5', '0.5', '7', '0.125', '1.000'])
  expect(() => readDecimal('1,000')).toThrow('without a comma')
  for (const text of ['.', '-1', '1e3', '1,000.5', '5 USDC'])
    expect(() => readDecimal(text)).toThrow('as a number')
})
