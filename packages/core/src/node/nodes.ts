import { setTimeout as sleep } from 'node:timers/promises'
import { InputError, isObject, type Json, oneLine } from '@keyward/chains'
import { parseOrNothing } from '@keyward/keys'
import { patience } from '../core.ts'
import { KeywardError } from '../error.ts'
import type { ChainSettings } from '../setup/settings.ts'
import { postText } from './transport.ts'

/** A node's own answer to a call that it understood. */
export type NodeReply = { result: Json } | { error: { code: number; message: string; data?: Json } }

interface Endpoint {
  readonly url: string
  readonly headers: Record<string, string>
  /** It has answered `eth_chainId` with the chain it is configured for. */
  isChecked: boolean
  /** When it last failed. For a while after that it is asked last. */
  failedAt: number
}

/** Sending the same call again is always safe: even a broadcast is of bytes that are stored. */
const rounds = 4
const nodePatience = 8000
const coolingTime = 30_000

/** A failure of the node rather than of the call. Its message never holds the URL. */
class NodeFailure extends Error {}

/** The JSON-RPC nodes of the configured chains. */
export class Nodes {
  readonly #endpoints: Map<string, Endpoint[]>

  readonly #settings: Readonly<Record<string, ChainSettings>>

  constructor(chains: Readonly<Record<string, ChainSettings>>) {
    this.#settings = chains
    this.#endpoints = new Map(
      Object.entries(chains).map(([chain, { rpc }]) => [chain, rpc.map(toEndpoint)]),
    )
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
    return this.#ask(chain, async (endpoint, signal) => {
      const reply = await post(endpoint, method, params, signal)
      if ('result' in reply) return reply.result as Result
      throw new NodeFailure(`refused ${method}: ${oneLine(reply.error.message, 200)}`)
    })
  }

  /** Gives the first answer of a node, be it a result or an error. */
  request(chain: string, method: string, params: unknown): Promise<NodeReply> {
    return this.#ask(chain, (endpoint, signal) => post(endpoint, method, params, signal))
  }

  /** Asks every node of every chain for its chain id and its latest block. */
  examine(): Promise<{ chain: string; position: number; block?: number; problem?: string }[]> {
    const checks = [...this.#endpoints].flatMap(([chain, endpoints]) =>
      endpoints.map(async (endpoint, index) => {
        const signal = AbortSignal.timeout(patience)
        const node = { chain, position: index + 1 }
        try {
          await checkChain(endpoint, chain, signal)
          const reply = await post(endpoint, 'eth_blockNumber', [], signal)
          if ('error' in reply) throw new NodeFailure('would not tell its latest block')
          return { ...node, block: Number(reply.result) }
        } catch (error) {
          return { ...node, problem: problemOf(error, signal) }
        }
      }),
    )
    return Promise.all(checks)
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
        const signal = AbortSignal.timeout(Math.ceil(nodePatience / endpoints.length))
        try {
          if (!endpoint.isChecked) await checkChain(endpoint, chain, signal)
          return await call(endpoint, signal)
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

function problemOf(error: unknown, signal: AbortSignal): string {
  if (error instanceof NodeFailure) return error.message
  return signal.aborted ? 'did not answer in time' : 'could not be reached'
}

/** Credentials in a URL move to a header. */
function toEndpoint(text: string): Endpoint {
  const url = new URL(text)
  const headers: Record<string, string> = {
    'content-type': 'application/json',
    'user-agent': 'Keyward',
  }
  if (url.username || url.password) {
    const credentials = decodeURIComponent(`${url.username}:${url.password}`)
    headers.authorization = `Basic ${Buffer.from(credentials).toString('base64')}`
    url.username = ''
    url.password = ''
  }
  return { url: url.href, headers, isChecked: false, failedAt: 0 }
}

async function checkChain(endpoint: Endpoint, chain: string, signal: AbortSignal): Promise<void> {
  const reply = await post(endpoint, 'eth_chainId', [], signal)
  if (!('result' in reply)) throw new NodeFailure('would not tell its chain id')
  const served = `eip155:${Number(reply.result)}`
  if (served !== chain) throw new NodeFailure(`serves ${served}`)
  endpoint.isChecked = true
}

async function post(
  { url, headers }: Endpoint,
  method: string,
  params: unknown,
  signal: AbortSignal,
): Promise<NodeReply> {
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params })
  const response = await postText(url, headers, body, signal)
  const reply = parseOrNothing(response.text)
  const isTrouble = response.status >= 500 || [401, 403, 429].includes(response.status)
  if (!isTrouble && isObject(reply)) {
    const { result, error } = reply
    if (isObject(error)) {
      if (
        /rate.?limit|too many requests/i.test(String(error.message)) &&
        !/revert/i.test(String(error.message))
      )
        throw new NodeFailure('is rate limiting')
      const data = error.data === undefined ? {} : { data: error.data as Json }
      return {
        error: { code: Number(error.code) || -32000, message: String(error.message), ...data },
      }
    }
    if (result !== undefined) return { result: result as Json }
  }
  throw new NodeFailure(
    `answered HTTP ${response.status}${response.status === 200 ? ' without a result' : ''}`,
  )
}
