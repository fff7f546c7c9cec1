import { Clock } from '@keyward/store'

/** Statements that put a database's time ahead, by functions that hide Postgres's own. */
export const shiftTime = (milliseconds) =>
  ['now', 'clock_timestamp'].map(
    (name) => `
      create or replace function public.${name}() returns timestamptz
      language sql ${name === 'now' ? 'stable' : 'volatile'}
      as $$ select pg_catalog.${name}() + interval '${milliseconds} milliseconds' $$`,
  )

/** A clock that runs, and that a test can put forward together with a database's. */
export function movableClock() {
  let ahead = 0
  return Object.assign(new Clock(() => Date.now() + ahead), {
    async pass(sql, seconds) {
      ahead += Math.round(seconds * 1000)
      await sql.unsafe(shiftTime(ahead).join(';'))
    },
  })
}
