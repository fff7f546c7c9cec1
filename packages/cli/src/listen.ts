import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { getRequestListener } from '@hono/node-server'
import { json, problem } from '@keyward/http'
import { KeywardError, readNumber, readVariable, SetupError, type Variables } from '@keyward/store'
import { codeOf } from './secret-file.ts'

type Fetch = (
  request: Request,
  bindings: { peer: string | undefined },
) => Response | Promise<Response>

/** A port that is taken. It says that it is starting until it is given something to serve. */
export interface Listener {
  readonly url: string
  readonly isLoopback: boolean
  serve(fetch: Fetch): void
  drain(): Promise<void>
}

/** Takes the port in PORT and HOST. `setting` is what its user changes the port by. */
export async function listen(
  variables: Variables,
  usualPort: number,
  setting = 'PORT',
): Promise<Listener> {
  const host = readVariable(variables, 'HOST') ?? '127.0.0.1'
  const port = readNumber(variables, 'PORT', 0, 65_535) ?? usualPort
  let fetch: Fetch = ({ url }) =>
    url.endsWith('/live')
      ? json({ status: 'starting' })
      : problem(new KeywardError('unavailable', 'Keyward is starting', { retryAfter: 1 }))
  const listener = getRequestListener((request, { incoming }) =>
    fetch(request, { peer: incoming.socket.remoteAddress }),
  )
  const calls = { inFlight: 0 }
  const server = createServer(async (request, response) => {
    calls.inFlight++
    await listener(request, response).finally(() => calls.inFlight--)
  })
  const url = await bind(server, host, port, setting)
  return {
    url,
    isLoopback: /^(127\.|::1$)/.test((server.address() as AddressInfo).address),
    serve(given) {
      fetch = given
    },
    drain: () => drain(server, calls),
  }
}

async function bind(server: Server, host: string, port: number, setting: string): Promise<string> {
  // Longer than a load balancer's idle time, so that it is never the one surprised by a close.
  server.keepAliveTimeout = 65_000
  try {
    await once(server.listen({ host, port, backlog: 2048 }), 'listening')
  } catch (error) {
    const code = codeOf(error)
    if (code === 'EADDRINUSE')
      throw new SetupError(`Port ${port} is in use; set ${setting} to another`)
    if (code === 'EACCES')
      throw new SetupError(`Port ${port} needs privileges; set ${setting} to another`)
    throw new SetupError(`HOST "${host}" is not an address of this machine (${code})`)
  }
  const shown = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host
  const { port: taken } = server.address() as AddressInfo
  return `http://${shown.includes(':') ? `[${shown}]` : shown}:${taken}`
}

/** Stops taking connections, and lets the calls in flight finish, also those nobody waits for. */
async function drain(server: Server, calls: { inFlight: number }): Promise<void> {
  server.close()
  server.prependListener('request', (_, response) => response.setHeader('connection', 'close'))
  const deadline = Date.now() + 25_000
  do await sleep(20)
  while (calls.inFlight > 0 && Date.now() < deadline)
  server.closeIdleConnections()
}
