import type { Catalog } from '@keyward/chains'
import type { KeyProvider } from '@keyward/keys'
import type { Standings } from './access/access.ts'
import type { RouteProvider } from './bridge/provider.ts'
import type { Database } from './database/connect.ts'
import type { Keyring } from './keyring/keyring.ts'
import type { Log } from './log.ts'
import type { Nodes } from './node/nodes.ts'
import type { CompiledPolicies } from './policy/compiled.ts'
import type { Destinations } from './webhook/destination.ts'

/** Everything that an operation is handed. Nothing in it has to outlive a request. */
export interface Core {
  readonly db: Database
  readonly catalog: Catalog
  /** The enabled providers, the default first. */
  readonly providers: readonly KeyProvider[]
  readonly keyring: Keyring
  readonly nodes: Nodes
  readonly routes: RouteProvider
  readonly policies: CompiledPolicies
  readonly standings: Standings
  readonly jobs: Jobs
  readonly destinations: Destinations
  readonly retention: Retention
  /** Where browsers reach Keyward, if that is not where its callers do. */
  readonly publicUrl: string | undefined
  /** How many calls of one sort a process works on at once. It refuses more. */
  readonly maxCalls: number
  readonly log: Log
  readonly trace: Trace
}

/** How many days history is kept. The audit log is kept for ever unless it has a number. */
export interface Retention {
  readonly days: number
  readonly auditDays: number | undefined
}

/** Runs work as a span of a trace. */
export type Trace = <Result>(
  name: string,
  attributes: Readonly<Record<string, string>>,
  work: () => Promise<Result>,
) => Promise<Result>

/** The kinds of durable work. */
export const laneNames = ['queue', 'payment', 'checkout', 'webhook'] as const

/** A hint that there is work. Rows are the truth: the sweeper finds what a lost hint strands. */
export interface Job {
  readonly lane: (typeof laneNames)[number]
  readonly id: string
}

export interface Jobs {
  /** Never fails, as a hint is only for speed. */
  hint(job: Job, at?: Date): Promise<void>
}

/** How long one call may wait on an outside service. Replies are due within 25 seconds. */
export const patience = 15_000
