import {
  type Admin,
  type Caller,
  type Command,
  defineCommand,
  getWallet,
  runCommand,
  type Wallet,
  walletPatchSchema,
} from '@keyward/admin'
import { InputError, quote } from '@keyward/chains'
import type { KeyProvider, StoredKey } from '@keyward/keys'
import { textSchema } from '@keyward/policy'
import { claimed, idSchema, KeywardError, newId, type Queries, type Store } from '@keyward/store'
import { z } from 'zod'
import type { Signer } from '../permit/signer.ts'
import { failureOfProvider } from '../vault/provider.ts'
import { Vault } from '../vault/vault.ts'
import { beginCreation, keyRequestOf, runCreation } from './creation.ts'
import { insertWallet, type Plan, policiesFor } from './store.ts'

export const newWalletSchema = walletPatchSchema.extend({
  type: textSchema(20).meta({ description: 'The family of chains', examples: ['evm', 'ton'] }),
  provider: textSchema(40)
    .optional()
    .meta({ description: 'Default: the first one enabled that has its curve' }),
  userId: idSchema.nullable().optional(),
})
type NewWallet = z.output<typeof newWalletSchema>

/** A wallet with its id and provider. Without `policyIds`, a user's gets the tenant's default. */
const plannedSchema = newWalletSchema.extend({
  id: idSchema,
  provider: z.string(),
  userId: idSchema.nullable(),
  label: z.string().nullable(),
})
type Planned = z.output<typeof plannedSchema>

/** The handle is the key's ciphertext, or its name at a remote provider. */
const keyedSchema = plannedSchema.extend({ publicKey: z.hex(), handle: z.string() })
type KeyedCommand = Command<z.output<typeof keyedSchema>>

/** Chooses the provider of a new wallet, and gives it its id. */
export function planWallet(
  { vault, catalog }: Signer,
  { tenantId }: Caller,
  { type, provider: name, label = null, userId = null, autoBridge }: NewWallet,
): { plan: Plan; provider: KeyProvider } {
  const { providers } = vault
  const { curve } = catalog.familyOfType(type)
  const provider =
    name === undefined
      ? (providers.find(({ curves }) => curves.includes(curve)) ?? providers[0])
      : providers.find((each) => each.name === name)
  if (!provider) {
    const enabled = providers.map((each) => each.name).join(', ')
    throw new InputError(
      'provider',
      `${quote(name)} is not enabled; KEYWARD_PROVIDERS has ${enabled}`,
    )
  }
  if (!provider.curves.includes(curve)) {
    throw new InputError(
      'provider',
      `${provider.name} has no ${curve} keys, which ${type} wallets need`,
    )
  }
  const plan = {
    id: newId('wal'),
    tenantId,
    userId,
    type,
    label,
    autoBridge,
    provider: provider.name,
    policyIds: [],
  }
  return { plan, provider: Vault.provider(vault, provider.name) }
}

/** Asks a wallet's provider for its key, and words a failure for the caller. */
export async function keyFor<Key>(
  store: Store,
  { id: walletId, provider }: Pick<Plan, 'id' | 'provider'>,
  getKey: () => Promise<Key>,
): Promise<Key> {
  try {
    return await getKey()
  } catch (error) {
    const about = { provider, walletId, task: 'provide the key' }
    const { code, message, details } = failureOfProvider(store, error, about)
    throw new KeywardError(code, message, details)
  }
}

function plannedOf({ tenantId: _, ...plan }: Plan, policyIds: string[] | undefined): Planned {
  return { ...plan, policyIds }
}

async function planOf(
  tx: Queries,
  caller: Caller,
  { policyIds, ...planned }: Planned,
): Promise<Plan> {
  const chosen = await policiesFor(tx, caller, { userId: planned.userId, policyIds })
  return { ...planned, tenantId: caller.tenantId, policyIds: chosen }
}

function keyedCommand(name: string, event: 'wallet.created' | 'wallet.imported'): KeyedCommand {
  return {
    name,
    schema: keyedSchema,
    loosens: () => true,
    async apply(tx, { publicKey, handle, ...planned }, { caller, catalog }) {
      const key = { publicKey: Buffer.from(publicKey, 'hex'), handle }
      return insertWallet(tx, catalog, await planOf(tx, caller, planned), key, event)
    },
  }
}

export const createWalletCommand = keyedCommand('wallet.create', 'wallet.created')
export const importWalletCommand = keyedCommand('wallet.import', 'wallet.imported')

/** Creates a wallet at a remote provider, which makes the key only once this has committed. */
export const requestWalletCommand = defineCommand({
  name: 'wallet.request',
  schema: plannedSchema,
  loosens: () => true,
  async apply(tx, planned, { caller, clock }) {
    return beginCreation({ clock }, tx, caller, await planOf(tx, caller, planned))
  },
  afterCommit: (signer: Signer, { id }) => runCreation(signer, id),
})

/** Stores a wallet whose key costs nothing to drop, should the commit fail. */
export async function storeWallet(
  admin: Admin,
  caller: Caller,
  {
    plan,
    policyIds,
    command,
  }: { plan: Plan; policyIds: string[] | undefined; command: KeyedCommand },
  getKey: () => Promise<StoredKey>,
): Promise<Wallet> {
  const repeated = await claimed(admin, caller.claim)
  if (repeated) return getWallet(admin, caller, repeated)
  const { publicKey, handle } = await keyFor(admin, plan, getKey)
  const { id } = await runCommand(admin, caller, command, {
    ...plannedOf(plan, policyIds),
    publicKey: Buffer.from(publicKey).toString('hex'),
    handle,
  })
  return getWallet(admin, caller, id)
}

/** Creates a wallet with a new key. A repeat of a call that failed goes on where that stopped. */
export async function createWallet(
  signer: Signer,
  caller: Caller,
  input: NewWallet,
): Promise<Wallet> {
  const { plan, provider } = planWallet(signer, caller, input)
  const { policyIds } = input
  if (provider.inProcess) {
    return storeWallet(signer, caller, { plan, policyIds, command: createWalletCommand }, () =>
      provider.createKey(keyRequestOf(signer, plan)),
    )
  }
  const { id } = await runCommand(signer, caller, requestWalletCommand, plannedOf(plan, policyIds))
  return getWallet(signer, caller, id)
}
