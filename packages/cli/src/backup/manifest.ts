import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { SetupError } from '@keyward/store'

/** The first entry of every backup. */
export const manifestFile = 'keyward-backup.json'
export const passwordFile = 'postgres.password'
/** The second exists only after a rotation was cut short. */
export const keyFiles: readonly string[] = ['master.key', 'master.key.next']

const format = 1
const keyStates = ['included', 'absent', 'unused', 'party'] as const

/** What a backup says of itself. */
export interface Manifest {
  readonly createdAt: string
  /** `unused` if KMS holds the only root key, and `party` for a threshold party's store. */
  readonly masterKey: (typeof keyStates)[number]
}

/** Writes the manifest, with this version's format number, into a folder. */
export async function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  const text = `${JSON.stringify({ format, ...manifest })}\n`
  await writeFile(join(folder, manifestFile), text, { mode: 0o600 })
}

/** Reads the manifest in the folder that `file` was unpacked to. */
export async function readManifest(folder: string, file: string): Promise<Manifest> {
  const found: Record<string, unknown> | null = await readFile(join(folder, manifestFile), 'utf8')
    .then(JSON.parse)
    .catch(() => null)
  if (typeof found?.format === 'number' && found.format > format) {
    throw new SetupError(
      `${file} has backup format ${found.format}, and this Keyward reads ${format}; upgrade`,
    )
  }
  const masterKey = keyStates.find((state) => state === found?.masterKey)
  if (found?.format !== format || typeof found.createdAt !== 'string' || !masterKey) {
    throw new SetupError(`${file} is not a Keyward backup: it has no valid ${manifestFile}`)
  }
  return { createdAt: found.createdAt, masterKey }
}
