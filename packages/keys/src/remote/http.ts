import { ProviderError } from '../error.ts'

const neverReached = new Set([
  'ECONNREFUSED',
  'ENOTFOUND',
  'EAI_AGAIN',
  'EHOSTUNREACH',
  'ENETUNREACH',
])

/** The error for a call that got no answer. */
export function silence(error: unknown, signal: AbortSignal): ProviderError {
  if (signal.aborted) return new ProviderError('unavailable', 'it did not answer in time')
  const { code, cause } = error as { code?: string; cause?: { code?: string } }
  const reason = code ?? cause?.code ?? 'the connection failed'
  return new ProviderError(
    'unavailable',
    `it could not be reached (${reason})`,
    neverReached.has(reason),
  )
}

/** Posts JSON. A redirect is not followed, since that would send the credentials elsewhere. */
export async function postJson(
  url: string,
  given: Record<string, string>,
  body: string,
  signal: AbortSignal,
): Promise<{ status: number; reply: unknown }> {
  const headers = { ...given, 'content-type': 'application/json' }
  try {
    const response = await fetch(url, { method: 'POST', headers, body, signal, redirect: 'manual' })
    return { status: response.status, reply: parseOrNothing(await response.text()) }
  } catch (error) {
    throw silence(error, signal)
  }
}

/** Parses JSON from an outside service, which may be a proxy's error page instead. */
export function parseOrNothing(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** Reads hex from a provider, with or without 0x, padded on the left to `size` bytes. */
export function hexFrom(value: unknown, what: string, size = 0): Uint8Array {
  const digits = typeof value === 'string' && /^(?:0x)?([\da-f]+)$/i.exec(value)?.[1]
  if (digits) return Buffer.from(digits.padStart(size * 2, '0'), 'hex')
  throw new ProviderError('unavailable', `its answer has no ${what}`)
}

/** The 64 bytes of a signature that came as two hex numbers. */
export function compactFrom({ r, s }: { r?: unknown; s?: unknown }): Uint8Array {
  return Buffer.concat([hexFrom(r, 'signature', 32), hexFrom(s, 'signature', 32)])
}
