import type { Runtime } from '@keyward/workflow'
import { and, eq, inArray, isNull, ne, or, sql } from 'drizzle-orm'
import { type RequestContext, requests } from './request.sql.ts'
import { findRequest, inContext } from './request.ts'
import { StaleRequest, save } from './save.ts'

/** Cancels the requests of a context that have no result yet, now that nobody waits for one. */
export async function withdraw(
  runtime: Runtime,
  tenantId: string,
  context: RequestContext,
): Promise<void> {
  const waits = and(
    eq(requests.tenantId, tenantId),
    inArray(requests.status, ['pending_approval', 'queued', 'submitted']),
    isNull(requests.result),
    // What a payment has signed is for the payment to see through.
    or(ne(requests.status, 'submitted'), ne(requests.source, 'pay')),
    sql`${requests.sending} ->> 'phase' is distinct from 'held'`,
    inContext(context),
  )
  try {
    // Their parameters can be large, so they are loaded one at a time.
    for (const { id } of await runtime.db.select({ id: requests.id }).from(requests).where(waits)) {
      const request = await findRequest(runtime, and(eq(requests.id, id), waits))
      if (!request) continue
      const { status, sending } = request
      const step =
        status === 'submitted' && sending
          ? ({ status, sending: { ...sending, wish: 'cancel' }, wakes: true } as const)
          : ({ status: 'cancelled' } as const)
      await save(runtime, request, { ...step, actor: 'system' })
    }
  } catch (error) {
    if (!(error instanceof StaleRequest)) throw error
    await withdraw(runtime, tenantId, context)
  }
}
