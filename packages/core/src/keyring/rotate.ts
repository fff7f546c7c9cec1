import { eq, sql } from 'drizzle-orm'
import { operatorOf } from '../access/caller.ts'
import type { Core } from '../core.ts'
import { SetupError } from '../error.ts'
import { recordEvent } from '../event/event.ts'
import { startChain } from '../event/seal.ts'
import { tenants } from '../tenant/tenant.sql.ts'
import { dataKeys } from './keyring.sql.ts'

const lockDataKeys = sql`lock table data_keys in share row exclusive mode`

/** Makes the data keys of a new installation, or checks that the root key opens those it has. */
export async function prepareKeyring({ db, keyring }: Core): Promise<void> {
  if ((await db.$count(dataKeys)) === 0) {
    const [wallets, audit] = [await keyring.generate('wallets'), await keyring.generate('audit')]
    await db.transaction(async (tx) => {
      await tx.execute(lockDataKeys)
      if ((await tx.$count(dataKeys)) > 0) return
      await tx.insert(dataKeys).values([wallets.row, audit.row])
      await startChain(tx, audit)
    })
  }
  const rows = await db.select().from(dataKeys)
  if (rows.every((row) => keyring.opens(row))) return
  throw new SetupError(
    'The master key is not the one this database was encrypted with; check KEYWARD_MASTER_KEY',
  )
}

/**
 * Wraps every data key with the current root key, all or none, and starts new data keys, so that
 * the old root key and an old backup together reveal no later wallet. No address changes.
 * Gives false if there was nothing to do.
 */
export async function rotateRootKey({ db, keyring }: Core): Promise<boolean> {
  const { root } = keyring
  const rows = await db.select().from(dataKeys)
  if (rows.every(({ rootId }) => rootId === root.id)) return false
  const rewrapped = await Promise.all(
    rows.map(async ({ id }) => ({ id, wrapped: await root.wrap(await keyring.get(id), id) })),
  )
  const fresh = [await keyring.generate('wallets'), await keyring.generate('audit')]

  await db.transaction(async (tx) => {
    await tx.execute(lockDataKeys)
    if ((await tx.$count(dataKeys)) !== rows.length) {
      throw new SetupError('Another rotation finished first; nothing was changed')
    }
    for (const { id, wrapped } of rewrapped) {
      await tx.update(dataKeys).set({ wrapped, rootId: root.id }).where(eq(dataKeys.id, id))
    }
    await tx.insert(dataKeys).values(fresh.map(({ row }) => row))
    for (const { id } of await tx.select({ id: tenants.id }).from(tenants)) {
      await recordEvent(tx, operatorOf(id), { type: 'root_key.rotated', subjectId: id })
    }
  })
  return true
}
