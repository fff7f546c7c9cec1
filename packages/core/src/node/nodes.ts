import { InputError } from '@keyward/chains'
import { KeywardError } from '../error.ts'
import type { Log } from '../log.ts'
import type { ChainSettings } from '../setup/settings.ts'
import { dialectOf, type NodeReply } from './dialect.ts'
import { toEndpoint } from './endpoint.ts'
import { type Examination, examine } from './examine.ts'
import { type Consultation, type Pace, Pool } from './pool.ts'

/** The JSON-RPC nodes of the configured chains, with their bundlers and paymasters. */
export class Nodes {
  readonly #pools = new Map<string, Pool>()
  readonly #settings: Readonly<Record<string, ChainSettings>>

  constructor(chains: Readonly<Record<string, ChainSettings>>, pace: Pace, log: Log) {
    this.#settings = chains
    for (const [chain, settings] of Object.entries(chains)) {
      const dialect = dialectOf(chain)
      const nodes = settings.rpc.map((url) => toEndpoint(url, dialect, settings.requestsPerSecond))
      if (nodes.length > 0) this.#pools.set(chain, new Pool(chain, nodes, pace, log))
      for (const service of ['bundler', 'paymaster'] as const) {
        const url = settings[service]
        if (!url) continue
        // Each is told the chain, or has it in the hash that is signed.
        const endpoint = { ...toEndpoint(url, dialect, undefined), isChecked: true }
        const name = `the ${service} of ${chain}`
        this.#pools.set(name, new Pool(name, [endpoint], pace, log))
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
