import { setTimeout as sleep } from 'node:timers/promises'
import { coalesce, type Store, timeLeft } from '@keyward/store'
import { isOpen, type RequestStatus } from './status.ts'

/**
 * `broadcast` is as soon as a node has been given a transaction;
 * `ended` is any final status.
 */
export type Goal = 'broadcast' | 'ended'

type Glance = { id: string; status: RequestStatus; isSent: boolean }

const glanceAt = coalesce(async (db, ids: string[]) => {
  const rows = await db.$client<Glance[]>`
    select id, status, status = 'submitted' and result is not null and exists (
      select from transactions where request_id = requests.id and reception is not null
    ) as "isSent"
    from requests where id = any (${ids})`
  return ids.map((id) => rows.find((row) => row.id === id))
})

/** Polls until a request has reached a goal, or until the deadline. Gives whether it has. */
export async function untilGoal(
  { db }: Store,
  id: string,
  goal: Goal,
  deadline: number,
): Promise<boolean> {
  for (let pause = 15; timeLeft(deadline) > 0; pause = Math.min(pause * 1.5, 250)) {
    await sleep(Math.min(pause, timeLeft(deadline)))
    const glance = await glanceAt(db, id)
    if (!glance || !isOpen(glance.status)) return true

    if (goal === 'broadcast' && (glance.isSent || glance.status === 'pending_approval')) return true
  }
  return false
}
