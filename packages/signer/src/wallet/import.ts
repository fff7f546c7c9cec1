import type { Caller, Wallet } from '@keyward/admin'
import { InputError } from '@keyward/chains'
import {
  isPrivateKey,
  type KeyProvider,
  type KeyRequest,
  ProviderError,
  type StoredKey,
} from '@keyward/keys'
import { textSchema } from '@keyward/policy'
import { z } from 'zod'
import type { Signer } from '../permit/signer.ts'
import { importWalletCommand, newWalletSchema, planWallet, storeWallet } from './create.ts'
import { keyRequestOf } from './creation.ts'

export const importedWalletSchema = newWalletSchema.extend({
  privateKey: z.string().optional().meta({ description: '64 hex digits, with or without 0x' }),
  keyArn: textSchema(2048).optional().meta({ description: 'Instead: a key that is in AWS KMS' }),
})

/** Makes a wallet of a private key, or of a key that KMS already holds. */
export function importWallet(
  signer: Signer,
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
    signer,
    caller,
    keyArn ? { provider: 'kms', ...input } : input,
  )
  return storeWallet(
    signer,
    caller,
    { plan, policyIds: input.policyIds, command: importWalletCommand },
    () =>
      keyArn === undefined
        ? takePrivateKey(provider, keyRequestOf(signer, plan), privateKey ?? '')
        : adopt(provider, keyRequestOf(signer, plan), keyArn),
  )
}

async function takePrivateKey(
  provider: KeyProvider,
  request: KeyRequest,
  text: string,
): Promise<StoredKey> {
  if (!provider.importKey) {
    throw new InputError(
      'provider',
      `${provider.name} takes no private keys; use local or kms-envelope`,
    )
  }

  const digits = /^(?:0x)?([\da-f]{64})$/i.exec(text.trim())?.[1]
  if (!digits) throw new InputError('privateKey', 'must be 64 hex digits, with or without 0x')
  const privateKey = Buffer.from(digits, 'hex')
  if (!isPrivateKey(request.curve, privateKey)) {
    throw new InputError('privateKey', `is not a valid ${request.curve} key`)
  }
  return provider.importKey(request, privateKey)
}

async function adopt(
  provider: KeyProvider,
  request: KeyRequest,
  keyArn: string,
): Promise<StoredKey> {
  if (!provider.adoptKey) throw new InputError('keyArn', `is for kms, not for ${provider.name}`)
  return provider.adoptKey(request, keyArn).catch((error: unknown) => {
    const isWrongKey = error instanceof ProviderError && error.fault === 'key_missing'
    throw isWrongKey ? new InputError('keyArn', error.message) : error
  })
}
