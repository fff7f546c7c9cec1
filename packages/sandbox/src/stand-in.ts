import { once } from 'node:events'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'

export interface Incoming {
  readonly method: string
  readonly path: string
  readonly headers: IncomingMessage['headers']
  /** Exactly as it was sent. */
  readonly body: string
}

/** Thrown by a service to refuse a call. */
export class Refusal {
  readonly status: number
  readonly body: unknown

  constructor(status: number, body: unknown) {
    this.status = status
    this.body = body
  }
}

/**
 * What any stand-in can do to a call: never answer it; carry it out and then drop the connection,
 * or never answer; or refuse it as throttled or broken. A service adds faults of its own.
 */
type CommonFault = 'hang' | 'lostReply' | 'slowReply' | 'throttle' | 'error'

/** An outside service, as far as Keyward uses it. */
export interface Service<Fault extends string> {
  operationOf(call: Incoming): string
  readonly throttled: Refusal
  readonly broken: Refusal
  answer(call: Incoming, fault: Fault | CommonFault | undefined): unknown
}

export interface StandIn<Fault extends string> {
  readonly url: string
  /** Every call so far. */
  readonly calls: { operation: string; at: number; body: string }[]
  /** Has the next calls of an operation meet a fault. Faults queue up in order. */
  fail(operation: string, fault: Fault | CommonFault, times?: number): void
  /** Forgets the calls and the faults. */
  reset(): void
  stop(): Promise<void>
}

/** Serves a service on a free loopback port. */
export async function startStandIn<Fault extends string>(
  service: Service<Fault>,
): Promise<StandIn<Fault>> {
  const calls: StandIn<Fault>['calls'] = []
  let faults: { operation: string; fault: Fault | CommonFault; left: number }[] = []

  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray().catch(() => [])).toString()
    const call = {
      method: request.method ?? '',
      path: request.url ?? '',
      headers: request.headers,
      body,
    }
    const operation = service.operationOf(call)
    calls.push({ operation, at: Date.now(), body })
    const planned = faults.find((each) => each.operation === operation && each.left > 0)
    if (planned) planned.left--
    const fault = planned?.fault
    if (fault === 'hang') return

    let reply: Refusal
    try {
      if (fault === 'throttle') throw service.throttled
      if (fault === 'error') throw service.broken
      reply = new Refusal(200, await service.answer(call, fault))
    } catch (error) {
      reply = error instanceof Refusal ? error : new Refusal(400, { message: String(error) })
    }
    if (fault === 'lostReply') response.destroy()
    else if (fault !== 'slowReply') {
      response
        .writeHead(reply.status, { 'content-type': 'application/json' })
        .end(JSON.stringify(reply.body))
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    calls,
    fail: (operation, fault, left = 1) => void faults.push({ operation, fault, left }),
    reset() {
      calls.length = 0
      faults = []
    },
    async stop() {
      const closed = once(server.close(), 'close')
      server.closeAllConnections()
      await closed
    },
  }
}
