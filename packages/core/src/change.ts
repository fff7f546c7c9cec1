import type { Caller } from './access/caller.ts'
import type { Core } from './core.ts'
import type { Queries } from './database/connect.ts'
import { recordEvent } from './event/event.ts'
import type { NewEvent } from './event/types.ts'
import { claimed, keepClaim } from './idempotency/claim.ts'

/**
 * Makes an administrative change to the resource `id`: the work, its event and the caller's
 * idempotency key commit together. A repeat does no work, and gives the id from the first time.
 * `work` gives no event if it found nothing to change.
 */
export async function change(
  core: Core,
  caller: Caller,
  id: string,
  work: (tx: Queries) => Promise<Omit<NewEvent, 'subjectId'> | undefined>,
): Promise<string> {
  const { claim } = caller
  const isFirst = await core.db.transaction(async (tx) => {
    if (claim && !(await keepClaim(tx, claim, id))) return false
    const event = await work(tx)
    if (event) await recordEvent(tx, caller, { ...event, subjectId: id })
    return true
  })
  return isFirst ? id : ((await claimed(core, claim)) ?? change(core, caller, id, work))
}

/** Holds a call that changes nothing to the same rule: its key cannot come with another body. */
export async function claimOnly(core: Core, caller: Caller): Promise<void> {
  if (caller.claim) await change(core, caller, '', async () => undefined)
}

/** Whether a patch has anything in it. */
export function isEmpty(patch: object): boolean {
  return Object.values(patch).every((value) => value === undefined)
}
