import { systemOf } from '@keyward/admin'
import { eventTypes, type NewEvent, type Queries, recordEvent } from '@keyward/store'
import { and, eq, sql } from 'drizzle-orm'
import { type PosSession, posSessions } from './pos.sql.ts'
import { canMove } from './status.ts'

export type Changes = Partial<Omit<PosSession, 'id' | 'revision'>>

/**
 * Changes an attempt and makes it due, with its events. Gives false if it is no longer as it was
 * read.
 */
export async function write(tx: Queries, before: PosSession, changes: Changes): Promise<boolean> {
  const { status = before.status } = changes
  const hasMoved = status !== before.status
  if (hasMoved && !canMove(before.status, status))
    throw new Error(`A point of sale cannot go from ${before.status} to ${status}`)
  const [after] = await tx
    .update(posSessions)
    .set({ dueAt: sql`now()`, ...changes, revision: before.revision + 1 })
    .where(and(eq(posSessions.id, before.id), eq(posSessions.revision, before.revision)))
    .returning()
  if (!after) return false
  const hasLeft = after.isDisconnected && !before.isDisconnected && after.accounts !== null
  const names = new Set([hasMoved && `pos.${status}`, hasLeft && 'pos.disconnected'])
  for (const type of eventTypes.filter((each) => names.has(each)))
    await recordEvent(tx, systemOf(after.tenantId), eventOf(after, type))
  return true
}

/** The URI stays out, since it holds a key. */
function eventOf(pos: PosSession, type: NewEvent['type']): NewEvent {
  const { id: attemptId, checkoutId, status, assets, accounts, txHash, error } = pos
  return {
    type,
    subjectId: checkoutId,
    data: { attemptId, status, assets, accounts, txHash, error },
  }
}
