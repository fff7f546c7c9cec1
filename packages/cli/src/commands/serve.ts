import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { getRequestListener } from '@hono/node-server'
import { createApi } from '@keyward/api'
import { type Mailer, readAuthSettings } from '@keyward/auth'
import { readConnectSettings } from '@keyward/connect'
import {
  createConsoleLink,
  install,
  KeywardError,
  listTenants,
  readNumber,
  readSettings,
  readVariable,
  SetupError,
} from '@keyward/core'
import { json, problem } from '@keyward/http'
import { bossJobs, startSweeper } from '@keyward/jobs'
import { openMonitor } from '@keyward/ops'
import { openPay } from '@keyward/pay'
import { createPayments } from '@keyward/payments'
import { DataFolder } from '../data-folder.ts'
import { log, openInstallation } from '../installation.ts'
import { interruption } from '../interruption.ts'
import { codeOf } from '../secret-file.ts'
import { type Command, print } from './command.ts'
import { loadRelay } from './relay.ts'
import { welcome } from './welcome.ts'

type Fetch = (
  request: Request,
  bindings: { peer: string | undefined },
) => Response | Promise<Response>

export const serve: Command = {
  name: 'serve',
  summary: 'Run the API, the sweeper and any relay worker in one process',
  async run({ variables }) {
    const settings = readSettings(variables)
    const auth = readAuthSettings(variables)
    const connect = readConnectSettings(variables)
    const pay = await openPay(variables)
    const monitor = await openMonitor(variables, log)
    const folder = new DataFolder(variables)
    const host = readVariable(variables, 'HOST') ?? '127.0.0.1'
    const port = readNumber(variables, 'PORT', 0, 65_535) ?? 8787
    const interrupted = interruption(variables.npm_lifecycle_event === 'start')

    // The port is taken first: the admin key is shown once, and a later failure would lose it.
    let fetch: Fetch = ({ url }) =>
      url.endsWith('/live')
        ? json({ status: 'starting' })
        : problem(new KeywardError('unavailable', 'Keyward is starting', { retryAfter: 1 }))
    const listener = getRequestListener((request, { incoming }) =>
      fetch(request, { peer: incoming.socket.remoteAddress }),
    )
    const calls = { inFlight: 0 }
    const server = createServer(async (request, response) => {
      calls.inFlight++
      await listener(request, response).finally(() => calls.inFlight--)
    })
    const url = await listen(server, host, port)

    const jobs = bossJobs(log)
    const { core, databaseUrl, embedded, close } = await openInstallation(settings, folder, {
      create: true,
      jobs,
      trace: monitor.trace,
    })
    try {
      if (embedded?.isOwner === false) {
        const advice = 'stop it, or share a Postgres through DATABASE_URL'
        throw new SetupError(`Another Keyward is using ${folder.path}; ${advice}`)
      }
      const firstRun = await install(core, settings.adminKey)
      if (firstRun) print(...welcome(firstRun, url, embedded && folder.path))
      // Whoever reads the terminal could log in as anyone, so only a developer's own machine prints.
      const isOwnMachine = embedded && isLoopback(server) && auth.proxies.rules.length === 0
      const mailer = auth.mailer ?? (isOwnMachine ? printMail : undefined)
      const features = { auth: { ...auth, mailer }, connect, pay, monitor }
      fetch = createApi(core, features).route('/', createPayments(core, features)).fetch
      const sweeper = startSweeper(core, pay)
      // Only queues are hinted at faster than the sweeper looks, and without a node there are none.
      if (Object.values(settings.chains).some(({ rpc }) => rpc.length > 0))
        await jobs.start(databaseUrl, sweeper.take)
      const relay = connect && (await loadRelay(core, connect))
      const [tenant] = isOwnMachine ? await listTenants(core) : []
      const link = tenant && (await createConsoleLink(core, tenant.id))
      print(`Console: ${url}/console${link ? `#${link}  (signs in once, within an hour)` : ''}`)
      print(`Keyward is listening on ${url} (API reference: ${url}/docs)`)

      const loss = await Promise.race([interrupted, ...(embedded ? [embedded.lost] : [])])
      // Calls in flight may be waiting for a queue, so the sweeper stops last.
      await drain(server, calls)
      await Promise.all([jobs.stop(), sweeper.stop(), relay?.stop()])
      if (loss) throw new SetupError(`The embedded Postgres stopped: ${loss}`)
      return 0
    } finally {
      await Promise.all([close(), monitor.flush()])
    }
  },
}

const printMail: Mailer = async ({ to, text }) =>
  print(`Mail to ${to}, not sent as SMTP_URL is unset: ${text.split('\n', 1)[0]}`)

function isLoopback(server: Server): boolean {
  return /^(127\.|::1$)/.test((server.address() as AddressInfo).address)
}

async function listen(server: Server, host: string, port: number): Promise<string> {
  // Longer than a load balancer's idle time, so that it is never the one surprised by a close.
  server.keepAliveTimeout = 65_000
  try {
    await once(server.listen({ host, port, backlog: 2048 }), 'listening')
  } catch (error) {
    const code = codeOf(error)
    if (code === 'EADDRINUSE') throw new SetupError(`Port ${port} is in use; set PORT to another`)
    if (code === 'EACCES')
      throw new SetupError(`Port ${port} needs privileges; set PORT to another`)
    throw new SetupError(`HOST "${host}" is not an address of this machine (${code})`)
  }
  const shown = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host
  const { port: taken } = server.address() as AddressInfo
  return `http://${shown.includes(':') ? `[${shown}]` : shown}:${taken}`
}

/** Stops taking connections, and lets the calls in flight finish, also those nobody waits for. */
async function drain(server: Server, calls: { inFlight: number }): Promise<void> {
  server.close()
  server.prependListener('request', (_, response) => response.setHeader('connection', 'close'))
  const deadline = Date.now() + 25_000
  do await sleep(20)
  while (calls.inFlight > 0 && Date.now() < deadline)
  server.closeIdleConnections()
}
