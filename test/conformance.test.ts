import { conformanceChecks } from '@keyward/keys/conformance'
import { afterAll, beforeAll, describe, it } from 'vitest'
import { newInstallation, openKeyward } from './support/keyward.ts'
import { startProviders } from './support/providers.ts'

const names = ['local', 'kms', 'kms-envelope', 'turnkey', 'lit']

function check(keywardOf, name) {
  it.each(conformanceChecks)('$name', ({ run }) =>
    run(keywardOf().providers.find((each) => each.name === name)),
  )
}

describe('against stand-ins', () => {
  let providers
  let keyward
  beforeAll(async () => {
    providers = await startProviders()
    keyward = await openKeyward(providers.variables)
  })
  afterAll(() => Promise.all([keyward.close(), providers.stop()]))

  describe.each(names)('%s', (name) => check(() => keyward, name))
})

// These leave loopback, and make keys that are billed, so they run only when asked for by name.
const live = process.env.KEYWARD_LIVE_PROVIDERS?.split(',') ?? []

describe.each(names.slice(1))('against a real account, %s', (name) => {
  describe.skipIf(!live.includes(name))('with credentials from the environment', () => {
    let keyward
    beforeAll(async () => {
      keyward = await openKeyward({
        ...process.env,
        ...(await newInstallation()),
        KEYWARD_PROVIDERS: name,
      })
    })
    afterAll(() => keyward.close())
    check(() => keyward, name)
  })
})
