import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import {
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { dirname, join } from 'node:path'
import { SetupError } from '@keyward/store'
import { codeOf } from '../secret-file.ts'
import { findBinaries } from './binaries.ts'
import { chooseLauncher, handOver, type Launcher } from './launcher.ts'

/** A running Postgres server. */
export interface Postmaster {
  readonly pid: number
  readonly port: number
}

/** The files of the embedded Postgres, and the programs that work on them. */
export class Cluster {
  readonly #folder: string
  readonly #logFile: string
  readonly #binaries = findBinaries()
  #launcher: Launcher | undefined

  constructor(dataDir: string) {
    this.#folder = join(dataDir, 'postgres')
    this.#logFile = join(dataDir, 'postgres.log')
  }

  get exists(): boolean {
    return existsSync(join(this.#folder, 'PG_VERSION'))
  }

  #command(program: string, folder: string): [string, string[]] {
    this.#launcher ??= chooseLauncher(join(this.#binaries, 'postgres'))
    handOver(folder, this.#launcher)
    const [command, ...rest] = [...this.#launcher.prefix, join(this.#binaries, program)]
    return [command ?? program, [...rest, '-D', folder]]
  }

  /** Creates the cluster beside its place and then moves it in, so none is ever half made. */
  create(passwordFile: string): void {
    const draft = mkdtempSync(`${this.#folder}.new-`)
    try {
      const [command, args] = this.#command('initdb', draft)
      const options = ['--username=keyward', `--pwfile=${passwordFile}`, '--auth=scram-sha-256']
      const format = ['--encoding=UTF8', '--locale=C', '--data-checksums']
      const { status, stderr, error } = spawnSync(command, [...args, ...options, ...format], {
        encoding: 'utf8',
      })
      if (status !== 0) {
        throw new SetupError(
          `Could not create the database: ${error?.message ?? stderr.split('\n')[0]}`,
        )
      }
      renameSync(draft, this.#folder)
      this.#removeDrafts()
    } catch (error) {
      if (!this.exists) throw error
    } finally {
      rmSync(draft, { recursive: true, force: true })
    }
  }

  /** Clears away what a first start that was killed left behind. */
  #removeDrafts(): void {
    const dataDir = dirname(this.#folder)
    for (const name of readdirSync(dataDir).filter((each) => each.startsWith('postgres.new-'))) {
      rmSync(join(dataDir, name), { recursive: true, force: true, maxRetries: 5 })
    }
  }

  /** Starts a server on a free loopback port. Ctrl-C does not reach it: Keyward stops it last. */
  async start(): Promise<ChildProcess> {
    const [command, args] = this.#command('postgres', this.#folder)
    const settings = {
      port: await freePort(),
      listen_addresses: '127.0.0.1',
      unix_socket_directories: '',
      // A failed statement's parameters would put signatures into the log.
      log_min_error_statement: 'panic',
      log_checkpoints: 'off',
    }
    const flags = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`])
    const isLarge = (statSync(this.#logFile, { throwIfNoEntry: false })?.size ?? 0) > 1e7
    const log = openSync(this.#logFile, isLarge ? 'w' : 'a', 0o600)
    const child = spawn(command, [...args, ...flags], {
      detached: true,
      stdio: ['ignore', log, log],
    })
    closeSync(log)
    child.unref()
    return child
  }

  /** The server that is running on these files, if any. */
  running(): Postmaster | undefined {
    const file = join(this.#folder, 'postmaster.pid')
    if (!existsSync(file)) return undefined
    const [pid = 0, , , port = 0] = readFileSync(file, 'utf8').split('\n').map(Number)
    return pid > 0 && this.isServing(pid) ? { pid, port } : undefined
  }

  /** After a crash the pid on file may be a zombie's, or since a reboot anyone's. */
  isServing(pid: number): boolean {
    try {
      process.kill(pid, 0)
      return (
        process.platform !== 'linux' ||
        readlinkSync(`/proc/${pid}/cwd`) === realpathSync(this.#folder)
      )
    } catch (error) {
      // Root without the right to inspect other users' processes cannot tell, so assumes it is.
      return codeOf(error) === 'EACCES' && process.getuid?.() === 0
    }
  }

  /** Removes the lock file of a server that is gone. Postgres still checks its shared memory. */
  clearStaleLock(): void {
    if (process.platform === 'linux' && !this.running()) {
      rmSync(join(this.#folder, 'postmaster.pid'), { force: true })
    }
  }

  /** Why the server stopped, in its own words. */
  lastComplaint(): string {
    const log = existsSync(this.#logFile) ? readFileSync(this.#logFile, 'utf8').slice(-4000) : ''
    const reason = log.match(/(FATAL|PANIC|error):.*/g)?.at(-1) ?? 'no reason given'
    return `${reason} (see ${this.#logFile})`
  }
}

function freePort(): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer().on('error', reject)
    server.listen(0, '127.0.0.1', () => {
      const { port } = server.address() as AddressInfo
      server.close(() => resolve(port))
    })
  })
}
