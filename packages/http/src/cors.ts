import { allowsOrigin } from '@keyward/admin'
import { KeywardError, type Store } from '@keyward/store'
import { problem } from './problem.ts'

/*
 * Hono's `cors` middleware judges the origin before the handler runs. Here that depends on the
 * caller's tenant, which is known only afterwards. The middleware also answers a refused preflight
 * with 204 and no reason, and would run for every signature, where most calls have no Origin.
 */

/** Answers a browser's question before a call. It names no tenant, so any tenant's word will do. */
export async function preflight(store: Store, origin: string): Promise<Response> {
  if (!(await allowsOrigin(store, origin))) {
    return problem(new KeywardError('forbidden', "This origin is not in a tenant's allowedOrigins"))
  }
  const headers = {
    'access-control-allow-origin': origin,
    'access-control-allow-methods': 'GET, POST, PUT, PATCH, DELETE',
    'access-control-allow-headers': 'Authorization, Content-Type, Idempotency-Key',
    'access-control-max-age': '600',
    vary: 'Origin',
  }
  return new Response(null, { status: 204, headers })
}

/**
 * Lets a page read a reply, if the caller's tenant allows its origin. Without a known caller any
 * tenant's word will do: the reply is then a refusal, or that of a login route, which checks it.
 */
export async function share(
  store: Store,
  response: Response,
  origin: string,
  tenantId: string | undefined,
): Promise<Response> {
  response.headers.set('vary', 'Origin')
  if (await allowsOrigin(store, origin, tenantId).catch(() => false)) {
    response.headers.set('access-control-allow-origin', origin)
    response.headers.set('access-control-expose-headers', 'Retry-After, Next-Cursor')
  }
  return response
}
