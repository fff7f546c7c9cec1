import type { Core } from '@keyward/core'
import { type Log, readUrl, readVariable, SetupError, type Variables } from '@keyward/store'
import type { Trace } from '@keyward/workflow'
import { currentCall } from './log.ts'

/** What is known of an HTTP call before it is served. It holds nothing that the caller wrote. */
export interface CallRecord {
  readonly callId: string
  readonly operation: string
  readonly method: string
  readonly route: string
  readonly traceparent: string | undefined
}

export interface Outcome {
  readonly response: Response
  readonly tenantId: string | undefined
}

/** Logs, metrics and spans. What is off is absent, and costs a call nothing. */
export interface Monitor {
  readonly trace: Trace | undefined
  readonly observe:
    | ((call: CallRecord, serve: () => Promise<Outcome>) => Promise<Response>)
    | undefined
  readonly scrape:
    | ((core: Core, authorization: string | undefined) => Promise<Response>)
    | undefined
  /** Sends what is buffered. A function does this before it returns. */
  flush(): Promise<void>
}

/** Checks the variables for monitoring, and loads the libraries of what they switch on. */
export async function openMonitor(variables: Variables, log: Log): Promise<Monitor> {
  const level = readVariable(variables, 'KEYWARD_LOG')?.toLowerCase() ?? 'errors'
  if (level !== 'errors' && level !== 'calls')
    throw new SetupError('KEYWARD_LOG must be errors or calls')
  const token = readVariable(variables, 'KEYWARD_METRICS_TOKEN')
  if (token && token.length < 32)
    throw new SetupError('KEYWARD_METRICS_TOKEN must be 32 or more characters')
  const collector = readUrl(variables, 'OTEL_EXPORTER_OTLP_ENDPOINT')
  const service = readVariable(variables, 'OTEL_SERVICE_NAME') ?? 'keyward'
  const metrics = token ? (await import('./metrics.ts')).openMetrics(token) : undefined
  const tracing = collector
    ? (await import('./tracing.ts')).openTracing(`${collector}/v1/traces`, service)
    : undefined

  async function record(call: CallRecord, serve: () => Promise<Outcome>): Promise<Response> {
    const started = performance.now()
    const { response, tenantId } = await serve()
    const elapsed = performance.now() - started
    const milliseconds = Math.round(elapsed)
    const { status } = response
    const { callId, operation } = call
    metrics?.count(operation, status, elapsed / 1000)
    tracing?.note({ 'http.response.status_code': status, 'keyward.call': callId }, status >= 500)
    if (level === 'calls')
      log({ message: operation, status, milliseconds, tenantId, ...(await idsIn(response)) })
    response.headers.set('x-request-id', callId)
    return response
  }

  const observe: Monitor['observe'] = (call, serve) =>
    currentCall.run(call.callId, () => {
      if (!tracing) return record(call, serve)
      const { method, route, traceparent } = call
      const attributes = { 'http.request.method': method, 'http.route': route }
      return tracing.under(traceparent, () =>
        tracing.trace(`${method} ${route}`, attributes, () => record(call, serve)),
      )
    })
  return {
    trace: tracing?.trace,
    observe: level === 'calls' || metrics || tracing ? observe : undefined,
    scrape: metrics?.scrape,
    flush: async () => tracing?.flush(),
  }
}

/** The request, payment or other resource that a reply is about. Nothing else of it is logged. */
async function idsIn(response: Response): Promise<Record<string, string | undefined>> {
  // A file can be a stream of any length.
  if (!response.headers.get('content-type')?.includes('json')) return {}
  const text = await response.clone().text()
  const id = /^\{"id":"([a-z]{3}_[\da-f]{32})"/.exec(text)?.[1]
  if (id) return id.startsWith('req_') ? { requestId: id } : { resourceId: id }
  if (response.ok) return {}
  const requestId = /"requestId":"(req_[\da-f]{32})"/.exec(text)?.[1]
  return { requestId, code: /"code":"(\w+)"/.exec(text)?.[1] }
}
