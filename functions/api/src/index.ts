import type { Core } from '@keyward/core'
import { type App, type AppSettings, createApp, json } from '@keyward/http'
import type { OpenApiDocument } from './reference/document.ts'
import { referencePage } from './reference/page.ts'
import { sections } from './routes/index.ts'
import { webFile } from './web.ts'

export { commands } from './commands.ts'

const pagePolicy =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"

/** The HTTP API without its payment routes, the reference of all of it, and the web pages. */
export function createApi(core: Core, settings: AppSettings): App {
  const app = createApp(core, settings, Object.values(sections).flat())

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
  for (const page of ['/console', '/wallet', '/checkout/:id'])
    app.get(page, () => webFile('index.html'))
  app.get('/assets/:name', ({ req }) => webFile(`assets/${req.param('name')}`))
  app.get('/', (context) => context.redirect('docs'))

  return app
}
