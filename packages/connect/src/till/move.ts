import { eventTypes, type NewEvent, type Queries, recordEvent, systemOf } from '@keyward/core'
import { and, eq } from 'drizzle-orm'
import { canMove } from './status.ts'
import { type Till, tills } from './till.sql.ts'

export type Changes = Partial<Omit<Till, 'id' | 'revision'>>

/**
 * Changes an attempt and makes it due, with its events. Gives false if it is no longer as it was
 * read.
 */
export async function write(tx: Queries, before: Till, changes: Changes): Promise<boolean> {
  const { status = before.status } = changes
  const hasMoved = status !== before.status
  if (hasMoved && !canMove(before.status, status))
    throw new Error(`A point of sale cannot go from ${before.status} to ${status}`)
  const [after] = await tx
    .update(tills)
    .set({ dueAt: new Date(), ...changes, revision: before.revision + 1 })
    .where(and(eq(tills.id, before.id), eq(tills.revision, before.revision)))
    .returning()
  if (!after) return false
  const hasLeft = after.isDisconnected && !before.isDisconnected && after.accounts !== null
  const names = new Set([hasMoved && `pos.${status}`, hasLeft && 'pos.disconnected'])
  for (const type of eventTypes.filter((each) => names.has(each)))
    await recordEvent(tx, systemOf(after.tenantId), eventOf(after, type))
  return true
}

/** The URI stays out, since it holds a key. */
function eventOf(till: Till, type: NewEvent['type']): NewEvent {
  const { id: attemptId, checkoutId, status, assets, accounts, txHash, error } = till
  return {
    type,
    subjectId: checkoutId,
    data: { attemptId, status, assets, accounts, txHash, error },
  }
}
