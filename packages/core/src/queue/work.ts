import { and, eq } from 'drizzle-orm'
import { systemOf } from '../access/caller.ts'
import type { Core } from '../core.ts'
import { brokenConstraint } from '../database/failure.ts'
import { KeywardError } from '../error.ts'
import { recordEvent } from '../event/event.ts'
import { dueIn, type Lease } from '../lease.ts'
import { causeOf } from '../log.ts'
import { senderOf } from '../sender.ts'
import { takeSteps } from '../steps.ts'
import { wallets } from '../wallet/wallet.sql.ts'
import { type Queue, queues } from './queue.sql.ts'
import type { Outcome, Setting } from './turn.ts'

/**
 * Works on a queue if it is due and nobody else does. The lease only saves effort. What makes each
 * transaction run once is in the commit: a request's revision, and the uniqueness of a nonce.
 */
export async function workQueue(core: Core, id: string): Promise<void> {
  await takeSteps(core, queues, { lane: 'queue', id }, async (queue, lease) => {
    const [wallet] = await core.db.select().from(wallets).where(eq(wallets.id, queue.walletId))
    if (!wallet) return undefined
    const { obstacle, pause } = await takeTurn({ core, queue, wallet }, lease).catch(
      (error: unknown) => {
        // Another process took the same nonce first, or a node failed. Neither has lost anything.
        if (brokenConstraint(error) === 'transactions_nonce')
          return { obstacle: queue.obstacle, pause: 100 }
        if (!(error instanceof KeywardError) || error.code !== 'unavailable') throw error
        if (queue.obstacle !== 'node') core.log({ message: causeOf(error), queueId: id })
        return { obstacle: 'node' as const, pause: 1000 }
      },
    )
    await report({ core, queue, wallet }, obstacle ?? null)
    return pause
  })
}

function takeTurn(place: Omit<Setting, 'settings'>, lease: Lease): Promise<Outcome> {
  const { core, queue, wallet } = place
  if (!core.nodes.serves(queue.chain)) return Promise.resolve({ obstacle: 'node', pause: 10_000 })
  return senderOf(wallet).takeTurn(
    { ...place, settings: core.nodes.settingsOf(queue.chain) },
    lease,
  )
}

/** Records that a queue has met an obstacle, or is past it. That event is the operator's alert. */
async function report(
  { core, queue, wallet }: Omit<Setting, 'settings'>,
  obstacle: Queue['obstacle'],
): Promise<void> {
  if (obstacle === queue.obstacle) return
  await core.db.transaction(async (tx) => {
    const isLeased = and(eq(queues.id, queue.id), eq(queues.revision, queue.revision))
    if ((await tx.update(queues).set({ obstacle }).where(isLeased)).count === 0) return
    await recordEvent(tx, systemOf(wallet.tenantId), {
      type: obstacle ? 'queue.blocked' : 'queue.unblocked',
      subjectId: wallet.id,
      walletId: wallet.id,
      data: { chain: queue.chain, obstacle: obstacle ?? queue.obstacle },
    })
  })
}

/** The queues that are due, or whose process has died. */
export const dueQueues = (core: Core, limit: number): Promise<string[]> =>
  dueIn(core, queues, limit)
