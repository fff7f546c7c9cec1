import { quote } from '@keyward/chains'
import { and, eq, isNull, sql } from 'drizzle-orm'
import { operatorOf } from '../access/caller.ts'
import { apiKeys } from '../api-key/api-key.sql.ts'
import { insertApiKey, newSecret } from '../api-key/api-key.ts'
import type { Core } from '../core.ts'
import type { Queries } from '../database/connect.ts'
import { sha256 } from '../digest.ts'
import { SetupError } from '../error.ts'
import { recordEvent } from '../event/event.ts'
import { newId } from '../id.ts'
import { refuseKmsKey } from '../keyring/prepare.ts'
import { tenants } from '../tenant/tenant.sql.ts'
import { insertTenant } from '../tenant/tenant.ts'
import { planWallet } from '../wallet/create.ts'
import { keyRequestOf } from '../wallet/creation.ts'
import { insertWallet } from '../wallet/store.ts'
import type { Wallet } from '../wallet/wallet.sql.ts'
import { getWallet } from '../wallet/wallet.ts'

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
  { db }: Core,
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
  core: Core,
  adminKey: string | undefined,
): Promise<FirstRun | undefined> {
  const tenantId = newId('ten')
  const operator = operatorOf(tenantId)
  const isEmpty = (await core.db.$count(tenants)) === 0
  const provider = isEmpty ? core.providers.find(({ inProcess }) => inProcess) : undefined
  const wish = { type: 'evm', label: 'starter', provider: provider?.name }
  const plan = provider && planWallet(core, operator, wish).plan
  const key = plan && (await provider.createKey(keyRequestOf(plan)).catch(refuseKmsKey))
  return core.db.transaction(async (tx) => {
    await tx.execute(sql`lock table tenants in share row exclusive mode`)
    const [first] = await tx.select().from(tenants).orderBy(tenants.createdAt).limit(1)
    if (first && adminKey) await replaceAdminKey(tx, first.id, adminKey)
    if (first) return undefined

    const policyId = await insertTenant(tx, tenantId, 'default')
    const secret = await addAdminKey(tx, tenantId, adminKey)
    const firstRun = { tenantId, policyId, ...(!adminKey && { adminKey: secret }) }
    if (!plan || !key) return firstRun
    const event = await insertWallet(tx, { ...plan, policyIds: [policyId] }, key, 'wallet.created')
    await recordEvent(tx, operator, event)
    return { ...firstRun, wallet: await getWallet({ db: tx }, operator, plan.id) }
  })
}

/** A key that is already known is left as it is, so that a revoked one stays revoked. */
async function replaceAdminKey(tx: Queries, tenantId: string, adminKey: string): Promise<void> {
  if ((await tx.$count(apiKeys, eq(apiKeys.hash, sha256(adminKey)))) > 0) return
  const revoked = await tx
    .update(apiKeys)
    .set({ revokedAt: new Date() })
    .where(and(eq(apiKeys.fromSettings, true), isNull(apiKeys.revokedAt)))
    .returning({ id: apiKeys.id })
  for (const { id } of revoked) {
    await recordEvent(tx, operatorOf(tenantId), { type: 'api_key.revoked', subjectId: id })
  }
  await addAdminKey(tx, tenantId, adminKey)
}
