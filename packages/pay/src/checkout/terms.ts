import type { Checkout } from './checkout.sql.ts'

export type Terms = Pick<
  Checkout,
  'id' | 'merchant' | 'description' | 'accepts' | 'payer' | 'nonce' | 'expiresAt'
>

const anyone = `0x${'0'.repeat(40)}`

const members = (declaration: string): { type: string; name: string }[] =>
  declaration.split(',').map((member) => {
    const [type = '', name = ''] = member.split(' ')
    return { type, name }
  })

/** A checkout's terms as EIP-712. The domain has no chain, since each asset names its own. */
export function typedDataOf(terms: Terms): object {
  return {
    domain: { name: 'Keyward checkout', version: '1' },
    types: {
      Checkout: members(
        'string id,string merchant,string description,Accept[] accepts,address payer,bytes32 nonce,uint256 expiresAt',
      ),
      Accept: members('string asset,uint256 amount,address recipient'),
    },
    primaryType: 'Checkout',
    message: {
      ...terms,
      payer: terms.payer ?? anyone,
      expiresAt: terms.expiresAt.getTime() / 1000,
    },
  }
}
