import { readAddresses } from '@keyward/chains'
import { textSchema } from '@keyward/policy'
import {
  filter,
  idSchema,
  notFound,
  type Page,
  pageSchema,
  type Queries,
  readPage,
  type Store,
} from '@keyward/store'
import { and, eq, inArray } from 'drizzle-orm'
import { z } from 'zod'
import type { Admin } from './admin.ts'
import { type Caller, walletsOf } from './caller.ts'
import { type Command, defineCommand, isEmpty, runCommand } from './command.ts'
import { checkPolicyIds, policyIdsSchema } from './references.ts'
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
  { db, catalog }: Admin,
  caller: Caller,
  query: z.output<typeof walletQuerySchema>,
): Promise<Page<Wallet>> {
  const { address } = query
  const where = and(
    walletsOf(caller, wallets),
    filter(wallets.userId, query.userId),
    filter(wallets.label, query.label),
    address === undefined
      ? undefined
      : inArray(wallets.account, address ? readAddresses(address, 'address', catalog) : []),
  )
  return readPage(db, wallets, where, query)
}

export const updateWalletCommand = defineCommand({
  name: 'wallet.update',
  schema: z.strictObject({ id: idSchema, patch: walletPatchSchema }),
  loosens: ({ patch: { label: _, autoBridge, ...rest } }) => autoBridge || !isEmpty(rest),
  async apply(tx, { id, patch }, { caller }) {
    await getWallet({ db: tx }, caller, id)
    if (isEmpty(patch)) return undefined
    await checkPolicyIds(tx, caller, patch.policyIds)
    await tx.update(wallets).set(patch).where(eq(wallets.id, id))
    return { type: 'wallet.updated', walletId: id, data: patch }
  },
})

/** Changes a wallet's label, policies or bridging. */
export async function updateWallet(
  admin: Admin,
  caller: Caller,
  id: string,
  patch: z.output<typeof walletPatchSchema>,
): Promise<Wallet> {
  await runCommand(admin, caller, updateWalletCommand, { id, patch })
  return getWallet(admin, caller, id)
}

function freezeCommand(frozen: boolean): Command {
  return {
    name: frozen ? 'wallet.freeze' : 'wallet.unfreeze',
    schema: z.strictObject({ id: idSchema }),
    loosens: () => !frozen,
    async apply(tx, { id }, { caller }) {
      await getWallet({ db: tx }, caller, id)
      const { count } = await tx
        .update(wallets)
        .set({ frozen })
        .where(and(eq(wallets.id, id), eq(wallets.frozen, !frozen)))
      if (count === 0) return undefined
      return { type: frozen ? 'wallet.frozen' : 'wallet.unfrozen', walletId: id }
    },
  }
}

export const freezeWalletCommand = freezeCommand(true)
export const unfreezeWalletCommand = freezeCommand(false)

/** Freezes a wallet, so that it signs nothing, or unfreezes it. */
export async function setFrozen(
  admin: Admin,
  caller: Caller,
  id: string,
  frozen: boolean,
): Promise<Wallet> {
  await runCommand(admin, caller, frozen ? freezeWalletCommand : unfreezeWalletCommand, { id })
  return getWallet(admin, caller, id)
}

/** Whether a wallet has every transfer that lacks tokens bridged. */
export async function bridgesByItself({ db }: Store, id: string): Promise<boolean> {
  return (await db.$count(wallets, and(eq(wallets.id, id), eq(wallets.autoBridge, true)))) > 0
}
