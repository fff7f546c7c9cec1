import { drizzle, type PostgresJsDatabase } from 'drizzle-orm/postgres-js'
import postgres, { type Sql } from 'postgres'

/** A pool of connections, through drizzle. */
export interface Database extends PostgresJsDatabase, Watched {
  /** The driver, for the few statements that are worth preparing. */
  readonly $client: Sql
  /** The calls that wait to share a statement, by that statement. See coalesce.ts. */
  readonly $batches: Map<unknown, unknown>
}

interface Watched {
  /** Is told of each tenant that has new events, and must not throw. Usually there is nobody. */
  $onEvent?: ((tenantId: string) => void) | undefined
}

/** The database or a transaction in it. */
export type Queries = Omit<PostgresJsDatabase, '_'> & Watched

/** Opens a pool. It connects on the first query. */
export function connect(url: string, poolSize: number): Database {
  const client = postgres(url, {
    max: poolSize,
    connect_timeout: 5,
    queue_timeout: 10,
    query_timeout: 20,
    backoff: (attempt) => Math.min(0.05 * 2 ** attempt, 1),
    onnotice: () => {},
    connection: { application_name: 'keyward' },
  })
  return Object.assign(drizzle(client, { casing: 'snake_case' }), { $batches: new Map() })
}
