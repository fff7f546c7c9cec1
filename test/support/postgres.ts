import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openEmbedded } from '@keyward/cli'
import { migrate } from '@keyward/store'
import postgres from 'postgres'
import { shiftTime } from './clock.ts'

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
    // A function in `public` then hides Postgres's own, which is how a test moves the clock.
    'alter role current_user set search_path = public, pg_catalog',
    'create database migrated',
    'create database movable',
  ])
  await untuned.stop()

  const server = await openEmbedded(folder)
  const urlOf = (name) => new URL(name, server.url).href
  await execute(urlOf('movable'), shiftTime(0))
  await Promise.all(['migrated', 'movable'].map((name) => migrate(urlOf(name), migrations)))
  project.provide('postgresUrl', server.url)
  return async () => {
    const pid = Number.parseInt(readFileSync(join(folder, 'postgres/postmaster.pid'), 'utf8'), 10)
    // An immediate shutdown writes no checkpoint.
    process.kill(pid, 'SIGQUIT')
    await server.stop()
    rmSync(folder, { recursive: true })
  }
}
