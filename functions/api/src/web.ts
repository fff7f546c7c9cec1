import { KeywardError, notFound } from '@keyward/store'

const types: Readonly<Record<string, string>> = {
  html: 'text/html',
  js: 'text/javascript',
  css: 'text/css',
  svg: 'image/svg+xml',
}

const policy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ')

/** One file of the console and the wallet page. They are built into a module, loaded on first use. */
export async function webFile(name: string): Promise<Response> {
  const { files } = await import('@keyward/web').catch(() => {
    throw new KeywardError('unavailable', 'The web pages are not built; run `npm start`')
  })
  if (!Object.hasOwn(files, name)) throw notFound('file')
  const kind = name.split('.').at(-1) ?? ''
  const headers = {
    'content-type': `${types[kind]}; charset=utf-8`,
    'cache-control': kind === 'html' ? 'no-cache' : 'public, max-age=31536000, immutable',
    'content-security-policy': policy,
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    'referrer-policy': 'same-origin',
  }
  return new Response(files[name], { headers })
}
