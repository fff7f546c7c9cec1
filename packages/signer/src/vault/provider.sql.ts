import { pgTable, text } from 'drizzle-orm/pg-core'

/** What remote providers remember between processes, named `<provider>/<their own name>`. */
export const providerNotes = pgTable('provider_notes', {
  id: text().primaryKey(),
  value: text().notNull(),
})
