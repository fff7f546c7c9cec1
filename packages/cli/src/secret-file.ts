import { randomBytes } from 'node:crypto'
import { chmod, link, open, readFile, rm } from 'node:fs/promises'
import { dirname } from 'node:path'

/** The `code` of a system error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

/** Reads a secret, if its file exists, and makes sure that only the owner can. */
export async function readSecret(path: string): Promise<string | undefined> {
  try {
    await chmod(path, 0o600)
    return (await readFile(path, 'utf8')).trim()
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined
    throw error
  }
}

/**
 * Stores 32 random bytes as hex unless the file exists, and gives what it holds. The file appears
 * whole and on disk or not at all, since losing a master key loses every wallet.
 */
export async function ensureSecret(path: string): Promise<string> {
  const existing = await readSecret(path)
  if (existing !== undefined) return existing
  const draft = `${path}.${randomBytes(4).toString('hex')}.tmp`
  const file = await open(draft, 'wx', 0o600)
  try {
    await file.writeFile(`${randomBytes(32).toString('hex')}\n`)
    await file.sync()
    await link(draft, path).catch((error: unknown) => {
      if (codeOf(error) !== 'EEXIST') throw error
    })
  } finally {
    await file.close()
    await rm(draft)
  }
  await syncFolder(dirname(path))
  return ensureSecret(path)
}

/** Makes a folder's new and renamed files survive a power cut. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return
  const folder = await open(path, 'r')
  await folder.sync().finally(() => folder.close())
}
