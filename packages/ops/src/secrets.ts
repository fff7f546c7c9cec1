import { setTimeout as sleep } from 'node:timers/promises'
import {
  causeOf,
  deadlineIn,
  readVariable,
  SetupError,
  timeLeft,
  type Variables,
} from '@keyward/store'
import { signerFor } from './aws.ts'

const variable = 'KEYWARD_SECRET_ID'
/** Lambda gives a function ten seconds to start. */
const [patienceMilliseconds, tryMilliseconds] = [6000, 2000]
const headers = {
  'content-type': 'application/x-amz-json-1.1',
  'x-amz-target': 'secretsmanager.GetSecretValue',
}

/** The parser's own error would quote the text. */
function objectIn(text: unknown): Record<string, unknown> | undefined {
  try {
    const value = JSON.parse(String(text))
    return value?.constructor === Object ? value : undefined
  } catch {
    return undefined
  }
}

/** A refusal is tried again too, as a right that a deploy has just granted takes time to arrive. */
async function patiently<Result>(ask: () => Promise<Result>): Promise<Result> {
  const deadline = deadlineIn(patienceMilliseconds)
  for (let pause = 50; ; pause *= 2) {
    try {
      return await ask()
    } catch (error) {
      if (pause > timeLeft(deadline))
        throw new SetupError(`Cannot read ${variable}: ${causeOf(error)}`)
      await sleep(pause * (0.5 + Math.random() / 2))
    }
  }
}

/**
 * The variables that are kept as a JSON object in the secret KEYWARD_SECRET_ID of Secrets Manager,
 * in its version KEYWARD_SECRET_VERSION or else its current one. Without that id there are none.
 */
export async function readSecrets(variables: Variables): Promise<Variables> {
  const SecretId = readVariable(variables, variable)
  if (!SecretId) return {}
  const VersionId = readVariable(variables, 'KEYWARD_SECRET_VERSION')
  const { client, region, endpoint } = signerFor(variables, 'SECRETS_MANAGER', variable, 0)
  const domain = region.startsWith('cn-') ? 'amazonaws.com.cn' : 'amazonaws.com'

  const text = await patiently(async () => {
    const response = await client.fetch(endpoint ?? `https://secretsmanager.${region}.${domain}`, {
      headers,
      body: JSON.stringify({ SecretId, VersionId }),
      signal: AbortSignal.timeout(tryMilliseconds),
    })
    const reply = objectIn(await response.text())
    if (response.ok && reply) return reply.SecretString
    throw new Error(`Secrets Manager answered ${reply?.__type ?? `HTTP ${response.status}`}`)
  })
  const secrets = objectIn(text)
  if (!secrets || Object.values(secrets).some((value) => typeof value !== 'string'))
    throw new SetupError(`The secret ${variable} must hold a JSON object of strings`)
  return secrets as Variables
}
