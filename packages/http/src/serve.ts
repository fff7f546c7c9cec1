import { checkPermission } from '@keyward/admin'
import { type Auth, clientAddress, networkOf, throttleVisitor, type Visitor } from '@keyward/auth'
import { decodeText, InputError, isObject, readJson } from '@keyward/chains'
import { parseInput, readPolicyText } from '@keyward/policy'
import { type AuthContext, authenticate } from '@keyward/signer'
import { type Claim, claimOf, isId, KeywardError, notFound, throttle } from '@keyward/store'
import type { HonoRequest } from 'hono'
import { z } from 'zod'
import { readBody } from './body.ts'
import { consoleTokenOf } from './console-token.ts'
import type { Assign, Gate } from './gate.ts'
import type { Hold } from './memory.ts'
import { json } from './problem.ts'
import type { AnyRoute, Features, PublicInput, PublicRoute, Route } from './route.ts'

const nothing = z.strictObject({})

/** One HTTP call. */
export interface Call {
  readonly request: HonoRequest
  /** The address at the other end of its connection. */
  readonly peer: string | undefined
  /** Set once its credential is known. */
  tenantId?: string
}

/** A call's body, with the ways to make room for more and to say whose call it is. */
interface Load {
  readonly bytes: Uint8Array | undefined
  readonly hold: Hold
  readonly assign: Assign
}

/** Takes a call through what every route shares, in the order that errors are reported in. */
export async function serve(
  features: Features,
  route: AnyRoute,
  call: Call,
  gate: Gate,
  hold: Hold,
): Promise<Response> {
  const { request } = call
  const token = route.permission === null ? '' : readToken(request)
  const address = (): string => networkOf(visitorOf(features.auth, call))
  // The body comes first, or a slow upload could hold a place, or outlive its credential.
  const admit = async (size: number): Promise<void> => {
    if (route.permission === null) return hold(size, { id: address(), tenantId: address() })
    const { caller } = await authenticate(features.core, token)
    checkPermission(caller, route.permission)
    await hold(size, caller)
  }
  const bytes = route.method === 'get' ? undefined : await readBody(request, admit)
  return gate({ client: token || address(), address }, (assign) =>
    route.permission === null
      ? servePublic(features, route, call, bytes)
      : servePrivate(features, route, call, { bytes, hold, assign }, token),
  )
}

async function servePrivate(
  features: Features,
  route: Route,
  call: Call,
  load: Load,
  token: string,
): Promise<Response> {
  const { core } = features
  const { request } = call
  const walletId = route.path.startsWith('/v1/wallets/') ? (request.param('id') ?? '') : ''

  const work = (authContext: AuthContext): Promise<Response> =>
    handle(features, route, call, load, authContext)
  if (route.onlySubmits) return core.credentials.submitAs(token, walletId, work)
  return work(await authenticate(core, token, walletId))
}

async function handle(
  features: Features,
  route: Route,
  call: Call,
  { bytes, hold, assign }: Load,
  authContext: AuthContext,
): Promise<Response> {
  call.tenantId = authContext.caller.tenantId
  checkPermission(authContext.caller, route.permission)
  assign(authContext.caller.tenantId)
  await throttle(features.core, authContext.caller.id, authContext.rateLimit)
  const { input, claim } = readInput(route, call.request, bytes, () => authContext.caller.id)
  const caller = claim ? { ...authContext.caller, claim } : authContext.caller
  const visitor = (): Visitor => visitorOf(features.auth, call)
  const reply = await route.handle({
    ...features,
    ...input,
    visitor,
    hold: (size) => hold(size, caller),
    hasLeft: () => call.request.raw.signal.aborted,
    caller,
    authContext: { ...authContext, caller },
  })
  return respond(route, reply)
}

async function servePublic(
  features: Features,
  route: PublicRoute,
  call: Call,
  bytes: Uint8Array | undefined,
): Promise<Response> {
  const visitor = visitorOf(features.auth, call)
  await throttleVisitor(features.core, visitor)
  const scopeOf = (body: unknown): string => `app ${isObject(body) ? body.appId : ''}`
  const { input, claim } = readInput(route, call.request, bytes, scopeOf)
  return respond(
    route,
    await route.handle({ ...features, ...input, visitor: () => ({ ...visitor, claim }) }),
  )
}

/** Checks path, body and query. `scopeOf` says whose its Idempotency-Key is. */
function readInput(
  route: AnyRoute,
  request: HonoRequest,
  bytes: Uint8Array | undefined,
  scopeOf: (body: unknown) => string,
): { input: Omit<PublicInput<unknown, unknown>, keyof Features | 'visitor'>; claim?: Claim } {
  const pathParams: Record<string, string> = request.param()
  const { id = '' } = pathParams
  if (id && !isId(id)) throw notFound('id')
  const document = bytes ? readDocument(route, bytes) : {}
  const body = route.reads === 'rpc' ? document : parseInput(route.body ?? nothing, document)
  const query = route.query && parseInput(route.query, readQuery(request))
  const input = { id, pathParams, query, body }
  const key = route.method === 'post' ? request.header('idempotency-key') : undefined
  if (key === undefined) return { input }
  return {
    input,
    claim: claimOf(scopeOf(body), request.path, key, [contentOf(route, document), query]),
  }
}

function respond({ statuses }: AnyRoute, reply: unknown): Response {
  return reply instanceof Response
    ? reply
    : json(reply, Number(Object.keys(statuses ?? {})[0] ?? 200))
}

function visitorOf({ proxies }: Auth, { request, peer }: Call): Visitor {
  const origin = request.header('origin')
  const called = new URL(request.url)
  return {
    site: called.origin,
    address: clientAddress(proxies, peer, request.header('x-forwarded-for')),
    userAgent: request.header('user-agent'),
    origin,
    consoleToken: consoleTokenOf(request),
    isSameOrigin: URL.parse(origin ?? '')?.host === called.host,
  }
}

function readToken(request: HonoRequest): string {
  const given = /^bearer +(\S+)\s*$/i.exec(request.header('authorization') ?? '')?.[1]
  const token = given?.startsWith('console.') ? consoleTokenOf(request) : given
  if (token) return token
  throw new KeywardError(
    'unauthorized',
    'Send the header "Authorization: Bearer <API key or login token>"',
  )
}

/** The content type is not consulted: `curl -d` labels JSON and YAML as a form. */
function readDocument({ reads }: AnyRoute, bytes: Uint8Array): unknown {
  try {
    const text = decodeText(bytes)
    if (reads === 'policy') return readPolicyText(text)
    return reads !== 'rpc' && text.trim() === '' ? {} : readJson(text)
  } catch (error) {
    if (reads === 'rpc' && error instanceof InputError && error.fault === 'invalid') return error
    throw error
  }
}

function readQuery(request: HonoRequest): Record<string, string> {
  const entries = Object.entries(request.queries()).flatMap(([name, [value, other]]) => {
    if (other !== undefined) throw new InputError(name, 'is given twice; keep one')
    // Clients often write `cursor=` for the first page.
    return value === undefined || (value === '' && name === 'cursor') ? [] : [[name, value]]
  })
  return Object.fromEntries(entries)
}

/** What makes a repeat the same call. A JSON-RPC client numbers its calls anew when it resends. */
function contentOf({ reads }: AnyRoute, document: unknown): unknown {
  if (reads !== 'rpc') return document
  return [document].flat().map((call) => (isObject(call) ? { ...call, id: undefined } : call))
}
