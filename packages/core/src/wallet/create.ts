import { familyOfType, InputError, quote, readAddress } from '@keyward/chains'
import {
  isPrivateKey,
  type KeyProvider,
  type KeyRequest,
  ProviderError,
  type StoredKey,
} from '@keyward/keys'
import { textSchema } from '@keyward/policy'
import { z } from 'zod'
import type { Caller } from '../access/caller.ts'
import { checkPolicyIds } from '../access/references.ts'
import { change } from '../change.ts'
import { type Core, patience } from '../core.ts'
import type { Queries } from '../database/connect.ts'
import { brokenConstraint } from '../database/failure.ts'
import { idSchema } from '../database/page.ts'
import { KeywardError } from '../error.ts'
import type { NewEvent } from '../event/types.ts'
import { newId } from '../id.ts'
import { getTenant } from '../tenant/tenant.ts'
import { findUser } from '../user/user.ts'
import { type Wallet, wallets } from './wallet.sql.ts'
import { getWallet, walletPatchSchema } from './wallet.ts'

export const newWalletSchema = walletPatchSchema.extend({
  type: textSchema(20).meta({ description: 'The family of chains', examples: ['evm'] }),
  provider: textSchema(40).optional().meta({ description: 'Default: the first one enabled' }),
  userId: idSchema.nullable().optional(),
})
export const importedWalletSchema = newWalletSchema.extend({
  privateKey: z.string().meta({ description: '64 hex digits, with or without 0x' }),
})

type NewWallet = z.output<typeof newWalletSchema>

/** A wallet with its key made, not yet stored. */
export interface KeyedWallet extends NewWallet {
  readonly id: string
  readonly provider: string
  readonly key: StoredKey
  readonly isImported: boolean
}

function chooseProvider({ providers }: Core, name: string | undefined): KeyProvider {
  const provider = providers.find((each) => name === undefined || each.name === name)
  if (provider) return provider
  const enabled = providers.map((each) => each.name).join(', ')
  throw new InputError(
    'provider',
    `${quote(name)} is not enabled; KEYWARD_PROVIDERS has ${enabled}`,
  )
}

function importKey(provider: KeyProvider, request: KeyRequest, text: string): Promise<StoredKey> {
  if (!provider.importKey) {
    throw new InputError('provider', `${provider.name} cannot import a private key`)
  }
  const digits = /^(?:0x)?([\da-f]{64})$/i.exec(text.trim())?.[1]
  if (!digits) throw new InputError('privateKey', 'must be 64 hex digits, with or without 0x')
  const privateKey = Buffer.from(digits, 'hex')
  if (!isPrivateKey(request.curve, privateKey)) {
    throw new InputError('privateKey', `is not a valid ${request.curve} key`)
  }
  return provider.importKey(request, privateKey)
}

/** Has a provider make or import the key of a new wallet. */
export async function makeKey(
  core: Core,
  { tenantId }: Caller,
  { privateKey, ...input }: NewWallet & { privateKey?: string },
): Promise<KeyedWallet> {
  const { curve } = familyOfType(input.type)
  const provider = chooseProvider(core, input.provider)
  const id = newId('wal')
  const userId = input.userId ?? null
  const request = { walletId: id, tenantId, userId, curve, deadline: Date.now() + patience }
  try {
    const isImported = privateKey !== undefined
    const key = await (isImported
      ? importKey(provider, request, privateKey)
      : provider.createKey(request))
    return { ...input, id, provider: provider.name, key, isImported }
  } catch (error) {
    if (!(error instanceof ProviderError)) throw error
    throw new KeywardError('unavailable', `The ${provider.name} provider failed: ${error.message}`)
  }
}

/** Stores a wallet, and gives the event to record with it. */
export async function insertWallet(
  tx: Queries,
  caller: Caller,
  { id, key, isImported, ...input }: KeyedWallet,
): Promise<NewEvent> {
  if (input.userId && !(await findUser(tx, caller, input.userId))) {
    throw new InputError('userId', 'there is no such user')
  }
  const defaults = input.userId ? (await getTenant({ db: tx }, caller)).defaultWalletPolicyIds : []
  const policyIds = input.policyIds ?? defaults
  await checkPolicyIds(tx, caller, policyIds)
  const address = familyOfType(input.type).addressOf(key.publicKey)
  const data = { ...input, policyIds, address }
  await tx.insert(wallets).values({
    ...data,
    id,
    tenantId: caller.tenantId,
    account: readAddress(address, 'address'),
    publicKey: Buffer.from(key.publicKey).toString('hex'),
    handle: key.handle,
  })
  return {
    type: isImported ? 'wallet.imported' : 'wallet.created',
    subjectId: id,
    walletId: id,
    data,
  }
}

/** Creates a wallet, with a new key or with the `privateKey` given. */
export async function createWallet(
  core: Core,
  caller: Caller,
  input: NewWallet & { privateKey?: string },
): Promise<Wallet> {
  const keyed = await makeKey(core, caller, input)
  try {
    const id = await change(core, caller, keyed.id, (tx) => insertWallet(tx, caller, keyed))
    return await getWallet(core, caller, id)
  } catch (error) {
    if (brokenConstraint(error) !== 'wallets_account') throw error
    const address = familyOfType(input.type).addressOf(keyed.key.publicKey)
    throw new KeywardError('conflict', `This tenant already has a wallet for ${address}`, {
      address,
    })
  }
}
