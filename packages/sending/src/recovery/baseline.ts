import type { Send } from '@keyward/signer'
import { transactions } from '@keyward/signer/tables'
import { timeOfId } from '@keyward/store'
import { and, desc, eq, lt } from 'drizzle-orm'
import { note } from '../queue/end.ts'
import { accountOf, type History, skewMilliseconds } from '../queue/history.ts'
import { block, isOutage, isPassed, type QueueContext, type Tick } from '../queue/tick.ts'
import { unknownNonces } from './outside.ts'
import { unreadable } from './unknown.ts'

/** The first nonce that a request could have been sent with on a queue's chain. */
export function baselineOf({ queue }: Pick<Tick, 'queue'>, { sending }: Send): number | undefined {
  return sending.baselines?.[queue.chain]
}

/** Since when a request could have been sent. A restored payment makes its request a second time. */
export function wantedSince({ createdAt, context, sending }: Send): number {
  return (
    sending.wantedAt ?? (context?.paymentId ? timeOfId(context.paymentId) : createdAt.getTime())
  )
}

/**
 * Gives a baseline to the requests that were accepted without one, going by the oldest of them.
 * Gives the requests that have one then.
 */
export async function withBaselines(
  tick: Tick,
  history: History,
  requests: readonly Send[],
): Promise<Send[]> {
  const lacking = requests.filter((request) => baselineOf(tick, request) === undefined)
  if (lacking.length === 0) return [...requests]
  let nonce: number
  try {
    nonce = await countBefore(tick, history, Math.min(...lacking.map(wantedSince)))
  } catch (error) {
    if (!isOutage(error)) throw error
    const why = { code: 'nonce_unexplained', cause: unreadable('A nonce was', error) } as const
    return requests.filter((request) => {
      if (lacking.includes(request) && !isPassed(tick, request)) block(tick, 'asker', request, why)
      return !isPassed(tick, request)
    })
  }
  const noted = await Promise.all(
    requests.map((request) => {
      const baselines = { ...request.sending.baselines, [tick.queue.chain]: nonce }
      return lacking.includes(request) ? note(tick, request, { baselines }) : request
    }),
  )
  // Those behind one that has moved on keep their place.
  return noted.slice(0, [...noted, undefined].indexOf(undefined)) as Send[]
}

/** A lower bound on the nonces used before a time, from the queue's own transactions. */
export async function ownCountBefore(
  { sender, queue }: QueueContext,
  time: number,
): Promise<number> {
  const [last] = await sender.db
    .select({ nonce: transactions.nonce })
    .from(transactions)
    .where(and(eq(transactions.queueId, queue.id), lt(transactions.createdAt, new Date(time))))
    .orderBy(desc(transactions.nonce))
    .limit(1)
  return last?.nonce ?? 0
}

/** A node is asked only if the queue's own bound leaves a nonce in doubt. */
async function countBefore(tick: Tick, history: History, time: number): Promise<number> {
  const { sender, queue, mined } = tick
  const from = Math.min(await ownCountBefore(tick, time), mined)
  const range = { from, to: mined, limit: 1, isUnread: false }
  if ((await unknownNonces(sender, { queueId: queue.id, history }, range)).length === 0) return from
  return Math.max(from, await history.countBefore(sender, accountOf(tick), time - skewMilliseconds))
}
