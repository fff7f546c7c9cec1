import { InputError } from '@keyward/chains'
import { isPrivateKey, type KeyProvider, ProviderError, type StoredKey } from '@keyward/keys'
import { textSchema } from '@keyward/policy'
import { z } from 'zod'
import type { Caller } from '../access/caller.ts'
import type { Core } from '../core.ts'
import { newWalletSchema, planWallet, storeWallet } from './create.ts'
import { keyRequestOf } from './creation.ts'
import type { Plan } from './store.ts'
import type { Wallet } from './wallet.sql.ts'

export const importedWalletSchema = newWalletSchema.extend({
  privateKey: z.string().optional().meta({ description: '64 hex digits, with or without 0x' }),
  keyArn: textSchema(2048).optional().meta({ description: 'Instead: a key that is in AWS KMS' }),
})

/** Makes a wallet of a private key, or of a key that KMS already holds. */
export function importWallet(
  core: Core,
  caller: Caller,
  { privateKey, keyArn, ...input }: z.output<typeof importedWalletSchema>,
): Promise<Wallet> {
  if ((privateKey === undefined) === (keyArn === undefined)) {
    throw new InputError(
      'privateKey',
      `${keyArn ? 'cannot go with keyArn' : 'is missing'}; give one of privateKey and keyArn`,
    )
  }
  const { plan, provider } = planWallet(
    core,
    caller,
    keyArn ? { provider: 'kms', ...input } : input,
  )
  return storeWallet(
    core,
    caller,
    { plan, policyIds: input.policyIds, event: 'wallet.imported' },
    () =>
      keyArn === undefined
        ? takePrivateKey(provider, plan, privateKey ?? '')
        : adopt(provider, plan, keyArn),
  )
}

async function takePrivateKey(provider: KeyProvider, plan: Plan, text: string): Promise<StoredKey> {
  if (!provider.importKey) {
    throw new InputError(
      'provider',
      `${provider.name} takes no private keys; use local or kms-envelope`,
    )
  }
  const request = keyRequestOf(plan)
  const digits = /^(?:0x)?([\da-f]{64})$/i.exec(text.trim())?.[1]
  if (!digits) throw new InputError('privateKey', 'must be 64 hex digits, with or without 0x')
  const privateKey = Buffer.from(digits, 'hex')
  if (!isPrivateKey(request.curve, privateKey)) {
    throw new InputError('privateKey', `is not a valid ${request.curve} key`)
  }
  return provider.importKey(request, privateKey)
}

async function adopt(provider: KeyProvider, plan: Plan, keyArn: string): Promise<StoredKey> {
  if (!provider.adoptKey) throw new InputError('keyArn', `is for kms, not for ${provider.name}`)
  return provider.adoptKey(keyRequestOf(plan), keyArn).catch((error: unknown) => {
    const isWrongKey = error instanceof ProviderError && error.fault === 'key_missing'
    throw isWrongKey ? new InputError('keyArn', error.message) : error
  })
}
