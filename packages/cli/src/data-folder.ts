import { existsSync } from 'node:fs'
import { chmod, mkdir, rename } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { readMasterKey } from '@keyward/core'
import { readVariable, SetupError, type Variables } from '@keyward/store'
import { codeOf, ensureSecret, readSecret, syncFolder } from './secret-file.ts'

/** The folder that holds the embedded database and the generated secrets. */
export class DataFolder {
  readonly path: string
  readonly #masterKeyFile: string
  /** Exists only while a rotation is under way, or after one was cut short. */
  readonly #nextKeyFile: string

  constructor(variables: Variables) {
    const given = readVariable(variables, 'KEYWARD_DATA_DIR') ?? '.keyward'
    this.path = resolve(given.replace(/^~(?=$|[\\/])/, homedir()))
    this.#masterKeyFile = join(this.path, 'master.key')
    this.#nextKeyFile = join(this.path, 'master.key.next')
  }

  get hasDatabase(): boolean {
    return existsSync(join(this.path, 'postgres', 'PG_VERSION'))
  }

  /** Creates the folder, for its owner alone. */
  async prepare(): Promise<void> {
    try {
      const made = await mkdir(this.path, { recursive: true, mode: 0o700 })
      // A folder that was there may be shared, like /tmp; the files inside are private anyway.
      if (made) await chmod(this.path, 0o700)
    } catch (error) {
      throw new SetupError(`KEYWARD_DATA_DIR: cannot make ${this.path} a folder (${codeOf(error)})`)
    }
  }

  /** The master keys on file. One is generated only for a database that does not exist yet. */
  async masterKeys(
    isNeeded: boolean,
  ): Promise<{ masterKey?: Uint8Array; previousMasterKey?: Uint8Array }> {
    const file = this.#masterKeyFile
    const text = await (this.hasDatabase || !isNeeded ? readSecret(file) : ensureSecret(file))
    if (text === undefined && !isNeeded) return {}
    if (text === undefined) {
      throw new SetupError(`The master key is missing: restore ${file} or set KEYWARD_MASTER_KEY`)
    }
    const masterKey = readMasterKey(text, file)
    const next = await readSecret(this.#nextKeyFile)
    if (next === undefined) return { masterKey }
    return { masterKey: readMasterKey(next, this.#nextKeyFile), previousMasterKey: masterKey }
  }

  /** Generates the next master key. Both are loaded until `finishRotation`, so a crash is safe. */
  async beginRotation(): Promise<void> {
    await ensureSecret(this.#nextKeyFile)
  }

  async finishRotation(): Promise<void> {
    await rename(this.#nextKeyFile, this.#masterKeyFile)
    await syncFolder(this.path)
  }
}
