import { request as httpRequest } from 'node:http'
import { request as httpsRequest } from 'node:https'

/**
 * Posts over a kept-alive connection, and follows no redirect. `fetch` would do, but takes about
 * three times the processor time, and a send makes at least two calls.
 */
export function postText(
  url: string,
  given: Readonly<Record<string, string>>,
  body: string,
  signal: AbortSignal,
): Promise<{ status: number; text: string }> {
  const headers = { ...given, 'content-length': Buffer.byteLength(body) }
  const request = url.startsWith('https:') ? httpsRequest : httpRequest
  return new Promise((resolve, reject) => {
    request(url, { method: 'POST', headers, signal }, (response) => {
      let text = ''
      response
        .setEncoding('utf8')
        .on('data', (chunk: string) => {
          text += chunk
        })
        .on('end', () => resolve({ status: response.statusCode ?? 0, text }))
        .on('error', reject)
    })
      .on('error', reject)
      .end(body)
  })
}
