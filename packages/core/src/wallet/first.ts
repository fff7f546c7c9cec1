import { eq } from 'drizzle-orm'
import { systemOf } from '../access/caller.ts'
import type { Core } from '../core.ts'
import { recordEvent } from '../event/event.ts'
import type { tenants } from '../tenant/tenant.sql.ts'
import { users } from '../user/user.sql.ts'
import { keyFor, planWallet } from './create.ts'
import { beginCreation, keyRequestOf, runCreation } from './creation.ts'
import { insertWallet, policiesFor } from './store.ts'
import { walletCreations, wallets } from './wallet.sql.ts'

/** Gives a user who has no wallet one, under the tenant's default. */
export async function ensureWallet(core: Core, tenantId: string, userId: string): Promise<void> {
  if ((await core.db.$count(wallets, eq(wallets.userId, userId))) > 0) return
  const planned = planWallet(core, systemOf(tenantId), { type: 'evm', userId })
  await ensureOne(core, planned, [users, userId], ['userId', userId])
}

/** Makes a wallet unless one has this value in a column. Racing calls take turns at its owner. */
export async function ensureOne(
  core: Core,
  { plan, provider }: ReturnType<typeof planWallet>,
  [owners, ownerId]: [typeof users | typeof tenants, string],
  [column, value]: ['id' | 'userId', string],
): Promise<void> {
  const system = systemOf(plan.tenantId)
  const key =
    provider.inProcess && (await keyFor(core, plan, () => provider.createKey(keyRequestOf(plan))))
  const creationId = await core.db.transaction(async (tx) => {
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
    if (begun && (begun.dueAt || begun.provider === plan.provider)) return begun.id
    await tx.delete(walletCreations).where(eq(walletCreations.id, plan.id))
    const policyIds = await policiesFor(tx, system, { userId: plan.userId, policyIds: undefined })
    const event = key
      ? await insertWallet(tx, { ...plan, policyIds }, key, 'wallet.created')
      : await beginCreation(tx, system, { ...plan, policyIds })
    await recordEvent(tx, system, event)
    return key ? undefined : plan.id
  })
  if (creationId) await runCreation(core, creationId)
}
