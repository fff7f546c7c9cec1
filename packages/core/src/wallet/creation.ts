import { familyOfType } from '@keyward/chains'
import type { KeyRequest, StoredKey } from '@keyward/keys'
import { and, eq, type SQL, sql } from 'drizzle-orm'
import { type Caller, operatorOf, systemOf } from '../access/caller.ts'
import { type Core, patience } from '../core.ts'
import type { Queries } from '../database/connect.ts'
import { type Page, type PageQuery, readPage } from '../database/page.ts'
import { KeywardError } from '../error.ts'
import { recordEvent } from '../event/event.ts'
import type { NewEvent } from '../event/types.ts'
import { leaseEnd, takeDue } from '../lease.ts'
import { logFailure } from '../log.ts'
import { failureOfProvider, providerNamed } from '../provider/provider.ts'
import type { Failure } from '../request/request.sql.ts'
import { insertWallet, type Plan } from './store.ts'
import { type WalletCreation, walletCreations } from './wallet.sql.ts'

/*
 * A remote provider's key exists, and may be billed, before its wallet does. So the wish is
 * committed first, and stays until the wallet is stored or it is certain that no key was made.
 */

/** After this long without an answer from the provider, a creation is reported as failed. */
const longestWait = 24 * 3_600_000

/** What a provider needs to make a planned wallet's key. */
export function keyRequestOf({ id, tenantId, userId, type }: Plan): KeyRequest {
  const { curve } = familyOfType(type)
  return { walletId: id, tenantId, userId, curve, deadline: Date.now() + patience }
}

/** Stores the wish for a wallet, and gives the event to record with it. */
export async function beginCreation(tx: Queries, caller: Caller, plan: Plan): Promise<NewEvent> {
  await tx.insert(walletCreations).values({ ...plan, requestedBy: caller.id, dueAt: leaseEnd() })
  return { type: 'wallet.requested', subjectId: plan.id, data: { provider: plan.provider } }
}

/** Has the provider make the key of a creation, also of one that failed, and stores the wallet. */
export async function runCreation(core: Core, id: string): Promise<void> {
  const [creation] = await core.db
    .update(walletCreations)
    .set({ dueAt: leaseEnd(), revision: sql`${walletCreations.revision} + 1` })
    .where(eq(walletCreations.id, id))
    .returning()
  if (!creation) return
  try {
    const key = await providerNamed(core, creation.provider).createKey(keyRequestOf(creation))
    await finish(core, creation, key)
  } catch (error) {
    const { code, message, details } = await postpone(core, creation, error)
    throw new KeywardError(code, message, { ...details, walletId: id })
  }
}

function finish({ db }: Core, creation: WalletCreation, key: StoredKey): Promise<void> {
  return db.transaction(async (tx) => {
    const { count } = await tx.delete(walletCreations).where(eq(walletCreations.id, creation.id))
    if (count === 0) return
    const caller = operatorOf(creation.tenantId, creation.requestedBy)
    await recordEvent(tx, caller, await insertWallet(tx, creation, key, 'wallet.created'))
  })
}

const isUnchanged = ({ id, revision }: WalletCreation): SQL | undefined =>
  and(eq(walletCreations.id, id), eq(walletCreations.revision, revision))

/** Looks again after as long as the creation has taken so far, within bounds. */
async function postpone(core: Core, creation: WalletCreation, error: unknown): Promise<Failure> {
  const { id: walletId, provider, createdAt } = creation
  const failure = failureOfProvider(core, error, { provider, walletId, task: 'create a key' })
  const pause = Math.min(Math.max(Date.now() - createdAt.getTime(), 5000), 600_000)
  const dueAt = new Date(Date.now() + pause)
  await core.db
    .update(walletCreations)
    .set({ dueAt, error: failure.message })
    .where(isUnchanged(creation))
  return failure
}

function giveUp({ db }: Core, creation: WalletCreation, outcome: string): Promise<void> {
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
async function recover(core: Core, creation: WalletCreation): Promise<void> {
  try {
    const key = await providerNamed(core, creation.provider).recoverKey?.(keyRequestOf(creation))
    await (key ? finish(core, creation, key) : giveUp(core, creation, 'No key belongs to it'))
  } catch (error) {
    await postpone(core, creation, error)
    if (Date.now() - creation.createdAt.getTime() < longestWait) return
    await giveUp(core, creation, `Look for a key named ${creation.id} at the provider`)
  }
}

/** Finishes or reports a batch of creations that were cut short. Gives how many. */
export async function sweepCreations(core: Core, batch: number): Promise<number> {
  const due = await takeDue(core.db, walletCreations, batch)
  await Promise.all(
    due.map((creation) =>
      recover(core, creation).catch((error: unknown) => {
        logFailure(core.log, `Could not recover ${creation.id}`, error)
      }),
    ),
  )
  return due.length
}

/** Lists the wallets that were asked for and do not exist: still pending, or failed. */
export async function listCreations(
  { db }: Core,
  caller: Caller,
  query: PageQuery,
): Promise<Page<WalletCreation>> {
  return readPage(db, walletCreations, eq(walletCreations.tenantId, caller.tenantId), query)
}
