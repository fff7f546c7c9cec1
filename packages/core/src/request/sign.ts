import { familyOfType, type Json, type Signable } from '@keyward/chains'
import { ProviderError, signVerified } from '@keyward/keys'
import type { Access } from '../access/access.ts'
import { type Core, patience } from '../core.ts'
import type { Failure } from './request.sql.ts'

/** Whether a wallet's signatures cost nothing and leave no trace until they are committed. */
export function signsInProcess({ providers }: Core, { wallet }: Access): boolean {
  return providers.find(({ name }) => name === wallet.provider)?.inProcess ?? true
}

/** Has the wallet's provider sign. Only the pipeline calls this. */
export async function sign(
  { providers, log }: Core,
  { wallet }: Access,
  signable: Signable,
): Promise<{ value: Json } | { failure: Failure }> {
  try {
    const provider = providers.find(({ name }) => name === wallet.provider)
    if (!provider) throw new ProviderError('denied', 'it is not enabled in KEYWARD_PROVIDERS')
    const signature = await signVerified(provider, {
      walletId: wallet.id,
      curve: familyOfType(wallet.type).curve,
      key: { publicKey: Buffer.from(wallet.publicKey, 'hex'), handle: wallet.handle },
      payload: signable.payload,
      deadline: Date.now() + patience,
    })
    return { value: signable.result(signature) }
  } catch (error) {
    if (!(error instanceof ProviderError)) throw error
    const message = `The ${wallet.provider} provider could not sign: ${error.message}`
    log({ message, walletId: wallet.id, fault: error.fault })
    return { failure: { code: 'unavailable', message, details: { fault: error.fault } } }
  }
}
