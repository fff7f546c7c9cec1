import { OpenAPIHono, type RouteConfig } from '@hono/zod-openapi'
import { rolesWith } from '@keyward/admin'
import { type AnyRoute, problemSchema } from '@keyward/http'
import { lagSchema } from '@keyward/ledger'
import { checkoutRoutes, paymentRoutes } from '@keyward/payments'
import { z } from 'zod'
import { sections as own } from '../routes/index.ts'

export type OpenApiDocument = ReturnType<OpenAPIHono['getOpenAPI31Document']>

const sections = { ...own, Payments: paymentRoutes, Checkouts: checkoutRoutes }
const problem = {
  description: 'A problem',
  content: { 'application/problem+json': { schema: problemSchema } },
}
const idempotency = z.object({
  'Idempotency-Key': z.string().min(1).max(255).optional().meta({
    description: 'A repeat with the same key gets the same resource, as it stands then',
  }),
})

function describe(route: AnyRoute, tag: string): RouteConfig {
  const { operationId, method, path, summary, description, query, body, reply, reads } = route
  const names = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => [name, z.string()])
  const types = reads === 'policy' ? ['application/json', 'application/yaml'] : ['application/json']
  const replyType = route.writes === 'csv' ? 'text/csv' : 'application/json'
  const successes = Object.entries(route.statuses ?? { 200: 'OK' }).map(([status, meaning]) => [
    status,
    {
      description: meaning,
      ...(status !== '204' && { content: { [replyType]: { schema: reply } } }),
    },
  ])
  return {
    operationId,
    method,
    path,
    summary,
    ...(description && { description }),
    tags: [tag],
    // OpenAPI 3.1 lets any scheme list role names; one requirement each means any one will do.
    security: (route.permission ? rolesWith(route.permission) : []).map((role) => ({
      bearer: [role],
    })),
    request: {
      params: z.object(Object.fromEntries(names)),
      ...(query && { query }),
      ...(method === 'post' && { headers: idempotency }),
      ...(body && {
        body: {
          required: reads === 'policy' || !body.safeParse({}).success,
          content: Object.fromEntries(types.map((type) => [type, { schema: body }])),
        },
      }),
    },
    responses: { ...Object.fromEntries(successes), default: problem },
  }
}

/** Builds the OpenAPI 3.1 document from the routes that are served. */
export function openApiDocument(): OpenApiDocument {
  const app = new OpenAPIHono()
  const registry = app.openAPIRegistry
  registry.registerComponent('securitySchemes', 'bearer', { type: 'http', scheme: 'bearer' })
  for (const [tag, routes] of Object.entries(sections)) {
    for (const route of routes) registry.registerPath(describe(route, tag))
  }
  const watchers = z.array(lagSchema).optional().meta({ description: 'One for each watched chain' })
  const healthy = {
    'application/json': { schema: z.object({ status: z.literal('ok'), watchers }) },
  }
  registry.registerPath({
    operationId: 'getHealth',
    method: 'get',
    path: '/health',
    summary: 'Ask whether this process can sign',
    tags: ['Service'],
    security: [],
    responses: { 200: { description: 'It can', content: healthy }, default: problem },
  })
  const description = 'Holds keys for users and bots, and signs only what policy allows.'
  return app.getOpenAPI31Document({
    openapi: '3.1.0',
    info: {
      title: 'Keyward',
      version: '1',
      description,
      license: { name: 'Apache-2.0' },
    },
    tags: [...Object.keys(sections), 'Service'].map((name) => ({ name })),
  })
}
