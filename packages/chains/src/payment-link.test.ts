import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { mutatedText, readsOrRefuses } from '../../../test/support/mutation.ts'
import { isPaymentLink, readPaymentLink } from './payment-link.ts'

const checkout = `chk_${'0a'.repeat(24)}`
const link = 'https://pay.walletconnect.com/?pid=pay_123'

it('a mutated link is refused, or gives an id that reads as itself', () =>
  readsOrRefuses(
    mutatedText(
      ...['pay_123', link, 'eu.pay.walletconnect.com/pay_123'],
      `wc:abc@2?pay=${encodeURIComponent(link)}`,
      ...[checkout, `https://shop.example/checkout/${checkout}?from=qr`],
    ),
    (text) => readPaymentLink(text, 'link'),
    (id, text) => {
      expect(id).toMatch(/^(pay_[\w-]+|chk_[\da-f]{48})$/)
      expect(readPaymentLink(id, 'link')).toBe(id)
      if (id.startsWith('pay_')) expect(isPaymentLink(text)).toBe(true)
    },
    { runs: 3000 },
  ))

it('no other host passes by having the trusted one somewhere in its link', async () => {
  const trusted = 'pay.walletconnect.com'
  const links = fc
    .domain()
    .chain((host) =>
      fc.constantFrom(
        ...[`${trusted}.${host}`, `${trusted}@${host}`, `${trusted}\\@${host}`],
        ...[`${host}/${trusted}`, `${host}#.${trusted}`, `${host}?.${trusted}`, host + trusted],
      ),
    )
  await fc.assert(
    fc.property(links, (start) => {
      expect(() => readPaymentLink(`https://${start}/pay_123`, 'link')).toThrow(/^link: /)
    }),
  )
})
