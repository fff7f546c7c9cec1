import type { Caller } from '@keyward/admin'
import { isLate, readLags } from '@keyward/ledger'
import type { Sender } from '@keyward/sending'
import { obstaclesOf, type Waiting } from '@keyward/sending'
import { accessOf, gaugeSchema, listBudgets, type PolicyStore } from '@keyward/signer'
import { firstIdAt, KeywardError } from '@keyward/store'
import { z } from 'zod'

/** Keeps the cost of a look the same however busy the tenant is. */
const mostRequests = 100_000
const mostSpenders = 25

export const overviewSchema = z
  .object({
    hours: z
      .array(
        z.object({
          at: z.string(),
          completed: z.int(),
          open: z.int(),
          refused: z.int(),
          failed: z.int(),
        }),
      )
      .meta({ description: 'The last 24 hours, from the newest 100,000 requests' }),
    waiting: z.int(),
    stuck: z
      .array(z.object({ id: z.string(), summary: z.string(), obstacle: z.string().nullable() }))
      .meta({
        description: 'Sends that have been open for over five minutes, or are in a blocked queue',
      }),
    budgets: z
      .array(z.object({ walletId: z.string(), gauge: gaugeSchema }))
      .meta({ description: 'Those used to 80% or more, of the wallets last asked' }),
    providers: z
      .array(z.object({ name: z.string(), signed: z.int(), outages: z.int() }))
      .meta({ description: 'Over the last hour' }),
    sweeperLagSeconds: z.number(),
    relayWorkers: z.int(),
    watchers: z.array(z.object({ chain: z.string(), secondsBehind: z.int(), isLate: z.boolean() })),
  })
  .meta({ id: 'Overview' })
type Overview = z.output<typeof overviewSchema>

type Row = Omit<Overview, 'budgets' | 'stuck' | 'watchers'> & {
  stuck: (Waiting & { summary: string })[]
  spenders: [string, string][]
}

/** How a tenant is doing, at a glance. */
export async function readOverview(signer: Sender, { tenantId }: Caller): Promise<Overview> {
  const sql = signer.db.$client
  const since = firstIdAt('req', signer.clock.now() - 86_400_000)
  const [row] = await sql<Row[]>`
    with recent as materialized (
      select id, status, wallet_id, credential_id, created_at, error ->> 'code' as code
      from requests where tenant_id = ${tenantId} and id >= ${since}
      order by id desc limit ${mostRequests}
    ), hours as (
      select at,
        count(*) filter (where status = 'completed') as completed,
        count(*) filter (where status in ('pending_approval', 'queued', 'submitted')) as open,
        count(*) filter (where status in ('denied', 'rejected', 'cancelled', 'expired')) as refused,
        count(*) filter (where status = 'failed') as failed
      from generate_series(
        date_trunc('hour', now()) - interval '23 hours', now(), interval '1 hour'
      ) as at
      left join recent on date_trunc('hour', created_at) = at
      group by at
    ), stuck as (
      select id, intent ->> 'summary' as summary, wallet_id as "walletId", chain, status, sending,
        credential_id as "credentialId"
      from requests
      where tenant_id = ${tenantId} and status in ('queued', 'submitted') and status <> 'completed'
        and sending is not null
        and (created_at < now() - interval '5 minutes' or exists (
          select from queues
          where queues.id = requests.wallet_id || '/' || requests.chain and obstacle is not null
        ))
      order by requests.id limit 20
    ), providers as (
      select name,
        count(*) filter (where status = 'completed') as signed,
        count(*) filter (where code = 'unavailable') as outages
      from unnest(${signer.vault.providers.map(({ name }) => name)}::text[]) as name
      left join (recent join wallets on wallets.id = wallet_id)
        on provider = name and recent.created_at > now() - interval '1 hour'
      group by name
    ), spenders as (
      select credential_id, wallet_id from recent
      group by 1, 2 order by max(id) desc limit ${mostSpenders}
    )
    select
      (select json_agg(hours order by at) from hours) as hours,
      (select coalesce(json_agg(stuck), '[]') from stuck) as stuck,
      (select json_agg(providers order by name) from providers) as providers,
      (select coalesce(json_agg(array[credential_id, wallet_id]), '[]') from spenders) as spenders,
      (
        select count(*)::integer from requests
        where tenant_id = ${tenantId} and status = 'pending_approval' and status <> 'completed'
      ) as waiting,
      coalesce((
        select extract(epoch from now() - created_at)::float8
        from events where id = (select min(id) from unsealed_events)
      ), 0) as "sweeperLagSeconds",
      (select count(*)::integer from relay_workers where expires_at > now()) as "relayWorkers"`
  if (!row) throw new Error('The overview gave no row')
  const { spenders, ...overview } = row
  const obstacles = await obstaclesOf(signer, row.stuck)
  const stuck = row.stuck.map(({ id, summary }) => ({
    id,
    summary,
    obstacle: obstacles.get(id)?.code ?? null,
  }))
  const watchers = (await readLags(signer)).map((lag) => {
    const { chain, secondsBehind } = lag
    return { chain: signer.catalog.chainName(chain), secondsBehind, isLate: isLate(signer, lag) }
  })
  return { ...overview, stuck, watchers, budgets: await nearlyUsed(signer, spenders) }
}

async function nearlyUsed(
  store: PolicyStore,
  spenders: [string, string][],
): Promise<Overview['budgets']> {
  const found = new Map<string, Overview['budgets'][number]>()
  for (const [credentialId, walletId] of spenders) {
    const gauges = await accessOf(store, credentialId, walletId)
      .then((access) => listBudgets(store, access))
      // The credential has lapsed since.
      .catch((error: unknown) => (error instanceof KeywardError ? [] : Promise.reject(error)))
    for (const gauge of gauges) {
      if (BigInt(gauge.used) * 5n < BigInt(gauge.limit) * 4n) continue
      const holder = gauge.per === 'policy' ? '' : walletId
      found.set(`${gauge.policyId} ${gauge.budget} ${holder}`, { walletId, gauge })
    }
  }
  return [...found.values()]
}
