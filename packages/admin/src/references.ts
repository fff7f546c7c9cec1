import { InputError, limits } from '@keyward/chains'
import { idSchema, type Queries } from '@keyward/store'
import { and, eq, inArray, isNull } from 'drizzle-orm'
import { z } from 'zod'
import { type Caller, walletsOf } from './caller.ts'
import { policies } from './policy.sql.ts'
import { wallets } from './wallet.sql.ts'

export const walletIdsSchema = z.array(idSchema).max(limits.listEntries)
export const policyIdsSchema = z.array(idSchema).max(100)

/** Refuses ids that are not policies of the caller's tenant, and keeps them from being deleted. */
export async function checkPolicyIds(
  tx: Queries,
  { tenantId }: Caller,
  ids: readonly string[] | undefined,
  field = 'policyIds',
): Promise<void> {
  if (!ids?.length) return
  const found = await tx
    .select({ id: policies.id })
    .from(policies)
    .where(
      and(
        eq(policies.tenantId, tenantId),
        inArray(policies.id, [...ids]),
        isNull(policies.deletedAt),
        isNull(policies.userId),
      ),
    )
    .for('key share')
  refuseMissing(ids, found, field, 'policy')
}

/** Refuses ids that are not wallets which the caller may see. */
export async function checkWalletIds(
  tx: Queries,
  caller: Caller,
  ids: readonly string[] | null | undefined,
): Promise<void> {
  if (!ids?.length) return
  const found = await tx
    .select({ id: wallets.id })
    .from(wallets)
    .where(and(walletsOf(caller, wallets), inArray(wallets.id, [...ids])))
  refuseMissing(ids, found, 'walletIds', 'wallet')
}

function refuseMissing(
  ids: readonly string[],
  found: readonly { id: string }[],
  field: string,
  noun: string,
): void {
  const known = new Set(found.map(({ id }) => id))
  const index = ids.findIndex((id) => !known.has(id))
  if (index >= 0) throw new InputError(`${field}[${index}]`, `there is no such ${noun}`)
}
