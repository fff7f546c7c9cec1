import { createConsoleLink, listTenants } from '@keyward/admin'
import { createApi } from '@keyward/api'
import { type Mailer, readAuthSettings } from '@keyward/auth'
import { readConnectSettings } from '@keyward/connect'
import { install, readSettings } from '@keyward/core'
import { type Sweeper, startSweeper } from '@keyward/jobs'
import { openMonitor } from '@keyward/ops'
import { openPay } from '@keyward/pay'
import { createPayments } from '@keyward/payments'
import { SetupError } from '@keyward/store'
import type { Jobs } from '@keyward/workflow'
import { DataFolder } from '../data-folder.ts'
import { log, openInstallation } from '../installation.ts'
import { interruption } from '../interruption.ts'
import { listen } from '../listen.ts'
import { spareThread } from '../thread.ts'
import { type Command, print } from './command.ts'
import { loadRelay } from './relay.ts'
import { welcome } from './welcome.ts'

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
    const interrupted = interruption(variables.npm_lifecycle_event === 'start')

    // The port is taken first: the admin key is shown once, and a later failure would lose it.
    const server = await listen(variables, 8787)
    const { url } = server
    // Hints go to this process's own sweeper. Other processes find their work by looking.
    let sweeper: Sweeper | undefined
    const jobs: Jobs = { hint: async (job, at) => sweeper?.jobs.hint(job, at) }
    const { core, embedded, close } = await openInstallation(settings, folder, {
      create: true,
      jobs,
      trace: monitor.trace,
      thread: spareThread(),
    })
    try {
      if (embedded?.isOwner === false) {
        const advice = 'stop it, or share a Postgres through DATABASE_URL'
        throw new SetupError(`Another Keyward is using ${folder.path}; ${advice}`)
      }
      const firstRun = await install(core, settings.adminKey)
      if (firstRun) print(...welcome(firstRun, url, embedded && folder.path))
      // Whoever reads the terminal could log in as anyone, so only a developer's own machine prints.
      const isOwnMachine = embedded && server.isLoopback && auth.proxies.rules.length === 0
      const mailer = auth.mailer ?? (isOwnMachine ? printMail : undefined)
      const features = { auth: { ...auth, mailer }, connect, pay, monitor }
      server.serve(createApi(core, features).route('/', createPayments(core, features)).fetch)
      sweeper = startSweeper(core, pay)
      const relay = connect && (await loadRelay(core, connect))
      const [tenant] = isOwnMachine ? await listTenants(core) : []
      const link = tenant && (await createConsoleLink(core, tenant.id))
      print(`Console: ${url}/console${link ? `#${link}  (signs in once, within an hour)` : ''}`)
      print(`Keyward is listening on ${url} (API reference: ${url}/docs)`)

      const loss = await Promise.race([interrupted, ...(embedded ? [embedded.lost] : [])])
      // Calls in flight may be waiting for a queue, so the sweeper stops last.
      await server.drain()
      await Promise.all([sweeper.stop(), relay?.stop()])
      if (loss) throw loss
      return 0
    } finally {
      await Promise.all([close(), monitor.flush()])
    }
  },
}

const printMail: Mailer = async ({ to, text }) =>
  print(`Mail to ${to}, not sent as SMTP_URL is unset: ${text.split('\n', 1)[0]}`)
