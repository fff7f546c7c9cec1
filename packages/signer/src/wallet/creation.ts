import { type Admin, type Caller, operatorOf, systemOf, type WalletCreation } from '@keyward/admin'
import { walletCreations } from '@keyward/admin/tables'
import type { Catalog } from '@keyward/chains'
import type { KeyRequest, StoredKey } from '@keyward/keys'
import {
  deadlineIn,
  KeywardError,
  type NewEvent,
  type Page,
  type PageQuery,
  patience,
  type Queries,
  readPage,
  recordEvent,
  type Store,
} from '@keyward/store'
import { afterCall, type Workflow } from '@keyward/workflow'
import { and, eq, type SQL, sql } from 'drizzle-orm'
import type { Signer } from '../permit/signer.ts'
import type { Failure } from '../request/request.sql.ts'
import { failureOfProvider } from '../vault/provider.ts'
import { Vault } from '../vault/vault.ts'
import { insertWallet, type Plan } from './store.ts'

/*
 * A remote provider's key exists, and may be billed, before its wallet does. So a creation is
 * committed first, and stays until the wallet is stored or it is certain that no key was made.
 */

/** After this long without an answer from the provider, a creation is reported as failed. */
const longestWait = 24 * 3_600_000

/** What a provider needs to make a planned wallet's key. */
export function keyRequestOf(
  { catalog }: { catalog: Catalog },
  { id, tenantId, userId, type }: Plan,
): KeyRequest {
  const { curve } = catalog.familyOfType(type)
  return { walletId: id, tenantId, userId, curve, deadline: deadlineIn(patience) }
}

/** Stores the creation of a wallet, and gives the event to record with it. */
export async function beginCreation(
  store: Pick<Store, 'clock'>,
  tx: Queries,
  caller: Caller,
  plan: Plan,
): Promise<NewEvent> {
  await tx
    .insert(walletCreations)
    .values({ ...plan, requestedBy: caller.id, dueAt: afterCall(store) })
  return { type: 'wallet.requested', subjectId: plan.id, data: { provider: plan.provider } }
}

/** Has the provider make the key of a creation, also of one that failed, and stores the wallet. */
export async function runCreation(signer: Signer, id: string): Promise<void> {
  const [creation] = await signer.db
    .update(walletCreations)
    .set({ dueAt: afterCall(signer), revision: sql`${walletCreations.revision} + 1` })
    .where(eq(walletCreations.id, id))
    .returning()
  if (!creation) return
  try {
    const key = await Vault.provider(signer.vault, creation.provider).createKey(
      keyRequestOf(signer, creation),
    )
    await finish(signer, creation, key)
  } catch (error) {
    const { code, message, details } = await postpone(signer, creation, error)
    throw new KeywardError(code, message, { ...details, walletId: id })
  }
}

function finish({ db, catalog }: Admin, creation: WalletCreation, key: StoredKey): Promise<void> {
  return db.transaction(async (tx) => {
    const { count } = await tx.delete(walletCreations).where(eq(walletCreations.id, creation.id))
    if (count === 0) return
    const caller = operatorOf(creation.tenantId, creation.requestedBy)
    await recordEvent(tx, caller, await insertWallet(tx, catalog, creation, key, 'wallet.created'))
  })
}

const isUnchanged = ({ id, revision }: WalletCreation): SQL | undefined =>
  and(eq(walletCreations.id, id), eq(walletCreations.revision, revision))

/** Looks again after as long as the creation has taken so far, within bounds. */
async function postpone(store: Store, creation: WalletCreation, error: unknown): Promise<Failure> {
  const { id: walletId, provider, createdAt } = creation
  const failure = failureOfProvider(store, error, { provider, walletId, task: 'create a key' })
  const pause = Math.min(Math.max(store.clock.now() - createdAt.getTime(), 5000), 600_000)
  const dueAt = store.clock.date(pause)
  await store.db
    .update(walletCreations)
    .set({ dueAt, error: failure.message })
    .where(isUnchanged(creation))
  return failure
}

function giveUp({ db }: Store, creation: WalletCreation, outcome: string): Promise<void> {
  const { id, tenantId, provider } = creation
  const error = `${creation.error ?? 'The process that was creating it stopped'}. ${outcome}`
  return db.transaction(async (tx) => {
    const { count } = await tx
      .update(walletCreations)
      .set({ dueAt: null, error })
      .where(isUnchanged(creation))
    if (count === 0) return
    const event = {
      type: 'wallet.creation_failed',
      subjectId: id,
      data: { provider, error },
    } as const
    await recordEvent(tx, systemOf(tenantId), event)
  })
}

/** Makes no key: the caller was told of the failure, and may well have asked for another wallet. */
async function recover(signer: Signer, creation: WalletCreation): Promise<void> {
  try {
    const key = await Vault.provider(signer.vault, creation.provider).recoverKey?.(
      keyRequestOf(signer, creation),
    )
    await (key ? finish(signer, creation, key) : giveUp(signer, creation, 'No key belongs to it'))
  } catch (error) {
    await postpone(signer, creation, error)
    if (signer.clock.now() - creation.createdAt.getTime() < longestWait) return
    await giveUp(signer, creation, `Look for a key named ${creation.id} at the provider`)
  }
}

/** Finishes or reports the creations that were cut short. Each step says when the next is due. */
export const creationWorkflow: Workflow<Signer, typeof walletCreations> = {
  name: 'wallet creation',
  table: walletCreations,
  tenant: sql`tenant_id`,
  dependency: sql`provider`,
  step: async (signer, creation) => void (await recover(signer, creation)),
}

/** Whether a creation may still become a wallet by itself. */
export function isPending({ dueAt, leasedUntil }: WalletCreation): boolean {
  return dueAt !== null || leasedUntil !== null
}

/** Lists the wallets that were asked for and do not exist: still pending, or failed. */
export async function listCreations(
  { db }: Store,
  caller: Caller,
  query: PageQuery,
): Promise<Page<WalletCreation>> {
  return readPage(db, walletCreations, eq(walletCreations.tenantId, caller.tenantId), query)
}
