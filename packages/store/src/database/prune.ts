import { sql } from 'drizzle-orm'
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core'
import type { Queries } from './connect.ts'

/** Deletes a batch of rows that expired over an hour ago. Gives how many. */
export async function pruneExpired(
  db: Queries,
  table: PgTable & Record<'id' | 'expiresAt', PgColumn>,
  batch: number,
): Promise<number> {
  const { count } = await db.delete(table).where(sql`${table.id} = any (array(
    select id from ${table}
    where expires_at < now() - interval '1 hour'
    limit ${batch}
    for update skip locked
  ))`)
  return count
}
