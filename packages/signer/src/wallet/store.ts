import { type Caller, checkPolicyIds, findUser, getTenant, type Wallet } from '@keyward/admin'
import { wallets } from '@keyward/admin/tables'
import { type Catalog, InputError } from '@keyward/chains'
import type { StoredKey } from '@keyward/keys'
import { KeywardError, type NewEvent, type Queries } from '@keyward/store'

/** A wallet without its key. */
export type Plan = Pick<
  Wallet,
  'id' | 'tenantId' | 'userId' | 'type' | 'label' | 'provider' | 'policyIds'
> & { autoBridge?: boolean | undefined }

/** Checks a new wallet's user and policies, and gives the policies that it gets. */
export async function policiesFor(
  tx: Queries,
  caller: Caller,
  { userId, policyIds }: { userId: string | null; policyIds: string[] | undefined },
): Promise<string[]> {
  if (userId && !(await findUser(tx, caller, userId))) {
    throw new InputError('userId', 'there is no such user')
  }
  const chosen =
    policyIds ?? (userId ? (await getTenant({ db: tx }, caller)).defaultWalletPolicyIds : [])
  await checkPolicyIds(tx, caller, chosen)
  return chosen
}

/** Stores a wallet, and gives the event to record with it. */
export async function insertWallet(
  tx: Queries,
  catalog: Catalog,
  { id, tenantId, userId, type, label, provider, policyIds, autoBridge }: Plan,
  key: StoredKey,
  event: 'wallet.created' | 'wallet.imported',
): Promise<NewEvent> {
  const family = catalog.familyOfType(type)
  const address = family.addressOf(key.publicKey)
  const data = { userId, type, label, provider, policyIds, autoBridge, address }
  const publicKey = Buffer.from(key.publicKey).toString('hex')
  const account = family.readAddress(address, 'address')
  const { count } = await tx
    .insert(wallets)
    .values({ ...data, id, tenantId, account, publicKey, handle: key.handle })
    .onConflictDoNothing()
  if (count > 0) return { type: event, subjectId: id, walletId: id, data }
  throw new KeywardError('conflict', `This tenant already has a wallet for ${address}`, { address })
}
