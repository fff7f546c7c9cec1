import { time } from '@keyward/store/tables'
import { bigint, numeric, pgTable, primaryKey, text } from 'drizzle-orm/pg-core'

/** What one policy has let one wallet, one user or everyone spend. Its row is the lock. */
export const budgetMeters = pgTable('budget_meters', {
  id: text().primaryKey(),
  changes: bigint({ mode: 'number' }).notNull().default(0),
})

/** A meter's state in one unit: an asset id, or `requests`. */
export const budgetAccounts = pgTable(
  'budget_accounts',
  {
    meter: text().notNull(),
    unit: text().notNull(),
    /** Reserved and not yet signed. It counts in every window. */
    held: numeric().notNull(),
    /** All that was ever signed. */
    total: numeric().notNull(),
    lastAt: time().notNull(),
  },
  (table) => [primaryKey({ columns: [table.meter, table.unit] })],
)

/**
 * Each signed spend with the running total after it. What a window holds is the account's total
 * less the total before the window's first entry: one index lookup, however long the history.
 */
export const budgetEntries = pgTable(
  'budget_entries',
  {
    meter: text().notNull(),
    unit: text().notNull(),
    at: time().notNull(),
    amount: numeric().notNull(),
    total: numeric().notNull(),
  },
  (table) => [primaryKey({ columns: [table.meter, table.unit, table.at] })],
)
