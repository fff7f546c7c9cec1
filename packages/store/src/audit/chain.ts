import { createHmac } from 'node:crypto'
import { sql } from 'drizzle-orm'
import type { Queries } from '../database/connect.ts'
import { sha256 } from '../digest.ts'

/** What stands for the seal before the first, and for an event that was gone before sealing. */
export const nothing = '0'.repeat(64)

function mac(key: Uint8Array, parts: readonly (string | number)[]): string {
  return createHmac('sha256', key).update(parts.join('\n')).digest('hex')
}

/** The MAC that ties a seal to its place, to the seal before it and to its events. */
export function sealMac(
  key: Uint8Array,
  position: number,
  previous: string,
  entries: string,
): string {
  return mac(key, ['keyward seal 1', position, previous, entries])
}

/** The MAC that says the chain ends with this seal. */
export function headMac(key: Uint8Array, position: number, lastSeal: string): string {
  return mac(key, ['keyward head 1', position, lastSeal])
}

/** The MAC that says the chain up to this seal was let go on purpose. */
export function startMac(key: Uint8Array, position: number, lastSeal: string): string {
  return mac(key, ['keyward start 1', position, lastSeal])
}

/** The hash of each event as it is stored now, by id. A missing event has none. */
export async function hashEvents(
  tx: Queries,
  ids: readonly string[],
): Promise<Map<string, string>> {
  // Microseconds since the epoch, because a timestamp's text depends on the session's settings.
  const rows = await tx.execute<{ id: string; content: string }>(sql`
    select id, jsonb_build_array(
      id, tenant_id, type, actor, subject_id, wallet_id, data,
      (extract(epoch from created_at) * 1000000)::bigint
    )::text as content
    from events
    where id = any (${sql.param(ids)}::text[])`)
  return new Map(rows.map(({ id, content }) => [id, sha256(content)]))
}
