import { setTimeout as sleep } from 'node:timers/promises'
import { eq } from 'drizzle-orm'
import type { Core } from '../core.ts'
import { coalesce } from '../database/coalesce.ts'
import { type RequestRow, requests } from './request.sql.ts'
import { findRequest } from './request.ts'
import { isOpen, type RequestStatus } from './status.ts'

/**
 * `decided` is past its review; `broadcast` is as soon as a node has been given a transaction;
 * `ended` is any final status.
 */
export type Goal = 'decided' | 'broadcast' | 'ended'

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
  { db }: Core,
  id: string,
  goal: Goal,
  deadline: number,
  signal?: AbortSignal,
): Promise<boolean> {
  for (let pause = 15; Date.now() < deadline; pause = Math.min(pause * 1.5, 250)) {
    await sleep(Math.min(pause, deadline - Date.now()), undefined, { signal })
    const glance = await glanceAt(db, id)
    if (!glance || !isOpen(glance.status)) return true
    if (goal === 'decided' && glance.status !== 'pending_approval') return true
    if (goal === 'broadcast' && (glance.isSent || glance.status === 'pending_approval')) return true
  }
  return false
}

/** As `untilGoal`, and gives the request as it stands then. */
export async function waitFor(
  core: Core,
  request: RequestRow,
  goal: Goal,
  deadline: number,
  signal?: AbortSignal,
): Promise<RequestRow> {
  if (!isOpen(request.status)) return request
  await untilGoal(core, request.id, goal, deadline, signal)
  return (await findRequest(core, eq(requests.id, request.id))) ?? request
}
