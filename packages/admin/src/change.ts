import {
  claimed,
  keepClaim,
  type NewEvent,
  type Queries,
  recordEvent,
  type Store,
} from '@keyward/store'
import type { Caller } from './caller.ts'

/** An event whose subject is the resource that was changed. */
export type ChangeEvent = Omit<NewEvent, 'subjectId'>

/**
 * Writes to the resource `id` once: the work, its event and the caller's idempotency key commit
 * together. A repeat does no work, and gives the id from the first time. `work` gives no event if
 * it found nothing to change. An administrative change uses `runCommand` instead.
 */
export async function change(
  store: Store,
  caller: Caller,
  id: string,
  work: (tx: Queries) => Promise<ChangeEvent | undefined>,
): Promise<string> {
  const { claim } = caller
  const isFirst = await store.db.transaction(async (tx) => {
    if (claim && !(await keepClaim(tx, claim, id))) return false
    const event = await work(tx)
    if (event) await recordEvent(tx, caller, { ...event, subjectId: id })
    return true
  })
  return isFirst ? id : ((await claimed(store, claim)) ?? change(store, caller, id, work))
}

/** Holds a call that changes nothing to the same rule: its key cannot come with another body. */
export async function claimOnly(store: Store, caller: Caller): Promise<void> {
  if (caller.claim) await change(store, caller, '', async () => undefined)
}
