import { readAuthSettings } from '@keyward/auth'
import type { Core } from '@keyward/core'
import type { App, AppSettings } from '@keyward/http'
import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2 } from 'aws-lambda'
import { requestOf, resultOf } from './gateway.ts'
import { lambda, monitor, variables } from './runtime.ts'

type Handler = (event: APIGatewayProxyEventV2) => Promise<APIGatewayProxyStructuredResultV2>

/** Serves an app behind an HTTP API of API Gateway, whose payload format is 2.0. */
export function httpHandler(
  create: (core: Core, settings: AppSettings) => App,
  features: Pick<AppSettings, 'connect' | 'pay'>,
): Handler {
  const settings = { ...features, auth: readAuthSettings(variables), monitor }
  return lambda((core): Handler => {
    const app = create(core, settings)
    return async (event) => {
      const { http, requestId } = event.requestContext
      return resultOf(await app.fetch(requestOf(event), { peer: http.sourceIp, callId: requestId }))
    }
  })
}
