import { AsyncLocalStorage } from 'node:async_hooks'
import type { Trace } from '@keyward/workflow'
import { type Context, ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api'
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http'
import { resourceFromAttributes } from '@opentelemetry/resources'
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base'

export interface Tracing {
  readonly trace: Trace
  /** Runs work under the span that a W3C `traceparent` header names, if it is one. */
  under<Result>(traceparent: string | undefined, work: () => Result): Result
  /** Adds to the running span. */
  note(attributes: Record<string, string | number | undefined>, hasFailed: boolean): void
  flush(): Promise<void>
}

/** Sends spans by OTLP over HTTP. An error's words are left out of them. */
export function openTracing(url: string, service: string): Tracing {
  const provider = new BasicTracerProvider({
    resource: resourceFromAttributes({ 'service.name': service }),
    spanProcessors: [new BatchSpanProcessor(new OTLPTraceExporter({ url, timeoutMillis: 2000 }))],
  })
  const tracer = provider.getTracer('keyward')
  const running = new AsyncLocalStorage<Context>()
  const current = (): Context => running.getStore() ?? ROOT_CONTEXT
  const note: Tracing['note'] = (attributes, hasFailed) => {
    const span = trace.getSpan(current())?.setAttributes(attributes)
    if (hasFailed) span?.setStatus({ code: SpanStatusCode.ERROR })
  }

  return {
    note,
    trace(name, attributes, work) {
      const kind = 'http.route' in attributes ? SpanKind.SERVER : SpanKind.INTERNAL
      const span = tracer.startSpan(name, { attributes, kind }, current())
      return running.run(trace.setSpan(current(), span), async () => {
        try {
          return await work()
        } catch (error) {
          note({}, true)
          throw error
        } finally {
          span.end()
        }
      })
    },
    under(traceparent = '', work) {
      const [, traceId, spanId = '', flags = ''] =
        /^00-([\da-f]{32})-([\da-f]{16})-([\da-f]{2})$/.exec(traceparent) ?? []
      if (!traceId) return running.run(ROOT_CONTEXT, work)
      const parent = { traceId, spanId, traceFlags: Number.parseInt(flags, 16), isRemote: true }
      return running.run(trace.setSpanContext(ROOT_CONTEXT, parent), work)
    },
    flush: () => provider.forceFlush().catch(() => {}),
  }
}
