import { eventQuerySchema, listEvents } from '@keyward/admin'
import { pageOf, type Route, route, showPage, time } from '@keyward/http'
import { type Event, eventTypes } from '@keyward/store'
import { z } from 'zod'

const eventSchema = z
  .object({
    id: z.string(),
    type: z.enum(eventTypes),
    actor: z.string().meta({ description: 'A credential\'s id, "system" or "operator"' }),
    subjectId: z.string(),
    walletId: z.string().nullable(),
    data: z.record(z.string(), z.unknown()),
    createdAt: time,
  })
  .meta({ id: 'Event' })

function show({ tenantId: _, createdAt, ...event }: Event): z.output<typeof eventSchema> {
  return { ...event, createdAt: createdAt.toISOString() }
}

export const eventRoutes: Route[] = [
  route({
    operationId: 'listEvents',
    method: 'get',
    path: '/v1/events',
    summary: 'List the audit log',
    permission: 'audit',
    query: eventQuerySchema,
    reply: pageOf(eventSchema),
    handle: async ({ core, caller, query }) =>
      showPage(await listEvents(core, caller, query), show),
  }),
]
