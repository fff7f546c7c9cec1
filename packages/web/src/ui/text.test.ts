import { parse } from 'csv-parse/sync'
import { formatUnits } from 'viem/utils'
import { expect, it } from 'vitest'
import { baseUnits, describe, readDecimal, toCsv, units, visible } from './text.ts'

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

it('amounts go to whole units and back as they do in viem, and are never rounded', () => {
  for (const decimals of [0, 1, 6, 9, 18]) {
    for (const amount of [0n, 1n, 10n, 1_500_000n, 10n ** 18n, 2n ** 200n]) {
      const text = formatUnits(amount, decimals)
      expect(units(`${amount}`, decimals).replaceAll(',', '')).toBe(text)
      expect(units(`${-amount}`, decimals).replaceAll(',', '')).toBe(formatUnits(-amount, decimals))
      expect(baseUnits(text, decimals)).toBe(amount)
    }
  }
  expect([baseUnits('1.2300', 2), baseUnits('1.231', 2)]).toEqual([123n, undefined])
})

it('a typed amount may have a decimal comma, unless that could group thousands', () => {
  const typed = ['12,5', '.5', '7.', '0,125', '1.000']
  expect(typed.map(readDecimal)).toEqual(['12.5', '0.5', '7', '0.125', '1.000'])
  expect(() => readDecimal('1,000')).toThrow('without a comma')
  for (const text of ['.', '-1', '1e3', '1,000.5', '5 USDC'])
    expect(() => readDecimal(text)).toThrow('as a number')
})
