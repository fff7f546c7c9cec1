import { type Bundle, familyOfType, type Json, type Signable } from '@keyward/chains'
import { signVerified } from '@keyward/keys'
import type { Access } from '../access/access.ts'
import { type Core, patience } from '../core.ts'
import { failureOfProvider, providerNamed } from '../provider/provider.ts'
import type { Failure } from './request.sql.ts'

/** Whether a wallet's signatures cost nothing and leave no trace until they are committed. */
export function signsInProcess({ providers }: Core, { wallet }: Pick<Access, 'wallet'>): boolean {
  return providers.find(({ name }) => name === wallet.provider)?.inProcess ?? true
}

type Signed = { value: Json } | { failure: Failure }

/** Has the wallet's provider sign. Only the pipeline and its queues call this. */
export async function sign(
  core: Core,
  { wallet }: Pick<Access, 'wallet'>,
  signable: Pick<Signable, 'payload' | 'result'> | Pick<Bundle, 'parts'>,
): Promise<Signed> {
  if ('parts' in signable) {
    const all = await Promise.all(signable.parts.map((part) => sign(core, { wallet }, part)))
    const values = all.flatMap((signed) => ('value' in signed ? [signed.value] : []))
    return all.find((signed) => 'failure' in signed) ?? { value: values }
  }
  try {
    const request = {
      walletId: wallet.id,
      curve: familyOfType(wallet.type).curve,
      key: { publicKey: Buffer.from(wallet.publicKey, 'hex'), handle: wallet.handle },
      payload: signable.payload,
      deadline: Date.now() + patience,
    }
    const signature = await core.trace('sign', { 'keyward.provider': wallet.provider }, () =>
      signVerified(providerNamed(core, wallet.provider), request),
    )
    return { value: signable.result(signature) }
  } catch (error) {
    const about = { provider: wallet.provider, walletId: wallet.id, task: 'sign' }
    return { failure: failureOfProvider(core, error, about) }
  }
}
