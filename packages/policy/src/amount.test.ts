import { formatUnits, parseUnits } from 'ethers'
import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { mutatedText, readsOrRefuses } from '../../../test/support/mutation.ts'
import { openCatalog } from '../../families/src/catalog.fixture.ts'
import { readAmount } from './amount.ts'

const catalog = openCatalog()
const decimals = { USDC: 6, ETH: 18 }
const read = (text) => readAmount(text, 'amount', catalog)

it('reads any amount as ethers writes it', async () => {
  const symbols = fc.constantFrom('USDC', 'ETH')
  await fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 256n - 1n), symbols, (amount, symbol) => {
      expect(read(`${formatUnits(amount, decimals[symbol])} ${symbol}`)).toBe(amount)
      expect(read(`${amount}`)).toBe(amount)
    }),
  )
})

it('a mutated amount is refused, or is what ethers reads', () =>
  readsOrRefuses(
    mutatedText('1250.5 USDC', '0.000000000000000001 ETH', '500000000'),
    read,
    (amount, text) => {
      const [number] = text.split(/[^\d.]/)
      const symbol = text.slice(number.length).trim().toUpperCase()
      expect(amount).toBe(parseUnits(number, symbol ? decimals[symbol] : 0))
    },
    { runs: 2000 },
  ))
