import { readAddress } from '@keyward/chains'
import { textSchema } from '@keyward/policy'
import { and, eq } from 'drizzle-orm'
import { z } from 'zod'
import { type Caller, walletsOf } from '../access/caller.ts'
import { checkPolicyIds, policyIdsSchema } from '../access/references.ts'
import { change, isEmpty } from '../change.ts'
import type { Core } from '../core.ts'
import type { Queries } from '../database/connect.ts'
import { filter, idSchema, type Page, pageSchema, readPage } from '../database/page.ts'
import { notFound } from '../error.ts'
import { type Wallet, wallets } from './wallet.sql.ts'

export const walletPatchSchema = z
  .strictObject({
    label: textSchema(200).nullable(),
    policyIds: policyIdsSchema,
    autoBridge: z.boolean().meta({ description: 'Bridge what any transfer lacks' }),
  })
  .partial()

export const walletQuerySchema = pageSchema.extend({
  userId: idSchema.optional(),
  address: textSchema(200).optional(),
  label: textSchema(200).optional(),
})

/** Reads a wallet that the caller may see. */
export async function getWallet(
  { db }: { db: Queries },
  caller: Caller,
  id: string,
): Promise<Wallet> {
  const [wallet] = await db
    .select()
    .from(wallets)
    .where(and(eq(wallets.id, id), walletsOf(caller, wallets)))
  if (!wallet) throw notFound('wallet')
  return wallet
}

/** Lists the wallets that the caller may see. */
export async function listWallets(
  { db }: Core,
  caller: Caller,
  query: z.output<typeof walletQuerySchema>,
): Promise<Page<Wallet>> {
  const { address } = query
  const where = and(
    walletsOf(caller, wallets),
    filter(wallets.userId, query.userId),
    filter(wallets.label, query.label),
    filter(wallets.account, address && readAddress(address, 'address')),
  )
  return readPage(db, wallets, where, query)
}

/** Changes a wallet's label, policies or bridging. */
export async function updateWallet(
  core: Core,
  caller: Caller,
  id: string,
  patch: z.output<typeof walletPatchSchema>,
): Promise<Wallet> {
  await change(core, caller, id, async (tx) => {
    await getWallet({ db: tx }, caller, id)
    if (isEmpty(patch)) return undefined
    await checkPolicyIds(tx, caller, patch.policyIds)
    await tx.update(wallets).set(patch).where(eq(wallets.id, id))
    return { type: 'wallet.updated', walletId: id, data: patch }
  })
  return getWallet(core, caller, id)
}

/** Freezes a wallet, so that it signs nothing, or thaws it. */
export async function setFrozen(
  core: Core,
  caller: Caller,
  id: string,
  frozen: boolean,
): Promise<Wallet> {
  await change(core, caller, id, async (tx) => {
    await getWallet({ db: tx }, caller, id)
    const { count } = await tx
      .update(wallets)
      .set({ frozen })
      .where(and(eq(wallets.id, id), eq(wallets.frozen, !frozen)))
    return count ? { type: frozen ? 'wallet.frozen' : 'wallet.unfrozen', walletId: id } : undefined
  })
  return getWallet(core, caller, id)
}
