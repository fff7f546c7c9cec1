import type { Clock } from '../clock.ts'
import type { Log } from '../log.ts'
import type { Database } from './connect.ts'

/** How many days history is kept. The audit log is kept for ever unless it has a number. */
export interface Retention {
  readonly days: number
  readonly auditDays: number | undefined
}

/** The database, with the clock and the log that go with any work on it. */
export interface Store {
  readonly db: Database
  readonly clock: Clock
  readonly log: Log
  readonly retention: Retention
}

/** The time, in milliseconds, before which history that is kept for so many days is let go. */
export function horizonOf(clock: Clock, days: number): number {
  return clock.now() - days * 86_400_000
}
