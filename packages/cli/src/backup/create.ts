import { existsSync } from 'node:fs'
import { copyFile, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { readMasterKey } from '@keyward/core'
import { masterKey } from '@keyward/keys'
import { causeOf, databaseFailure, SetupError } from '@keyward/store'
import type { Sql } from 'postgres'
import postgres from 'postgres'
import type { DataFolder } from '../data-folder.ts'
import { baseBackup } from '../postgres/base-backup.ts'
import { openEmbedded } from '../postgres/embedded.ts'
import { readSecret } from '../secret-file.ts'
import { writeArchive } from './archive.ts'
import { keyFiles, type Manifest, passwordFile, writeManifest } from './manifest.ts'

/** The fingerprints of the master keys that a database is under. A threshold party's has none. */
type Roots = string[] | 'party'

/** Backs up the embedded database, running or not, whichever version last migrated it. */
export async function createBackup(
  folder: DataFolder,
  file: string,
  { withMasterKey }: { withMasterKey: boolean },
): Promise<Manifest> {
  if (!folder.hasDatabase) {
    throw new SetupError(`There is no database in ${folder.path}; set KEYWARD_DATA_DIR`)
  }
  if (existsSync(file)) throw new SetupError(`${file} exists; give the backup a new name`)
  if (!existsSync(dirname(file))) throw new SetupError(`There is no folder ${dirname(file)}`)

  // tar needs files that hold still. In the data folder their copies are as safe as they are.
  const draft = await mkdtemp(join(folder.path, 'backup.tmp-'))
  try {
    const roots = await copyDatabase(folder.path, draft)
    const keyState = async (): Promise<Manifest['masterKey']> => {
      if (roots === 'party') return 'party'
      if (roots.length === 0) return 'unused'
      return withMasterKey && (await copyKeys(roots, folder.path, draft)) ? 'included' : 'absent'
    }
    await copyFile(join(folder.path, passwordFile), join(draft, passwordFile))
    const manifest: Manifest = { createdAt: new Date().toISOString(), masterKey: await keyState() }
    await writeManifest(draft, manifest)
    await writeArchive(draft, file)
    return manifest
  } finally {
    await rm(draft, { recursive: true, force: true })
  }
}

/** Copies the cluster, and gives the master keys that the copy is under. */
async function copyDatabase(dataDir: string, draft: string): Promise<Roots> {
  const embedded = await openEmbedded(dataDir)
  const session = postgres(embedded.url, { max: 1, max_lifetime: null, onnotice: () => {} })
  try {
    const roots = await masterRoots(session)
    await baseBackup(session, join(dataDir, 'postgres'), join(draft, 'postgres'))
    if (!isDeepStrictEqual(roots, await masterRoots(session))) {
      throw new SetupError('The master key was rotated during the backup; try again')
    }
    return roots
  } catch (error) {
    if (!databaseFailure(error)) throw error
    throw new SetupError(`The embedded database failed during the backup: ${causeOf(error)}`)
  } finally {
    await session.end({ timeout: 1 })
    await embedded.stop()
  }
}

async function masterRoots(session: Sql): Promise<Roots> {
  const [isParty] = await session`
    select where to_regclass('party_values') is not null and to_regclass('data_keys') is null`
  if (isParty) return 'party'
  const rows = await session<{ id: string }[]>`
    select distinct root_id as id from data_keys where root_id <> 'kms' order by id`
  return rows.map(({ id }) => id)
}

/** Copies the keys on file if they open the database. One that was rotated away may linger there. */
async function copyKeys(roots: string[], dataDir: string, draft: string): Promise<boolean> {
  const keys: { name: string; text: string; id: string }[] = []
  for (const name of keyFiles) {
    const path = join(dataDir, name)
    const text = await readSecret(path)
    if (text) keys.push({ name, text, id: masterKey(readMasterKey(text, path)).id })
  }
  const opensAll = roots.every((root) => keys.some(({ id }) => id === root))
  if (!opensAll) return false
  for (const { name, text } of keys) {
    await writeFile(join(draft, name), `${text}\n`, { mode: 0o600 })
  }
  return true
}
