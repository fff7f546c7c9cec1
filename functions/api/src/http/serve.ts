import { decodeText, InputError, isObject, readJson } from '@keyward/chains'
import {
  authenticate,
  authorize,
  type Core,
  claimOf,
  isId,
  KeywardError,
  notFound,
  recall,
  type Standing,
  throttle,
  WrongAssumption,
} from '@keyward/core'
import { parseInput, readPolicyText } from '@keyward/policy'
import type { HonoRequest } from 'hono'
import { z } from 'zod'
import { readBody } from './body.ts'
import { json } from './problem.ts'
import type { Route } from './route.ts'

const nothing = z.strictObject({})

/** Takes a request through what every route shares, in the order that errors are reported in. */
export async function serve(core: Core, route: Route, request: HonoRequest): Promise<Response> {
  const token = readToken(request.header('authorization'))
  // The body comes first, or a slow upload could outlive the credential it started with.
  const bytes = route.method === 'get' ? undefined : await readBody(request)
  const walletId = route.path.startsWith('/v1/wallets/') ? (request.param('id') ?? '') : ''

  // A repeat is answered without a commit, so a call that could be one is never taken on trust.
  const mayAssume = route.onlySubmits && request.header('idempotency-key') === undefined
  const assumed = mayAssume && recall(core, token, walletId)
  try {
    if (assumed) return await handle(core, route, request, bytes, assumed)
  } catch (error) {
    // A refusal that was not committed has not been proved either. An outage needs no proof.
    const isEarly =
      error instanceof InputError ||
      (error instanceof KeywardError && !error.details.requestId && error.code !== 'unavailable')
    if (!isEarly && !(error instanceof WrongAssumption)) throw error
  }
  return handle(core, route, request, bytes, await authenticate(core, token, walletId))
}

async function handle(
  core: Core,
  route: Route,
  request: HonoRequest,
  bytes: Uint8Array | undefined,
  standing: Standing,
): Promise<Response> {
  const pathParams: Record<string, string> = request.param()
  const { id = '' } = pathParams
  authorize(standing.caller, route.permission)
  await throttle(core, standing.caller.id, standing.rateLimit)
  if (id && !isId(id)) throw notFound('id')

  const document = bytes ? readDocument(route, bytes) : {}
  const body = route.reads === 'rpc' ? document : parseInput(route.body ?? nothing, document)
  const query = route.query && parseInput(route.query, readQuery(request))
  const key = route.method === 'post' ? request.header('idempotency-key') : undefined
  const claim =
    key !== undefined &&
    claimOf(standing.caller.id, request.path, key, [contentOf(route, document), query])
  const caller = claim ? { ...standing.caller, claim } : standing.caller

  const reply = await route.handle({
    core,
    caller,
    standing: { ...standing, caller },
    id,
    pathParams,
    query,
    body,
  })
  return reply instanceof Response
    ? reply
    : json(reply, Number(Object.keys(route.statuses ?? {})[0] ?? 200))
}

function readToken(header: string | undefined): string {
  const token = /^bearer +(\S+)\s*$/i.exec(header ?? '')?.[1]
  if (token) return token
  throw new KeywardError('unauthorized', 'Send the header "Authorization: Bearer <API key>"')
}

/** The content type is not consulted: `curl -d` labels JSON and YAML as a form. */
function readDocument({ reads }: Route, bytes: Uint8Array): unknown {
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
function contentOf({ reads }: Route, document: unknown): unknown {
  if (reads !== 'rpc') return document
  return [document].flat().map((call) => (isObject(call) ? { ...call, id: undefined } : call))
}
