import { type ChildProcess, spawn } from 'node:child_process'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { databaseFailure, SetupError } from '@keyward/store'
import type { Sql } from 'postgres'
import postgres from 'postgres'
import { ensureSecret, readSecret } from '../secret-file.ts'
import { Cluster, type Postmaster } from './cluster.ts'

export interface EmbeddedPostgres {
  readonly url: string
  /** False if another Keyward process runs this server, and will stop it. */
  readonly isOwner: boolean
  /** Settles if the server stops by itself, with the error to report. */
  readonly lost: Promise<SetupError>
  stop(): Promise<void>
}

/** Held on one connection by the process in charge. It goes with the process, however it dies. */
const ownerLock = 0x6b_77_6f_77
const patience = 120_000

/** Starts the Postgres in a data folder, creating it if need be, or joins the one running there. */
export async function openEmbedded(dataDir: string): Promise<EmbeddedPostgres> {
  const cluster = new Cluster(dataDir)
  const passwordFile = join(dataDir, 'postgres.password')
  const password = await (cluster.exists ? readSecret(passwordFile) : ensureSecret(passwordFile))
  if (!password) throw new SetupError(`${passwordFile} is missing; restore it from a backup`)
  if (!cluster.exists) cluster.create(passwordFile)

  const { pid, url, session } = await reach(cluster, password)
  const claim = async (): Promise<boolean> =>
    (await session`select pg_try_advisory_lock(${ownerLock}) as won`)[0]?.won === true
  if (!(await claim())) {
    await session.end()
    return { url, isOwner: false, lost: new Promise(() => {}), stop: async () => {} }
  }

  const watchdog = stopWithThisProcess(pid)
  let timer: NodeJS.Timeout | undefined
  const lost = new Promise<SetupError>((resolve) => {
    timer = setInterval(() => {
      // Recovery from a crash ends every session, so the lock is taken again.
      if (cluster.isServing(pid)) claim().catch(() => {})
      else resolve(new SetupError(`The embedded Postgres stopped: ${cluster.lastComplaint()}`))
    }, 1000)
  })
  return {
    url,
    isOwner: true,
    lost,
    async stop() {
      clearInterval(timer)
      watchdog?.kill('SIGKILL')
      if (cluster.isServing(pid)) process.kill(pid, 'SIGINT')
      await session.end({ timeout: 0 })
      const deadline = Date.now() + patience
      while (cluster.isServing(pid) && Date.now() < deadline) await sleep(20)
    },
  }
}

/** Waits out a server that is starting, recovering or stopping, and starts one if there is none. */
async function reach(
  cluster: Cluster,
  password: string,
): Promise<Postmaster & { url: string; session: Sql }> {
  let child: ChildProcess | undefined
  let starts = 0
  for (const deadline = Date.now() + patience; Date.now() < deadline; await sleep(50)) {
    const running = cluster.running()
    if (running?.port) {
      const login = `keyward:${encodeURIComponent(password)}`
      const url = `postgres://${login}@127.0.0.1:${running.port}/postgres`
      const session = postgres(url, {
        max: 1,
        max_lifetime: null,
        connect_timeout: 2,
        ssl: false,
        onnotice: () => {},
      })
      try {
        await session`select`
        return { ...running, url, session }
      } catch (error) {
        await session.end({ timeout: 0 })
        if (databaseFailure(error)?.code !== '28P01') continue
        child?.kill('SIGINT')
        throw new SetupError('postgres.password in the data folder is not the one its database has')
      }
    }
    if (running || (child && child.exitCode === null && child.signalCode === null)) continue
    // A start can lose a race for its port, or meet the last processes of a killed server.
    if (++starts > 10) break
    if (child) await sleep(300)
    cluster.clearStaleLock()
    child = await cluster.start()
  }
  throw new SetupError(`The embedded Postgres did not start: ${cluster.lastComplaint()}`)
}

/** The pipe closes when this process ends, also by `kill -9`, and the shell then stops Postgres. */
function stopWithThisProcess(pid: number): ChildProcess | undefined {
  if (process.platform === 'win32') return undefined
  const script = `read line; kill -INT ${pid}`
  return spawn('/bin/sh', ['-c', script], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] })
}
