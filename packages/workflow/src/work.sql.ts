import { time } from '@keyward/store/tables'
import { integer, type PgColumn, type PgTable, text } from 'drizzle-orm/pg-core'

/** The columns that a table needs, beside `id` and `revision`, for its rows to be worked on. */
export const workColumns = () => ({
  /** When its next step is due. It is cleared while one runs, and setting it asks for another. */
  dueAt: time(),
  /** Set while a process works on it. Once past, it is due whatever `dueAt` says. */
  leasedUntil: time(),
  leaseId: text(),
  /** How many steps in a row have failed or been blocked, if the last one was. */
  stalls: integer(),
})

/** A table of durable work. Each lease raises a row's `revision`, which fences off older copies. */
export type WorkTable = PgTable &
  Record<'id' | 'revision' | keyof ReturnType<typeof workColumns>, PgColumn>
