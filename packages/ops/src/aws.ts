import { readAws, SetupError, type Variables } from '@keyward/store'
import { AwsClient } from 'aws4fetch'

interface Signer {
  readonly client: AwsClient
  readonly region: string
  /** Present if AWS_ENDPOINT_URL_<service> is set. */
  readonly endpoint: string | undefined
}

/** Signs calls to a service without AWS's SDK, which a cold start would have to load. */
export function signerFor(
  variables: Variables,
  service: 'SQS' | 'SECRETS_MANAGER',
  purpose: string,
  retries: number,
): Signer {
  const { region, endpoint, credentials } = readAws(variables, service, purpose)
  if (!credentials)
    throw new SetupError(`${purpose} needs AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY`)
  const scope = service.replace('_', '').toLowerCase()
  const client = new AwsClient({ ...credentials, region, service: scope, retries })
  return { client, region, endpoint }
}
