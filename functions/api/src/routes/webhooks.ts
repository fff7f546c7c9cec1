import { created, deletedSchema, pageOf, type Route, route, showPage, time } from '@keyward/http'
import { pageSchema } from '@keyward/store'
import {
  createWebhook,
  deleteWebhook,
  deliveryQuerySchema,
  getWebhook,
  listDeliveries,
  listWebhooks,
  newWebhookSchema,
  replayDeliveries,
  replaySchema,
  rotateSecret,
  rotationSchema,
  updateWebhook,
  type Webhook,
  webhookPatchSchema,
} from '@keyward/webhooks'
import { z } from 'zod'

const webhookSchema = z
  .object({
    id: z.string(),
    url: z.string(),
    secret: z.string().optional().meta({ description: 'Given once, on creation and on rotation' }),
    types: z.array(z.string()).nullable(),
    enabled: z.boolean(),
    createdAt: time,
  })
  .meta({ id: 'Webhook' })

const deliverySchema = z.object({
  eventId: z.string(),
  status: z.enum(['pending', 'delivered', 'failed']),
  nextTryAt: time.nullable(),
  tries: z.array(z.object({ at: time, status: z.int().optional(), error: z.string().optional() })),
})

function show(webhook: Webhook & { secret?: string }): z.output<typeof webhookSchema> {
  const { id, url, secret, types, enabled, createdAt } = webhook
  return { id, url, secret, types, enabled, createdAt: createdAt.toISOString() }
}

const common = { permission: 'manage', reply: webhookSchema } as const

export const webhookRoutes: Route[] = [
  route({
    ...common,
    operationId: 'createWebhook',
    method: 'post',
    path: '/v1/webhooks',
    summary: 'Have events sent to a URL',
    body: newWebhookSchema,
    statuses: created,
    handle: async ({ core, caller, body }) => show(await createWebhook(core, caller, body)),
  }),
  route({
    ...common,
    operationId: 'listWebhooks',
    method: 'get',
    path: '/v1/webhooks',
    summary: 'List webhooks',
    query: pageSchema,
    reply: pageOf(webhookSchema),
    handle: async ({ core, caller, query }) =>
      showPage(await listWebhooks(core, caller, query), show),
  }),
  route({
    ...common,
    operationId: 'getWebhook',
    method: 'get',
    path: '/v1/webhooks/{id}',
    summary: 'Read a webhook',
    handle: async ({ core, caller, id }) => show(await getWebhook(core, caller, id)),
  }),
  route({
    ...common,
    operationId: 'updateWebhook',
    method: 'patch',
    path: '/v1/webhooks/{id}',
    summary: "Change a webhook's URL or types, or switch it off",
    body: webhookPatchSchema,
    handle: async ({ core, caller, id, body }) => show(await updateWebhook(core, caller, id, body)),
  }),
  route({
    ...common,
    operationId: 'deleteWebhook',
    method: 'delete',
    path: '/v1/webhooks/{id}',
    summary: 'Delete a webhook and its deliveries',
    reply: deletedSchema,
    async handle({ core, caller, id }) {
      await deleteWebhook(core, caller, id)
      return { id, deleted: true } as const
    },
  }),
  route({
    ...common,
    operationId: 'rotateWebhookSecret',
    method: 'post',
    path: '/v1/webhooks/{id}/rotate-secret',
    summary: "Replace a webhook's secret",
    body: rotationSchema,
    handle: async ({ core, caller, id, body }) => show(await rotateSecret(core, caller, id, body)),
  }),
  route({
    ...common,
    operationId: 'listDeliveries',
    method: 'get',
    path: '/v1/webhooks/{id}/deliveries',
    summary: "List a webhook's deliveries",
    query: deliveryQuerySchema,
    reply: pageOf(deliverySchema),
    async handle({ core, caller, id, query }) {
      return showPage(await listDeliveries(core, caller, id, query), (delivery) => {
        const { id: eventId, status, tries, dueAt } = delivery
        return { eventId, status, tries, nextTryAt: dueAt?.toISOString() ?? null }
      })
    },
  }),
  route({
    ...common,
    operationId: 'replayDeliveries',
    method: 'post',
    path: '/v1/webhooks/{id}/replay',
    summary: 'Send one event again, or all that failed',
    body: replaySchema,
    reply: z.object({ replayed: z.int() }),
    handle: async ({ core, caller, id, body }) => ({
      replayed: await replayDeliveries(core, caller, id, body),
    }),
  }),
]
