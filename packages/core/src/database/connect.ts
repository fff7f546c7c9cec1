import { drizzle, type PostgresJsDatabase } from 'drizzle-orm/postgres-js'
import postgres, { type Sql } from 'postgres'

/** drizzle, with the driver at `$client` for the few statements that are worth preparing. */
export type Database = PostgresJsDatabase & { $client: Sql }

/** The database or a transaction in it. */
export type Queries = Omit<PostgresJsDatabase, '_'>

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
  return drizzle(client, { casing: 'snake_case' })
}
