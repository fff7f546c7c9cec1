import { Catalog } from '@keyward/chains'
import { paidBefore } from '@keyward/ledger'
import { driverOn, Nodes, priceOf, type Sender, simulateSend } from '@keyward/sending'
import { CompiledPolicies, openVault, RememberedCredentials, type VaultHost } from '@keyward/signer'
import { Clock, connect, type Log, type Store } from '@keyward/store'
import { type Courier, Destinations } from '@keyward/webhooks'
import type { Jobs, Trace } from '@keyward/workflow'
import { LRUCache } from 'lru-cache'
import type { Settings } from './settings.ts'

/**
 * Every part of a running Keyward. Entry points put it together, and each package's functions take
 * only the part of it that they use.
 */
export interface Core extends Sender, Courier {
  readonly credentials: RememberedCredentials
  /** Where browsers reach Keyward, if that is not where its callers do. */
  readonly publicUrl: string | undefined
  /** How many calls of one sort a process works on at once. It refuses more. */
  readonly maxCalls: number
}

/** What the program that runs Keyward provides. */
export interface Host extends VaultHost {
  readonly log: Log
  readonly clock?: Clock | undefined
  readonly jobs?: Jobs | undefined
  readonly trace?: Trace | undefined
}

/** Puts together what operations need. It makes no connection yet. */
export function openCore(settings: Settings & { databaseUrl: string }, host: Host): Core {
  const { families, chains, retention, lifi, publicUrl, maxCalls } = settings
  const { log, clock = new Clock() } = host
  const store = { db: connect(settings.databaseUrl, settings.poolSize), clock, log, retention }
  const catalog = new Catalog(families, chains)
  const vault = openVault(store, settings, host)
  const nodes = new Nodes(store, chains, (chain) => driverOn({ families, catalog }, chain).dialect)
  const world = { ...store, families, catalog, nodes }
  return {
    ...store,
    oracle: {
      simulate: (...asked) => simulateSend(world, ...asked),
      price: (...asked) => priceOf(world, ...asked),
      paidBefore: (...asked) => paidBefore(store, ...asked),
    },
    jobs: host.jobs ?? { hint: async () => {} },
    trace: host.trace ?? ((_name, _attributes, work) => work()),
    ...{ families, catalog, vault, lifi, publicUrl, maxCalls },
    keyring: vault.secretKeys,
    policies: new CompiledPolicies(store.db, catalog),
    credentials: new RememberedCredentials(store),
    nodes,
    firstPending: new LRUCache({ max: 20_000 }),
    destinations: new Destinations(settings.webhookNetworks),
  }
}

/** Closes the connections, after a moment for the queries still running. */
export async function closeCore({ db }: Store): Promise<void> {
  await db.$client.end({ timeout: 5 })
}
