import { once } from 'node:events'
import { createServer } from 'node:http'
import { toHex } from 'viem'

const refusal = (code, message) => ({ error: { code, message } })

/** What can be wrong with one node. Each gives what answers calls in its place, under HTTP 200. */
export const ailments = {
  providerErrors: () => () =>
    refusal(-32_005, 'daily request count exceeded, request rate limited'),

  noBroadcasts: (ask) => (method, params) =>
    method === 'eth_sendRawTransaction'
      ? refusal(-32_601, `the method ${method} does not exist/is not available`)
      : ask(method, params),

  /** It passes transactions on, and knows of no block after the one that it has now. */
  stopsSyncing: (ask, head) => async (method, params) => {
    if (method === 'eth_blockNumber') return { result: toHex(head) }
    const pinned = params.map((each) => (['latest', 'pending'].includes(each) ? toHex(head) : each))
    if (pinned.some((each) => /^0x[\da-f]{1,8}$/.test(each) && Number(each) > head))
      return method.startsWith('eth_getBlock')
        ? { result: null }
        : refusal(-32_000, 'header not found')
    const reply = await ask(method, pinned)
    return Number(reply.result?.blockNumber) > head ? { result: null } : reply
  },
}

/** Two nodes for Keyward, before the one proxy that has geth's pool rules and the shared faults. */
export async function startNodes(proxy, { client }) {
  /** The ailment that is waiting for a node, or has found one. */
  let ill

  async function ask(method, params) {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params })
    const response = await fetch(proxy.url, { method: 'POST', body })
    return response.ok ? response.json() : { status: response.status }
  }

  async function answer(index, { method, params = [] }) {
    const current = ill
    if (method === 'eth_sendRawTransaction') {
      await nodes.onBroadcast(params[0])
      if (current && current.index === undefined) {
        current.index = index
        current.answer = client.getBlockNumber().then((head) => current.ailment(ask, Number(head)))
      }
    }
    return (current?.index === index ? await current.answer : ask)(method, params)
  }

  const servers = [0, 1].map((index) =>
    createServer(async (request, response) => {
      try {
        const call = JSON.parse(Buffer.concat(await request.toArray()).toString())
        const { status = 200, ...reply } = await answer(index, call)
        const body = status === 200 ? JSON.stringify({ jsonrpc: '2.0', ...reply, id: call.id }) : ''
        response.writeHead(status, { 'content-type': 'application/json' }).end(body)
      } catch {
        // The caller was killed, or the proxy has lost the reply.
        response.destroy()
      }
    }),
  )
  await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1'), 'listening')))

  const nodes = {
    urls: servers.map((server) => `http://127.0.0.1:${server.address().port}`),
    onBroadcast: async (_) => {},
    /**
     * Keyward asks a node last for 30 seconds after it has failed. So an ailment goes to the one
     * that it asks first by now, which is the one that gets the next broadcast.
     */
    async afflict(name, meanwhile) {
      ill = { ailment: ailments[name] }
      try {
        await meanwhile()
        return ill.index !== undefined
      } finally {
        ill = undefined
      }
    },
    stop() {
      for (const server of servers) server.close().closeAllConnections()
    },
  }
  return nodes
}
