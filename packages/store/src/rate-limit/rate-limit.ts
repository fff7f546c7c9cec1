import { durationSchema, toSeconds } from '@keyward/policy'
import { z } from 'zod'
import type { Database } from '../database/connect.ts'
import type { Store } from '../database/store.ts'
import { KeywardError } from '../error.ts'

export const rateSchema = z
  .strictObject({ requests: z.int().min(1).max(1_000_000), window: durationSchema })
  .meta({ description: 'A bucket of this many requests, which refills evenly over the window' })
export type Rate = z.output<typeof rateSchema>

/** Takes from a bucket that all processes share. Gives 0, or the seconds until there is enough. */
async function take(db: Database, id: string, rate: Rate, count: number): Promise<number> {
  const window = toSeconds(rate.window)
  // Rounded down to Postgres's microseconds, or the last request of a full bucket would not fit.
  const cost = Math.floor((window / rate.requests) * count * 1e6) / 1e6
  if (count > rate.requests) return window
  const taken = await db.$client`
    insert into rate_limits as bucket (id, full_at)
    values (${id}, clock_timestamp() + make_interval(secs => ${cost}))
    on conflict (id) do update
      set full_at = greatest(bucket.full_at, clock_timestamp()) + make_interval(secs => ${cost})
      where bucket.full_at <= clock_timestamp() + make_interval(secs => ${window - cost})`
  if (taken.count > 0) return 0
  const [bucket] = await db.$client<{ seconds: number }[]>`
    select extract(epoch from full_at - now())::float8 as seconds from rate_limits where id = ${id}`
  return Math.max((bucket?.seconds ?? 0) - window + cost, 0.001)
}

/** Counts calls against a rate limit, if there is one. `rule` says in the error whose it is. */
export async function throttle(
  store: Store,
  id: string,
  rate: Rate | null,
  { count = 1, rule = 'This key may make' } = {},
): Promise<void> {
  if (!rate || count < 1) return
  // The rate is part of the bucket's name, so that a changed limit starts with a full bucket.
  const wait = await take(store.db, `${id}/${rate.requests}/${rate.window}`, rate, count)
  if (wait === 0) return
  const message = `${rule} ${rate.requests} requests in ${rate.window}`
  throw new KeywardError('rate_limited', message, { retryAfter: Math.ceil(wait) })
}

/** Forgets a batch of buckets that have long been full. Gives how many. */
export async function pruneRateLimits({ db }: Store, batch: number): Promise<number> {
  const { count } = await db.$client`
    delete from rate_limits
    where id in (
      select id from rate_limits
      where full_at < now() - interval '1 hour'
      limit ${batch}
      for update skip locked
    )`
  return count
}
