import { listTenants, operatorOf } from '@keyward/admin'
import { wallets } from '@keyward/admin/tables'
import type { RootKey } from '@keyward/keys'
import { type Queries, recordEvent, SetupError } from '@keyward/store'
import { eq } from 'drizzle-orm'
import { dataKeys, type Purpose } from './keyring.sql.ts'
import { lockDataKeys, refuseKmsKey } from './prepare.ts'
import { Vault, type VaultStore } from './vault.ts'

/**
 * Wraps every data key that is under a master key with another root, all or none. It also starts
 * new data keys, so that the old master key and an old backup together reveal no later wallet.
 * No address changes. Gives false if no key had to move.
 */
async function rewrap(
  { db, vault }: VaultStore,
  root: RootKey,
  rename: (purpose: Purpose) => Purpose,
  alongside?: (tx: Queries) => Promise<void>,
): Promise<boolean> {
  const keyring = Vault.keyring(vault)
  const all = await db.select().from(dataKeys)
  const moving = all.filter(({ rootId }) => rootId !== root.id && rootId !== 'kms')
  const moved = await Promise.all(
    moving.map(async ({ id, purpose }) => {
      const wrapped = await root.wrap(await keyring.get(id), id)
      // Once the old root key is gone, a wrapping that does not open would be every wallet lost.
      await root.unwrap(wrapped, id)
      return { id, purpose: rename(purpose), wrapped, rootId: root.id }
    }),
  )
  const purposes = [...new Set(moved.map(({ purpose }) => purpose))]
  const fresh = await Promise.all(purposes.map((purpose) => keyring.generate(purpose, root)))

  return db.transaction(async (tx) => {
    await tx.execute(lockDataKeys)
    if ((await tx.$count(dataKeys)) !== all.length) {
      throw new SetupError('The keys changed meanwhile, so nothing was done; run this again')
    }
    await alongside?.(tx)
    if (moved.length === 0) return false
    for (const row of moved) await tx.update(dataKeys).set(row).where(eq(dataKeys.id, row.id))
    await tx.insert(dataKeys).values(fresh.map(({ row }) => row))
    for (const { id } of await listTenants({ db: tx })) {
      const event = { type: 'root_key.rotated', subjectId: id, data: { root: root.id } } as const
      await recordEvent(tx, operatorOf(id), event)
    }
    return true
  })
}

/** Moves what is under the previous master key to the current one. */
export function rotateMasterKey(store: VaultStore): Promise<boolean> {
  const { master } = Vault.keyring(store.vault).roots
  if (!master) throw new SetupError('There is no master key to rotate')
  return rewrap(store, master, (purpose) => purpose)
}

/** Moves what is under the master key to KMS, and makes every `local` wallet `kms-envelope`. */
export async function moveToKms(store: VaultStore): Promise<{ wallets: number }> {
  const { kms } = Vault.keyring(store.vault).roots
  if (!kms || !store.vault.providers.some(({ name }) => name === 'kms-envelope')) {
    throw new SetupError('First add kms-envelope to KEYWARD_PROVIDERS, here and on every process')
  }
  const moved = { wallets: 0 }
  const rename = (purpose: Purpose): Purpose => (purpose === 'local' ? 'kms-envelope' : purpose)
  await rewrap(store, kms, rename, async (tx) => {
    const { count } = await tx
      .update(wallets)
      .set({ provider: 'kms-envelope' })
      .where(eq(wallets.provider, 'local'))
    moved.wallets = count
  }).catch(refuseKmsKey)
  return moved
}
