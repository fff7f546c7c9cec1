import { withdraw } from '@keyward/signer'
import { type NewEvent, type Queries, recordEvent } from '@keyward/store'
import type { Runtime } from '@keyward/workflow'
import { and, eq, type SQL, sql } from 'drizzle-orm'
import { type Connection, connections } from './connection.sql.ts'
import { canMove, hasEnded } from './status.ts'

export type Changes = Partial<Omit<Connection, 'id' | 'tenantId' | 'revision'>>

/** Someone else changed the connection first. Nothing was written. */
export class StaleConnection extends Error {}

/** Finds a connection without regard to who asks. */
export async function findConnection(
  db: Queries,
  where: SQL | undefined,
): Promise<Connection | undefined> {
  const [connection] = await db.select().from(connections).where(where)
  return connection
}

const eventTypes: Partial<Record<Connection['status'], NewEvent['type']>> = {
  pairing: 'connection.created',
  proposed: 'connection.proposed',
  approving: 'connection.approved',
  active: 'connection.active',
}

/** The event of a connection's status, or of another `type`. */
export function eventOf(
  connection: Connection,
  type = eventTypes[connection.status] ?? 'connection.ended',
): NewEvent {
  const { id, walletId, status, origin, chains, methods, reason } = connection
  return { type, subjectId: id, walletId, data: { status, origin, chains, methods, reason } }
}

/** Changes a connection if it is still as it was read. A change of status is an event. */
export async function write(
  tx: Queries,
  before: Connection,
  changes: Changes,
  actor: string,
): Promise<Connection> {
  const { status = before.status } = changes
  const hasMoved = status !== before.status
  if (hasMoved && !canMove(before.status, status)) {
    throw new Error(`A connection cannot go from ${before.status} to ${status}`)
  }
  const [after] = await tx
    .update(connections)
    .set({ ...(hasMoved && { dueAt: sql`now()` }), ...changes, revision: before.revision + 1 })
    .where(and(eq(connections.id, before.id), eq(connections.revision, before.revision)))
    .returning()
  if (!after) throw new StaleConnection()
  if (hasMoved) await recordEvent(tx, { id: actor, tenantId: after.tenantId }, eventOf(after))
  return after
}

/** Once a connection has ended, none of the requests that it left waiting is signed. */
export async function withdrawIfEnded(
  runtime: Runtime,
  { id, tenantId, status }: Connection,
): Promise<void> {
  if (hasEnded(status)) await withdraw(runtime, tenantId, { connectionId: id })
}

/** Nor is one once the connection has lost its wallet, a chain or a method that it had `before`. */
export async function withdrawIfNarrower(
  runtime: Runtime,
  before: Connection,
  after: Connection,
): Promise<void> {
  const had = [before.walletId, ...before.chains, ...before.methods]
  const has = new Set([after.walletId, ...after.chains, ...after.methods])
  if (hasEnded(after.status) || !had.every((each) => has.has(each)))
    await withdraw(runtime, after.tenantId, { connectionId: after.id })
}

/** Commits one of the worker's changes. */
export async function move(
  runtime: Runtime,
  before: Connection,
  changes: Changes,
): Promise<Connection> {
  const after = await runtime.db.transaction((tx) => write(tx, before, changes, 'system'))
  if (changes.status) await withdrawIfEnded(runtime, after)
  return after
}
