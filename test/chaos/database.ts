import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { openEmbedded } from '@keyward/cli'
import postgres from 'postgres'

/** A Postgres for one run. Each start takes another port, so a forwarder keeps its URL the same. */
export async function startDatabase(folder) {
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

  async function crash() {
    await sql.end()
    const pid = Number.parseInt(readFileSync(join(folder, 'postgres/postmaster.pid'), 'utf8'), 10)
    // An immediate shutdown writes no checkpoint, so the next start is a recovery from a crash.
    process.kill(pid, 'SIGQUIT')
    await server.stop()
    await sleep(200)
    server = await openEmbedded(folder)
    sql = open()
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
    log: () => readFileSync(join(folder, 'postgres.log'), 'utf8'),
    async stop() {
      forwarder.close()
      await sql.end({ timeout: 0 })
      await server.stop()
    },
  }
}
