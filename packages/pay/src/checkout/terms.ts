import { driverOf, type Sender, submit } from '@keyward/sending'
import { failureOf, systemAccess } from '@keyward/signer'
import { KeywardError } from '@keyward/store'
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
function typedDataOf(terms: Terms): object {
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

/** Has a tenant's system wallet sign the terms of a checkout, through the pipeline. */
export async function signTerms(
  sender: Sender,
  tenantId: string,
  terms: Terms,
): Promise<{ signer: string; signature: string }> {
  const access = await systemAccess(sender, tenantId)
  const { address } = access.wallet
  const call = driverOf(sender, access.wallet).transfers?.termsCall(address, typedDataOf(terms))
  if (!call) throw new Error('The default family of chains cannot sign the terms of a checkout')
  const request = await submit(sender, access, call, {
    source: 'api',
    context: { checkoutId: terms.id },
  })
  if (request.result) return { signer: address, signature: String(request.result.value) }
  throw failureOf(request) ?? new KeywardError('unavailable', 'The terms were not signed in time')
}
