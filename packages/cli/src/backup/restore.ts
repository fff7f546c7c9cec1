import { existsSync } from 'node:fs'
import { link, mkdtemp, open, rename, rm, rmdir } from 'node:fs/promises'
import { join } from 'node:path'
import { SetupError } from '@keyward/store'
import type { DataFolder } from '../data-folder.ts'
import { openEmbedded } from '../postgres/embedded.ts'
import { readSecret, syncFolder } from '../secret-file.ts'
import { checkArchive, unpackArchive } from './archive.ts'
import { keyFiles, type Manifest, passwordFile, readManifest } from './manifest.ts'

/** Restores a backup into a data folder that has no database. A failure leaves it as it was. */
export async function restoreBackup(folder: DataFolder, file: string): Promise<Manifest> {
  if (existsSync(join(folder.path, 'postgres'))) {
    throw new SetupError(
      `There is a database in ${folder.path} already; set KEYWARD_DATA_DIR to a new folder`,
    )
  }
  await checkArchive(file)

  const isNew = !existsSync(folder.path)
  await folder.prepare()
  const draft = await mkdtemp(join(folder.path, 'restore.tmp-'))
  try {
    unpackArchive(file, draft)
    const manifest = await readManifest(draft, file)
    const keys = manifest.masterKey === 'included' ? ['master.key'] : []
    const needed = ['postgres/PG_VERSION', 'postgres/backup_label', passwordFile, ...keys]
    const missing = needed.find((name) => !existsSync(join(draft, name)))
    if (missing) throw new SetupError(`${file} is damaged: it has no ${missing}`)

    // Postgres replays the log and syncs every file, so only a database that starts is moved in.
    await (await openEmbedded(draft)).stop()
    await moveIn(draft, folder.path)
    return manifest
  } finally {
    await rm(draft, { recursive: true, force: true })
    // This fails, as it should, on a folder that has anything in it.
    if (isNew) await rmdir(folder.path).catch(() => {})
  }
}

/** The database goes last, so a restore that is killed here can be run again. */
async function moveIn(draft: string, dataDir: string): Promise<void> {
  const placed: string[] = []
  try {
    for (const name of [passwordFile, ...keyFiles]) {
      const [from, to] = [join(draft, name), join(dataDir, name)]
      const [secret, present] = [await readSecret(from), await readSecret(to)]
      if (secret === undefined || secret === present) continue
      if (present !== undefined) {
        throw new SetupError(`${to} is not the one in the backup; restore to a new folder`)
      }
      const handle = await open(from, 'r+')
      await handle.sync().finally(() => handle.close())
      await link(from, to)
      placed.push(to)
    }
    await syncFolder(dataDir)
    // A rename fails on a folder with files, so it cannot replace a database made meanwhile.
    await rename(join(draft, 'postgres'), join(dataDir, 'postgres'))
  } catch (error) {
    // A server that started meanwhile has made its database with these secrets.
    if (!existsSync(join(dataDir, 'postgres'))) await Promise.all(placed.map((path) => rm(path)))
    throw error
  }
  await syncFolder(dataDir)
}
