import type { Caller, Core, Page, Permission, Standing } from '@keyward/core'
import { z } from 'zod'

/** What a handler is given, once the caller is known and allowed and the input is checked. */
export interface Input<Query, Body> {
  readonly core: Core
  readonly caller: Caller
  /** The caller with the wallet in the path, if there is one and the caller may see it. */
  readonly standing: Standing
  /** The `{id}` in the path. */
  readonly id: string
  readonly pathParams: Readonly<Record<string, string>>
  readonly query: Query
  readonly body: Body
}

/** One operation. The same object is served, checked and written into the OpenAPI document. */
export interface Route<Query = unknown, Body = unknown, Reply = unknown> {
  readonly operationId: string
  readonly method: 'get' | 'post' | 'put' | 'patch' | 'delete'
  readonly path: string
  readonly summary: string
  readonly description?: string
  readonly permission: Permission
  readonly query?: z.ZodType<Query> & z.ZodObject
  readonly body?: z.ZodType<Body>
  /**
   * How the body is read. `json` is the default, and lets it be empty. `policy` is JSON or YAML.
   * `rpc` leaves checking, and reporting what is wrong, to the handler.
   */
  readonly reads?: 'json' | 'policy' | 'rpc'
  /** It does nothing but submit a new request, whose commit can vouch for the caller. */
  readonly onlySubmits?: boolean
  readonly reply: z.ZodType<Reply>
  /** Each status of success with its meaning. The first is used unless a Response is returned. */
  readonly statuses?: Readonly<Record<number, string>>
  handle(input: Input<Query, Body>): Promise<NoInfer<Reply> | Response>
}

/** Declares a route, tying its handler's types to its schemas. */
export function route<Query, Body, Reply>(definition: Route<Query, Body, Reply>): Route {
  return definition
}

export const created = { 201: 'Created' } as const
export const time = z.string().meta({ format: 'date-time' })

/** The schema of a list. */
export function pageOf<Item extends z.ZodType>(item: Item): z.ZodType<Page<z.output<Item>>> {
  return z.object({ data: z.array(item), nextCursor: z.string().nullable() })
}

/** Shows each row of a page. */
export function showPage<Row, View>(page: Page<Row>, show: (row: Row) => View): Page<View> {
  return { ...page, data: page.data.map(show) }
}
