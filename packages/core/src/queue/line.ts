import { and, desc, eq, isNotNull, type SQL, sql } from 'drizzle-orm'
import { requests } from '../request/request.sql.ts'
import { end } from './end.ts'
import type { Send, Setting } from './turn.ts'

/* The requests that stand in a queue. */

function isIn({ queue }: Setting): SQL | undefined {
  return and(
    eq(requests.walletId, queue.walletId),
    sql`coalesce(${requests.sending} ->> 'chain', ${requests.chain}) = ${queue.chain}`,
    sql`${requests.status} in ('queued', 'submitted')`,
    isNotNull(requests.sending),
  )
}

/** The requests that hold a nonce, the lowest first. */
export async function inFlightOf(turn: Setting): Promise<Send[]> {
  const nonce = sql`(${requests.sending} ->> 'nonce')::bigint`
  return (await turn.core.db
    .select()
    .from(requests)
    .where(and(isIn(turn), isNotNull(nonce)))
    .orderBy(nonce)) as Send[]
}

/** Whether a request needs turns also while its queue is paused. */
function isUnderWay({ sending: { wish, operation, funding } }: Send): boolean {
  return wish === 'cancel' || operation !== undefined || funding?.status === 'bridging'
}

/** The requests that may have a nonce now, in their order. One whose dependency failed is ended. */
export async function readyOf(turn: Setting): Promise<{ ready: Send[]; waiting: number }> {
  const { core, queue, settings } = turn
  const dependency = (statuses: string) => sql<string | null>`(
    select earlier.id from requests earlier
    where earlier.id = any (array(
        select jsonb_array_elements_text(requests.sending -> 'dependsOn')
      ))
      and earlier.status = any (string_to_array(${statuses}, ' '))
    limit 1)`
  const failed = dependency('denied rejected failed cancelled expired')
  const open = dependency('pending_approval queued submitted')
  const isBlocked = sql<boolean>`${open} is not null and ${failed} is null`
  const rows = await core.db
    .select({ request: requests, failed, isBlocked })
    .from(requests)
    .where(and(isIn(turn), sql`${requests.sending} ->> 'nonce' is null`))
    // A batch that has begun goes on before anything new.
    .orderBy(
      isBlocked,
      desc(requests.status),
      desc(sql`(${requests.sending} ->> 'priority')::integer`),
      requests.id,
    )
    .limit(settings.maxInFlight)

  const ready: Send[] = []
  for (const { request, failed, isBlocked } of rows) {
    const send = request as Send
    if (failed) {
      const message = `It depends on ${failed}, which did not complete`
      await end(turn, send, { status: 'failed', error: { code: 'dependency_failed', message } })
    } else if (!isBlocked && (!queue.paused || isUnderWay(send))) ready.push(send)
  }
  return { ready, waiting: queue.paused ? 0 : rows.length }
}
