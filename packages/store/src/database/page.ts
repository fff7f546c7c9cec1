import { and, type Column, desc, eq, lt, type SQL } from 'drizzle-orm'
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core'
import { z } from 'zod'
import { isId } from '../id.ts'
import type { Queries } from './connect.ts'

export const idSchema = z.string().trim().refine(isId, { error: 'is not an id' })

/** What every list takes. Lists run from the newest to the oldest. */
export const pageSchema = z.strictObject({
  limit: z.coerce.number().int().min(1).max(200).default(50),
  cursor: idSchema.optional().meta({ description: 'The nextCursor of the page before' }),
})
export type PageQuery = z.output<typeof pageSchema>

export interface Page<Row> {
  data: Row[]
  nextCursor: string | null
}

/** The condition for rows past the cursor. */
export function after(id: Column, { cursor }: PageQuery): SQL | undefined {
  return cursor ? lt(id, cursor) : undefined
}

/** The condition for a filter that may be left out. */
export function filter(column: Column, value: string | undefined): SQL | undefined {
  return value === undefined ? undefined : eq(column, value)
}

/** Makes a page from a query for one row more than the limit. */
export function toPage<Row extends { id: string }>(rows: Row[], { limit }: PageQuery): Page<Row> {
  const data = rows.slice(0, limit)
  return { data, nextCursor: rows.length > limit ? (data.at(-1)?.id ?? null) : null }
}

/** Reads one page of the rows of a table that meet a condition. */
export async function readPage<
  Table extends PgTable & { id: PgColumn; $inferSelect: { id: string } },
>(
  db: Queries,
  table: Table,
  where: SQL | undefined,
  query: PageQuery,
): Promise<Page<Table['$inferSelect']>> {
  const rows = await db
    .select()
    .from(table as PgTable)
    .where(and(where, after(table.id, query)))
    .orderBy(desc(table.id))
    .limit(query.limit + 1)
  return toPage(rows as Table['$inferSelect'][], query)
}
