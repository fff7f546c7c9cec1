import { resolve4 } from 'node:dns/promises'
import { createApi } from '@keyward/api'
import { readAuthSettings } from '@keyward/auth'
import { readConnectSettings } from '@keyward/connect'
import { type Core, closeCore, openCore, readSettings } from '@keyward/core'
import { problem } from '@keyward/http'
import { logTo, openMonitor, readSqsJobs } from '@keyward/ops'
import { openPay } from '@keyward/pay'
import { createPayments } from '@keyward/payments'
import { prepareKeyring } from '@keyward/signer'
import {
  KeywardError,
  logFailure,
  readVariable,
  SetupError,
  type Store,
  type Variables,
} from '@keyward/store'
import { Destinations, hintWebhooks } from '@keyward/webhooks'

type Bindings = Readonly<Record<string, unknown>> & { HYPERDRIVE?: { connectionString: string } }

const log = logTo((line) => console.log(line))

/** Root keys that opened this database once need not be checked again by this isolate. */
let isKeyringChecked = false

/** Wrangler hands a variable that is written as JSON over as an object. */
function variablesOf({ HYPERDRIVE, ...bindings }: Bindings): Variables {
  const texts = Object.entries(bindings).map(([name, value]) => [
    name,
    typeof value === 'string' ? value : JSON.stringify(value),
  ])
  return { ...Object.fromEntries(texts), DATABASE_URL: HYPERDRIVE?.connectionString }
}

function open(variables: Variables): Core {
  const { databaseUrl, ...settings } = readSettings(variables)
  if (!databaseUrl) throw new SetupError('The binding HYPERDRIVE is missing')
  // A Worker may have six connections open, and needs some for nodes and providers.
  const core = openCore(
    { ...settings, databaseUrl, poolSize: 2 },
    { log, jobs: readSqsJobs(variables, log) },
  )
  const resolve = async (host: string): Promise<{ address: string; family: number }[]> =>
    (await resolve4(host)).map((address) => ({ address, family: 4 }))
  return { ...core, destinations: new Destinations(settings.webhookNetworks, resolve) }
}

/** Hints are sent after the reply, and need the connections until then. */
async function close(store: Store, hinted: Promise<void> | undefined): Promise<void> {
  await hinted
  await closeCore(store)
}

/** The API and payments as one Cloudflare Worker. No connection outlives its request. */
export default {
  async fetch(
    request: Request,
    bindings: Bindings,
    context: { waitUntil(work: Promise<unknown>): void },
  ): Promise<Response> {
    let core: Core | undefined
    let hints: { flush(): Promise<void> } | undefined
    try {
      const variables = variablesOf(bindings)
      core = open(variables)
      if (readVariable(variables, 'KEYWARD_QUEUE_URL')) hints = hintWebhooks(core)
      if (!isKeyringChecked) await prepareKeyring(core)
      isKeyringChecked = true
      const settings = {
        auth: readAuthSettings(variables),
        connect: readConnectSettings(variables),
        pay: await openPay(variables),
        monitor: await openMonitor({ KEYWARD_LOG: variables.KEYWARD_LOG }, log),
      }
      const app = createApi(core, settings).route('/', createPayments(core, settings))
      const header = (name: string): string | undefined => request.headers.get(name) ?? undefined
      return await app.fetch(request, {
        peer: header('cf-connecting-ip'),
        callId: header('cf-ray'),
      })
    } catch (error) {
      logFailure(log, 'Keyward could not start', error)
      return problem(new KeywardError('unavailable', 'Keyward could not start; its log says why'))
    } finally {
      if (core) context.waitUntil(close(core, hints?.flush()))
    }
  },
}
