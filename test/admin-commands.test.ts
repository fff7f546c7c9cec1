import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { operatorOf, runCommand } from '@keyward/admin'
import { commands } from '@keyward/api'
import { openApiDocument } from '@keyward/api/openapi'
import { startKms } from '@keyward/sandbox'
import { KeywardError, newId } from '@keyward/store'
import { exportJWK, generateKeyPair } from 'jose'
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest'
import { base } from './support/client.ts'
import { openKeyward } from './support/keyward.ts'
import { openWithLogin } from './support/login.ts'
import { allowAll } from './support/requests.ts'

let kms
let server
let url
let keyward
let admin
/** A second Keyward on the same database, which has seen none of the calls. */
let other

beforeAll(async () => {
  kms = await startKms()
  server = createServer((_, response) => response.end())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  url = `http://127.0.0.1:${server.address().port}/`
  keyward = await openWithLogin({
    ...kms.variables,
    KEYWARD_PROVIDERS: 'local,kms',
    KEYWARD_WEBHOOK_NETWORKS: '127.0.0.1',
    KEYWARD_CHAINS: JSON.stringify({ [base]: { rpc: [url] } }),
  })
  admin = keyward.admin
  other = await openKeyward(keyward.env)
})
afterEach(() => vi.restoreAllMocks())
afterAll(() => Promise.all([keyward.close(), other.close(), kms.stop(), server.close()]))

const operations = Object.entries(openApiDocument().paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({ ...operation, method, path })),
)

const unique = () => randomBytes(32).toString('hex')
const idOf = async (made) => (await made).id
const newPolicy = () => idOf(admin.policy(allowAll))
const newWallet = () => idOf(admin.wallet())
const newList = () => idOf(admin.must('POST', '/v1/lists', { name: unique() }))
const newWebhook = () => idOf(admin.must('POST', '/v1/webhooks', { url }))
const expiresAt = '2999-12-31T23:00:00-05:00'

/** For each command: the operation that runs it, whether this call loosens, and the call. */
const cases = {
  'tenant.update': [
    'updateTenant',
    true,
    async () => ({ body: { allowedOrigins: [`HTTPS://${unique().slice(9)}.example/`] } }),
  ],
  'login_options.update': [
    'updateLoginOptions',
    true,
    async () => ({ body: { issuers: [{ issuer: url, audiences: [unique()] }] } }),
  ],
  'api_key.create': [
    'createApiKey',
    true,
    async () => ({
      body: { name: 'bot', role: 'signer', walletIds: [await newWallet()], expiresAt },
    }),
  ],
  'api_key.update': [
    'updateApiKey',
    true,
    async () => ({ id: await idOf(admin.as('signer')), body: { expiresAt, rateLimit: null } }),
  ],
  'api_key.revoke': ['revokeApiKey', false, async () => ({ id: await idOf(admin.as('signer')) })],
  'user.create': [
    'createUser',
    true,
    async () => ({ body: { externalId: unique(), policyIds: [await newPolicy()] } }),
  ],
  'user.update': [
    'updateUser',
    true,
    async () => ({ id: await idOf(keyward.logIn()), body: { externalId: unique() } }),
  ],
  'user.revoke': ['revokeUser', false, async () => ({ id: await idOf(keyward.logIn()) })],
  'wallet.create': [
    'createWallet',
    true,
    async () => ({ body: { type: 'evm', userId: await idOf(keyward.logIn()) } }),
  ],
  'wallet.request': [
    'createWallet',
    true,
    async () => ({ body: { type: 'evm', provider: 'kms', label: 'remote' } }),
  ],
  'wallet.import': [
    'importWallet',
    true,
    async () => ({ body: { type: 'ton', privateKey: unique(), policyIds: [await newPolicy()] } }),
  ],
  'wallet.export': [
    'exportWallet',
    true,
    async () => {
      await admin.must('PATCH', '/v1/tenant', { allowKeyExport: true })
      const client = await keyward.logIn()
      const publicKey = await exportJWK((await generateKeyPair('ECDH-ES')).publicKey)
      return { client, id: client.own.id, body: { publicKey } }
    },
  ],
  'wallet.update': [
    'updateWallet',
    true,
    async () => ({ id: await newWallet(), body: { policyIds: [await newPolicy()] } }),
  ],
  'wallet.freeze': ['freezeWallet', false, async () => ({ id: await newWallet() })],
  'wallet.unfreeze': [
    'unfreezeWallet',
    true,
    async () => ({ id: await idOf(admin.must('POST', `/v1/wallets/${await newWallet()}/freeze`)) }),
  ],
  'queue.update': [
    'updateQueue',
    true,
    async () => ({ id: await newWallet(), body: { retry: { strategy: 'fixed' } } }),
  ],
  'policy.create': [
    'createPolicy',
    true,
    async () => ({ body: 'rules: [{ effect: review, approvals: 2, match: { kinds: message } }]' }),
  ],
  'policy.update': [
    'updatePolicy',
    true,
    async () => ({
      id: await newPolicy(),
      query: '?expectedVersion=1',
      body: { budgets: [{ window: '1h', count: 3, per: 'policy' }] },
    }),
  ],
  'policy.delete': ['deletePolicy', true, async () => ({ id: await newPolicy() })],
  'list.create': ['createList', false, async () => ({ body: { name: unique() } })],
  'list.change': [
    'changeList',
    true,
    async () => ({ id: await newList(), body: { add: [`0x${unique().slice(24)}`] } }),
  ],
  'list.delete': ['deleteList', true, async () => ({ id: await newList() })],
  'webhook.create': [
    'createWebhook',
    true,
    async () => ({ body: { url, types: ['wallet.frozen'] } }),
  ],
  'webhook.update': [
    'updateWebhook',
    true,
    async () => ({ id: await newWebhook(), body: { enabled: false } }),
  ],
  'webhook.delete': ['deleteWebhook', true, async () => ({ id: await newWebhook() })],
  'webhook.rotate_secret': ['rotateWebhookSecret', true, async () => ({ id: await newWebhook() })],
  'webhook.replay': [
    'replayDeliveries',
    true,
    async () => {
      const id = await newWebhook()
      await keyward.sql`update webhook_deliveries set status = 'failed' where webhook_id = ${id}`
      return { id, body: { since: '2020-01-01' } }
    },
  ],
}

/** The writing operations of admins alone that are no command, each with the reason. */
const notCommands = {
  settleRequest: 'It is a step of one request, and holds only for the revision that was read',
}

/** Sets up what a command's call needs, and gives the function that makes the call. */
async function prepare(name) {
  const [operationId, , setUp] = cases[name]
  const { method, path } = operations.find((each) => each.operationId === operationId)
  const { client = admin, id, query = '', body } = await setUp()
  const target = path.replace('{id}', id).replace('{chain}', base) + query
  return { body, send: () => client.call(method.toUpperCase(), target, body) }
}

const tables = [
  ...['tenants', 'login_options', 'api_keys', 'users', 'wallets', 'wallet_creations', 'queues'],
  ...['lists', 'list_entries'],
  ...['policies', 'policy_versions', 'webhooks', 'webhook_lanes', 'webhook_deliveries', 'events'],
]

/** Every row that a command may write, less what differs by run: events' ids and nearby times. */
async function rowsOf(db) {
  const query = tables.map(
    (table) => `select '${table}' || to_jsonb(t)::text as row from ${table} t`,
  )
  const isNear = (time) => Math.abs(Date.parse(time) - Date.now()) < 2 * 86_400_000
  return (await db.execute(query.join(' union all ')))
    .map(({ row }) => row.replace(/evt_\w+/g, 'evt'))
    .map((row) => row.replace(/\d{4}-\d\d-\d\dT[^"]+/g, (time) => (isNear(time) ? 'now' : time)))
    .sort()
}

/** Records each `apply` of a command, and rolls the first one back. */
function holdFirst(command) {
  const { apply } = command
  const runs = []
  vi.spyOn(command, 'apply').mockImplementation(async (tx, input, scope) => {
    const event = await apply(tx, input, scope)
    runs.push({ input, caller: scope.caller, event, rows: await rowsOf(tx) })
    if (runs.length === 1) throw new KeywardError('conflict', 'Held')
    return event
  })
  return runs
}

const throughJson = (value) => JSON.parse(JSON.stringify(value))

/** Makes a command's call, and gives what would be stored in place of applying it. */
async function hold(name) {
  const { send } = await prepare(name)
  const command = commands.get(name)
  const before = await rowsOf(keyward.core.db)
  const runs = holdFirst(command)
  expect((await send()).text).toContain('Held')
  expect(await rowsOf(keyward.core.db)).toEqual(before)
  const { caller, input } = throughJson(runs[0])
  return { before, runs, command, caller, input: command.schema.parse(input) }
}

describe.each([...commands.keys()])('%s', (name) => {
  it('has the same effect and event when another Keyward applies it from JSON', async () => {
    const { before, runs, command, caller, input } = await hold(name)
    await runCommand(other.core, caller, command, input)

    const [direct, later] = runs
    expect(input).toEqual(direct.input)
    expect(direct.rows).not.toEqual(before)
    expect(later.rows).toEqual(direct.rows)
    expect(later.event).toEqual(direct.event)
    expect(command.loosens(input)).toBe(cases[name][1])

    const { type = 'login.revoked', data = {} } = throughJson(direct.event ?? {})
    const { data: events } = await admin.must('GET', `/v1/events?type=${type}&limit=1`)
    const subject = direct.event && { subjectId: input.id }
    expect(events).toMatchObject([{ type, actor: caller.id, data, ...subject }])
  })
})

describe('a stored command', () => {
  const onExisting = [...commands.keys()].filter((name) => !/create|request|import/.test(name))

  it.each(onExisting)('%s finds nothing to change in another tenant', async (name) => {
    const { command, input } = await hold(name)
    const stranger = operatorOf(newId('ten'))
    await expect(runCommand(other.core, stranger, command, input)).rejects.toMatchObject({
      code: 'not_found',
    })
  })

  it('has a remote provider make the key only after it is applied', async () => {
    const calls = kms.calls.length
    const { command, caller, input } = await hold('wallet.request')
    expect(kms.calls).toHaveLength(calls)
    await runCommand(other.core, caller, command, input)
    expect(await admin.must('GET', `/v1/wallets/${input.id}`)).toMatchObject({ provider: 'kms' })
  })

  it('exports no key once the tenant has forbidden that', async () => {
    const { command, caller, input } = await hold('wallet.export')
    await admin.must('PATCH', '/v1/tenant', { allowKeyExport: false })
    await expect(runCommand(other.core, caller, command, input)).rejects.toThrow('allowKeyExport')
  })
})

describe("a command's input", () => {
  it('holds no secret that its call is given or gives out, in any encoding', async () => {
    const withSecrets = []
    for (const [name, command] of commands) {
      const { body, send } = await prepare(name)
      const apply = vi.spyOn(command, 'apply')
      const reply = await send()
      expect(reply.status, reply.text).toBeLessThan(300)
      const stored = JSON.stringify(apply.mock.calls[0][1])
      expect(stored).not.toContain(admin.key)

      const { key, secret, jwe } = reply.body
      if (jwe) expect(stored).not.toContain(jwe)
      const hex = key?.replace('kw_', '') ?? body?.privateKey
      if (!hex && !secret) continue
      const bytes = hex ? Buffer.from(hex, 'hex') : Buffer.from(secret.slice(6), 'base64')
      expect(bytes).toHaveLength(32)
      for (const encoding of ['hex', 'base64', 'base64url'])
        expect(stored).not.toContain(bytes.toString(encoding).slice(0, 40))
      withSecrets.push(name)
    }
    expect(withSecrets).toEqual([
      'api_key.create',
      'wallet.import',
      'webhook.create',
      'webhook.rotate_secret',
    ])
  })

  it.each([
    ['tenant.update', { name: 'Acme' }, false],
    ['tenant.update', { allowKeyExport: false }, false],
    ['tenant.update', { allowKeyExport: true }, true],
    ['tenant.update', { allowKeyExport: false, policyIds: [] }, true],
    ['api_key.update', { name: 'bot' }, false],
    ['api_key.update', { name: 'bot', walletIds: null }, true],
    ['api_key.update', { expiresAt: null }, true],
    ['wallet.update', { label: null, autoBridge: false }, false],
    ['wallet.update', { autoBridge: true }, true],
    ['wallet.update', { policyIds: [] }, true],
    ['queue.update', { paused: true }, false],
    ['queue.update', { paused: false }, true],
    ['queue.update', { paused: true, fillNonce: 0 }, true],
  ])('to %s with %j loosens: %s', (name, patch, loosens) => {
    expect(commands.get(name).loosens({ patch })).toBe(loosens)
  })

  it('does not loosen when it makes a user without policies', () => {
    expect(commands.get('user.create').loosens({ externalId: 'ada' })).toBe(false)
  })
})

describe('the registry', () => {
  it('has the commands that are tested here, and no others', () => {
    expect([...commands.keys()].sort()).toEqual(Object.keys(cases).sort())
  })

  it('has a command for every write that only admins may make, but for those explained', () => {
    const covered = Object.values(cases).map(([operationId]) => operationId)
    const uncovered = operations
      .filter(({ method }) => method !== 'get')
      .filter(({ security }) => security.flatMap(({ bearer }) => bearer).join() === 'admin')
      .map(({ operationId }) => operationId)
      .filter((operationId) => !covered.includes(operationId))
    expect(uncovered).toEqual(Object.keys(notCommands))
  })
})
