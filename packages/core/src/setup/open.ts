import { Catalog } from '@keyward/chains'
import { localProvider, masterKey } from '@keyward/keys'
import type { Core } from '../core.ts'
import { connect } from '../database/connect.ts'
import { Keyring } from '../keyring/keyring.ts'
import type { Log } from '../log.ts'
import { Nodes } from '../node/nodes.ts'
import { CompiledPolicies } from '../policy/compiled.ts'
import type { Settings } from './settings.ts'

/** Settings with the database and the master key decided. */
export type CompleteSettings = Settings & { databaseUrl: string; masterKey: Uint8Array }

/** Puts together what operations need. It makes no connection yet. */
export function openCore(settings: CompleteSettings, log: Log): Core {
  const db = connect(settings.databaseUrl, settings.poolSize)
  const catalog = new Catalog(settings.chains)
  const earlier = settings.previousMasterKey ? [masterKey(settings.previousMasterKey)] : []
  const keyring = new Keyring(db, masterKey(settings.masterKey), earlier)
  return {
    db,
    catalog,
    keyring,
    providers: [localProvider(keyring.forWallets())],
    nodes: new Nodes(settings.chains),
    policies: new CompiledPolicies(db, catalog),
    log,
  }
}

/** Closes the connections, after a moment for the queries still running. */
export async function closeCore({ db }: Core): Promise<void> {
  await db.$client.end({ timeout: 5 })
}
