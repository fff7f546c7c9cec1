import { insertApiKey, insertTenant, newSecret, operatorOf, type Wallet } from '@keyward/admin'
import { apiKeys, tenants } from '@keyward/admin/tables'
import { quote } from '@keyward/chains'
import { prepareStarterWallet, type Signer } from '@keyward/signer'
import { newId, type Queries, recordEvent, SetupError, type Store, sha256 } from '@keyward/store'
import { and, eq, isNull, sql } from 'drizzle-orm'

/** What the very first start made. */
export interface FirstRun {
  readonly tenantId: string
  /** Present if it was generated. It cannot be read again. */
  readonly adminKey?: string
  readonly policyId: string
  /** Absent where every provider is remote: a key there costs money, so nobody gets one unasked. */
  readonly wallet?: Wallet
}

async function addAdminKey(tx: Queries, tenantId: string, given?: string): Promise<string> {
  const operator = operatorOf(tenantId)
  const secret = given ?? newSecret()
  const key = { id: newId('key'), secret, name: 'admin', fromSettings: given !== undefined }
  await recordEvent(tx, operator, await insertApiKey(tx, operator, { ...key, role: 'admin' }))
  return secret
}

/** Creates a tenant with an admin key, which is given this once. */
export async function createTenant(
  { db }: Store,
  name: string,
): Promise<{ id: string; adminKey: string }> {
  const id = newId('ten')
  return db.transaction(async (tx) => {
    if ((await tx.$count(tenants, eq(tenants.name, name))) > 0) {
      throw new SetupError(`There is already a tenant called ${quote(name)}`)
    }
    await insertTenant(tx, id, name)
    return { id, adminKey: await addAdminKey(tx, id) }
  })
}

/**
 * On an empty database, creates the first tenant, its admin key and a starter wallet. Of several
 * processes that start at once, one does. Later it only takes up a changed `adminKey`.
 */
export async function install(
  signer: Signer,
  adminKey: string | undefined,
): Promise<FirstRun | undefined> {
  const tenantId = newId('ten')
  const operator = operatorOf(tenantId)
  const isEmpty = (await signer.db.$count(tenants)) === 0
  const storeWallet = isEmpty ? await prepareStarterWallet(signer, operator) : undefined
  return signer.db.transaction(async (tx) => {
    await tx.execute(sql`lock table tenants in share row exclusive mode`)
    const [first] = await tx.select().from(tenants).orderBy(tenants.createdAt).limit(1)
    if (first && adminKey) await replaceAdminKey(tx, first.id, adminKey)
    if (first) return undefined

    const policyId = await insertTenant(tx, tenantId, 'default')
    const secret = await addAdminKey(tx, tenantId, adminKey)
    const firstRun = { tenantId, policyId, ...(!adminKey && { adminKey: secret }) }
    return storeWallet ? { ...firstRun, wallet: await storeWallet(tx, policyId) } : firstRun
  })
}

/** A key that is already known is left as it is, so that a revoked one stays revoked. */
async function replaceAdminKey(tx: Queries, tenantId: string, adminKey: string): Promise<void> {
  if ((await tx.$count(apiKeys, eq(apiKeys.hash, sha256(adminKey)))) > 0) return
  const revoked = await tx
    .update(apiKeys)
    .set({ revokedAt: sql`now()` })
    .where(and(eq(apiKeys.fromSettings, true), isNull(apiKeys.revokedAt)))
    .returning({ id: apiKeys.id })
  for (const { id } of revoked) {
    await recordEvent(tx, operatorOf(tenantId), { type: 'api_key.revoked', subjectId: id })
  }
  await addAdminKey(tx, tenantId, adminKey)
}
