import { sql } from 'drizzle-orm'
import type { Core } from '../core.ts'
import { takeDue } from '../lease.ts'
import { logFailure } from '../log.ts'
import { mayBeSent } from '../recovery/expiry.ts'
import { type RequestRow, requests } from './request.sql.ts'
import { hasExpired, resume } from './resume.ts'

/** Larger requests than this are resumed only two at a time. */
const lightBytes = 64 * 1024

/** Leases a batch of requests that are due, and expires or resumes each. Gives how many. */
export async function sweepRequests(core: Core, batch: number): Promise<number> {
  const light = await takeDue(core.db, requests, batch, sql`octet_length(params) <= ${lightBytes}`)
  const heavy = await takeDue(core.db, requests, 2, sql`octet_length(params) > ${lightBytes}`)
  await Promise.all(
    [...light, ...heavy].map((request) =>
      sweepOne(core, request).catch((error: unknown) => {
        logFailure(core.log, `Could not resume ${request.id}`, error)
      }),
    ),
  )
  return heavy.length === 2 ? batch : light.length
}

/** A send that the chain may have is left to its queue. It is due again when its lease ends. */
async function sweepOne(core: Core, request: RequestRow): Promise<void> {
  if (!(hasExpired(request) && (await mayBeSent(core, request))))
    await resume(core, request, 'system')
}
