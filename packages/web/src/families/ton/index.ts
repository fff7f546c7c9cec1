import type { Family } from '../family.ts'

export const ton: Family = {
  type: 'ton',
  namespace: 'ton',
  label: 'TON',
  addressHint: 'UQ…',
  // Exchanges tell deposits apart by it.
  takesComment: true,
  example: {
    chain: 'ton:-239',
    method: 'ton_signData',
    params: '{"type": "text", "text": "Hello", "domain": "example.com"}',
  },
  looksLikeAddress: (text) => /^(0:[\da-fA-F]{64}|[EUk0]Q[\w+/-]{46})$/.test(text),
  // The server checks the checksum.
  readRecipient: (text) => (/^([\w+/-]{48}|(0|-1):\w{64})$/.test(text) ? text : undefined),
  transferCall({ token: { asset }, to, amount, comment }) {
    const messages = [{ address: to, amount: `${amount}`, asset, comment }]
    return { method: 'ton_sendMessage', params: { messages } }
  },
  signedText: ({ method, params }) =>
    method === 'ton_signData' ? (params as { text?: string }[])[0]?.text : undefined,
}
