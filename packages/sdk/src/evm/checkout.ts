import type { CheckoutTerms } from '../terms.ts'

type Hex = `0x${string}`

const types = {
  Checkout: [
    { name: 'id', type: 'string' },
    { name: 'merchant', type: 'string' },
    { name: 'description', type: 'string' },
    { name: 'accepts', type: 'Accept[]' },
    { name: 'payer', type: 'address' },
    { name: 'nonce', type: 'bytes32' },
    { name: 'expiresAt', type: 'uint256' },
  ],
  Accept: [
    { name: 'asset', type: 'string' },
    { name: 'amount', type: 'uint256' },
    { name: 'recipient', type: 'address' },
  ],
}

/** The address that signed a checkout's terms, which are EIP-712 typed data on every chain. */
export async function checkoutSignerOf(terms: CheckoutTerms, signature: string): Promise<string> {
  // Loaded only now, so that the rest of the SDK works without viem.
  const { recoverTypedDataAddress } = await import('viem/utils')
  try {
    const message = {
      ...terms,
      accepts: terms.accepts.map((accept) => ({ ...accept, amount: BigInt(accept.amount) })),
      payer: terms.payer ?? `0x${'0'.repeat(40)}`,
      expiresAt: BigInt(Date.parse(terms.expiresAt) / 1000),
    }
    const domain = { name: 'Keyward checkout', version: '1' }
    const typedData = { domain, types, primaryType: 'Checkout', message } as const
    return await recoverTypedDataAddress({ ...typedData, signature: signature as Hex })
  } catch {
    return 'nobody'
  }
}
