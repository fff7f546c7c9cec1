import { once } from 'node:events'
import { mkdirSync, readFileSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { openEmbedded } from '@keyward/cli'
import { runKeyward } from '@keyward/sandbox'
import postgres from 'postgres'

/** A Postgres for one run. Each start takes another port, so a forwarder keeps its URL the same. */
export async function startDatabase(root) {
  const [first, second, backup] = ['data', 'restored', 'backup.tgz'].map((name) => join(root, name))
  let folder = first
  mkdirSync(folder, { mode: 0o700 })
  let server = await openEmbedded(folder)
  const forwarder = createServer({ noDelay: true }, (near) => {
    const far = connect({ host: '127.0.0.1', port: new URL(server.url).port, noDelay: true })
    near.on('error', () => far.destroy()).pipe(far)
    far.on('error', () => near.resetAndDestroy()).pipe(near)
  })
  await once(forwarder.listen(0, '127.0.0.1'), 'listening')
  const url = Object.assign(new URL(server.url), { port: forwarder.address().port })
  const open = () => postgres(server.url, { max: 2, onnotice: () => {} })
  let sql = open()
  let restarted = Promise.resolve()
  let startedAt = 0

  async function command(args, dataDir) {
    const program = runKeyward(args, { KEYWARD_DATA_DIR: dataDir })
    if ((await program.exited) !== 0) throw new Error(`keyward ${args[0]}: ${program.stderr()}`)
  }

  async function reopen() {
    server = await openEmbedded(folder)
    sql = open()
    startedAt = Date.now()
  }

  async function replace() {
    await sql.end()
    await Promise.all([server.stop(), command(['restore', backup], second)])
    folder = second
    await reopen()
  }

  async function crash() {
    await sql.end()
    const pid = Number.parseInt(readFileSync(join(folder, 'postgres/postmaster.pid'), 'utf8'), 10)
    // An immediate shutdown writes no checkpoint, so the next start is a recovery from a crash.
    process.kill(pid, 'SIGQUIT')
    await server.stop()
    await sleep(200)
    await reopen()
  }

  return {
    url: url.href,
    password: decodeURIComponent(url.password),
    /** Runs a statement, after any restart that is under way. */
    async query(text, values = []) {
      for (;;) {
        const awaited = restarted
        await awaited
        try {
          return [...(await sql.unsafe(text, values))]
        } catch (error) {
          if (awaited === restarted) throw error
        }
      }
    },
    restart() {
      restarted = crash()
      return restarted
    },
    /** When it last came back after a crash or a restore. */
    startedAt: () => startedAt,
    backUp: () => command(['backup', backup, '--without-master-key'], folder),
    /** Puts the backup in its place, under the same URL. */
    restore() {
      restarted = replace()
      return restarted
    },
    log: () =>
      [...new Set([first, folder])]
        .map((each) => readFileSync(join(each, 'postgres.log'), 'utf8'))
        .join('\n'),
    async stop() {
      forwarder.close()
      await sql.end({ timeout: 0 })
      await server.stop()
    },
  }
}
