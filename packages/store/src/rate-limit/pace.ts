import { setTimeout as sleep } from 'node:timers/promises'
import { NoTurn, type ProviderHost, timeForCall } from '@keyward/keys'
import type { Database } from '../database/connect.ts'
import { timeLeft } from '../deadline.ts'

/**
 * Paces the calls that all processes make to one service. Each caller books the next free moment
 * and sleeps until then, holding no lock or connection.
 */
export function paceFor(db: Database, service: string): ProviderHost['pace'] {
  return async (bucket, perSecond, deadline) => {
    const gap = 1 / perSecond
    const longestWait = Math.max(timeLeft(deadline) - timeForCall, 0) / 1000
    // Nobody books two minutes ahead, so such a booking is from before the clock stepped back.
    const [turn] = await db.$client<{ wait: number }[]>`
      insert into rate_limits as bucket (id, full_at)
      values (${`${service}/${bucket}`}, clock_timestamp() + make_interval(secs => ${gap}))
      on conflict (id) do update
        set full_at = make_interval(secs => ${gap}) + case
          when bucket.full_at > clock_timestamp() + interval '2 minutes' then clock_timestamp()
          else greatest(bucket.full_at, clock_timestamp()) end
        where bucket.full_at <= clock_timestamp() + make_interval(secs => ${longestWait})
          or bucket.full_at > clock_timestamp() + interval '2 minutes'
      returning extract(epoch from full_at - clock_timestamp())::float8 - ${gap} as wait`
    if (!turn) throw new NoTurn(`more calls are waiting than fit its ${perSecond} a second`)
    if (turn.wait > 0) await sleep(Math.ceil(turn.wait * 1000))
  }
}
