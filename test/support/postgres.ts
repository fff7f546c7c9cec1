import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openEmbedded } from '@keyward/cli'
import { migrate } from '@keyward/store'
import postgres from 'postgres'

const migrations = join(import.meta.dirname, '../../migrations')

/** No test crashes this server. `fsync` stays on, since `keyward doctor` insists on it. */
const settings = {
  synchronous_commit: 'off',
  full_page_writes: 'off',
  // A checkpoint would sync every file of hundreds of databases, and autovacuum visit each.
  checkpoint_timeout: '1d',
  max_wal_size: '8GB',
  autovacuum: 'off',
  // Several files run at once, and some have several processes.
  max_connections: '400',
}

async function execute(url, statements) {
  const sql = postgres(url, { max: 1 })
  for (const statement of statements) await sql.unsafe(statement)
  await sql.end()
}

/** Starts one real Postgres for the whole run. Each test file makes its own databases in it. */
export default async function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'keyward-test-'))
  const untuned = await openEmbedded(folder)
  await execute(untuned.url, [
    ...Object.entries(settings).map(([name, value]) => `alter system set ${name} = '${value}'`),
    'create database migrated',
  ])
  await untuned.stop()

  const server = await openEmbedded(folder)
  await migrate(new URL('migrated', server.url).href, migrations)
  project.provide('postgresUrl', server.url)
  return async () => {
    const pid = Number.parseInt(readFileSync(join(folder, 'postgres/postmaster.pid'), 'utf8'), 10)
    // An immediate shutdown writes no checkpoint.
    process.kill(pid, 'SIGQUIT')
    await server.stop()
    rmSync(folder, { recursive: true })
  }
}
