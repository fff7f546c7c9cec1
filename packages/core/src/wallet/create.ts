import { familyOfType, InputError, quote } from '@keyward/chains'
import type { KeyProvider, StoredKey } from '@keyward/keys'
import { textSchema } from '@keyward/policy'
import type { z } from 'zod'
import type { Caller } from '../access/caller.ts'
import { change } from '../change.ts'
import type { Core } from '../core.ts'
import { idSchema } from '../database/page.ts'
import { KeywardError } from '../error.ts'
import { newId } from '../id.ts'
import { claimed } from '../idempotency/claim.ts'
import { failureOfProvider } from '../provider/provider.ts'
import { beginCreation, keyRequestOf, runCreation } from './creation.ts'
import { insertWallet, type Plan, policiesFor } from './store.ts'
import type { Wallet } from './wallet.sql.ts'
import { getWallet, walletPatchSchema } from './wallet.ts'

export const newWalletSchema = walletPatchSchema.extend({
  type: textSchema(20).meta({ description: 'The family of chains', examples: ['evm', 'ton'] }),
  provider: textSchema(40)
    .optional()
    .meta({ description: 'Default: the first one enabled that has its curve' }),
  userId: idSchema.nullable().optional(),
})
type NewWallet = z.output<typeof newWalletSchema>

/** Chooses the provider of a new wallet, and gives it its id. */
export function planWallet(
  { providers }: Core,
  { tenantId }: Caller,
  { type, provider: name, label = null, userId = null, autoBridge }: NewWallet,
): { plan: Plan; provider: KeyProvider } {
  const { curve } = familyOfType(type)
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
  return { plan, provider }
}

/** Asks a wallet's provider for its key, and words a failure for the caller. */
export async function keyFor<Key>(
  core: Core,
  { id: walletId, provider }: Pick<Plan, 'id' | 'provider'>,
  getKey: () => Promise<Key>,
): Promise<Key> {
  try {
    return await getKey()
  } catch (error) {
    const about = { provider, walletId, task: 'provide the key' }
    const { code, message, details } = failureOfProvider(core, error, about)
    throw new KeywardError(code, message, details)
  }
}

/** Stores a wallet whose key costs nothing to drop, should the commit fail. */
export async function storeWallet(
  core: Core,
  caller: Caller,
  {
    plan,
    policyIds,
    event,
  }: { plan: Plan; policyIds: string[] | undefined; event: 'wallet.created' | 'wallet.imported' },
  getKey: () => Promise<StoredKey>,
): Promise<Wallet> {
  const repeated = await claimed(core, caller.claim)
  if (repeated) return getWallet(core, caller, repeated)
  const key = await keyFor(core, plan, getKey)
  const id = await change(core, caller, plan.id, async (tx) => {
    const chosen = await policiesFor(tx, caller, { userId: plan.userId, policyIds })
    return insertWallet(tx, { ...plan, policyIds: chosen }, key, event)
  })
  return getWallet(core, caller, id)
}

/** Creates a wallet with a new key. A repeat of a call that failed goes on where that stopped. */
export async function createWallet(core: Core, caller: Caller, input: NewWallet): Promise<Wallet> {
  const { plan, provider } = planWallet(core, caller, input)
  const { policyIds } = input
  if (provider.inProcess) {
    const event = 'wallet.created'
    return storeWallet(core, caller, { plan, policyIds, event }, () =>
      provider.createKey(keyRequestOf(plan)),
    )
  }
  const id = await change(core, caller, plan.id, async (tx) => {
    const chosen = await policiesFor(tx, caller, { userId: plan.userId, policyIds })
    return beginCreation(tx, caller, { ...plan, policyIds: chosen })
  })
  await runCreation(core, id)
  return getWallet(core, caller, id)
}
