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

/** A response in that format. */
export async function resultOf(response: Response): Promise<APIGatewayProxyStructuredResultV2> {
  const headers = Object.fromEntries(response.headers)
  return { statusCode: response.status, headers, body: await response.text() }
}
