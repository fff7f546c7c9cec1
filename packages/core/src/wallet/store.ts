import { familyOfType, InputError, readAddress } from '@keyward/chains'
import type { StoredKey } from '@keyward/keys'
import type { Caller } from '../access/caller.ts'
import { checkPolicyIds } from '../access/references.ts'
import type { Queries } from '../database/connect.ts'
import { KeywardError } from '../error.ts'
import type { NewEvent } from '../event/types.ts'
import { getTenant } from '../tenant/tenant.ts'
import { findUser } from '../user/user.ts'
import { type Wallet, wallets } from './wallet.sql.ts'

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
  { id, tenantId, userId, type, label, provider, policyIds, autoBridge }: Plan,
  key: StoredKey,
  event: 'wallet.created' | 'wallet.imported',
): Promise<NewEvent> {
  const address = familyOfType(type).addressOf(key.publicKey)
  const data = { userId, type, label, provider, policyIds, autoBridge, address }
  const publicKey = Buffer.from(key.publicKey).toString('hex')
  const account = readAddress(address, 'address')
  const { count } = await tx
    .insert(wallets)
    .values({ ...data, id, tenantId, account, publicKey, handle: key.handle })
    .onConflictDoNothing()
  if (count > 0) return { type: event, subjectId: id, walletId: id, data }
  throw new KeywardError('conflict', `This tenant already has a wallet for ${address}`, { address })
}
