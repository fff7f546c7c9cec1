import { randomBytes } from 'node:crypto'
import { createReadStream, createWriteStream } from 'node:fs'
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { SetupError } from '@keyward/store'
import type { Sql } from 'postgres'
import { codeOf } from '../secret-file.ts'

/** Folders that a new server needs, but without what the running one keeps in them. */
const emptied = /^pg_(wal|replslot|dynshmem|notify|serial|snapshots|stat_tmp|subtrans)$/
const skipped = /^(postmaster\.(pid|opts)|backup_label.*|pg_internal\.init.*|pgsql_tmp.*)$/

/**
 * Copies the files of a running cluster, with the write-ahead log that makes them consistent as of
 * the end of the copy. This is what pg_basebackup does, which the embedded Postgres does not ship.
 * The backup lives in the session, so `session` must be one connection, which the caller then ends.
 */
export async function baseBackup(session: Sql, source: string, target: string): Promise<void> {
  // Without a slot, a checkpoint during the copy would recycle the log that is needed.
  const slot = `backup_${randomBytes(8).toString('hex')}`
  await session`
    select pg_create_physical_replication_slot(
      ${slot}, immediately_reserve => true, temporary => true
    )`
  const [start] = await session<[{ segment: string }]>`
    select pg_walfile_name(pg_backup_start('keyward', fast => true)) as segment`
  await copyFolder(source, target)
  await copyControlFile(source, target)
  const [stop] = await session<[{ segment: string; label: string }]>`
    select pg_walfile_name(lsn - 1) as segment, labelfile as label
    from pg_backup_stop(wait_for_archive => false)`
  await writeFile(join(target, 'backup_label'), stop.label, { mode: 0o600 })

  const segments = (await readdir(join(source, 'pg_wal'))).filter(
    (name) => /^[\dA-F]{24}$/.test(name) && name >= start.segment && name <= stop.segment,
  )
  for (const name of segments) {
    await copyFile(join(source, 'pg_wal', name), join(target, 'pg_wal', name))
  }
  const held = await session`
    select from pg_replication_slots where slot_name = ${slot} and wal_status <> 'lost'`
  if (held.length === 0) throw new SetupError('Postgres restarted during the backup; try again')
}

async function copyFolder(source: string, target: string): Promise<void> {
  await mkdir(target, { mode: 0o700 })
  for (const entry of await readdir(source, { withFileTypes: true })) {
    const [from, to] = [join(source, entry.name), join(target, entry.name)]
    if (skipped.test(entry.name)) continue
    if (emptied.test(entry.name)) {
      await mkdir(to, { mode: 0o700 })
    } else if (entry.isSymbolicLink()) {
      throw new SetupError(`Cannot back up a database with a symbolic link in it: ${from}`)
    } else {
      await (entry.isDirectory() ? copyFolder : copyFile)(from, to).catch((error: unknown) => {
        // What is dropped during the copy is dropped again when the log is replayed.
        const { path } = error as NodeJS.ErrnoException
        if (codeOf(error) !== 'ENOENT' || path !== from) throw error
        return rm(to, { recursive: true, force: true })
      })
    }
  }
}

/** Streamed, since the file may grow or shrink meanwhile. */
function copyFile(from: string, to: string): Promise<void> {
  const input = createReadStream(from, { highWaterMark: 1 << 20 })
  return pipeline(input, createWriteStream(to, { mode: 0o600 }))
}

/** The log repairs any page that was read half written, except this one. */
async function copyControlFile(source: string, target: string): Promise<void> {
  const name = join('global', 'pg_control')
  const first = await readFile(join(source, name))
  if (!first.equals(await readFile(join(source, name)))) return copyControlFile(source, target)
  await writeFile(join(target, name), first)
}
