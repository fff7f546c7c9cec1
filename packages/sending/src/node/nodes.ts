import { type Catalog, InputError } from '@keyward/chains'
import { type Clock, KeywardError, paceFor, type Store } from '@keyward/store'
import { LRUCache } from 'lru-cache'
import type { Dialect, NodeReply } from './dialect.ts'
import { toEndpoint } from './endpoint.ts'
import { type Examination, examine } from './examine.ts'
import { type Consultation, Pool } from './pool.ts'
import type { ChainSettings, WatchSettings } from './settings.ts'

/** The JSON-RPC nodes of the configured chains, with their bundlers and paymasters. */
export class Nodes {
  readonly #pools = new Map<string, Pool>()
  readonly #settings: Readonly<Record<string, ChainSettings>>

  readonly #clock: Clock
  readonly #answers = new LRUCache<string, { at: number; answer: Promise<unknown> }>({
    max: 20_000,
  })

  constructor(
    store: Store,
    chains: Readonly<Record<string, ChainSettings>>,
    dialectOf: (chain: string) => Dialect,
  ) {
    this.#settings = chains
    this.#clock = store.clock
    const host = { ...store, pace: paceFor(store.db, 'node') }
    for (const [chain, settings] of Object.entries(chains)) {
      const dialect = dialectOf(chain)
      const nodes = settings.rpc.map((url) => toEndpoint(url, dialect, settings.requestsPerSecond))
      if (nodes.length > 0) this.#pools.set(chain, new Pool(chain, nodes, host))
      for (const service of ['bundler', 'paymaster'] as const) {
        const url = settings[service]
        if (!url) continue
        // Each is told the chain, or has it in the hash that is signed.
        const endpoint = { ...toEndpoint(url, dialect, undefined), isChecked: true }
        const name = `the ${service} of ${chain}`
        this.#pools.set(name, new Pool(name, [endpoint], host))
      }
    }
  }

  /** The chains that have a node. */
  get chains(): string[] {
    return Object.keys(this.#settings).filter((chain) => this.serves(chain))
  }

  serves(chain: string): boolean {
    return this.#pools.has(chain)
  }

  settingsOf(chain: string): ChainSettings {
    const settings = this.#settings[chain]
    if (settings?.rpc.length) return settings
    throw new InputError('chain', `${chain} has no node to send through; add it to KEYWARD_CHAINS`)
  }

  /** How a chain is watched, if it has a node and its operator has not turned that off. */
  watchOf(chain: string): WatchSettings | undefined {
    return (this.serves(chain) && this.#settings[chain]?.watch) || undefined
  }

  /** Reads something. A node that refuses may lag or be pruned, so the next one is asked. */
  read<Result>(chain: string, method: string, ...params: unknown[]): Promise<Result> {
    return this.readNamed(chain, method, params) as Promise<Result>
  }

  /** As `read`, with the parameters as the node takes them. */
  async readNamed(chain: string, method: string, params: unknown): Promise<unknown> {
    const { reply } = await this.#poolOf(chain).ask(method, params, true)
    return 'result' in reply ? reply.result : undefined
  }

  /** Gives a result or the chain's verdict. Any other error is given only if no node does better. */
  async request(chain: string, method: string, params: unknown): Promise<NodeReply> {
    return (await this.consult(chain, method, params)).reply
  }

  /** As `request`, with the words of the nodes that refused. */
  async consult(chain: string, method: string, params: unknown): Promise<Consultation> {
    return this.#poolOf(chain).ask(method, params, false)
  }

  /** Makes a call of every node of a chain, and gives the results that are not null. */
  async requestAll(chain: string, method: string, params: unknown): Promise<unknown[]> {
    const pool = this.#poolOf(chain)
    const replies = await Promise.allSettled(
      pool.endpoints.map(async (endpoint) => (await pool.open(endpoint))(method, params)),
    )
    return replies.flatMap((each) =>
      each.status === 'fulfilled' && 'result' in each.value && each.value.result !== null
        ? [each.value.result]
        : [],
    )
  }

  /** As `request`, of a chain's bundler or paymaster. */
  requestService(
    chain: string,
    service: 'bundler' | 'paymaster',
    method: string,
    params: unknown,
  ): Promise<NodeReply> {
    return this.request(`the ${service} of ${chain}`, method, params)
  }

  /**
   * Has callers share one answer, if it was asked for at or after the time `since`. It may still be
   * on its route. A failure is not kept.
   */
  shared<Answer>(name: string, since: number, read: () => Promise<Answer>): Promise<Answer> {
    const at = this.#clock.now()
    const kept = this.#answers.get(name)
    if (kept && kept.at >= since && kept.at <= at) return kept.answer as Promise<Answer>
    const answer = read()
    this.#answers.set(name, { at, answer })
    answer.catch(() => this.forget(name, answer))
    return answer
  }

  /** Has the next caller of `shared` ask anew. */
  forget(name: string, answer: Promise<unknown>): void {
    if (this.#answers.peek(name)?.answer === answer) this.#answers.delete(name)
  }

  /** Looks at every node of every chain. */
  async examine(): Promise<Examination[]> {
    return (
      await Promise.all(this.chains.map((chain) => examine(chain, this.#poolOf(chain))))
    ).flat()
  }

  #poolOf(chain: string): Pool {
    const pool = this.#pools.get(chain)
    if (pool) return pool
    throw new KeywardError('unavailable', `KEYWARD_CHAINS has no node for ${chain}`)
  }
}

/** The chains as they are reached and known. It has no way to the database. */
export interface Network {
  readonly nodes: Nodes
  readonly catalog: Catalog
  readonly clock: Clock
}
