import type { Store } from '@keyward/store'

/** A worker's hold on a shard. */
export interface ShardLease {
  readonly shard: number
  readonly revision: number
}

export const leaseSeconds = 8

/** Says that a worker is alive, and renews its leases. Gives those, and how many it should have. */
export async function renewLeases(
  { db }: Store,
  workerId: string,
): Promise<{ held: ShardLease[]; share: number }> {
  const [row] = await db.$client<{ held: ShardLease[]; share: number }[]>`
    with alive as (
      insert into relay_workers (id, expires_at)
      values (${workerId}, now() + make_interval(secs => ${leaseSeconds}))
      on conflict (id) do update set expires_at = excluded.expires_at
    ), gone as (
      delete from relay_workers where id = any (array(
        select id from relay_workers
        where expires_at < now() and id <> ${workerId}
        for update skip locked
      ))
    ), renewed as (
      update relay_shards set leased_until = now() + make_interval(secs => ${leaseSeconds})
      where worker_id = ${workerId}
      returning id as shard, revision
    )
    select
      (select coalesce(json_agg(renewed), '[]') from renewed) as held,
      ceil(
        (select count(*) from relay_shards)::float8
        / (select count(*) + 1 from relay_workers where expires_at > now() and id <> ${workerId})
      )::integer as share`
  if (!row) throw new Error('The database gave no answer')
  return row
}

/** Leases up to `count` shards that nobody holds. */
export function takeLeases({ db }: Store, workerId: string, count: number): Promise<ShardLease[]> {
  return db.$client<ShardLease[]>`
    update relay_shards
    set worker_id = ${workerId}, revision = revision + 1,
      leased_until = now() + make_interval(secs => ${leaseSeconds})
    where id = any (array(
      select id from relay_shards
      where worker_id is null or leased_until < now()
      limit ${count}
      for no key update skip locked
    ))
    returning id as shard, revision`
}

/** Lets another worker have a shard at once. */
export async function releaseLease({ db }: Store, { shard, revision }: ShardLease): Promise<void> {
  await db.$client`
    update relay_shards set worker_id = null, leased_until = null, revision = revision + 1
    where id = ${shard} and revision = ${revision}`
}

/** Takes a worker off the list of those that share the shards. */
export async function retire({ db }: Store, workerId: string): Promise<void> {
  await db.$client`delete from relay_workers where id = ${workerId}`
}
