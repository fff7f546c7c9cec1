import { and, desc, eq, lt } from 'drizzle-orm'
import { timeOfId } from '../id.ts'
import { note } from '../queue/end.ts'
import { transactions } from '../queue/queue.sql.ts'
import { isOutage, type Send, type Turn } from '../queue/turn.ts'
import { accountOf, type History, skewMilliseconds } from './history.ts'
import { unknownNonces } from './outside.ts'

/** The first nonce that a request could have been sent with on a queue's chain. */
export function baselineOf({ queue }: Pick<Turn, 'queue'>, { sending }: Send): number | undefined {
  return sending.baselines?.[queue.chain]
}

/** Since when a request could have been sent. A restored payment makes its request a second time. */
export function wantedSince({ createdAt, context }: Send): number {
  return context?.paymentId ? timeOfId(context.paymentId) : createdAt.getTime()
}

/** Gives a baseline to the requests that were accepted without one, going by the oldest of them. */
export async function withBaselines(
  turn: Turn,
  history: History,
  requests: readonly Send[],
): Promise<Send[]> {
  const lacking = requests.filter((request) => baselineOf(turn, request) === undefined)
  if (lacking.length === 0) return [...requests]
  const nonce = await countBefore(turn, history, Math.min(...lacking.map(wantedSince)))
  const noted = await Promise.all(
    requests.map((request) => {
      const baselines = { ...request.sending.baselines, [turn.queue.chain]: nonce }
      return lacking.includes(request) ? note(turn, request, { baselines }) : request
    }),
  )
  // Those behind one that has moved on keep their place.
  return noted.slice(0, [...noted, undefined].indexOf(undefined)) as Send[]
}

/** The queue's own transactions give a bound. A node is asked only if that leaves any in doubt. */
async function countBefore(turn: Turn, history: History, time: number): Promise<number> {
  const { core, queue, mined } = turn
  const [last] = await core.db
    .select({ nonce: transactions.nonce })
    .from(transactions)
    .where(and(eq(transactions.queueId, queue.id), lt(transactions.createdAt, new Date(time))))
    .orderBy(desc(transactions.nonce))
    .limit(1)
  const from = Math.min(last?.nonce ?? 0, mined)
  const range = { from, to: mined, limit: 1, isUnread: false }
  if ((await unknownNonces(core, { queueId: queue.id, history }, range)).length === 0) return from
  try {
    return Math.max(from, await history.countBefore(core, accountOf(turn), time - skewMilliseconds))
  } catch (error) {
    if (!isOutage(error)) throw error
    return from
  }
}
