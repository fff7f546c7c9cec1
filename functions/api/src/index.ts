import { oneLine } from '@keyward/chains'
import { type Core, databaseFailure, KeywardError, logFailure, toKeywardError } from '@keyward/core'
import { Hono } from 'hono'
import { json, problem } from './http/problem.ts'
import { serve } from './http/serve.ts'
import type { OpenApiDocument } from './reference/document.ts'
import { referencePage } from './reference/page.ts'
import { sections } from './routes/index.ts'

export { problem }

/** No call waits more than 25 seconds. Outside services are given up on well before this. */
const longestCall = 24_000
const pagePolicy =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"

/** The HTTP API, for any runtime that Hono has an adapter for. */
export function createApi(core: Core): Hono {
  const app = new Hono({ strict: false })
  for (const route of Object.values(sections).flat()) {
    const path = route.path.replace(/\{(\w+)\}/g, ':$1')
    app.on(route.method, path, (context) => inTime(serve(core, route, context.req)))
  }

  app.get('/health', async () => {
    await core.db.$client`select`
    return json({ status: 'ok' })
  })

  // Built on first use: it needs a library that signing does not.
  let document: Promise<OpenApiDocument> | undefined
  const describe = (): Promise<OpenApiDocument> => {
    document ??= import('./reference/document.ts').then(({ openApiDocument }) => openApiDocument())
    return document
  }
  app.get('/openapi.json', async () => json(await describe()))
  app.get('/docs', async (context) =>
    context.html(referencePage(await describe()), 200, { 'content-security-policy': pagePolicy }),
  )
  app.get('/', (context) => context.redirect('docs'))

  app.notFound(({ req }) => {
    const message = `There is no ${req.method} ${oneLine(req.path)}; /docs lists the routes`
    return problem(new KeywardError('not_found', message))
  })
  app.onError((error, { req }) => {
    const shown = toKeywardError(error)
    if (shown.code === 'internal' || (shown !== error && databaseFailure(error))) {
      logFailure(core.log, `${req.method} ${oneLine(req.path, 200)} failed`, error)
    }
    return problem(shown)
  })
  return app
}

function inTime(work: Promise<Response>): Promise<Response> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      const message = 'The call took too long; repeat it with the same Idempotency-Key'
      reject(new KeywardError('unavailable', message, { retryAfter: 1 }))
    }, longestCall)
    work.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}
