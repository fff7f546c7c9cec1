import { openParty, readPartySettings } from '@keyward/party'
import { readVariable, SetupError } from '@keyward/store'
import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2 } from 'aws-lambda'
import { requestOf, resultOf } from './gateway.ts'
import { log, variables } from './runtime.ts'

const databaseUrl = readVariable(variables, 'THRESHOLD_DATABASE_URL')
if (!databaseUrl) throw new SetupError('THRESHOLD_DATABASE_URL is required')
const { app } = await openParty(readPartySettings(variables), databaseUrl, log)

/** One threshold party, behind an HTTP API or a function URL. */
export async function handler(
  event: APIGatewayProxyEventV2,
): Promise<APIGatewayProxyStructuredResultV2> {
  return resultOf(await app.fetch(requestOf(event)))
}
