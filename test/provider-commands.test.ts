import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { sweep } from '@keyward/jobs'
import { serveKeyward, startChain } from '@keyward/sandbox'
import { verifyMessage } from 'ethers'
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest'
import { remoteClient } from './support/client.ts'
import { doctor, run } from './support/command.ts'
import { newInstallation, openKeyward } from './support/keyward.ts'
import { callsOf, startProviders } from './support/providers.ts'
import { allowAll, message } from './support/requests.ts'

let providers
beforeAll(async () => {
  providers = await startProviders()
})
afterEach(() => providers.reset())
afterAll(() => providers.stop())

async function expectToSign(client, wallet) {
  expect(verifyMessage('hello', (await client.sign(wallet, message())).body.result)).toBe(
    wallet.address,
  )
}

describe('kms-envelope', () => {
  const onlyKms = () => ({
    ...providers.kms.variables,
    KEYWARD_PROVIDERS: 'kms-envelope',
    KEYWARD_MASTER_KEY: undefined,
  })

  it('takes over from a master key while running, and no address changes', async () => {
    const before = await openKeyward()
    const wallet = await before.admin.wallet([allowAll])
    await sweep(before.core)
    expect((await run(['providers', 'move-to-kms'], before.env)).stderr).toContain(
      'First add kms-envelope',
    )
    const mistaken = providers.kms.account.create({}).Arn
    await doctor({
      ...before.env,
      ...onlyKms(),
      KEYWARD_MASTER_KEY: before.env.KEYWARD_MASTER_KEY,
      KEYWARD_KMS_KEY_ID: mistaken,
    })
    const both = {
      ...before.env,
      ...providers.kms.variables,
      KEYWARD_PROVIDERS: 'kms-envelope,local',
    }
    const during = await openKeyward(both)

    providers.kms.fail('Encrypt', 'accessDenied')
    expect((await run(['providers', 'move-to-kms'], both)).stderr).toContain('AccessDenied')
    await expectToSign(before.admin, wallet)
    expect((await run(['providers', 'move-to-kms'], both)).stdout).toContain('Moved 2 wallets')
    await expectToSign(during.admin, wallet)
    expect((await doctor(both)).code).toBe(0)
    expect(
      (await during.admin.post('/v1/wallets', { type: 'evm', provider: 'local' })).body.fault,
    ).toBe('denied')

    const after = await openKeyward({ ...both, ...onlyKms() })
    await expectToSign(after.admin, wallet)
    await expectToSign(after.admin, await after.admin.wallet([allowAll]))
    await sweep(after.core)
    expect((await run(['audit', 'verify'], after.env)).code).toBe(0)
    expect((await run(['serve'], { ...before.env, PORT: '0' })).stderr).toContain(
      'set KEYWARD_KMS_KEY_ID',
    )
    const otherKey = {
      ...after.env,
      PORT: '0',
      KEYWARD_KMS_KEY_ID: providers.kms.account.create({}).Arn,
    }
    expect((await run(['serve'], otherKey)).stderr).toMatch(
      /^keyward: Cannot use KEYWARD_KMS_KEY_ID: .*another KMS key.*\n$/,
    )
    await Promise.all([before, during, after].map((each) => each.close()))
  })

  it('asks KMS once for many signatures, under a context, and again when its time is up', async () => {
    const { admin, close } = await openKeyward({ ...onlyKms(), KEYWARD_KMS_CACHE: '10m' })
    providers.reset()
    const wallets = [await admin.wallet([allowAll]), await admin.wallet([allowAll])]
    await Promise.all([...wallets, ...wallets].map((wallet) => expectToSign(admin, wallet)))
    expect(providers.kms.calls.map(({ body }) => JSON.parse(body).EncryptionContext)).toEqual([
      { 'keyward:data-key': expect.stringMatching(/^dek_/) },
    ])

    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 601_000, shouldAdvanceTime: true })
    providers.kms.fail('Decrypt', 'accessDenied')
    const { body } = await admin.sign(wallets[0], message()).finally(() => vi.useRealTimers())
    expect(body).toMatchObject({ status: 503, fault: 'denied' })
    await expectToSign(admin, wallets[0])
    await close()
  })

  it('runs an embedded installation with no master key at all', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'keyward-kms-'))
    const server = await serveKeyward({ ...onlyKms(), KEYWARD_DATA_DIR: folder })
    const admin = remoteClient(server.url, /kw_\w+/.exec(server.stdout())[0])
    await expectToSign(admin, (await admin.get('/v1/wallets')).body.data[0])
    expect(readdirSync(folder)).not.toContain('master.key')
    await server.stop()
    rmSync(folder, { recursive: true })
  })

  it('does not keep other providers from starting while KMS is down', async () => {
    const first = await openKeyward({
      ...providers.kms.variables,
      KEYWARD_PROVIDERS: 'kms-envelope,local',
    })
    const wallet = await first.admin.wallet([allowAll], { provider: 'local' })
    providers.kms.fail('Decrypt', 'error', Infinity)
    const second = await openKeyward(first.env)
    await expectToSign(second.admin, wallet)
    await Promise.all([first.close(), second.close()])
  })
})

it('a first start with only a remote provider makes no billed key', async () => {
  const server = await serveKeyward({
    ...(await newInstallation()),
    ...providers.variables,
    KEYWARD_PROVIDERS: 'kms',
    KEYWARD_KMS_KEY_ID: '',
  })
  await server.stop()
  expect([
    server.stdout().includes('makes a first wallet'),
    callsOf(providers.kms, 'CreateKey'),
  ]).toEqual([true, []])
})

it.each([
  ['local', []],
  ['kms', ['@aws-sdk/client-kms']],
  ['turnkey', ['@turnkey/sdk-server']],
])('with %s enabled, only its own SDK is loaded', async (name, expected) => {
  const trace = `import { registerHooks } from 'node:module'
    registerHooks({ resolve: (specifier, context, next) => (console.error(specifier), next(specifier, context)) })`
  const { env, close } = await openKeyward()
  await close()
  const { code, stderr } = await doctor({
    ...env,
    ...providers.variables,
    KEYWARD_PROVIDERS: `local,${name}`,
    NODE_OPTIONS: `--import="data:text/javascript,${encodeURIComponent(trace)}"`,
  })
  expect([
    code,
    [...new Set(stderr.match(/^@(aws-sdk\/client-kms|turnkey\/sdk-server)$/gm))],
  ]).toEqual([0, expected])
})

it('`providers setup lit` gives a usage key that signs, and can run no other code', async () => {
  const { lit } = providers
  const { code, stdout } = await run(['providers', 'setup', 'lit'], lit.variables)
  const made = Object.fromEntries(
    [...stdout.matchAll(/^(LIT_\w+)=(.*)$/gm)].map((match) => match.slice(1)),
  )
  expect([code, stdout.includes(lit.variables.LIT_ACCOUNT_KEY)]).toEqual([0, false])
  const { LIT_API_URL } = lit.variables
  const { admin, close } = await openKeyward({ ...made, LIT_API_URL, KEYWARD_PROVIDERS: 'lit' })
  const wallet = await admin.wallet([allowAll])
  await expectToSign(admin, wallet)
  await close()

  const statusOf = async (name, body) => {
    const init = {
      method: 'POST',
      headers: { 'x-api-key': made.LIT_API_KEY },
      body: JSON.stringify(body),
    }
    return (await fetch(`${LIT_API_URL}/${name}`, init)).status
  }
  const exporting = {
    code: 'const main = (p) => Lit.Actions.getPrivateKey(p)',
    js_params: { pkpId: wallet.address },
  }
  expect(await statusOf('lit_action', exporting)).toBe(403)
  expect(
    await statusOf('add_action_to_group', {
      group_id: Number(made.LIT_GROUP_ID),
      action_ipfs_cid: 'Qm',
    }),
  ).toBe(403)
  expect(
    (await run(['providers', 'setup', 'lit'], { ...lit.variables, LIT_ACCOUNT_KEY: 'wrong' }))
      .stderr,
  ).toContain('does not know the API key')
})

describe('`keyward doctor`', () => {
  let anvil
  let keyward
  beforeAll(async () => {
    anvil = await startChain()
    keyward = await openKeyward({
      ...providers.variables,
      KEYWARD_CHAINS: JSON.stringify({ 'eip155:31337': { rpc: [anvil.url] } }),
    })
    await keyward.admin.wallet([], { provider: 'kms-envelope' })
  })
  afterAll(() => Promise.all([anvil.stop(), keyward.close()]))

  const subjects = (stdout, mark) =>
    [...stdout.matchAll(new RegExp(`^${mark} +(.+?): `, 'gm'))].map(([, subject]) => subject)

  it('passes a sound installation, and makes no key', async () => {
    const { code, stdout } = await doctor(keyward.env)
    const enabled = providers.variables.KEYWARD_PROVIDERS.split(',').map(
      (name) => `provider ${name}`,
    )
    expect([code, subjects(stdout, 'ok')]).toEqual([
      0,
      ['database', ...enabled, 'eip155:31337 node 1'],
    ])
    expect([
      ...callsOf(providers.kms, 'CreateKey'),
      ...callsOf(providers.lit, 'create_wallet'),
    ]).toEqual([])
  })

  it('names each thing that is wrong, and what to do', async () => {
    const { code, stdout } = await doctor({
      ...keyward.env,
      KEYWARD_PROVIDERS: 'local,turnkey,lit',
      TURNKEY_API_PRIVATE_KEY: '11'.repeat(32),
      LIT_API_KEY: 'hunter2',
      KEYWARD_CHAINS: JSON.stringify({ 'eip155:1': { rpc: [`${anvil.url}/?hunter2`] } }),
    })
    expect([code, subjects(stdout, 'FAIL')]).toEqual([
      1,
      ['database', 'provider turnkey', 'provider lit', 'eip155:1 node 1'],
    ])
    for (const words of [
      'wallets use kms-envelope',
      'TURNKEY_ORGANIZATION_ID',
      'LIT_API_KEY',
      'serves eip155:31337',
    ]) {
      expect(stdout).toContain(words)
    }
    expect(stdout).not.toContain('hunter2')
  })

  it('still checks providers and nodes when the database is down', async () => {
    const env = {
      ...keyward.env,
      DATABASE_URL: 'postgres://127.0.0.1:1/db',
      AWS_SECRET_ACCESS_KEY: 'wrong',
    }
    const { stdout } = await doctor(env)
    expect(subjects(stdout, 'FAIL')).toEqual(['database', 'provider kms'])
    expect(subjects(stdout, 'ok')).toEqual([
      'provider turnkey',
      'provider lit',
      'eip155:31337 node 1',
    ])
  })
})
