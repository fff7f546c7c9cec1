import type { Database, Queries } from '../database/connect.ts'

/** Is told of a tenant that has new events, and may have webhooks. It must not throw. */
type Watcher = (tenantId: string) => void

const watchers = new WeakMap<Queries, Watcher>()

/** Whom to tell of events written through a database or a transaction. Usually there is nobody. */
export function watcherOf(db: Queries): Watcher | undefined {
  return watchers.get(db)
}

/** From now on, tells `watcher` of the events that this pool writes, once they are committed. */
export function watchEvents(db: Database, watcher: Watcher): void {
  watchers.set(db, watcher)
  const begin = db.transaction.bind(db)
  // drizzle has no hook for after a commit.
  db.transaction = async (work, settings) => {
    const tenantIds = new Set<string>()
    const result = await begin((tx) => {
      watchers.set(tx, (tenantId) => tenantIds.add(tenantId))
      return work(tx)
    }, settings)
    for (const tenantId of tenantIds) watcher(tenantId)
    return result
  }
}
