import type { Caller, Permission } from '@keyward/admin'
import type { Auth, Visitor } from '@keyward/auth'
import type { ConnectSettings } from '@keyward/connect'
import type { Core } from '@keyward/core'
import type { Pay } from '@keyward/pay'
import type { AuthContext } from '@keyward/signer'
import type { Page } from '@keyward/store'
import { z } from 'zod'

/** What the features behind the routes are handed. */
export interface Features {
  readonly core: Core
  readonly auth: Auth
  /** Absent while WalletConnect is off. */
  readonly connect?: ConnectSettings | undefined
  /** Absent while WalletConnect Pay is off. */
  readonly pay?: Pay | undefined
}

/** What any handler is given, once the input is checked. */
export interface PublicInput<Query, Body> extends Features {
  /** The `{id}` in the path. */
  readonly id: string
  readonly pathParams: Readonly<Record<string, string>>
  readonly query: Query
  readonly body: Body
  /** Worked out on demand, since signing has no use for it. */
  visitor(): Visitor
}

/** What a handler is given once the caller is known and allowed. */
export interface Input<Query, Body> extends PublicInput<Query, Body> {
  readonly caller: Caller
  /** The caller with the wallet in the path, if there is one and the caller may see it. */
  readonly authContext: AuthContext
  /** To call before loading something that may be large. */
  hold(bytes: number): Promise<void>
  /** Whether the caller has hung up, on a runtime that tells. */
  hasLeft(): boolean
}

/** One operation. The same object is served, checked and written into the OpenAPI document. */
interface Operation<Query, Body, Reply> {
  readonly operationId: string
  readonly method: 'get' | 'post' | 'put' | 'patch' | 'delete'
  readonly path: string
  readonly summary: string
  readonly description?: string
  readonly query?: z.ZodType<Query> & z.ZodObject
  readonly body?: z.ZodType<Body>
  /**
   * How the body is read. `json` is the default, and lets it be empty. `policy` is JSON or YAML.
   * `rpc` leaves checking, and reporting what is wrong, to the handler.
   */
  readonly reads?: 'json' | 'policy' | 'rpc'
  /** How the reply is written, where that is not as JSON. */
  readonly writes?: 'csv'
  readonly reply: z.ZodType<Reply>
  /** Each status of success with its meaning. The first is used unless a Response is returned. */
  readonly statuses?: Readonly<Record<number, string>>
}

/** An operation that needs a credential. */
export interface Route<Query = unknown, Body = unknown, Reply = unknown>
  extends Operation<Query, Body, Reply> {
  readonly permission: Permission
  /** It does nothing but submit a new request, whose commit can vouch for the caller. */
  readonly onlySubmits?: boolean
  handle(input: Input<Query, Body>): Promise<NoInfer<Reply> | Response>
}

/** An operation that anyone may call. It is always rate limited. */
export interface PublicRoute<Query = unknown, Body = unknown, Reply = unknown>
  extends Operation<Query, Body, Reply> {
  readonly permission: null
  handle(input: PublicInput<Query, Body>): Promise<NoInfer<Reply> | Response>
}

export type AnyRoute = Route | PublicRoute

/** Declares a route, tying its handler's types to its schemas. */
export function route<Query, Body, Reply>(definition: Route<Query, Body, Reply>): Route {
  return definition
}

/** Declares a route that needs no credential. */
export function publicRoute<Query, Body, Reply>(
  definition: Omit<PublicRoute<Query, Body, Reply>, 'permission'>,
): PublicRoute {
  return { ...definition, permission: null }
}

export const created = { 201: 'Created' } as const
export const deletedSchema = z.object({ id: z.string(), deleted: z.literal(true) })
export const time = z.string().meta({ format: 'date-time' })

/** The query of a read that can wait. `wait` is cut to the 20 seconds that a call has for it. */
export function waitSchema(until: string): z.ZodType<{ wait?: number | undefined }> & z.ZodObject {
  const seconds = z.coerce
    .number()
    .min(0)
    .max(3600)
    .overwrite((wait) => Math.min(wait, 20))
  return z.strictObject({
    wait: z
      .preprocess((text) => String(text).replace(/s$/, ''), seconds)
      .optional()
      .meta({ description: `Seconds to wait ${until}. It answers after 20 at the most` }),
  })
}

/** The schema of a list. */
export function pageOf<Item extends z.ZodType>(item: Item): z.ZodType<Page<z.output<Item>>> {
  return z.object({ data: z.array(item), nextCursor: z.string().nullable() })
}

/** Shows each row of a page. */
export function showPage<Row, View>(page: Page<Row>, show: (row: Row) => View): Page<View> {
  return { ...page, data: page.data.map(show) }
}
