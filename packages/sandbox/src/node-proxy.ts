import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { type Hex, keccak256, parseTransaction, recoverTransactionAddress } from 'viem'

export interface RpcCall {
  readonly method: string
  readonly params: unknown[]
}

/** Carry the call out and drop the connection; answer 429; or answer in the node's place. */
export type NodeFault =
  'lostReply' | 'throttle' | { result: unknown } | { error: string; code?: number }

export interface NodeProxy {
  readonly url: string
  readonly calls: RpcCall[]
  /** Decides what happens to each call. By default nothing does. */
  fault: (call: RpcCall) => NodeFault | undefined | Promise<NodeFault | undefined>
  stop(): Promise<void>
}

type Reply = { result?: unknown; error?: { code: number; message: string } }
type Offer = { hash: Hex; max: bigint; tip: bigint }

/** Stands before anvil, which takes any higher fee as a replacement. This wants geth's 10%. */
export async function startNodeProxy(target: string): Promise<NodeProxy> {
  const offers = new Map<string, Offer>()
  const ask = async (method: string, params: unknown[]): Promise<Reply> => {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params })
    const headers = { 'content-type': 'application/json' }
    return (await fetch(target, { method: 'POST', headers, body })).json() as Promise<Reply>
  }

  async function broadcast(raw: Hex): Promise<Reply> {
    const { nonce, gasPrice, maxFeePerGas, maxPriorityFeePerGas } = parseTransaction(raw)
    const offer = {
      hash: keccak256(raw),
      max: gasPrice ?? maxFeePerGas ?? 0n,
      tip: gasPrice ?? maxPriorityFeePerGas ?? 0n,
    }
    const sender = await recoverTransactionAddress({ serializedTransaction: raw as never })
    const slot = `${sender} ${nonce}`
    const rival = offers.get(slot)
    if (
      rival &&
      rival.hash !== offer.hash &&
      (offer.max * 10n < rival.max * 11n || offer.tip * 10n < rival.tip * 11n)
    ) {
      const pooled = (await ask('eth_getTransactionByHash', [rival.hash])).result as {
        blockNumber: unknown
      } | null
      if (pooled?.blockNumber === null)
        return { error: { code: -32000, message: 'replacement transaction underpriced' } }
    }
    const reply = await ask('eth_sendRawTransaction', [raw])
    if (reply.result) offers.set(slot, offer)
    return reply
  }

  async function answer(call: RpcCall, fault: NodeFault | undefined): Promise<Reply> {
    if (typeof fault === 'object')
      return 'error' in fault
        ? { error: { code: fault.code ?? -32000, message: fault.error } }
        : fault
    return call.method === 'eth_sendRawTransaction' && call.params[0] !== '0x'
      ? broadcast(call.params[0] as Hex)
      : ask(call.method, call.params)
  }

  const server = createServer(async (request, response) => {
    try {
      const {
        id,
        method,
        params = [],
      } = JSON.parse(Buffer.concat(await request.toArray()).toString())
      const call = { method, params }
      proxy.calls.push(call)
      const fault = await proxy.fault(call)
      if (fault === 'throttle') return void response.writeHead(429).end()
      const reply = await answer(call, fault)
      if (fault === 'lostReply') response.destroy()
      else
        response
          .setHeader('content-type', 'application/json')
          .end(JSON.stringify({ jsonrpc: '2.0', ...reply, id }))
    } catch {
      // The caller was killed, or anvil has stopped.
      response.destroy()
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const proxy: NodeProxy = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    calls: [],
    fault: () => undefined,
    async stop() {
      const closed = once(server.close(), 'close')
      server.closeAllConnections()
      await closed
    },
  }
  return proxy
}
