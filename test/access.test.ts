import { createTenant } from '@keyward/core'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { base } from './support/client.ts'
import { openKeyward } from './support/keyward.ts'
import { allowAll, message } from './support/requests.ts'

const everyone = ['admin', 'signer', 'approver', 'viewer']
const readers = ['admin', 'viewer']
const call = { chain: base, ...message() }

/**
 * Who may use each operation, a valid body, and the status if that is not success.
 * A route that is missing here fails the walk.
 */
const expectations = {
  submitRequest: [['admin', 'signer'], call],
  callRpc: [['admin', 'signer'], { jsonrpc: '2.0', id: 1, method: 'eth_accounts' }],
  cancelRequest: [['admin', 'signer']],
  approveRequest: [['admin', 'approver']],
  rejectRequest: [['admin', 'approver']],
  listRequests: [everyone],
  getRequest: [everyone],
  listWallets: [everyone],
  getWallet: [everyone],
  listBudgets: [everyone],
  dryRun: [everyone, call],
  createWallet: [['admin'], { type: 'evm' }],
  importWallet: [['admin'], { type: 'evm', privateKey: '12'.repeat(32) }],
  updateWallet: [['admin'], { label: 'renamed' }],
  freezeWallet: [['admin']],
  unfreezeWallet: [['admin']],
  createPolicy: [['admin'], allowAll],
  updatePolicy: [['admin'], { name: 'renamed' }],
  deletePolicy: [['admin']],
  listPolicies: [readers],
  getPolicy: [readers],
  listPolicyVersions: [readers],
  replayPolicy: [readers, allowAll],
  createApiKey: [['admin'], { name: 'new', role: 'viewer' }],
  listApiKeys: [['admin']],
  getApiKey: [['admin']],
  updateApiKey: [['admin'], { name: 'renamed' }],
  revokeApiKey: [['admin']],
  createUser: [['admin'], {}],
  updateUser: [['admin'], { externalId: 'renamed' }],
  listUsers: [readers],
  getUser: [readers],
  getTenant: [readers],
  updateTenant: [['admin'], { name: 'renamed' }],
  listEvents: [readers],
  speedUpRequest: [['admin', 'signer'], undefined, 409],
  retryRequest: [['admin', 'signer'], undefined, 409],
  getQueue: [everyone],
  updateQueue: [['admin'], { paused: true }],
  createWebhook: [['admin'], { url: 'http://127.0.0.1:1/hook', enabled: false }],
  listWebhooks: [['admin']],
  getWebhook: [['admin']],
  updateWebhook: [['admin'], { types: [] }],
  deleteWebhook: [['admin']],
  rotateWebhookSecret: [['admin']],
  listDeliveries: [['admin']],
  replayDeliveries: [['admin']],
  listWalletCreations: [readers],
}

let keyward
let operations
let stranger
const clients = {}

beforeAll(async () => {
  keyward = await openKeyward({
    KEYWARD_CHAINS: JSON.stringify({ [base]: { rpc: ['http://127.0.0.1:1'] } }),
    KEYWARD_WEBHOOK_NETWORKS: '127.0.0.1',
  })
  for (const role of everyone) clients[role] = await keyward.admin.as(role)
  stranger = keyward.withKey((await createTenant(keyward.core, 'other')).adminKey)
  const { paths } = (await keyward.admin.get('/openapi.json')).body
  operations = Object.entries(paths)
    .flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, about]) => ({ path, method, ...about })),
    )
    .filter(({ path }) => path !== '/health')
})
afterAll(() => keyward.close())

/** One new resource of each kind, by the part of the path that names the kind. */
async function resources() {
  const { admin } = keyward
  const wallet = await admin.wallet([allowAll, { rules: [{ effect: 'review' }] }])
  await keyward.sql`delete from webhooks`
  return {
    webhooks: (await admin.must('POST', '/v1/webhooks', expectations.createWebhook[1])).id,
    wallets: wallet.id,
    requests: (await clients.signer.sign(wallet, message())).body.id,
    policies: (await admin.policy(allowAll)).id,
    users: (await admin.must('POST', '/v1/users', {})).id,
    'api-keys': (await admin.as('viewer')).id,
  }
}

function send(client, { path, method, operationId }, ids) {
  const filled = path
    .replace('{id}', ids[path.split('/')[2]])
    .replace('{chainId}', '8453')
    .replace('{chain}', base)
  return client.call(method.toUpperCase(), filled, expectations[operationId][1])
}

describe('every route in the OpenAPI document', () => {
  it('is known to this test, and is all that is served', () => {
    expect(operations.map(({ operationId }) => operationId).sort()).toEqual(
      Object.keys(expectations).sort(),
    )
    const served = keyward.app.routes.map(
      ({ method, path }) => `${method} ${path.replace(/:(\w+)/g, '{$1}')}`,
    )
    const documented = operations.map(({ method, path }) => `${method.toUpperCase()} ${path}`)
    expect(served.filter((route) => !documented.includes(route)).sort()).toEqual([
      'GET /',
      'GET /docs',
      'GET /health',
      'GET /openapi.json',
    ])
  })

  it('gives 401 without a credential, and with an unknown, revoked or expired one', async () => {
    const ids = await resources()
    const [revoked, expired] = [await keyward.admin.as('admin'), await keyward.admin.as('admin')]
    await keyward.admin.must('DELETE', `/v1/api-keys/${revoked.id}`)
    await keyward.sql`update api_keys set expires_at = now() where id = ${expired.id}`
    for (const client of [
      keyward.withKey(undefined),
      keyward.withKey(expired.id),
      revoked,
      expired,
    ]) {
      for (const operation of operations) {
        const { status, body, headers } = await send(client, operation, ids)
        expect([status, body.code, headers.get('content-type')], operation.operationId).toEqual([
          401,
          'unauthorized',
          'application/problem+json',
        ])
      }
    }
  })

  it('works for the roles it is meant for, as documented, and gives the others 403', async () => {
    for (const operation of operations) {
      const [allowed, , conflict] = expectations[operation.operationId]
      expect(operation.security.flatMap(({ bearer }) => bearer)).toEqual(allowed)
      for (const role of everyone) {
        const { status, body, text } = await send(clients[role], operation, await resources())
        const about = `${operation.operationId} as ${role}: ${text}`
        if (allowed.includes(role))
          expect(conflict ? [`${conflict}`] : Object.keys(operation.responses), about).toContain(
            `${status}`,
          )
        else expect([status, body.code], about).toEqual([403, 'forbidden'])
      }
    }
  })

  it("gives 404 for another tenant's ids, lists none of them, and changes nothing", async () => {
    const ids = await resources()
    const [{ tenant_id: tenantId }] =
      await keyward.sql`select tenant_id from wallets where id = ${ids.wallets}`
    const events = async () =>
      (await keyward.sql`select from events where tenant_id = ${tenantId}`).length
    const before = await events()
    for (const operation of operations) {
      const { status, text } = await send(stranger, operation, ids)
      if (operation.path.includes('{id}')) expect(status, operation.operationId).toBe(404)
      else expect(status, operation.operationId).toBeLessThan(300)
      for (const id of [tenantId, ...Object.values(ids)]) expect(text).not.toContain(id)
    }
    expect(await events()).toBe(before)
  })

  it('shows a key that is limited to other wallets nothing of this one', async () => {
    const ids = await resources()
    const walletIds = [(await keyward.admin.wallet()).id]
    for (const role of ['signer', 'approver', 'viewer']) {
      const client = await keyward.admin.as(role, { walletIds })
      for (const operation of operations) {
        const { status, text } = await send(client, operation, ids)
        if (operation.path.includes('{id}'))
          expect([403, 404], operation.operationId).toContain(status)
        for (const id of Object.values(ids)) expect(text, operation.operationId).not.toContain(id)
      }
    }
  })
})

it("another tenant's ids cannot be used in a body or a filter either", async () => {
  const ids = await resources()
  const own = await stranger.wallet([allowAll])
  const policyIds = [ids.policies]
  for (const [method, path, body, expected] of [
    ['POST', '/v1/wallets', { type: 'evm', policyIds }, 400],
    ['POST', '/v1/wallets', { type: 'evm', userId: ids.users }, 400],
    ['PATCH', `/v1/wallets/${own.id}`, { policyIds }, 400],
    ['POST', '/v1/users', { policyIds }, 400],
    ['PATCH', '/v1/tenant', { policyIds }, 400],
    ['PATCH', '/v1/tenant', { defaultWalletPolicyIds: policyIds }, 400],
    ['POST', '/v1/api-keys', { name: 'a', role: 'signer', policyIds }, 400],
    ['POST', '/v1/api-keys', { name: 'a', role: 'signer', walletIds: [ids.wallets] }, 400],
    ['POST', `/v1/wallets/${own.id}/dry-run`, { ...call, apiKeyId: ids['api-keys'] }, 404],
    [
      'POST',
      `/v1/wallets/${own.id}/dry-run`,
      { ...call, policy: allowAll, policyId: ids.policies },
      404,
    ],
    ['POST', `/v1/policies/${own.policyIds[0]}/replay?walletId=${ids.wallets}`, allowAll, 404],
  ]) {
    expect((await stranger.call(method, path, body)).status, JSON.stringify(body)).toBe(expected)
  }
  for (const path of [
    `/v1/requests?walletId=${ids.wallets}`,
    `/v1/events?walletId=${ids.wallets}`,
  ]) {
    expect((await stranger.get(path)).body.data).toEqual([])
  }
})

it('a signature is kept from viewers, other signers and approvers who had no part in it', async () => {
  const { body } = await clients.signer.sign(await keyward.admin.wallet([allowAll]), message())
  expect((await clients.signer.request(body.id)).result).toBe(body.result)
  for (const client of [clients.viewer, clients.approver, await keyward.admin.as('signer')]) {
    for (const path of [`/v1/requests/${body.id}`, '/v1/requests', '/v1/events']) {
      expect((await client.get(path)).text).not.toContain(body.result)
    }
  }
})
