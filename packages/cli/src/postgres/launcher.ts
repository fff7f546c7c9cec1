import { spawnSync } from 'node:child_process'
import { lchownSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { SetupError } from '@keyward/store'

const nobody = 65534

/** A way to run Postgres's programs, which refuse to run as root. */
export interface Launcher {
  /** What goes before the program and its arguments. */
  readonly prefix: readonly string[]
  /** Who has to own the data, if not the current user. */
  readonly owner?: number
}

/** Root looks like nobody from the inside, and still owns and reaches the files. */
const userNamespace: Launcher = {
  prefix: ['unshare', '--user', `--map-user=${nobody}`, `--map-group=${nobody}`],
  owner: 0,
}
const asNobody = ['setpriv', `--reuid=${nobody}`, `--regid=${nobody}`, '--clear-groups']
/** Really nobody, keeping only the right to pass through root's folders. */
const withPassage: Launcher = {
  prefix: [
    ...asNobody,
    '--securebits=+no_setuid_fixup',
    '--inh-caps=+dac_override',
    '--ambient-caps=+dac_override',
  ],
  owner: nobody,
}

/** The first way that works here. None of them adds a user to the system. */
export function chooseLauncher(postgres: string): Launcher {
  if (process.getuid?.() !== 0) return { prefix: [] }
  const launcher = [userNamespace, withPassage].find(({ prefix: [command = '', ...rest] }) => {
    return spawnSync(command, [...rest, postgres, '--version']).status === 0
  })
  if (launcher) return launcher
  throw new SetupError(
    'Postgres cannot run as root, and neither unshare nor setpriv works here; ' +
      'run as another user or set DATABASE_URL',
  )
}

/** Gives a folder to the user that a launcher runs as. */
export function handOver(folder: string, { owner }: Launcher): void {
  if (owner === undefined || statSync(folder).uid === owner) return
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    lchownSync(join(folder, name), owner, owner)
  }
  // The folder itself goes last, so that a run that is cut short is taken up again.
  lchownSync(folder, owner, owner)
}
