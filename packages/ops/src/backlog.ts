import type { Store } from '@keyward/store'

/** Unfinished work of every tenant. What waits for a person is not counted. */
export interface Backlog {
  readonly kinds: readonly { kind: string; count: number; oldestSeconds: number }[]
  readonly relayWorkers: number
}

/** Reads how much work is unfinished, and since when. */
export async function readBacklog({ db }: Store): Promise<Backlog> {
  const kinds = await db.$client<Backlog['kinds'][number][]>`
    select kind, count::integer,
      coalesce(extract(epoch from now() - since), 0)::float8 as "oldestSeconds"
    from (
      select 'requests' as kind, count(*),
        min(coalesce((approvals -> -1 ->> 'at')::timestamptz, created_at)) as since
      from requests where status in ('queued', 'submitted') and status <> 'completed'
      union all
      select 'payments', count(*), min(created_at)
      from payments
      where (due_at is not null or leased_until is not null)
        and status in ('quoting', 'signing', 'confirming', 'processing')
      union all
      select 'webhooks', count(*), min(delivery.due_at)
      from webhook_deliveries delivery join webhooks on webhooks.id = webhook_id
      where enabled and delivery.due_at <= now()
      union all
      select 'events', count(*), min(created_at) from unsealed_events join events using (id)
    ) as unfinished`
  const [workers] = await db.$client<{ count: number }[]>`
    select count(*)::integer from relay_workers where expires_at > now()`
  return { kinds: [...kinds], relayWorkers: workers?.count ?? 0 }
}
