import { randomBytes } from 'node:crypto'
import { startKms } from '@keyward/sandbox'
import { expect, it } from 'vitest'
import { conformanceChecks, memoryHost } from './conformance.ts'
import { kmsProvider, localProvider } from './providers.ts'

async function failuresOf(provider) {
  const failures = []
  for (const { name, run } of conformanceChecks)
    await run(provider).catch(() => failures.push(name))
  return failures
}

it('passes a sound provider with no database behind it', async () => {
  const { variables, url, stop } = await startKms()
  const credentials = {
    accessKeyId: variables.AWS_ACCESS_KEY_ID,
    secretAccessKey: variables.AWS_SECRET_ACCESS_KEY,
  }
  const settings = { region: variables.AWS_REGION, endpoint: url, credentials, signsPerSecond: 100 }
  expect(await failuresOf(kmsProvider(settings, memoryHost()))).toEqual([])
  await stop()
})

it('fails a provider that signs other bytes, and one that makes a second key on a retry', async () => {
  const key = randomBytes(32)
  const local = localProvider({
    current: async () => ({ id: 'dek_1', key }),
    get: async () => key,
    check: async () => {},
  })
  const signsOtherBytes = {
    ...local,
    sign: (request) => local.sign({ ...request, payload: randomBytes(32) }),
  }
  const forgetful = { ...local, inProcess: false, recoverKey: async () => undefined }
  expect(await failuresOf(signsOtherBytes)).toContain(
    'signs on each of its curves, also in parallel',
  )
  expect(await failuresOf(forgetful)).toEqual([expect.stringContaining('makes one key')])
})
