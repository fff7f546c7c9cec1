import { wallets } from '@keyward/admin/tables'
import type { RequestRow, Send } from '@keyward/signer'
import { eq } from 'drizzle-orm'
import { driverOf, type Sender } from '../queue/driver.ts'
import { accountOf } from '../queue/history.ts'
import { isOutage, type QueueContext, queueContextOf, queueOn } from '../queue/tick.ts'
import { baselineOf, ownCountBefore } from './baseline.ts'
import { unclaimedUses, unknownNonces } from './outside.ts'

/**
 * Whether a queued send may be on the chain, as far as can be told without its queue. Then it must
 * not be said to have expired before the queue has compared it. Without a node, nothing can be told.
 */
export async function mayBeSent(sender: Sender, request: RequestRow): Promise<boolean> {
  const { sending, status, walletId } = request
  if (!sending || status !== 'queued') return false
  const chain = sending.chain ?? request.chain
  if (sending.phase === 'held' || !sender.nodes.serves(chain)) return true
  const [wallet] = await sender.db.select().from(wallets).where(eq(wallets.id, walletId))
  if (!wallet) return false
  try {
    return await hasTwin(queueContextOf(sender, wallet, queueOn(wallet, chain)), request as Send)
  } catch (error) {
    if (!isOutage(error)) throw error
    return true
  }
}

async function hasTwin(context: QueueContext, request: Send): Promise<boolean> {
  const { sender, queue, wallet } = context
  const { history } = driverOf(sender, wallet)
  if (request.sending.isSponsored) return (await history.hasOperated?.(context, request)) ?? false
  const from =
    baselineOf(context, request) ?? (await ownCountBefore(context, request.createdAt.getTime()))
  const { pending: to } = await history.counts(sender, accountOf(context))
  const range = { from, to, limit: 1, isUnread: true }
  if ((await unknownNonces(sender, { queueId: queue.id, history }, range)).length > 0) return true
  const [fingerprint] = history.fingerprintsOf(context, request)
  return (await unclaimedUses(sender, queue.id, from)).some(
    (use) => use.fingerprint === fingerprint,
  )
}
