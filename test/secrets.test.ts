import { startSecretsManager } from '@keyward/sandbox'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { readSecrets } from '../packages/ops/src/index.ts'

const role = { accessKeyId: 'AKIATEST', secretAccessKey: 'test', region: 'eu-west-1' }
let manager
beforeAll(async () => {
  manager = await startSecretsManager(role)
})
afterAll(() => manager.stop())

function stored(text) {
  const { arn, versionId } = manager.put('api', text)
  manager.allow([arn])
  return {
    AWS_ACCESS_KEY_ID: role.accessKeyId,
    AWS_SECRET_ACCESS_KEY: role.secretAccessKey,
    AWS_SESSION_TOKEN: 'session',
    AWS_REGION: role.region,
    AWS_ENDPOINT_URL_SECRETS_MANAGER: manager.url,
    KEYWARD_SECRET_ID: arn,
    KEYWARD_SECRET_VERSION: versionId,
  }
}

it('reads the version that it is given, or else the current one', async () => {
  const [older] = [stored('{"A":"old"}'), stored('{"A":"new"}')]
  expect(await readSecrets(older)).toEqual({ A: 'old' })
  expect(await readSecrets({ ...older, KEYWARD_SECRET_VERSION: '' })).toEqual({ A: 'new' })
})

it('outlasts throttling, errors and a call that hangs', async () => {
  for (const fault of ['throttle', 'error', 'lostReply', 'hang'])
    manager.fail('GetSecretValue', fault)
  expect(await readSecrets(stored('{"A":"é"}'))).toEqual({ A: 'é' })
})

it('says why a secret cannot be read', async () => {
  const variables = stored('{}')
  manager.allow([])
  await expect(readSecrets(variables)).rejects.toThrow(
    'Cannot read KEYWARD_SECRET_ID: Secrets Manager answered AccessDeniedException',
  )
})

it.each(['hunter2', '{"A":hunter2}', '["hunter2"]', '{"A":{"B":"hunter2"}}', 'null'])(
  'refuses the secret %s without quoting it',
  async (text) => {
    const error = await readSecrets(stored(text)).catch((error) => error)
    expect([error.message, error.cause]).toEqual([
      'The secret KEYWARD_SECRET_ID must hold a JSON object of strings',
      undefined,
    ])
  },
)
