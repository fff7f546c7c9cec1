import { generateKeyPairSync, randomBytes } from 'node:crypto'
import { createConnection } from '@keyward/connect'
import { createTenant } from '@keyward/core'
import { cancelPayment, createPayment, paymentWorkflow } from '@keyward/pay'
import { startChain } from '@keyward/sandbox'
import { authenticate } from '@keyward/signer'
import { runWorkflow } from '@keyward/workflow'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { base } from './support/client.ts'
import { local } from './support/dapp.ts'
import { openWithLogin, site } from './support/login.ts'
import { alice, allowAll, message } from './support/requests.ts'

const keys = ['admin', 'signer', 'approver', 'viewer']
const everyone = [...keys, 'user', 'grant']
const signers = ['admin', 'signer', 'user', 'grant']
const approvers = ['admin', 'approver', 'user']
const sellers = ['admin', 'signer']
const readers = ['admin', 'viewer']
const call = { chain: base, ...message() }
const publicKey = generateKeyPairSync('ec', { namedCurve: 'P-256' }).publicKey.export({
  format: 'jwk',
})

/** The operations that need no credential. Each has tests of its own. */
const open = [
  ...['getHealth', 'startEmailLogin', 'logInWithEmail', 'startPasskeyLogin', 'verifyPasskey'],
  ...['createNonce', 'logInWithSiwe', 'logInWithJwt', 'refreshLogin'],
  ...['openConsoleSession', 'closeConsoleSession'],
  ...['getCheckout', 'confirmCheckout', 'startPointOfSale'],
]

/**
 * Who may use each other operation, a valid body, and the status if that is not success.
 * A route that is missing here fails the walk.
 */
const expectations = {
  submitRequest: [signers, call],
  callRpc: [signers, { jsonrpc: '2.0', id: 1, method: 'eth_accounts' }],
  prepareBridge: [signers, { chain: base, transaction: 'none' }, 400],
  executeBridge: [signers, { chain: base, transaction: 'none' }, 400],
  upgradeWallet: [signers, { chain: base }, 409],
  cancelRequest: [signers],
  approveRequest: [approvers],
  rejectRequest: [approvers],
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
  speedUpRequest: [signers, undefined, 409],
  retryRequest: [signers, undefined, 409],
  settleRequest: [['admin'], { sent: false }, 409],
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
  checkPolicy: [readers, allowAll],
  getLoginOptions: [readers],
  updateLoginOptions: [['admin'], { tokenLifetime: '1h' }],
  listIdentities: [readers],
  revokeUser: [['admin']],
  exportWallet: [['user'], { publicKey }],
  getMe: [['user']],
  startNewPasskey: [['user']],
  linkIdentity: [['user'], {}, 400],
  unlinkIdentity: [['user'], undefined, 409],
  listLogins: [['user']],
  revokeLogin: [['user']],
  createOwnPolicy: [['user'], { name: 'new' }],
  listOwnPolicies: [['user']],
  updateOwnPolicy: [['user'], { name: 'renamed' }],
  deleteOwnPolicy: [['user']],
  createGrant: [['user'], { name: 'new', policy: {}, expiresIn: '1h' }],
  listGrants: [['user']],
  getGrant: [['user']],
  revokeGrant: [['user']],
  createConnection: [signers, { uri: 'wc:' }, 400],
  listConnections: [everyone],
  getConnection: [everyone],
  approveConnection: [signers, undefined, 409],
  rejectConnection: [signers, undefined, 409],
  updateConnection: [signers, {}, 409],
  disconnect: [signers],
  createPayment: [signers, { link: 'none' }, 400],
  listPayments: [everyone],
  getPayment: [everyone],
  payQuote: [signers, {}, 409],
  submitPaymentData: [signers, {}, 409],
  cancelPayment: [signers],
  createCheckout: [sellers, { accepts: [{ asset: 'none', amount: '1', recipient: '' }] }, 400],
  listCheckouts: [[...sellers, 'viewer']],
  getOwnCheckout: [[...sellers, 'viewer']],
  cancelCheckout: [sellers],
  getCheckoutSigner: [[...sellers, 'viewer']],
  getCaller: [everyone],
  getOverview: [readers],
  listTokens: [everyone],
  listBalances: [everyone],
  simulateRequest: [everyone],
  explainRequest: [everyone],
  createList: [['admin'], { name: 'no spaces' }, 400],
  listLists: [readers],
  getList: [readers],
  deleteList: [['admin']],
  listListEntries: [readers],
  changeList: [['admin'], { add: [`0x${'1'.repeat(40)}`] }],
  listTransfers: [everyone],
  exportTransfers: [everyone],
  getTransfer: [everyone],
  listAllowances: [everyone],
  revokeAllowance: [signers, { asset: 'none', spender: alice }, 400],
}

let anvil
let keyward
let documented
let operations
let stranger
let appId
const clients = {}

beforeAll(async () => {
  anvil = await startChain()
  // Hundreds of logins are made, so their codes are taken without the trip through SMTP.
  keyward = await openWithLogin(
    {
      KEYWARD_CHAINS: JSON.stringify({
        [base]: { rpc: ['http://127.0.0.1:1'], watch: false },
        [local]: { rpc: [anvil.url] },
      }),
      KEYWARD_WEBHOOK_NETWORKS: '127.0.0.1',
      WALLETCONNECT_PROJECT_ID: 'no worker runs',
      PAY_API_KEY: 'unused',
      PAY_GATEWAY_URL: 'http://127.0.0.1:1',
    },
    { isDirect: true },
  )
  for (const role of keys) clients[role] = await keyward.admin.as(role)
  appId = (
    await keyward.admin.must('PATCH', '/v1/tenant', {
      allowKeyExport: true,
      allowedOrigins: [site],
    })
  ).appId
  stranger = keyward.withKey((await createTenant(keyward.core, 'other')).adminKey)
  const { paths } = (await keyward.admin.get('/openapi.json')).body
  documented = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, about]) => ({ path, method, ...about })),
  )
  operations = documented.filter(({ operationId }) => !open.includes(operationId))
})
afterAll(() => Promise.all([keyward.close(), anvil.stop()]))

/** Starts a pairing, without the route's wait for a worker. */
async function pair(client, wallet) {
  const access = await authenticate(keyward.core, client.key, wallet.id)
  const uri = `wc:${randomBytes(32).toString('hex')}@2?relay-protocol=irn&symKey=${'0'.repeat(64)}`
  return (await createConnection(keyward.core, { shards: 1 }, access, { uri, autoApprove: false }))
    .id
}

/** A payment that has ended without a word to the Gateway. */
async function withdrawn(client, wallet) {
  const { core, pay } = keyward
  const access = await authenticate(core, client.key, wallet.id)
  const { id } = await createPayment(core, pay, access, { link: 'pay_1', quoteOnly: true })
  await cancelPayment(core, access.caller, id)
  await runWorkflow(core, paymentWorkflow(pay), id)
  return id
}

/** A row in a wallet's books, without the wait for a watcher. */
async function deposit({ id }) {
  const transferId = `trf_${randomBytes(24).toString('hex')}`
  await keyward.sql`
    with booked as (
      insert into ledger_balances (wallet_id, asset, tenant_id, amount)
      select id, ${`${local}/slip44:60`}, tenant_id, 1 from wallets where id = ${id}
      returning *
    )
    insert into transfers (id, tenant_id, wallet_id, chain, direction, kind, is_opening, asset,
      amount, block_number, block_time, status)
    select ${transferId}, tenant_id, wallet_id, ${local}, 'in', 'transfer', false, asset,
      amount, 1, now(), 'confirmed'
    from booked`
  return transferId
}

/** A new user with a bot, and one new resource of each kind, by the path that its id comes after. */
async function resources(asker = 'signer') {
  const { admin } = keyward
  const user = await keyward.logIn(undefined, { appId })
  const review = { effect: 'review', approvers: ['owner', clients.admin.id, clients.approver.id] }
  const wallet = await admin.wallet([allowAll, { rules: [review] }], { userId: user.id })
  const callers = { ...clients, user, grant: await keyward.grant(user) }
  // A tenant can have only so many webhooks and lists, and no bot may use one.
  if (asker === 'signer') await keyward.sql`delete from webhooks; delete from lists`.simple()
  const ids = {
    lists: (await admin.must('POST', '/v1/lists', { name: crypto.randomUUID() })).id,
    webhooks: (await admin.must('POST', '/v1/webhooks', expectations.createWebhook[1])).id,
    wallets: wallet.id,
    requests: (await callers[asker].sign(wallet, message())).body.id,
    connections: await pair(callers[asker], wallet),
    payments: await withdrawn(callers[asker], wallet),
    checkouts: (
      await admin.must('POST', '/v1/checkouts', {
        accepts: [{ asset: `${local}/slip44:60`, amount: '1', recipient: alice }],
      })
    ).id,
    transfers: await deposit(wallet),
    policies: (await admin.policy(allowAll)).id,
    users: user.id,
    'api-keys': (await admin.as('viewer')).id,
    'me/identities': (await user.must('GET', '/v1/me')).identities[0].id,
    'me/logins': user.loginId,
    'me/policies': (await user.must('POST', '/v1/me/policies', { name: 'mine' })).id,
    'me/grants': callers.grant.id,
  }
  return { ids, callers }
}

function send(client, { path, method, operationId }, ids) {
  const filled = path
    .replace('{id}', ids[path.split('/{id}')[0].slice('/v1/'.length)])
    .replace('{chainId}', '8453')
    .replace('{chain}', base)
  return client.call(method.toUpperCase(), filled, expectations[operationId][1])
}

/** Has a client try every operation on resources that are not its own, and checks it got nowhere. */
async function walkAsOutsider(client, role, ids, hidden = Object.values(ids)) {
  const touched = async () =>
    (await keyward.sql`select from events where subject_id = any (${Object.values(ids)})`).length
  const before = await touched()
  for (const operation of operations) {
    const [allowed, , usual] = expectations[operation.operationId]
    const { status, text } = await send(client, operation, ids)
    const about = `${operation.operationId} as ${role}: ${text}`
    if (!allowed.includes(role)) expect(status, about).toBe(403)
    else if (operation.path.includes('{id}')) expect(status, about).toBe(404)
    else expect(usual ? [usual] : [200, 201], about).toContain(status)
    for (const id of hidden) expect(text, about).not.toContain(id)
  }
  expect(await touched()).toBe(before)
}

describe('every route in the OpenAPI document', () => {
  it('is known to this test, and is all that is served', () => {
    expect(operations.map(({ operationId }) => operationId).sort()).toEqual(
      Object.keys(expectations).sort(),
    )
    const served = keyward.app.routes.map(
      ({ method, path }) => `${method} ${path.replace(/:(\w+)/g, '{$1}')}`,
    )
    const listed = documented.map(({ method, path }) => `${method.toUpperCase()} ${path}`)
    expect([...new Set(served)].filter((route) => !listed.includes(route)).sort()).toEqual([
      'GET /',
      'GET /assets/{name}',
      'GET /checkout/{id}',
      'GET /console',
      'GET /docs',
      'GET /live',
      'GET /openapi.json',
      'GET /wallet',
      'OPTIONS /v1/*',
    ])
  })

  it('gives 401 without a credential, and with an unknown, revoked or expired one', async () => {
    const { ids, callers } = await resources()
    const [revoked, expired] = [await keyward.admin.as('admin'), await keyward.admin.as('admin')]
    await keyward.admin.must('DELETE', `/v1/api-keys/${revoked.id}`)
    await keyward.sql`update api_keys set expires_at = now() where id = ${expired.id}`
    await keyward.sql`update access_tokens set expires_at = now() where credential_id = ${callers.user.loginId}`
    await keyward.sql`update api_keys set revoked_at = now() where id = ${callers.grant.id}`
    for (const client of [
      callers.user,
      callers.grant,
      keyward.withKey(callers.user.refreshToken),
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
    // Resources by who asked for them, since a bot needs its own. They are kept until one changes.
    const fresh = {}
    for (const operation of operations) {
      const [allowed, , conflict] = expectations[operation.operationId]
      expect(operation.security.flatMap(({ bearer }) => bearer)).toEqual(allowed)
      fresh.signer ??= await resources()
      for (const role of everyone.filter((each) => !allowed.includes(each))) {
        const { ids, callers } = fresh.signer
        const { status, body, text } = await send(callers[role], operation, ids)
        expect([status, body.code], `${operation.operationId} as ${role}: ${text}`).toEqual([
          403,
          'forbidden',
        ])
      }
      for (const role of allowed) {
        const asker = role === 'grant' ? role : 'signer'
        fresh[asker] ??= await resources(asker)
        const { ids, callers } = fresh[asker]
        const { status, text } = await send(callers[role], operation, ids)
        const expected = conflict ? [`${conflict}`] : Object.keys(operation.responses)
        expect(expected, `${operation.operationId} as ${role}: ${text}`).toContain(`${status}`)
        if (operation.method !== 'get' && !conflict) fresh[asker] = undefined
      }
    }
  })

  it("gives 404 for another tenant's ids, lists none of them, and changes nothing", async () => {
    const { ids } = await resources()
    await walkAsOutsider(stranger, 'admin', ids, [appId, ...Object.values(ids)])
  })

  it("does the same for another user's token, and for another user's bot", async () => {
    const { ids } = await resources('user')
    const { user, grant } = (await resources()).callers
    await walkAsOutsider(user, 'user', ids)
    await walkAsOutsider(grant, 'grant', ids)
  })

  it("does the same for the user's own bot, when it was granted another wallet", async () => {
    const {
      ids,
      callers: { user },
    } = await resources('user')
    const bot = await keyward.grant(user, {}, { walletIds: [user.own.id] })
    await walkAsOutsider(
      bot,
      'grant',
      ids,
      Object.values(ids).filter((id) => id !== user.id),
    )
  })

  it('shows a key that is limited to other wallets nothing of this one', async () => {
    const { ids } = await resources()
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
  const { ids } = await resources()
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
