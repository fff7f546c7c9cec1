import type { Allowance } from '@keyward/sending'
import { inChunks, type Queries } from '@keyward/store'
import { sql } from 'drizzle-orm'
import { allowances } from '../books/books.sql.ts'

/** Notes allowances that wallets have given, so that they are read whenever theirs are listed. */
export async function keepAllowances(
  tx: Queries,
  seen: readonly (Allowance & { walletId: string })[],
): Promise<void> {
  const rows = seen.map(({ walletId, asset, spender, via }) => ({
    ...{ walletId, asset, spender },
    via: via ?? '',
  }))
  const distinct = new Map(rows.map((row) => [Object.values(row).join(), row]))
  const inOrder = [...distinct].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row)
  const target = [allowances.walletId, allowances.asset, allowances.spender, allowances.via]
  for (const some of inChunks(inOrder))
    await tx
      .insert(allowances)
      .values(some)
      .onConflictDoUpdate({ target, set: { seenAt: sql`now()` } })
}
