import { type Json, oneLine } from '@keyward/chains'
import type { Post } from './endpoint.ts'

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

/** Whether an HTTP status is a provider's refusal to serve. */
export const isRefusal = (status: number): boolean => [401, 402, 403, 429].includes(status)

/** The failure of a node that gave no usable answer. */
export function failureOfReply(status: number, said: unknown): NodeFailure {
  const words = typeof said === 'string' && said ? `: ${oneLine(said, 200)}` : ''
  const lack = status === 200 ? ' without a usable result' : ''
  return new NodeFailure(`answered HTTP ${status}${lack}${words}`)
}

/*
 * What the errors of EVM nodes mean. The chain's verdicts are few, and are listed here by their
 * words. Any other error is the trouble of that node or its provider. Codes tell little: zkSync
 * gives 3 to a shutdown, and -32015 is Nethermind's revert as well as a gateway's time-out.
 */

/** The error in a node's reply. */
export interface NodeError {
  readonly code: number
  readonly message: string
  readonly data?: Json
}

/** How much an error says: `final` for all nodes, `local` by this node's own rules, or nothing. */
export type Weight = 'final' | 'local' | 'trouble'
