import type { ProviderHost } from '@keyward/keys'
import { type Database, filter, paceFor } from '@keyward/store'
import { and, eq, inArray, sql } from 'drizzle-orm'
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

    pace: paceFor(db, provider),
  }
}
