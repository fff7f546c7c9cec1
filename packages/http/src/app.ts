import { randomUUID } from 'node:crypto'
import { type AuthSettings, openAuth } from '@keyward/auth'
import { oneLine } from '@keyward/chains'
import type { Core } from '@keyward/core'
import { readLags } from '@keyward/ledger'
import type { Monitor } from '@keyward/ops'
import {
  databaseFailure,
  inTime,
  KeywardError,
  type Log,
  logFailure,
  toKeywardError,
} from '@keyward/store'
import { Hono, type HonoRequest } from 'hono'
import { preflight, share } from './cors.ts'
import { type Gate, openGate } from './gate.ts'
import { type Memory, openMemory } from './memory.ts'
import { json, problem } from './problem.ts'
import type { AnyRoute, Features } from './route.ts'
import { type Call, serve } from './serve.ts'

/** No call waits more than 25 seconds. Outside services are given up on well before this. */
const longestCall = 24_000

/** What a runtime's adapter knows of a call beyond the request itself. */
interface Bindings {
  /** The address at the other end of the connection. */
  readonly peer?: string | undefined
  /** The id that the platform's own log has for it. */
  readonly callId?: string | undefined
}

/** What bounds one sort of calls: by their count, and by their bytes. */
interface Entrance {
  readonly gate: Gate
  readonly memory: Memory
}

export type App = Hono<{ Bindings: Bindings }>

/** What each feature is configured with. */
export interface AppSettings extends Omit<Features, 'core' | 'auth'> {
  readonly auth: AuthSettings
  readonly monitor?: Monitor | undefined
}

/** Serves some routes and `/health`, on any runtime that Hono has an adapter for. */
export function createApp(core: Core, settings: AppSettings, routes: readonly AnyRoute[]): App {
  const features = { ...settings, core, auth: openAuth(core, settings.auth) }
  const app = new Hono<{ Bindings: Bindings }>({ strict: false })
  const { observe, scrape } = settings.monitor ?? {}
  const failed = (error: unknown, request: HonoRequest, given?: string): Response => {
    const shown = toKeywardError(error)
    const response = problem(shown)
    if (shown.code === 'internal' || (shown !== error && databaseFailure(error))) {
      const callId = given ?? randomUUID()
      const log: Log = (entry) => core.log({ ...entry, callId })
      logFailure(log, `${request.method} ${oneLine(request.path, 200)} failed`, error)
      response.headers.set('x-request-id', callId)
    }
    return response
  }

  const { maxCalls } = core
  // Apart, so that neither reads that wait nor strangers can crowd out signing.
  const open = (): Entrance => ({ gate: openGate(maxCalls), memory: openMemory() })
  const [strangers, reads, writes] = [open(), open(), open()]

  function answer(route: AnyRoute, call: Call, callId?: string): Promise<Response> {
    const { request } = call
    const { gate, memory } =
      route.permission === null ? strangers : route.method === 'get' ? reads : writes
    const served = memory((hold) => serve(features, route, call, gate, hold))
    const reply = inTime(served, longestCall, tooLate).catch((error: unknown) =>
      failed(error, request, callId),
    )
    const origin = request.header('origin')
    if (origin === undefined) return reply
    return reply.then((response) => share(core, response, origin, call.tenantId))
  }

  for (const route of routes) {
    const { method, path, operationId: operation } = route
    app.on(method, path.replace(/\{(\w+)\}/g, ':$1'), ({ req: request, env }) => {
      const call: Call = { request, peer: env?.peer }
      if (!observe) return answer(route, call, env?.callId)
      const callId = env?.callId ?? randomUUID()
      const traceparent = request.header('traceparent')
      const record = { callId, operation, method: request.method, route: path, traceparent }
      return observe(record, async () => ({
        response: await answer(route, call, callId),
        tenantId: call.tenantId,
      }))
    })
  }
  app.options('/v1/*', ({ req }) => preflight(core, req.header('origin') ?? ''))

  if (scrape) app.get('/metrics', ({ req }) => scrape(core, req.header('authorization')))
  app.get('/live', () => json({ status: 'ok' }))
  app.get('/health', async () => {
    await core.db.$client`select`
    // A watcher that is behind is no reason to take a process out of service.
    const watchers = (await readLags(core)).map(({ problem: _, ...lag }) => lag)
    return json({ status: 'ok', ...(watchers.length > 0 && { watchers }) })
  })

  app.notFound(({ req }) => {
    const message = `There is no ${req.method} ${oneLine(req.path)}; /docs lists the routes`
    return problem(new KeywardError('not_found', message))
  })
  app.onError((error, { req }) => failed(error, req))
  return app
}

function tooLate(): Error {
  const message = 'The call took too long; repeat it with the same Idempotency-Key'
  return new KeywardError('unavailable', message, { retryAfter: 1 })
}
