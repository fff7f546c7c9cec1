import { eq } from 'drizzle-orm'
import { systemOf } from '../access/caller.ts'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { systemPolicy } from '../policy/system.ts'
import { failureOf } from '../request/request.ts'
import { submit } from '../request/submit.ts'
import { tenants } from '../tenant/tenant.sql.ts'
import { planWallet } from './create.ts'
import { ensureOne } from './first.ts'
import { type Wallet, wallets } from './wallet.sql.ts'

/** The wallet that signs in a tenant's name, made on first use. No credential can see or use it. */
export async function getSystemWallet(core: Core, tenantId: string): Promise<Wallet> {
  const id = tenantId.replace('ten_', 'sys_')
  const find = async (): Promise<Wallet | undefined> =>
    (await core.db.select().from(wallets).where(eq(wallets.id, id)))[0]
  const known = await find()
  if (known) return known
  const name = core.providers.find(({ inProcess }) => inProcess)?.name
  const wish = { type: 'evm', label: 'system', provider: name }
  const { plan, provider } = planWallet(core, systemOf(tenantId), wish)
  await ensureOne(core, { plan: { ...plan, id }, provider }, [tenants, tenantId], ['id', id])
  return (await find()) as Wallet
}

/** Has a tenant's system wallet sign the terms of a checkout, through the pipeline. */
export async function signTerms(
  core: Core,
  { tenantId, checkoutId }: { tenantId: string; checkoutId: string },
  typedData: object,
): Promise<{ signer: string; signature: string }> {
  const wallet = await getSystemWallet(core, tenantId)
  const request = await submit(
    core,
    { caller: systemOf(tenantId), wallet, policies: [systemPolicy], rateLimit: null },
    { chain: 'eip155:1', method: 'eth_signTypedData_v4', params: [wallet.address, typedData] },
    { source: 'api', context: { checkoutId } },
  )
  if (request.result) return { signer: wallet.address, signature: String(request.result.value) }
  throw failureOf(request) ?? new KeywardError('unavailable', 'The terms were not signed in time')
}
