import { type Caller, getWallet, systemOf, type Wallet } from '@keyward/admin'
import { type tenants, users, walletCreations, wallets } from '@keyward/admin/tables'
import { type Queries, recordEvent } from '@keyward/store'
import { eq } from 'drizzle-orm'
import type { Signer } from '../permit/signer.ts'
import { refuseKmsKey } from '../vault/prepare.ts'
import { keyFor, planWallet } from './create.ts'
import { beginCreation, isPending, keyRequestOf, runCreation } from './creation.ts'
import { insertWallet, policiesFor } from './store.ts'

/** Gives a user who has no wallet one, under the tenant's default. */
export async function ensureWallet(
  signer: Signer,
  tenantId: string,
  userId: string,
): Promise<void> {
  if ((await signer.db.$count(wallets, eq(wallets.userId, userId))) > 0) return
  const planned = planWallet(signer, systemOf(tenantId), {
    type: signer.catalog.families[0].type,
    userId,
  })
  await ensureOne(signer, planned, [users, userId], ['userId', userId])
}

/** Makes a wallet unless one has this value in a column. A lock on its owner orders racing calls. */
export async function ensureOne(
  signer: Signer,
  { plan, provider }: ReturnType<typeof planWallet>,
  [owners, ownerId]: [typeof users | typeof tenants, string],
  [column, value]: ['id' | 'userId', string],
): Promise<void> {
  const system = systemOf(plan.tenantId)
  const key =
    provider.inProcess &&
    (await keyFor(signer, plan, () => provider.createKey(keyRequestOf(signer, plan))))
  const creationId = await signer.db.transaction(async (tx) => {
    await tx
      .select({ id: owners.id })
      .from(owners)
      .where(eq(owners.id, ownerId))
      .for('no key update')
    // In this order: a creation can become a wallet in between, but never the other way round.
    const [begun] = await tx
      .select()
      .from(walletCreations)
      .where(eq(walletCreations[column], value))
    if ((await tx.$count(wallets, eq(wallets[column], value))) > 0) return undefined
    if (begun && (isPending(begun) || begun.provider === plan.provider)) return begun.id
    await tx.delete(walletCreations).where(eq(walletCreations.id, plan.id))
    const policyIds = await policiesFor(tx, system, { userId: plan.userId, policyIds: undefined })
    const event = key
      ? await insertWallet(tx, signer.catalog, { ...plan, policyIds }, key, 'wallet.created')
      : await beginCreation(signer, tx, system, { ...plan, policyIds })
    await recordEvent(tx, system, event)
    return key ? undefined : plan.id
  })
  if (creationId) await runCreation(signer, creationId)
}

/**
 * Makes the key of a new installation's first wallet, and gives the function that stores it. Where
 * every provider is remote there is none: a key there costs money, so nobody gets one unasked.
 */
export async function prepareStarterWallet(
  signer: Signer,
  operator: Caller,
): Promise<((tx: Queries, policyId: string) => Promise<Wallet>) | undefined> {
  const name = signer.vault.providers.find(({ inProcess }) => inProcess)?.name
  if (!name) return undefined
  const wanted = { type: signer.catalog.families[0].type, label: 'starter', provider: name }
  const { plan, provider } = planWallet(signer, operator, wanted)
  const key = await provider.createKey(keyRequestOf(signer, plan)).catch(refuseKmsKey)
  return async (tx, policyId) => {
    const planned = { ...plan, policyIds: [policyId] }
    await recordEvent(
      tx,
      operator,
      await insertWallet(tx, signer.catalog, planned, key, 'wallet.created'),
    )
    return getWallet({ db: tx }, operator, plan.id)
  }
}
