import { isObject, type Json } from '@keyward/chains'

/** A node's own answer to a call that it understood. */
export type NodeReply = { result: Json } | { error: { code: number; message: string; data?: Json } }

/** A failure of the node rather than of the call. Its message never holds the URL. */
export class NodeFailure extends Error {}

type Ask = (method: string) => Promise<unknown>

/** How the nodes of one family of chains speak JSON-RPC. */
export interface Dialect {
  readonly noParams: unknown
  /** Gives nothing for a reply that is not the node's answer to the call. */
  read(status: number, reply: unknown): NodeReply | undefined
  /** The chain that a node serves, if that is one that can be told. */
  chainOf(ask: Ask): Promise<string | undefined>
  headOf(ask: Ask): Promise<number>
  /** The calls a second that a node takes unless the operator knows better. */
  rateOf(url: string): number | undefined
}

const isRefusal = (status: number): boolean => [401, 403, 429].includes(status)

const evm: Dialect = {
  noParams: [],
  read(status, reply) {
    if (status >= 500 || isRefusal(status) || !isObject(reply)) return undefined
    const { result, error } = reply
    if (!isObject(error)) return result === undefined ? undefined : { result: result as Json }
    const message = String(error.message)
    if (/rate.?limit|too many requests/i.test(message) && !/revert/i.test(message))
      throw new NodeFailure('is rate limiting')
    if (
      /^(transaction pool not enabled|initial sync is still|world state unavailable)/i.test(message)
    )
      throw new NodeFailure('is not ready')
    const data = error.data === undefined ? {} : { data: error.data as Json }
    return { error: { code: Number(error.code) || -32000, message, ...data } }
  },
  chainOf: async (ask) => `eip155:${Number(await ask('eth_chainId'))}`,
  headOf: async (ask) => Number(await ask('eth_blockNumber')),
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
    if (status > 500 || isRefusal(status) || !isObject(reply)) return undefined
    if (reply.ok === true) return { result: reply.result as Json }
    return reply.ok === false
      ? { error: { code: status, message: String(reply.error) } }
      : undefined
  },
  chainOf: async (ask) =>
    tonNetworks[((await ask('getMasterchainInfo')) as Masterchain)?.init?.root_hash ?? ''],
  headOf: async (ask) => Number(((await ask('getMasterchainInfo')) as Masterchain)?.last?.seqno),
  rateOf: (url) => (new URL(url).searchParams.has('api_key') ? 10 : 1),
}

/** The dialect of a chain's nodes. */
export function dialectOf(chain: string): Dialect {
  return chain.startsWith('ton:') ? toncenter : evm
}
