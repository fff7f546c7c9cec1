/* What the command assumes, and shows, where nobody names a family. */

export const defaultWalletType = 'evm'

/** A chain's CAIP-2 id, which people may give as its number alone. */
export function chainNamed(text: string): string {
  return text.replace(/^\d+$/, 'eip155:$&')
}

export const exampleCall = `personal_sign --chain 8453 --params '["hello"]'`

/** A request that the starter policy signs, and one that it refuses. */
export function firstRequests(address: string): { signed: object; refused: object } {
  const chain = 'eip155:8453'
  const transfer = {
    to: '0x000000000000000000000000000000000000dEaD',
    value: '1000000000000000000',
    nonce: 0,
    gas: 21_000,
    gasPrice: 1_000_000_000,
  }
  return {
    signed: { chain, method: 'personal_sign', params: ['Hello from Keyward', address] },
    refused: { chain, method: 'eth_signTransaction', params: [transfer] },
  }
}
