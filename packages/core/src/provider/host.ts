import { setTimeout as sleep } from 'node:timers/promises'
import { NoTurn, type ProviderHost, timeForCall } from '@keyward/keys'
import { and, eq, inArray, sql } from 'drizzle-orm'
import type { Database } from '../database/connect.ts'
import { filter } from '../database/page.ts'
import { providerNotes } from './provider.sql.ts'

/** A provider's notes and pace, kept in Postgres so that they hold across functions. */
export function hostFor(db: Database, provider: string): ProviderHost {
  const idOf = (name: string): string => `${provider}/${name}`
  const store = async (name: string, value: string, isForced: boolean): Promise<string> => {
    const set = { value: isForced ? value : sql`${providerNotes.value}` }
    const [row] = await db
      .insert(providerNotes)
      .values({ id: idOf(name), value })
      .onConflictDoUpdate({ target: providerNotes.id, set })
      .returning()
    return row?.value ?? value
  }

  return {
    notes: {
      async get(...names) {
        const rows = await db
          .select()
          .from(providerNotes)
          .where(inArray(providerNotes.id, names.map(idOf)))
        return new Map(rows.map(({ id, value }) => [id.slice(provider.length + 1), value]))
      },
      add: (name, value) => store(name, value, false),
      put: async (name, value) => void (await store(name, value, true)),
      async remove(name, value) {
        await db
          .delete(providerNotes)
          .where(and(eq(providerNotes.id, idOf(name)), filter(providerNotes.value, value)))
      },
    },

    // Each caller books the next free moment and sleeps until then, holding no lock or connection.
    async pace(bucket, perSecond, deadline) {
      const gap = 1 / perSecond
      const longestWait = Math.max(deadline - Date.now() - timeForCall, 0) / 1000
      // Nobody books two minutes ahead, so such a booking is from before the clock stepped back.
      const [turn] = await db.$client<{ wait: number }[]>`
        insert into rate_limits as bucket (id, full_at)
        values (${idOf(bucket)}, clock_timestamp() + make_interval(secs => ${gap}))
        on conflict (id) do update
          set full_at = make_interval(secs => ${gap}) + case
            when bucket.full_at > clock_timestamp() + interval '2 minutes' then clock_timestamp()
            else greatest(bucket.full_at, clock_timestamp()) end
          where bucket.full_at <= clock_timestamp() + make_interval(secs => ${longestWait})
            or bucket.full_at > clock_timestamp() + interval '2 minutes'
        returning extract(epoch from full_at - clock_timestamp())::float8 - ${gap} as wait`
      if (!turn) throw new NoTurn(`more calls are waiting than fit its ${perSecond} a second`)
      if (turn.wait > 0) await sleep(Math.ceil(turn.wait * 1000))
    },
  }
}
