import { problem } from '@keyward/http'
import { KeywardError } from '@keyward/store'
import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2 } from 'aws-lambda'

/*
 * `hono/aws-lambda` is deprecated, and would make a call differ from the same call to
 * `keyward serve`. It drops empty headers, so an empty Idempotency-Key would be ignored and not
 * refused, and a retry would sign again. It also percent-encodes a header that is not ASCII, and
 * answers a GET that has a body with a plain-text 400.
 */

/** The request in an event of payload format 2.0. */
export function requestOf(event: APIGatewayProxyEventV2): Request {
  const { rawPath, rawQueryString, requestContext, body, isBase64Encoded } = event
  const { domainName, http } = requestContext
  // A header is bytes to fetch, and text to API Gateway.
  const headers = Object.entries(event.headers).map(([name, value = '']): [string, string] => [
    name,
    Buffer.from(value).toString('latin1'),
  ])
  if (event.cookies) headers.push(['cookie', event.cookies.join('; ')])
  const hasBody = body !== undefined && http.method !== 'GET' && http.method !== 'HEAD'
  return new Request(`https://${domainName}${rawPath}${rawQueryString && `?${rawQueryString}`}`, {
    method: http.method,
    headers,
    ...(hasBody && { body: Buffer.from(body, isBase64Encoded ? 'base64' : 'utf8') }),
  })
}

/** Lambda takes 6 MB of a function, which has the body in it as a JSON string. */
const mostStreamedBytes = 4 * 1024 * 1024

/** A response in that format. API Gateway passes on no stream, so one is read whole or refused. */
export async function resultOf(response: Response): Promise<APIGatewayProxyStructuredResultV2> {
  const { 'transfer-encoding': streamed, ...headers } = Object.fromEntries(response.headers)
  const pieces: Uint8Array[] = []
  let bytes = 0
  for await (const piece of response.body ?? []) {
    pieces.push(piece)
    bytes += piece.length
    if (!streamed || bytes <= mostStreamedBytes) continue
    const message = 'This file is too large for API Gateway; ask for it in parts, with limit'
    return resultOf(problem(new KeywardError('too_large', message)))
  }
  return { statusCode: response.status, headers, body: Buffer.concat(pieces).toString() }
}
