import { ProviderError } from '@keyward/keys'
import { causeOf, SetupError, secretPurposes, startChain } from '@keyward/store'
import { sql } from 'drizzle-orm'
import { dataKeys } from './keyring.sql.ts'
import { Vault, type VaultStore } from './vault.ts'

export const lockDataKeys = sql`lock table data_keys in share row exclusive mode`

/** Starts the keyring of a new installation, or checks that the root keys open the one there is. */
export async function prepareKeyring(store: VaultStore): Promise<void> {
  const { db } = store
  const keyring = Vault.keyring(store.vault)
  if ((await db.$count(dataKeys)) === 0) {
    const audit = await keyring.generate('audit').catch(refuseKmsKey)
    await db.transaction(async (tx) => {
      await tx.execute(lockDataKeys)
      if ((await tx.$count(dataKeys)) > 0) return
      await tx.insert(dataKeys).values(audit.row)
      await startChain(tx, audit)
    })
  }

  const rows = await db.select().from(dataKeys)
  const locked = rows.find((row) => !keyring.rootOf(row))
  if (locked?.rootId === 'kms') {
    throw new SetupError('This database has keys under a root key in KMS; set KEYWARD_KMS_KEY_ID')
  }
  if (locked) {
    const problem = keyring.roots.master ? 'is not the one' : 'is missing, which'
    throw new SetupError(
      `The master key ${problem} this database was encrypted with; ` +
        'check KEYWARD_MASTER_KEY, or if that is unset, master.key in the data folder',
    )
  }

  // A wrong KMS key stops the start. An outage does not: other providers can sign meanwhile.
  const underKms = rows.find(({ rootId }) => rootId === 'kms')
  if (!underKms) return
  await keyring.get(underKms.id).catch((error: unknown) => {
    const isOutage =
      error instanceof ProviderError && ['unavailable', 'throttled'].includes(error.fault)
    if (!isOutage) refuseKmsKey(error)
    store.log({ message: `KMS is not available for the root key: ${causeOf(error)}` })
  })
}

/** Makes every data key that will be needed, so that no other process has to wrap one. */
export async function makeDataKeys({ vault }: VaultStore): Promise<void> {
  const ofWallets = vault.providers.flatMap(({ name }) =>
    name === 'local' || name === 'kms-envelope' ? name : [],
  )
  for (const purpose of [...secretPurposes, ...ofWallets])
    await Vault.keyring(vault).current(purpose)
}

/** Reports a failure of the root key in KMS as the operator's to put right. */
export function refuseKmsKey(error: unknown): never {
  if (!(error instanceof ProviderError)) throw error
  throw new SetupError(`Cannot use KEYWARD_KMS_KEY_ID: ${error.message}`)
}
