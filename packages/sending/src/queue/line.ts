import type { Send } from '@keyward/signer'
import { requests } from '@keyward/signer/tables'
import type { Store } from '@keyward/store'
import { and, desc, eq, isNotNull, type SQL, sql } from 'drizzle-orm'
import { end } from './end.ts'
import { blockedAskers, isolated, type Leased, type QueueContext } from './tick.ts'

/* The requests that stand in a queue. */

/** A tick loads requests until their parameters come to this many bytes. */
export const pageBytes = 1024 * 1024

const bytes = sql`octet_length(${requests.params})`
const nonce = sql`(${requests.sending} ->> 'nonce')::bigint`
const phase = sql`${requests.sending} ->> 'phase'`
const doubt = sql`${requests.sending} -> 'doubt'`

/** The condition for the open sends of a wallet on a chain. */
export function isIn({ walletId, chain }: { walletId: string; chain: string }): SQL | undefined {
  return and(
    eq(requests.walletId, walletId),
    sql`coalesce(${requests.sending} ->> 'chain', ${requests.chain}) = ${chain}`,
    sql`${requests.status} in ('queued', 'submitted')`,
    isNotNull(requests.sending),
  )
}

interface Survey {
  readonly open: number
  readonly bytes: number
  /** How many have something on its way to a chain, or between two. */
  readonly underWay: number
  /** The first request that waits for an admin to say whether it was sent. */
  readonly held: { id: string; credentialId: string; cause: string } | null
}

/** Measures a queue without loading its requests. */
export async function surveyOf({ sender, queue }: QueueContext): Promise<Survey> {
  const [survey] = await sender.db
    .select({
      open: sql<number>`count(*)::integer`,
      bytes: sql<number>`coalesce(sum(${bytes}), 0)::float8`,
      underWay: sql<number>`(count(*) filter (where ${phase} not in ('waiting', 'held')))::integer`,
      held: sql<Survey['held']>`(array_agg(
        jsonb_build_object('id', id, 'credentialId', credential_id, 'cause', ${doubt} -> 'cause')
        order by id
      ) filter (where ${phase} = 'held'))[1]`,
    })
    .from(requests)
    .where(isIn(queue))
  return survey as Survey
}

/** The condition for the first requests in some order: at most `limit`, and a page of bytes. */
function firstPage(where: SQL | undefined, order: SQL, limit: number): SQL {
  return sql`${requests.id} = any (array(
    select id from (
      select id, sum(${bytes}) over (order by ${order} rows unbounded preceding) - ${bytes} as before
      from requests where ${where} order by ${order} limit ${limit}
    ) as page
    where before < ${pageBytes}))`
}

/** How many bytes some requests have of a page. */
export function bytesOf(page: readonly Send[]): number {
  return page.reduce((sum, { params }) => sum + Buffer.byteLength(params), 0)
}

/** The requests that hold a nonce, the lowest first, up to a page of bytes. */
export async function inFlightOf({ sender, queue }: QueueContext): Promise<Send[]> {
  const page = firstPage(and(isIn(queue), sql`${phase} = 'in_flight'`), nonce, 10_000)
  const rows = await sender.db.select().from(requests).where(page).orderBy(nonce)
  return rows as Send[]
}

/** The first request that this one depends on, of those with one of some statuses. */
function dependency(statuses: string): SQL<string | null> {
  return sql`(
    select earlier.id from requests earlier
    where earlier.id = any (array(
        select jsonb_array_elements_text(requests.sending -> 'dependsOn')
      ))
      and earlier.status = any (string_to_array(${statuses}, ' '))
    limit 1)`
}

const failed = dependency('denied rejected failed cancelled expired')
const hasDependency = sql`${requests.sending} -> 'dependsOn' <> '[]'`
const isFree = sql`case when ${hasDependency}
  then ${dependency('pending_approval queued submitted')} is null or ${failed} is not null
  else true end`
/** As `isUnderWay` in sending.ts. */
const isUnderWay = sql`(${requests.sending} ->> 'wish' = 'cancel'
  or ${phase} in ('sponsored', 'bridging'))`
/** As `askerOf` in obstacle.ts. */
const asker = sql`case when starts_with(credential_id, 'lgn_') then 'user' else credential_id end`
/** What is under way comes first, and a batch that has begun before anything new. Then come the nonces that clients have named. */
const readyOrder = sql`${isUnderWay} is not true, ${desc(requests.status)},
  ${requests.sending} -> 'askedNonce', ${requests.sending} -> 'priority' desc, ${requests.id}`

/**
 * The requests that may have a nonce now, in their order, a page at a time. Later pages leave out
 * the askers that the tick has found blocked. A request whose dependency failed is ended.
 */
export async function* readyOf(tick: Leased): AsyncGenerator<Send[]> {
  const { sender, queue, settings } = tick
  // The tick's own copy of the queue may be from before a pause.
  const isPaused = sql`(select paused from queues where queues.id = ${queue.id})`
  const seen: string[] = []
  for (let isCut = true; isCut && !tick.isOver(); ) {
    const where = and(
      isIn(queue),
      sql`${phase} <> 'in_flight' and (${phase} <> 'held' or ${isUnderWay}) and ${isFree}`,
      sql`(not ${isPaused} or ${isUnderWay} or ${failed} is not null)`,
      sql`id <> all (string_to_array(${seen.join()}, ','))`,
      sql`${asker} <> all (string_to_array(${blockedAskers(tick).join()}, ','))`,
    )
    const rows = await sender.db
      .select({ request: requests, failed })
      .from(requests)
      .where(firstPage(where, readyOrder, settings.maxInFlight))
      .orderBy(readyOrder)
    const page = rows.map(({ request }) => request as Send)
    seen.push(...page.map(({ id }) => id))
    isCut = page.length === settings.maxInFlight || bytesOf(page) >= pageBytes

    const ready: Send[] = []
    for (const { request, failed } of rows) {
      const send = request as Send
      if (!failed) ready.push(send)
      else await isolated(tick, send, () => failWith(tick, send, failed))
    }
    if (ready.length > 0) yield ready
  }
}

function failWith(context: QueueContext, request: Send, dependencyId: string): Promise<void> {
  const message = `It depends on ${dependencyId}, which did not complete`
  return end(context, request, { status: 'failed', error: { code: 'dependency_failed', message } })
}

/** Whether another payment waits for a bridge, and so counts on all that the wallet has of a token. */
export async function isAwaited(
  { db }: Store,
  { id }: { id: string },
  asset: string,
): Promise<boolean> {
  const found = await db.$client`
    select from requests
    where wallet_id = ${id} and status in ('queued', 'submitted') and sending is not null
      and sending #>> '{funding,shortfall,asset}' = ${asset}`
  return found.length > 0
}
