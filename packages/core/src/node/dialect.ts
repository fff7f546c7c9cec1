import { isObject, type Json, oneLine } from '@keyward/chains'
import type { Post } from './endpoint.ts'
import { type NodeError, type Weight, weightOf } from './verdict.ts'

/** A node's own answer to a call that it understood. */
export type NodeReply = { result: Json } | { error: NodeError }

/** A failure of the node rather than of the call. Its message never holds the URL. */
export class NodeFailure extends Error {}

type Ask = (method: string) => Promise<unknown>

/** How the nodes of one family of chains speak JSON-RPC. */
export interface Dialect {
  readonly noParams: unknown
  /** Throws a `NodeFailure` for a reply that is not the node's answer to the call. */
  read(status: number, reply: unknown, method: string): NodeReply
  weigh(method: string, error: NodeError): Weight
  /** The chain that a node serves, if that is one that can be told. */
  chainOf(ask: Ask): Promise<string | undefined>
  headOf(ask: Ask): Promise<number>
  /** A node's words, if they say that it cannot broadcast. This sends nothing. */
  refusesSending(call: Post): Promise<string | undefined>
  /** The calls a second that a node takes unless the operator knows better. */
  rateOf(url: string): number | undefined
}

const isRefusal = (status: number): boolean => [401, 402, 403, 429].includes(status)

function failure(status: number, said: unknown): NodeFailure {
  const words = typeof said === 'string' && said ? `: ${oneLine(said, 200)}` : ''
  const lack = status === 200 ? ' without a usable result' : ''
  return new NodeFailure(`answered HTTP ${status}${lack}${words}`)
}

/** A null from one of these would be read as zero, or as a broadcast that went through. */
const givesHex =
  /^eth_(chainId|blockNumber|get(Balance|TransactionCount|Code)|estimateGas|gasPrice|maxPriorityFeePerGas|sendRawTransaction)$/

const evm: Dialect = {
  noParams: [],
  read(status, reply, method) {
    const { result, error } = isObject(reply) ? reply : {}
    if (status >= 500 || isRefusal(status))
      throw failure(status, isObject(error) ? error.message : error)
    if (!isObject(error)) {
      const isUsable = givesHex.test(method)
        ? typeof result === 'string' && /^0x[\da-f]*$/i.test(result)
        : result !== undefined
      if (!isUsable) throw failure(status, error)
      return { result: result as Json }
    }
    const message = String(error.message)
    // Unlike other errors, this one is worth asking the same node again.
    if (/rate.?limit|too many requests/i.test(message) && !/revert/i.test(message))
      throw new NodeFailure(`is rate limiting: ${oneLine(message, 200)}`)
    const data = error.data === undefined ? {} : { data: error.data as Json }
    return { error: { code: Number(error.code) || -32000, message, ...data } }
  },
  weigh: weightOf,
  chainOf: async (ask) => `eip155:${Number(await ask('eth_chainId'))}`,
  headOf: async (ask) => Number(await ask('eth_blockNumber')),
  async refusesSending(call) {
    const reply = await call('eth_sendRawTransaction', ['0x'])
    if ('result' in reply) return undefined
    const { code, message } = reply.error
    const isMissing = code === -32601 || /method.*(not|unsupported)|not enabled/i.test(message)
    const isDown = /unavailable|upstream|time[d ]*out|gateway|quota|plan\b|credits/i.test(message)
    return isMissing || isDown ? oneLine(message, 200) : undefined
  },
  rateOf: () => undefined,
}

/** By the root hash of their first state. */
const tonNetworks: Readonly<Record<string, string>> = {
  'F6OpKZKqvqeFp6CQmFomXNMfMj2EnaUSOXN+Mh+wVWk=': 'ton:-239',
  'gj+B8wb/AmlPk1z1AhVI484rhrUpgSr2oSFIh56VoSg=': 'ton:-3',
}

type Masterchain = Partial<Record<'init' | 'last', { root_hash: string; seqno: number }>> | null

const toncenter: Dialect = {
  noParams: {},
  // It reports a message that a contract refuses with HTTP 500.
  read(status, reply) {
    const { ok, result, error } = isObject(reply) ? reply : {}
    if (status > 500 || isRefusal(status) || typeof ok !== 'boolean') throw failure(status, error)
    return ok ? { result: result as Json } : { error: { code: status, message: String(error) } }
  },
  weigh: () => 'trouble',
  refusesSending: async () => undefined,
  chainOf: async (ask) =>
    tonNetworks[((await ask('getMasterchainInfo')) as Masterchain)?.init?.root_hash ?? ''],
  headOf: async (ask) => Number(((await ask('getMasterchainInfo')) as Masterchain)?.last?.seqno),
  rateOf: (url) => (new URL(url).searchParams.has('api_key') ? 10 : 1),
}

/** The dialect of a chain's nodes. */
export function dialectOf(chain: string): Dialect {
  return chain.startsWith('ton:') ? toncenter : evm
}
