import { oneLine } from '@keyward/chains'
import { count, getTableColumns, sql } from 'drizzle-orm'
import type { Database, Queries } from '../database/connect.ts'
import { auditHead, auditSeals, auditStart, unsealedEvents } from '../event/event.sql.ts'
import type { SecretStore } from '../secret/secret.ts'
import { hashEvents, headMac, nothing, sealMac, startMac } from './chain.ts'

export interface AuditReport {
  /** Empty if the log is whole. */
  readonly problems: readonly string[]
  readonly sealed: number
  /** Events too new to have been sealed. Nothing vouches for them yet. */
  readonly unsealed: number
  /** `<position>:<mac>` of the last seal. Kept elsewhere, it shows up a restored older copy. */
  readonly head: string
  /** The given head is from before what retention has kept, so it proves nothing. */
  readonly isAnchorCut: boolean
}

type Keys = ReadonlyMap<string, Uint8Array>

/** Checks every event against the chain. With `anchor`, an earlier head must still be in it. */
export async function verifyAudit(
  { db, keyring }: SecretStore,
  anchor?: string,
): Promise<AuditReport> {
  const keys = await keyring.all('audit')
  const snapshot = { isolationLevel: 'repeatable read', accessMode: 'read only' } as const
  const report = await db.transaction(async (tx) => {
    const problems: string[] = []
    const [start] = await tx.select().from(auditStart)
    const startKey = start && keys.get(start.keyId)
    if (start && (!startKey || start.mac !== startMac(startKey, start.position, start.sealMac)))
      problems.push('the start of the chain was altered')
    let last = { position: start?.position ?? 0, mac: start?.sealMac ?? nothing }
    let sealed = 0
    const isAnchorCut = anchor !== undefined && Number.parseInt(anchor, 10) < last.position
    let isAnchored =
      anchor === undefined || isAnchorCut || anchor === `${last.position}:${last.mac}`

    for await (const seal of sealsOf(tx)) {
      if (seal.position <= (start?.position ?? 0)) {
        problems.push(`seal ${seal.position} was added before the start of the chain`)
        continue
      }
      const key = keys.get(seal.keyId)
      if (seal.position !== last.position + 1) {
        problems.push(`seals ${last.position + 1} to ${seal.position - 1} were removed`)
      } else if (!key || seal.mac !== sealMac(key, seal.position, last.mac, seal.entries)) {
        problems.push(`seal ${seal.position} was altered`)
      }
      const entries = seal.entries.split('\n').map((line) => line.split(' '))
      const hashes = await hashEvents(
        tx,
        entries.map(([id = '']) => id),
      )
      for (const [id = '', hash] of entries) {
        if (hashes.get(id) === hash) continue
        problems.push(`event ${oneLine(id)} was ${hashes.has(id) ? 'edited' : 'removed'}`)
      }
      sealed += entries.length
      last = seal
      isAnchored ||= anchor === `${seal.position}:${seal.mac}`
    }

    problems.push(...(await problemsOfHead(tx, keys, last)))
    if (!isAnchored) problems.push('the given head is not in the chain: the log was rolled back')
    const [waiting] = await tx.select({ count: count() }).from(unsealedEvents)
    const head = `${last.position}:${last.mac}`
    return { problems, sealed, unsealed: waiting?.count ?? 0, head, isAnchorCut }
  }, snapshot)
  return { ...report, problems: [...report.problems, ...(await strays(db))] }
}

/** Every row, whatever its position, since `strays` believes each about the events it names. */
async function* sealsOf(tx: Queries): AsyncGenerator<typeof auditSeals.$inferSelect> {
  // As a number, a position past 2^53 could round down, and its row would come again for ever.
  const columns = { ...getTableColumns(auditSeals), exact: sql<string>`position::text as exact` }
  for (let after: string | undefined; ; ) {
    const seals = await tx
      .select(columns)
      .from(auditSeals)
      .where(after === undefined ? undefined : sql`position > ${after}::bigint`)
      .orderBy(auditSeals.position)
      .limit(50)
    after = seals.at(-1)?.exact
    if (after === undefined) return
    yield* seals
  }
}

async function problemsOfHead(
  tx: Queries,
  keys: Keys,
  last: { position: number; mac: string },
): Promise<string[]> {
  const [head] = await tx.select().from(auditHead)
  if (!head) return ['the head of the chain was removed']
  const key = keys.get(head.keyId)
  if (!key || head.mac !== headMac(key, head.position, head.sealMac)) {
    return ['the head of the chain was altered']
  }
  if (head.sealMac === last.mac) return []
  return [`the chain should end at seal ${head.position}, but ends at seal ${last.position}`]
}

/** Events that went around the queue, and queued events that are gone. */
async function strays(db: Database): Promise<string[]> {
  const query = db.$client<{ id: string; problem: string }[]>`
    select id, 'is in no seal' as problem from (
      select id from events
      except select id from unsealed_events
      except select split_part(line, ' ', 1)
        from audit_seals, unnest(string_to_array(entries, chr(10))) as line
    ) as added
    union all
    select id, 'was removed' from unsealed_events queued
    where not exists (select from events where id = queued.id)`
  const problems: string[] = []
  // This reads the whole log, and only a cursor is exempt from the pool's time limit on a query.
  for await (const rows of query.cursor(1000)) {
    for (const { id, problem } of rows) problems.push(`event ${oneLine(id)} ${problem}`)
  }
  return problems
}
