import { once } from 'node:events'
import { createServer, request as forward, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'

export interface Server {
  readonly url: string
  stop(): void
}

export async function listen(listener: RequestListener): Promise<Server> {
  const server = createServer(listener)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: () => server.close().closeAllConnections(),
  }
}

export interface Call {
  readonly method: string
  readonly params?: readonly unknown[]
}

export interface Proxy extends Server {
  /** Each call of a batch is there by itself. */
  readonly calls: Call[]
  /** While set, it accepts each call and never answers. */
  isHanging: boolean
}

/** Lists a node's calls. The sandbox's proxy does more, and would take much of the machine. */
export async function startProxy({ url }: { url: string }): Promise<Proxy> {
  const server = await listen((incoming, outgoing) => {
    const chunks: Buffer[] = []
    incoming.on('data', (chunk: Buffer) => chunks.push(chunk))
    incoming.on('end', () => {
      const body = Buffer.concat(chunks).toString()
      proxy.calls.push(...[JSON.parse(body)].flat())
      if (proxy.isHanging) return
      const headers = { 'content-type': 'application/json' }
      forward(url, { method: 'POST', headers }, (reply) => reply.pipe(outgoing))
        .on('error', () => outgoing.destroy())
        .end(body)
    })
  })
  const proxy: Proxy = { ...server, calls: [], isHanging: false }
  return proxy
}
