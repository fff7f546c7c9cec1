import { inTime, logFailure, watchEvents } from '@keyward/store'
import type { Runtime } from '@keyward/workflow'

/** A reply waits no longer than this for its hints. The sweep makes up for one that is lost. */
const longestMilliseconds = 3000

/**
 * Makes a tenant's endpoints due that have something to deliver, and sends a hint for each. One
 * that has just become due has a hint on its way, so a burst of events sends few. Another
 * process may have made it due after this statement began, hence `clock_timestamp`.
 */
async function wake({ db, jobs }: Runtime, tenantId: string): Promise<void> {
  const woken = await db.$client<{ id: string }[]>`
    update webhook_lanes set due_at = now()
    where id = any (array(
      select lane.id from webhook_lanes lane join webhooks using (id)
      where tenant_id = ${tenantId} and enabled
        and (due_at is null or due_at > clock_timestamp() or due_at < now() - interval '5 seconds')
        and exists (select from webhook_deliveries where webhook_id = lane.id and due_at <= now())
      order by lane.id
      for no key update of lane
    ))
    returning id`
  await Promise.all(woken.map(({ id }) => jobs.hint({ lane: 'webhook', id })))
}

/**
 * Has the events that a process commits send hints for their webhooks, where no sweeper is always
 * looking. The work goes on meanwhile, and `flush` waits for the hints that are under way.
 */
export function hintWebhooks(runtime: Runtime): { flush(): Promise<void> } {
  const sending = new Set<Promise<unknown>>()
  const late = (): Error => new Error('It took too long')
  watchEvents(runtime.db, (tenantId) => {
    const sent = inTime(wake(runtime, tenantId), longestMilliseconds, late)
      .catch((error: unknown) => logFailure(runtime.log, 'A webhook hint failed', error))
      .finally(() => sending.delete(sent))
    sending.add(sent)
  })
  return { flush: async () => void (await Promise.all(sending)) }
}
