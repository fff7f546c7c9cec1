import { fileURLToPath } from 'node:url'
import { type Core, closeCore, needsMasterKey, openCore, type Settings } from '@keyward/core'
import type { SigningThread } from '@keyward/keys'
import { logTo } from '@keyward/ops'
import { prepareKeyring } from '@keyward/signer'
import { causeOf, databaseFailure, type Log, migrate, SetupError } from '@keyward/store'
import type { Jobs } from '@keyward/workflow'
import type { DataFolder } from './data-folder.ts'
import { type EmbeddedPostgres, openEmbedded } from './postgres/embedded.ts'

const migrations = fileURLToPath(new URL('../../../migrations', import.meta.url))

/** One line of JSON for each entry, on standard error. */
export const log: Log = logTo((line) => process.stderr.write(`${line}\n`))

/** A migrated database with keys that open it. */
export interface Installation {
  readonly core: Core
  readonly databaseUrl: string
  /** Absent with DATABASE_URL. */
  readonly embedded: EmbeddedPostgres | undefined
  close(): Promise<void>
}

interface Options {
  readonly create?: boolean
  readonly jobs?: Jobs
  readonly trace?: Core['trace'] | undefined
  readonly thread?: SigningThread | undefined
}

/** Opens the installation that the settings name. Only `create` makes or migrates one. */
export async function openInstallation(
  settings: Settings,
  folder: DataFolder,
  { create = false, jobs, trace, thread }: Options = {},
): Promise<Installation> {
  if (!settings.databaseUrl) {
    if (!create && !folder.hasDatabase) {
      const advice = 'set KEYWARD_DATA_DIR or DATABASE_URL, or run `keyward serve` first'
      throw new SetupError(`There is no database in ${folder.path}; ${advice}`)
    }
    await folder.prepare()
  }
  const isOnFile = !settings.masterKey && !settings.databaseUrl
  const keys = isOnFile ? await folder.masterKeys(needsMasterKey(settings)) : {}
  const embedded = settings.databaseUrl ? undefined : await openEmbedded(folder.path)
  const databaseUrl = settings.databaseUrl ?? embedded?.url ?? ''

  let core: Core | undefined
  const close = async (): Promise<void> => {
    if (core) await closeCore(core)
    await embedded?.stop()
  }
  try {
    await migrate(databaseUrl, migrations, { onlyCheck: !create })
    core = openCore({ ...settings, ...keys, databaseUrl }, { log, jobs, trace, thread })
    await prepareKeyring(core)
    return { core, databaseUrl, embedded, close }
  } catch (error) {
    await close()
    const code = databaseFailure(error)?.code
    if (!code && !(error instanceof URIError)) throw error
    // A URL that does not parse is quoted by its error, password and all.
    const isMalformed = !code || code === 'ERR_INVALID_URL'
    const cause = isMalformed
      ? 'it is not a valid URL; percent-encode its password'
      : causeOf(error)
    throw new SetupError(
      `Cannot use ${embedded ? 'the embedded database' : 'DATABASE_URL'}: ${cause}`,
    )
  }
}
