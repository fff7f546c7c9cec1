import type { HonoRequest } from 'hono'
import { parse, serialize } from 'hono/utils/cookie'

const name = 'keyward_console'

/** The `Set-Cookie` header that keeps the first half of the console's token for some seconds. */
export function consoleCookie(half: string, seconds: number, origin: string | undefined): string {
  return serialize(name, half, {
    maxAge: seconds,
    path: '/v1',
    httpOnly: true,
    sameSite: 'Strict',
    secure: !origin?.startsWith('http:'),
  })
}

/** The console's token is half in its cookie and half in the header, so neither counts alone. */
export function consoleTokenOf(request: HonoRequest): string | undefined {
  const second = /^Bearer console\.(\w+)$/.exec(request.header('authorization') ?? '')?.[1]
  if (!second) return undefined
  const first = parse(request.header('cookie') ?? '', name)[name] ?? ''
  return /^kc_\w+$/.test(first) ? first + second : undefined
}
