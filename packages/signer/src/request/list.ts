import type { Caller } from '@keyward/admin'
import { sources, textSchema } from '@keyward/policy'
import {
  after,
  filter,
  idSchema,
  instantSchema,
  type Page,
  pageSchema,
  type Store,
  toPage,
} from '@keyward/store'
import { and, desc, eq, getTableColumns, gte, lt, type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { type BriefRequest, requests } from './request.sql.ts'
import { visibleTo } from './request.ts'
import { requestStatuses } from './status.ts'

export const requestQuerySchema = pageSchema.extend({
  walletId: idSchema.optional(),
  status: z.enum(requestStatuses).optional(),
  source: z.enum(sources).optional(),
  requestedBy: idSchema.optional(),
  connectionId: idSchema.optional(),
  reference: textSchema(200).optional(),
  search: textSchema(200).optional().meta({
    description: 'Part of an id, a summary, an address, a hash, a dapp, a merchant or a note',
  }),
  since: instantSchema.optional(),
  until: instantSchema.optional(),
})

/** A search reads so many of the newest requests before it turns to the index. */
const nearRows = 2000

/** Lists the requests that a caller may see. */
export async function listRequests(
  { db }: Store,
  caller: Caller,
  query: z.output<typeof requestQuerySchema>,
): Promise<Page<BriefRequest>> {
  const { connectionId, search, limit } = query
  const where = and(
    visibleTo(caller),
    filter(requests.walletId, query.walletId),
    filter(requests.status, query.status),
    filter(requests.source, query.source),
    filter(requests.credentialId, query.requestedBy),
    filter(requests.reference, query.reference),
    connectionId ? eq(sql`context ->> 'connectionId'`, connectionId) : undefined,
    query.since && gte(requests.createdAt, query.since),
    query.until && lt(requests.createdAt, query.until),
    after(requests.id, query),
  )
  const { params: _, ...columns } = getTableColumns(requests)
  const read = (condition: SQL | undefined): Promise<BriefRequest[]> =>
    db
      .select(columns)
      .from(requests)
      .where(condition)
      .orderBy(desc(requests.id))
      .limit(limit + 1)
  if (!search) return toPage(await read(where), query)

  // A common word fills its page from the newest rows, where the index would list all that have it.
  const [far] = await db
    .select({ id: requests.id })
    .from(requests)
    .where(where)
    .orderBy(desc(requests.id))
    .offset(nearRows)
    .limit(1)
  const near = await read(and(where, far && sql`id > ${far.id}`, sql`${mentions(search)} is true`))
  if (!far || near.length > limit) return toPage(near, query)
  const older = await read(among(and(where, sql`id <= ${far.id}`, mentions(search)), limit))
  return toPage([...near, ...older], query)
}

/** The index `requests_by_text` has the same expression. */
function mentions(text: string): SQL {
  const pattern = `%${text.replace(/[\\%_]/g, '\\$&')}%`
  return sql`(request_text(id, wallet_id, intent, sending, context, note, reference)
    like lower(${pattern}))`
}

/**
 * The newest rows that meet a condition. The index has only requests that have ended, so that a
 * send is not indexed at each of its steps. `id || ''` keeps Postgres from reading every row in order.
 */
function among(condition: SQL | undefined, limit: number): SQL {
  const isOpen = sql`status in ('pending_approval', 'queued', 'submitted')`
  const hasEnded = sql`status not in ('pending_approval', 'queued', 'submitted')`
  return sql`id = any (array(
    select id from (
      select id from requests where ${condition} and ${hasEnded}
      union all
      select id from requests where ${condition} and ${isOpen} and status <> 'completed'
    ) as found
    order by id || '' desc
    limit ${limit + 1}))`
}

/**
 * Sorts the latest requests into the index for searches. Postgres would otherwise do that inside
 * some request's commit, and all others would wait for it.
 */
export async function tidySearchIndex({ db }: Store): Promise<number> {
  await db.$client`
    select gin_clean_pending_list(oid) from pg_class
    where oid = to_regclass('requests_by_text') and pg_has_role(relowner, 'usage')`
  return 0
}
