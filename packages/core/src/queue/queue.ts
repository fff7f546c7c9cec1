import { checkChainOf, InputError } from '@keyward/chains'
import { eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import type { Caller } from '../access/caller.ts'
import { change, isEmpty } from '../change.ts'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { firstIdAt } from '../id.ts'
import { countOf } from '../node/nonce.ts'
import type { Wallet } from '../wallet/wallet.sql.ts'
import { getWallet } from '../wallet/wallet.ts'
import { latestTransactions, nextNonceOf } from './ledger.ts'
import { obstacleSchema, showObstacle } from './obstacle.ts'
import { queues } from './queue.sql.ts'
import { retrySchema } from './retry.ts'
import { queueIdOf } from './sending.ts'

export const queuePatchSchema = z
  .strictObject({
    paused: z.boolean().meta({
      description: 'A paused queue gives out no nonces, and sees those in flight through',
    }),
    retry: retrySchema.nullable().meta({ description: "Null for the chain's own" }),
    fillNonce: z.int().min(0).meta({
      description: "The wallet's next nonce, to use up though a transaction from outside has it",
    }),
  })
  .partial()

export const queueSchema = z
  .object({
    walletId: z.string(),
    chain: z.string(),
    paused: z.boolean(),
    obstacle: z.string().nullable().meta({ description: 'What keeps it from moving, if anything' }),
    obstacles: z
      .array(obstacleSchema)
      .meta({ description: 'All that keeps it or some of its requests from moving, and why' }),
    retry: retrySchema,
    nextNonce: z.int().meta({ description: 'The one after the highest it has taken' }),
    counts: z
      .record(z.string(), z.int())
      .meta({ description: 'Open requests, and those of the last day, by status' }),
    oldestOpenAt: z.string().nullable(),
    meanSeconds: z
      .number()
      .nullable()
      .meta({ description: 'From request to confirmation, over the last day' }),
  })
  .meta({ id: 'Queue' })
type View = z.output<typeof queueSchema>

/** How a wallet's queue on one chain stands. */
export async function getQueue(
  core: Core,
  caller: Caller,
  walletId: string,
  chain: string,
): Promise<View> {
  checkChainOf(await getWallet(core, caller, walletId), chain)
  const settings = core.nodes.settingsOf(chain)
  const id = queueIdOf({ walletId, chain })
  const [queue] = await core.db.select().from(queues).where(eq(queues.id, id))
  const groups = await core.db.$client<
    { status: string; count: number; oldest: string; mean: number }[]
  >`
    select
      status, count(*)::integer, to_json(min(created_at)) as oldest,
      extract(epoch from avg(updated_at - created_at))::float8 as mean
    from requests
    where wallet_id = ${walletId} and chain = ${chain} and sending is not null
      and (id >= ${firstIdAt('req', Date.now() - 86_400_000)} or status in ('queued', 'submitted'))
    group by status`
  const open = groups.filter(({ status }) => status === 'queued' || status === 'submitted')
  return {
    walletId,
    chain,
    paused: queue?.paused ?? false,
    obstacle: queue?.obstacle ?? null,
    obstacles: queue?.obstacles.map(showObstacle) ?? [],
    retry: queue?.retry ?? settings.retry,
    nextNonce: await nextNonceOf(core, id),
    counts: Object.fromEntries(groups.map(({ status, count }) => [status, count])),
    oldestOpenAt: open.map(({ oldest }) => new Date(oldest).toISOString()).sort()[0] ?? null,
    meanSeconds: groups.find(({ status }) => status === 'completed')?.mean ?? null,
  }
}

/** Only the lowest unmined nonce can be filled, and one that a request holds is cancelled instead. */
async function checkFillable(
  core: Core,
  wallet: Wallet,
  chain: string,
  nonce: number,
): Promise<void> {
  checkChainOf(wallet, chain)
  if (wallet.type !== 'evm') throw new InputError('fillNonce', 'is only for an EVM chain')
  core.nodes.settingsOf(chain)
  const mined = await countOf(core, { chain, address: wallet.address }, 'latest')
  if (nonce !== mined)
    throw new KeywardError('conflict', `fillNonce: the wallet's next nonce to be mined is ${mined}`)
  const id = queueIdOf({ walletId: wallet.id, chain })
  const [own] = await latestTransactions(core, id, nonce, nonce)
  if (own)
    throw new KeywardError('conflict', `fillNonce: ${own.requestId} has it; cancel that request`)
}

/** Pauses or resumes a queue, changes when it bumps, or has it fill a nonce. */
export async function updateQueue(
  core: Core,
  caller: Caller,
  { walletId, chain }: { walletId: string; chain: string },
  patch: z.output<typeof queuePatchSchema>,
): Promise<View> {
  const id = queueIdOf({ walletId, chain })
  if (patch.fillNonce !== undefined)
    await checkFillable(core, await getWallet(core, caller, walletId), chain, patch.fillNonce)
  await change(core, caller, walletId, async (tx) => {
    checkChainOf(await getWallet({ db: tx }, caller, walletId), chain)
    core.nodes.settingsOf(chain)
    if (isEmpty(patch)) return undefined
    const set = { ...patch, dueAt: sql`now()` }
    await tx
      .insert(queues)
      .values({ id, walletId, chain, ...set })
      .onConflictDoUpdate({ target: queues.id, set })
    return { type: 'queue.updated', walletId, data: { chain, ...patch } }
  })
  await core.jobs.hint({ lane: 'queue', id })
  return getQueue(core, caller, walletId, chain)
}
