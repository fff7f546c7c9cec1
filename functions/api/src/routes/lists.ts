import {
  changeList,
  createList,
  deleteList,
  entryQuerySchema,
  getList,
  type List,
  listChangeSchema,
  listListEntries,
  listLists,
  newListSchema,
} from '@keyward/admin'
import { created, deletedSchema, pageOf, type Route, route, showPage, time } from '@keyward/http'
import { pageSchema } from '@keyward/store'
import { z } from 'zod'

const listSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    description: z.string().nullable(),
    size: z.int().meta({ description: 'How many addresses are on it' }),
    createdAt: time,
    updatedAt: time,
  })
  .meta({ id: 'List' })

const entrySchema = z
  .object({
    address: z.string().meta({ description: 'In the form in which it is compared' }),
    label: z.string().nullable(),
  })
  .meta({ id: 'ListEntry' })

function show({
  id,
  name,
  description,
  size,
  createdAt,
  updatedAt,
}: List): z.output<typeof listSchema> {
  const times = { createdAt: createdAt.toISOString(), updatedAt: updatedAt.toISOString() }
  return { id, name, description, size, ...times }
}

const reading = { method: 'get', permission: 'inspect' } as const
const writing = { method: 'post', permission: 'manage', reply: listSchema } as const

export const listRoutes: Route[] = [
  route({
    ...writing,
    operationId: 'createList',
    path: '/v1/lists',
    summary: 'Create a named list of addresses, for policies to share',
    body: newListSchema,
    statuses: created,
    handle: async ({ core, caller, body }) => show(await createList(core, caller, body)),
  }),
  route({
    ...reading,
    operationId: 'listLists',
    path: '/v1/lists',
    summary: 'List the named lists',
    query: pageSchema,
    reply: pageOf(listSchema),
    handle: async ({ core, caller, query }) => showPage(await listLists(core, caller, query), show),
  }),
  route({
    ...reading,
    operationId: 'getList',
    path: '/v1/lists/{id}',
    summary: 'Read a named list',
    reply: listSchema,
    handle: async ({ core, caller, id }) => show(await getList(core, caller, id)),
  }),
  route({
    operationId: 'deleteList',
    method: 'delete',
    path: '/v1/lists/{id}',
    summary: 'Delete a list that no policy names',
    permission: 'manage',
    reply: deletedSchema,
    async handle({ core, caller, id }) {
      await deleteList(core, caller, id)
      return { id, deleted: true } as const
    },
  }),
  route({
    ...reading,
    operationId: 'listListEntries',
    path: '/v1/lists/{id}/entries',
    summary: "List or search a list's addresses",
    query: entryQuerySchema,
    reply: pageOf(entrySchema),
    handle: ({ core, caller, id, query }) => listListEntries(core, caller, id, query),
  }),
  route({
    ...writing,
    operationId: 'changeList',
    path: '/v1/lists/{id}/entries',
    summary: 'Add addresses to a list and remove others, all or none',
    description: 'Policies go by it from their next request on.',
    body: listChangeSchema,
    handle: async ({ core, caller, id, body }) => show(await changeList(core, caller, id, body)),
  }),
]
