import {
  type Caller,
  defineCommand,
  getWallet,
  isEmpty,
  runCommand,
  type Wallet,
} from '@keyward/admin'
import { checkChainOf, InputError } from '@keyward/chains'
import { queueIdOf } from '@keyward/signer'
import { firstIdAt, idSchema, KeywardError } from '@keyward/store'
import { eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import { retrySchema } from '../node/retry.ts'
import { driverOf, type Sender } from '../queue/driver.ts'
import { latestTransactions, nextNonceOf } from '../queue/ledger.ts'
import { obstacleSchema, showObstacle } from '../queue/obstacle.ts'
import { queues } from '../queue/queue.sql.ts'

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
  sender: Sender,
  caller: Caller,
  walletId: string,
  chain: string,
): Promise<View> {
  checkChainOf(await getWallet(sender, caller, walletId), chain, sender.catalog)
  const settings = sender.nodes.settingsOf(chain)
  const id = queueIdOf({ walletId, chain })
  const [queue] = await sender.db.select().from(queues).where(eq(queues.id, id))
  const groups = await sender.db.$client<
    { status: string; count: number; oldest: string; mean: number }[]
  >`
    select
      status, count(*)::integer, to_json(min(created_at)) as oldest,
      extract(epoch from avg(updated_at - created_at))::float8 as mean
    from requests
    where wallet_id = ${walletId} and chain = ${chain} and sending is not null
      and (id >= ${firstIdAt('req', sender.clock.now() - 86_400_000)} or status in ('queued', 'submitted'))
    group by status`
  const open = groups.filter(({ status }) => status === 'queued' || status === 'submitted')
  return {
    walletId,
    chain,
    paused: queue?.paused ?? false,
    obstacle: queue?.obstacle ?? null,
    obstacles: queue?.obstacles.map(showObstacle) ?? [],
    retry: queue?.retry ?? settings.retry,
    nextNonce: await nextNonceOf(sender, id),
    counts: Object.fromEntries(groups.map(({ status, count }) => [status, count])),
    oldestOpenAt: open.map(({ oldest }) => new Date(oldest).toISOString()).sort()[0] ?? null,
    meanSeconds: groups.find(({ status }) => status === 'completed')?.mean ?? null,
  }
}

/** Only the lowest unmined nonce can be filled, and one that a request holds is cancelled instead. */
async function checkFillable(
  sender: Sender,
  wallet: Wallet,
  chain: string,
  nonce: number,
): Promise<void> {
  const { nonces, history } = driverOf(sender, wallet)
  if (!nonces) throw new InputError('fillNonce', `is not for ${wallet.type} wallets`)
  sender.nodes.settingsOf(chain)
  const { mined } = await history.counts(sender, {
    walletId: wallet.id,
    chain,
    address: wallet.address,
  })
  if (nonce !== mined)
    throw new KeywardError('conflict', `fillNonce: the wallet's next nonce to be mined is ${mined}`)
  const id = queueIdOf({ walletId: wallet.id, chain })
  const [own] = await latestTransactions(sender, id, nonce, nonce)
  if (own)
    throw new KeywardError('conflict', `fillNonce: ${own.requestId} has it; cancel that request`)
}

export const updateQueueCommand = defineCommand({
  name: 'queue.update',
  schema: z.strictObject({ id: idSchema, chain: z.string(), patch: queuePatchSchema }),
  loosens: ({ patch: { paused, ...rest } }) => paused === false || !isEmpty(rest),
  async apply(tx, { id: walletId, chain, patch }, { caller, catalog }) {
    checkChainOf(await getWallet({ db: tx }, caller, walletId), chain, catalog)
    if (isEmpty(patch)) return undefined
    const set = { ...patch, dueAt: sql`now()`, stalls: null }
    await tx
      .insert(queues)
      .values({ id: queueIdOf({ walletId, chain }), walletId, chain, ...set })
      .onConflictDoUpdate({ target: queues.id, set })
    return { type: 'queue.updated', walletId, data: { chain, ...patch } }
  },
  afterCommit: ({ jobs }: Sender, { id: walletId, chain }) =>
    jobs.hint({ lane: 'queue', id: queueIdOf({ walletId, chain }) }),
})

/** Pauses or resumes a queue, changes when it bumps, or has it fill a nonce. */
export async function updateQueue(
  sender: Sender,
  caller: Caller,
  { walletId, chain }: { walletId: string; chain: string },
  patch: z.output<typeof queuePatchSchema>,
): Promise<View> {
  const wallet = await getWallet(sender, caller, walletId)
  checkChainOf(wallet, chain, sender.catalog)
  if (patch.fillNonce !== undefined) await checkFillable(sender, wallet, chain, patch.fillNonce)
  sender.nodes.settingsOf(chain)
  await runCommand(sender, caller, updateQueueCommand, { id: walletId, chain, patch })
  return getQueue(sender, caller, walletId, chain)
}
