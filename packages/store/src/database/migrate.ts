import { readMigrationFiles } from 'drizzle-orm/migrator'
import postgres from 'postgres'
import { SetupError } from '../error.ts'
import { type AppUser, provideAppUser } from './app-user.ts'

/** Any number that no other program locks. */
const migrationLock = 0x6b_65_79_77

interface Options {
  /** Changes nothing, and refuses a database that is not up to date. Any user may do that. */
  readonly onlyCheck?: boolean
  /** Gets its rights in the commit of the migrations, so that running code never lacks one. */
  readonly appUser?: AppUser | undefined
  /** Retention is on for the audit log, so `appUser` has to delete from it. */
  readonly prunesAudit?: boolean
}

/** Applies the migrations in a folder, all or none. Several processes may call it at once. */
export async function migrate(
  url: string,
  folder: string,
  { onlyCheck = false, appUser, prunesAudit = false }: Options = {},
): Promise<void> {
  const migrations = readMigrationFiles({ migrationsFolder: folder })
  // Its own connection, because a migration may take longer than any query is allowed to.
  const client = postgres(url, { max: 1, connect_timeout: 5, onnotice: () => {} })
  try {
    await client.begin('isolation level read committed', async (sql) => {
      await sql`select pg_advisory_xact_lock(${migrationLock})`
      const [ledger] = await sql`select 1 where to_regclass('keyward_migrations') is not null`
      if (!ledger && !onlyCheck) {
        await sql`
          create table keyward_migrations (
            position integer primary key,
            hash text not null,
            applied_at timestamptz not null default now()
          )`
      }
      const applied = ledger
        ? await sql<{ hash: string }[]>`select hash from keyward_migrations order by position`
        : []
      if (applied.some(({ hash }, position) => hash !== migrations[position]?.hash)) {
        throw new SetupError('The database was migrated by a newer or different Keyward; upgrade')
      }
      if (onlyCheck && applied.length < migrations.length) {
        throw new SetupError('The database is not set up for this version; run `keyward migrate`')
      }
      for (const [position, migration] of migrations.entries()) {
        if (position < applied.length) continue
        for (const statement of migration.sql) await sql.unsafe(statement)
        await sql`
          insert into keyward_migrations (position, hash) values (${position}, ${migration.hash})`
      }
      // One function lists a table's columns, and has to follow the migrations that add some.
      const [defines] = await sql`select where to_regproc('define_update_requests') is not null`
      if (defines && applied.length < migrations.length) await sql`call define_update_requests()`
      if (appUser) await provideAppUser(sql, appUser, prunesAudit)
    })
  } finally {
    await client.end({ timeout: 1 })
  }
}
