import { isObject, type Json, oneLine } from '@keyward/chains'
import { type Dialect, failureOfReply, isRefusal, NodeFailure } from '@keyward/sending'
import { weightOf } from './verdict.ts'

/** A null from one of these would be read as zero, or as a broadcast that went through. */
const givesHex =
  /^eth_(chainId|blockNumber|get(Balance|TransactionCount|Code)|estimateGas|gasPrice|maxPriorityFeePerGas|sendRawTransaction)$/

/** How EVM nodes speak JSON-RPC. */
export const dialect: Dialect = {
  noParams: [],
  read(status, reply, method) {
    const { result, error } = isObject(reply) ? reply : {}
    if (status >= 500 || isRefusal(status))
      throw failureOfReply(status, isObject(error) ? error.message : error)
    if (!isObject(error)) {
      const isUsable = givesHex.test(method)
        ? typeof result === 'string' && /^0x[\da-f]*$/i.test(result)
        : result !== undefined
      if (!isUsable) throw failureOfReply(status, error)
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
