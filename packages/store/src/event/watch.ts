import type { Database } from '../database/connect.ts'

/** From now on, tells `watcher` of the events that this pool writes, once they are committed. */
export function watchEvents(db: Database, watcher: (tenantId: string) => void): void {
  db.$onEvent = watcher
  const begin = db.transaction.bind(db)
  // drizzle has no hook for after a commit.
  db.transaction = async (work, settings) => {
    const tenantIds = new Set<string>()
    const result = await begin(
      (tx) => work(Object.assign(tx, { $onEvent: (id: string) => tenantIds.add(id) })),
      settings,
    )
    for (const tenantId of tenantIds) watcher(tenantId)
    return result
  }
}
