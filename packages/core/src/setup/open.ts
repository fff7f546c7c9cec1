import { openCatalog } from '@keyward/chains'
import { kmsRootKey, masterKey, type SigningThread } from '@keyward/keys'
import { newStandings } from '../access/access.ts'
import { lifi } from '../bridge/lifi.ts'
import type { Core, Jobs, Trace } from '../core.ts'
import { connect } from '../database/connect.ts'
import { Keyring } from '../keyring/keyring.ts'
import type { Log } from '../log.ts'
import { Nodes } from '../node/nodes.ts'
import { CompiledPolicies } from '../policy/compiled.ts'
import { hostFor } from '../provider/host.ts'
import { openProvider } from '../provider/provider.ts'
import { Destinations } from '../webhook/destination.ts'
import type { Settings } from './settings.ts'

/** Puts together what operations need. It makes no connection yet. */
export function openCore(
  settings: Settings & { databaseUrl: string; thread?: SigningThread | undefined },
  log: Log,
  jobs: Jobs = { hint: async () => {} },
  trace: Trace = (_name, _attributes, work) => work(),
): Core {
  const db = connect(settings.databaseUrl, settings.poolSize)
  const catalog = openCatalog(settings.chains)
  const keyring = new Keyring(db, {
    master: settings.masterKey && masterKey(settings.masterKey),
    previous: settings.previousMasterKey && masterKey(settings.previousMasterKey),
    kms: settings.kmsRoot && kmsRootKey(settings.kmsRoot),
  })
  return {
    db,
    catalog,
    keyring,
    providers: settings.providers.map((each) =>
      openProvider(each, db, keyring, log, settings.thread),
    ),
    nodes: new Nodes(settings.chains, hostFor(db, 'node').pace, log),
    routes: lifi(settings.lifi),
    policies: new CompiledPolicies(db, catalog),
    standings: newStandings(),
    jobs,
    destinations: new Destinations(settings.webhookNetworks),
    retention: settings.retention,
    publicUrl: settings.publicUrl,
    maxCalls: settings.maxCalls,
    log,
    trace,
  }
}

/** Closes the connections, after a moment for the queries still running. */
export async function closeCore({ db }: Core): Promise<void> {
  await db.$client.end({ timeout: 5 })
}
