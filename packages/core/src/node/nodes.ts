import { setTimeout as sleep } from 'node:timers/promises'
import { InputError } from '@keyward/chains'
import type { ProviderHost } from '@keyward/keys'
import { patience } from '../core.ts'
import { KeywardError } from '../error.ts'
import type { ChainSettings } from '../setup/settings.ts'
import { dialectOf, type NodeReply } from './dialect.ts'
import { checkChain, type Endpoint, post, problemOf, resultOf, toEndpoint } from './endpoint.ts'

/** Sending the same call again is always safe: even a broadcast is of bytes that are stored. */
const rounds = 4
const nodePatience = 8000
const coolingTime = 30_000

/** Waits for a turn at so many calls a second, which all processes share. */
type Pace = ProviderHost['pace']

/** The JSON-RPC nodes of the configured chains. */
export class Nodes {
  readonly #endpoints: Map<string, Endpoint[]>

  readonly #settings: Readonly<Record<string, ChainSettings>>

  readonly #pace: Pace

  constructor(chains: Readonly<Record<string, ChainSettings>>, pace: Pace) {
    this.#pace = pace
    this.#settings = chains
    this.#endpoints = new Map(
      Object.entries(chains).map(([chain, { rpc, requestsPerSecond }]) => [
        chain,
        rpc.map((url) => toEndpoint(url, dialectOf(chain), requestsPerSecond)),
      ]),
    )
    for (const [chain, settings] of Object.entries(chains)) {
      for (const service of ['bundler', 'paymaster'] as const) {
        const url = settings[service]
        // Each is told the chain, or has it in the hash that is signed.
        if (url)
          this.#endpoints.set(`the ${service} of ${chain}`, [
            { ...toEndpoint(url, dialectOf(chain), undefined), isChecked: true },
          ])
      }
    }
  }

  serves(chain: string): boolean {
    return Boolean(this.#endpoints.get(chain)?.length)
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
  readNamed(chain: string, method: string, params: unknown): Promise<unknown> {
    return this.#ask(chain, (endpoint, signal) => resultOf(endpoint, method, params, signal))
  }

  /** Gives the first answer of a node, be it a result or an error. */
  request(chain: string, method: string, params: unknown): Promise<NodeReply> {
    return this.#ask(chain, (endpoint, signal) => post(endpoint, method, params, signal))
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

  /** Asks every node of every chain for its chain id and its latest block. */
  examine(): Promise<{ chain: string; position: number; block?: number; problem?: string }[]> {
    const nodes = [...this.#endpoints].filter(([chain]) => chain in this.#settings)
    const checks = nodes.flatMap(([chain, endpoints]) =>
      endpoints.map(async (endpoint, index) => {
        const signal = AbortSignal.timeout(patience)
        const node = { chain, position: index + 1 }
        try {
          const ask = async (method: string): Promise<unknown> => {
            await this.#turn(chain, endpoint, Date.now() + patience)
            return resultOf(endpoint, method, endpoint.dialect.noParams, signal)
          }
          await checkChain(endpoint, chain, ask)
          return { ...node, block: await endpoint.dialect.headOf(ask) }
        } catch (error) {
          return { ...node, problem: problemOf(error, signal) }
        }
      }),
    )
    return Promise.all(checks)
  }

  /** Keeps a tenth below a node's rate limit, as calls arrive unevenly. */
  async #turn(chain: string, endpoint: Endpoint, deadline: number): Promise<void> {
    const bucket = `${chain}/${this.#endpoints.get(chain)?.indexOf(endpoint)}`
    if (endpoint.perSecond) await this.#pace(bucket, endpoint.perSecond * 0.9, deadline)
  }

  /** Asks each of a chain's nodes in turn until one answers, and goes round again after a blip. */
  async #ask<Reply>(
    chain: string,
    call: (endpoint: Endpoint, signal: AbortSignal) => Promise<Reply>,
  ): Promise<Reply> {
    const endpoints = this.#endpoints.get(chain) ?? []
    const failures: string[] = []
    const deadline = Date.now() + nodePatience
    for (let round = 0; round < rounds && Date.now() < deadline; round++) {
      if (round > 0) await sleep(10 * 2 ** round * (1 + Math.random()))
      const isCooling = ({ failedAt }: Endpoint): number =>
        Number(Date.now() < failedAt + coolingTime)
      for (const endpoint of endpoints.toSorted((a, b) => isCooling(a) - isCooling(b))) {
        let signal: AbortSignal | undefined
        const begin = async (): Promise<AbortSignal> => {
          await this.#turn(chain, endpoint, deadline)
          signal = AbortSignal.timeout(Math.ceil(nodePatience / endpoints.length))
          return signal
        }
        try {
          if (!endpoint.isChecked)
            await checkChain(endpoint, chain, async (method) =>
              resultOf(endpoint, method, endpoint.dialect.noParams, await begin()),
            )
          return await call(endpoint, await begin())
        } catch (error) {
          const index = endpoints.indexOf(endpoint)
          endpoint.failedAt = Date.now()
          failures[index] = `node ${index + 1} ${problemOf(error, signal)}`
        }
      }
    }
    const message = `No node of ${chain} answered: ${failures.join('; ')}`
    throw new KeywardError('unavailable', message, { retryAfter: 1 })
  }
}
