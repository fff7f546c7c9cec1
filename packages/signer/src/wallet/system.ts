import { systemOf, type Wallet } from '@keyward/admin'
import { tenants, wallets } from '@keyward/admin/tables'
import { eq } from 'drizzle-orm'
import type { Access } from '../access/access.ts'
import type { Signer } from '../permit/signer.ts'
import { systemPolicy } from '../policy/system.ts'
import { planWallet } from './create.ts'
import { ensureOne } from './first.ts'

/** The wallet that signs in a tenant's name, made on first use. No credential can see or use it. */
export async function getSystemWallet(signer: Signer, tenantId: string): Promise<Wallet> {
  const id = tenantId.replace('ten_', 'sys_')
  const find = async (): Promise<Wallet | undefined> =>
    (await signer.db.select().from(wallets).where(eq(wallets.id, id)))[0]
  const known = await find()
  if (known) return known
  const name = signer.vault.providers.find(({ inProcess }) => inProcess)?.name
  const wanted = { type: signer.catalog.families[0].type, label: 'system', provider: name }
  const { plan, provider } = planWallet(signer, systemOf(tenantId), wanted)
  await ensureOne(signer, { plan: { ...plan, id }, provider }, [tenants, tenantId], ['id', id])
  return (await find()) as Wallet
}

/** Keyward's own access to a tenant's system wallet, which is under fixed rules. */
export async function systemAccess(signer: Signer, tenantId: string): Promise<Access> {
  const wallet = await getSystemWallet(signer, tenantId)
  return { caller: systemOf(tenantId), wallet, policies: [systemPolicy], rateLimit: null }
}
