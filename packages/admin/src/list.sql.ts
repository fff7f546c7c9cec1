import { createdAt, time } from '@keyward/store/tables'
import { sql } from 'drizzle-orm'
import { index, integer, pgTable, primaryKey, text, uniqueIndex } from 'drizzle-orm/pg-core'
import { tenants } from './tenant.sql.ts'

/** Named lists of addresses, which policies refer to by name. */
export const lists = pgTable(
  'lists',
  {
    id: text().primaryKey(),
    tenantId: text()
      .notNull()
      .references(() => tenants.id),
    name: text().notNull(),
    description: text(),
    /** How many entries it has. Whoever changes those holds this row's lock. */
    size: integer().notNull().default(0),
    createdAt: createdAt(),
    updatedAt: time().notNull(),
  },
  (table) => [uniqueIndex('lists_name').on(table.tenantId, table.name)],
)
export type List = typeof lists.$inferSelect

export const listEntries = pgTable(
  'list_entries',
  {
    listId: text()
      .notNull()
      .references(() => lists.id, { onDelete: 'cascade' }),
    /** In the form in which it is compared. */
    address: text().notNull(),
    label: text(),
  },
  (table) => [
    primaryKey({ columns: [table.listId, table.address] }),
    // Finds look-alikes.
    index('list_entries_by_ending').on(table.listId, sql`right(address, 3)`),
  ],
)
export type ListEntry = Pick<typeof listEntries.$inferSelect, 'address' | 'label'>
