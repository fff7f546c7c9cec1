import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Identity } from '@keyward/keys'
import {
  gatewayEvent,
  invoke,
  runKeyward,
  sqsRecord,
  startKms,
  startRelay,
  startSecretsManager,
  startSes,
  startSqs,
} from '@keyward/sandbox'
import { verifyMessage } from 'ethers'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { grantOf, paymentRoutes, withSecrets } from '../infra/grants.ts'
import { newCustomer } from './support/checkout.ts'
import { clientOf } from './support/client.ts'
import { connect, eventually, local, newDapp } from './support/dapp.ts'
import { attempt, loginTo, newOwnerOf } from './support/database-users.ts'
import { newInstallation } from './support/keyward.ts'
import { startShop } from './support/pay.ts'
import { newReceiver } from './support/receiver.ts'
import { alice, allowAll, message } from './support/requests.ts'

/* The built functions, outside the checkout, each call in a new process with what infra/ grants. */

const options = {
  providers: ['kms-envelope', 'kms'],
  mailFrom: 'login@acme.example',
  walletConnect: true,
  pay: true,
  variables: { KEYWARD_WEBHOOK_NETWORKS: '127.0.0.1' },
}
const schedule = { source: 'aws.scheduler', 'detail-type': 'Scheduled Event', detail: '{}' }
const folder = mkdtempSync(join(tmpdir(), 'keyward-lambda-'))
const used = {
  api: new Set(),
  payments: new Set(),
  jobs: new Set(),
  migrate: new Set(),
  relay: new Set(),
}
let shop, kms, ses, sqs, secretsmanager, relay, resources, platform, admin, log

beforeAll(async () => {
  expect(`${execFileSync(process.execPath, ['functions/aws/build.ts', folder])}`).toContain(folder)
  ;[shop, kms, relay] = await Promise.all([startShop(), startKms(), startRelay()])
  const { KEYWARD_KMS_KEY_ID, ...aws } = kms.variables
  const role = {
    accessKeyId: aws.AWS_ACCESS_KEY_ID,
    secretAccessKey: aws.AWS_SECRET_ACCESS_KEY,
    region: aws.AWS_REGION,
  }
  ;[ses, sqs] = await Promise.all([startSes(role), startSqs(role)])
  secretsmanager = await startSecretsManager(role)
  const secrets = {
    ...(await newInstallation({ isMigrated: false })),
    ...shop.variables,
    ...relay.variables,
  }
  const ownerDatabaseUrl = await newOwnerOf(secrets.DATABASE_URL)
  resources = {
    stage: 'test',
    ownerDatabaseUrl,
    appDatabaseUrl: loginTo(ownerDatabaseUrl),
    rootKeyArn: KEYWARD_KMS_KEY_ID,
    queue: { url: sqs.queueUrl, arn: 'the queue' },
    webhookQueue: { url: sqs.webhookQueueUrl, arn: "the webhooks' queue" },
    secret: (name) => secrets[name],
  }
  // What Lambda itself sets, and where the stand-ins are.
  platform = {
    ...aws,
    AWS_ENDPOINT_URL_SESV2: ses.url,
    AWS_ENDPOINT_URL_SQS: sqs.url,
    AWS_ENDPOINT_URL_SECRETS_MANAGER: secretsmanager.url,
    PAY_GATEWAY_URL: secrets.PAY_GATEWAY_URL,
    WALLETCONNECT_RELAY_URL: relay.url,
    WALLETCONNECT_VERIFY: 'off',
  }
  admin = clientOf(gateway, secrets.KEYWARD_ADMIN_KEY)
  await call('migrate', {})
  await call('migrate', {})
})
afterAll(async () => {
  await Promise.all([shop, kms, ses, sqs, secretsmanager, relay].map((each) => each.stop()))
  rmSync(folder, { recursive: true })
})

/** What the stack gives a part. ECS reads the relay's secrets, and sets them as variables. */
function deployed(part) {
  const { secrets, ...grant } = grantOf(part, options, resources)
  if (part === 'relay') return { ...grant, environment: { ...grant.environment, ...secrets } }
  return withSecrets(grant, secretsmanager.put(part, JSON.stringify(secrets)))
}

/** Runs a part, and fails if it asks AWS for anything that its role would be refused. */
async function as(part, run) {
  const { environment, permissions } = deployed(part)
  const reading = permissions.filter(({ actions }) => actions[0].startsWith('secretsmanager:'))
  secretsmanager.allow(reading.flatMap(({ resources }) => resources))
  const result = await run({ ...platform, ...environment })
  for (const [service, standIn] of Object.entries({ kms, ses, sqs, secretsmanager })) {
    for (const { operation } of standIn.calls) used[part].add(`${service}:${operation}`)
    standIn.reset()
  }
  expect(permissions.flatMap(({ actions }) => actions)).toEqual(
    expect.arrayContaining([...used[part]]),
  )
  return result
}

async function call(part, event) {
  const outcome = await as(part, (env) => invoke(join(folder, part), env, event))
  log = outcome.log
  return outcome.result
}

async function gateway(path, init) {
  const patterns = paymentRoutes.map((route) =>
    route.slice(4).replace('{id}', '[^/]+').replace('{proxy+}', '.+'),
  )
  const part = new RegExp(`^(${patterns.join('|')})(\\?|$)`).test(path) ? 'payments' : 'api'
  const { statusCode, headers, body } = await call(part, gatewayEvent(path, init))
  return new Response(body, { status: statusCode, headers })
}

/** Delivers hints, and no schedule, until something holds. */
const hintUntil = (check, queueUrl?) =>
  eventually(async () => {
    const event = sqs.receive(queueUrl)
    expect(event.Records).not.toEqual([])
    expect(await call('jobs', event)).toEqual({ batchItemFailures: [] })
    await check()
  })

it.each(options.providers)(
  'sign with a key in %s, and log the call without its secrets',
  async (provider) => {
    const wallet = await admin.wallet([allowAll], { provider })
    const { body, headers } = await admin.sign(wallet, message('héllo'))
    expect(verifyMessage('héllo', body.result)).toBe(wallet.address)
    expect(JSON.parse(log)).toMatchObject({
      message: 'submitRequest',
      status: 200,
      requestId: body.id,
      callId: headers.get('x-request-id'),
    })
    expect([log.includes(admin.key), log.includes(body.result)]).toEqual([false, false])
  },
)

it('make a TON wallet and sign with it, from the libraries that are bundled apart', async () => {
  const wallet = await admin.wallet([allowAll], { type: 'ton' })
  const call = { chain: 'ton:-239', method: 'ton_signData', params: { type: 'text', text: 'Hi' } }
  const { body } = await admin.sign(wallet, call)
  expect(wallet.address).toMatch(/^UQ[\w-]{46}$/)
  expect(Buffer.from(body.result.signature, 'base64'), body.detail).toHaveLength(64)
})

it('read a policy in YAML and judge by its condition, which are bundled apart too', async () => {
  const policy = 'rules:\n  - effect: allow\n    when: message.text == "hello"\n'
  const wallet = await admin.wallet([policy])
  expect((await admin.sign(wallet, message())).body.status).toBe('completed')
  expect((await admin.sign(wallet, message('other'))).body.code).toBe('policy_denied')
})

it('log a user in by mail, and take a connection for the relay worker', async () => {
  const visitor = clientOf(gateway)
  const { challengeId } = await visitor.must('POST', '/v1/auth/email/start', {
    email: 'a@b.example',
  })
  const [code] = /\b\d{6}\b/.exec(ses.inbox.mails.at(-1).text)
  const { token, wallets } = await visitor.must('POST', '/v1/auth/email/verify', {
    challengeId,
    code,
  })
  const uri = `wc:${'1'.repeat(64)}@2?relay-protocol=irn&symKey=${'2'.repeat(64)}`
  await as('relay', async (env) => {
    const worker = runKeyward(['relay'], env)
    await worker.waitFor(/is running/)
    expect(await worker.stop()).toBe(0)
  })
  const reply = await clientOf(gateway, token).post(`/v1/wallets/${wallets[0].id}/connections`, {
    uri,
  })
  expect([reply.status, reply.body.status]).toEqual([202, 'pairing'])
})

it("keep a chain's watcher going by its own hints, and report how far behind it is", async () => {
  await call('jobs', schedule)
  expect(JSON.parse(log)).toMatchObject({
    watchers: [{ chain: local, blocksBehind: 0 }],
    LedgerSecondsBehind: expect.any(Number),
  })
  const wallet = await admin.wallet()
  await shop.usdc.mint(wallet.address, 5n)
  const path = `/v1/transfers?walletId=${wallet.id}`
  await hintUntil(async () =>
    expect((await admin.must('GET', path)).data).toMatchObject([{ amount: '5' }]),
  )
  expect((await admin.get(`/v1/transfers/export?walletId=${wallet.id}`)).text).toContain(
    ',0.000005,',
  )
})

it('get a transaction mined by hints alone, and by the schedule alone', async () => {
  const wallet = await shop.buyer(admin, [allowAll], { provider: 'kms' })
  const send = {
    chain: local,
    method: 'eth_sendTransaction',
    params: [{ to: alice, value: '0x1' }],
  }
  const isMined = async ({ body }) =>
    expect((await admin.request(body.id)).status).toBe('completed')
  const first = await admin.sign(wallet, send)
  await hintUntil(() => isMined(first))

  sqs.fail('SendMessage', 'error', 100)
  const second = await admin.sign(wallet, send)
  await eventually(async () => {
    await call('jobs', schedule)
    await isMined(second)
  })
  expect(await shop.chain.client.getTransactionCount({ address: wallet.address })).toBe(2)
})

it('complete payments', async () => {
  const wallet = await shop.buyer(admin, undefined, { provider: 'kms' })
  const [first, second] = [shop.gateway.bill(), shop.gateway.bill({ kinds: ['permit2'] })]
  const pay = ({ link }) => admin.must('POST', `/v1/wallets/${wallet.id}/payments`, { link })
  expect((await pay(first)).status).toBe('succeeded')
  // Nothing works on the queue during this call, so it returns with the payment under way.
  const { id, status } = await pay(second)
  expect(status).toBe('signing')
  await hintUntil(async () =>
    expect((await admin.must('GET', `/v1/payments/${id}`)).status).toBe('succeeded'),
  )
  expect([await shop.takings(first), await shop.takings(second)]).toEqual([
    [1250, 0, 0],
    [0, 1250, 0],
  ])
})

it('make a checkout, and follow its payment by hints', async () => {
  const [customer, recipient] = [await newCustomer(shop.chain, shop.usdc), alice]
  const accepts = [{ asset: 'USDC', amount: '5', recipient }]
  const path = `/v1/checkouts/${(await admin.must('POST', '/v1/checkouts', { accepts })).id}`
  await shop.chain.client.setAutomine(false)
  const txHash = await customer.transfer(recipient, 5n)
  expect((await clientOf(gateway).post(`${path}/confirm`, { chain: local, txHash })).status).toBe(
    202,
  )
  await shop.chain.client.mine({ blocks: 1 })
  await shop.chain.client.setAutomine(true)
  await hintUntil(async () => expect((await admin.must('GET', path)).status).toBe('paid'))
})

it('read their secrets once as they start, and work with plain variables too', async () => {
  const headers = { authorization: `Bearer ${admin.key}` }
  const listWallets = async (env) => {
    const { result } = await invoke(
      join(folder, 'api'),
      env,
      gatewayEvent('/v1/wallets', { headers }),
    )
    return [result.statusCode, secretsmanager.calls.length]
  }
  const { environment, secrets } = grantOf('api', options, resources)
  expect(await listWallets({ ...platform, ...environment, ...secrets })).toEqual([200, 0])
  await as('api', async (env) => {
    expect(Object.keys(env).filter((name) => name in secrets)).toEqual([])
    expect(await listWallets(env)).toEqual([200, 1])
  })
})

it.each([
  'create table mine (id int)',
  'create temporary table unsealed_events (id text)',
  'create schema mine',
  'create index on wallets (label)',
  'alter table wallets add column mine int',
  'alter table wallets rename to mine',
  'drop table webhook_lanes',
  'drop schema public cascade',
  'truncate requests cascade',
  'truncate unsealed_events',
  'alter table events disable trigger all',
  'alter table events disable trigger append_only',
  'drop trigger queue_for_sealing on events',
  'create trigger mine before insert on events execute function refuse_change()',
  'set session_replication_role = replica',
  `create or replace function refuse_change() returns trigger language plpgsql
    as 'begin return null; end'`,
  'alter function save_requests(jsonb) rename to mine',
  "set keyward.is_cutting = 'on'; delete from events",
  "update audit_seals set mac = ''",
  'delete from keyward_migrations',
  'create role mine',
])('run as a database user that may not: %s', async (statement) => {
  const { DATABASE_URL } = grantOf('api', options, resources).secrets
  expect(await attempt(DATABASE_URL, statement)).toMatchObject({ code: '42501' })
})

it('deliver webhooks by hints alone, for events of api, payments and jobs', async () => {
  const wallet = await shop.buyer(admin, [allowAll])
  const receiver = await newReceiver(admin, ['request.completed', 'payment.succeeded'])
  const delivered = (type) =>
    hintUntil(() => expect(receiver.types.splice(0)).toContain(type), sqs.webhookQueueUrl)

  receiver.status = 500
  await admin.sign(wallet, message())
  await delivered('request.completed')
  receiver.status = 200
  await delivered('request.completed')

  await admin.must('POST', `/v1/wallets/${wallet.id}/payments`, { link: shop.gateway.bill().link })
  await delivered('payment.succeeded')

  const params = [{ to: alice, value: '0x1' }]
  const { body } = await admin.sign(wallet, { chain: local, method: 'eth_sendTransaction', params })
  await hintUntil(async () => expect((await admin.request(body.id)).status).toBe('completed'))
  await delivered('request.completed')
})

it("have the relay worker deliver the webhooks of a dapp's request itself", async () => {
  const [wallet, dapp] = [await admin.wallet([allowAll]), await newDapp(relay)]
  const receiver = await newReceiver(admin, ['request.completed'])
  const worker = runKeyward(['relay'], { ...platform, ...deployed('relay').environment })
  onTestFinished(() => worker.stop())
  await worker.waitFor(/is running/)
  const { ask } = await connect(dapp, admin, wallet)
  receiver.types.length = 0
  const signature = await ask({ method: 'personal_sign', params: ['0x6869', wallet.address] })
  expect(verifyMessage('hi', signature)).toBe(wallet.address)
  await eventually(() => expect(receiver.types).toContain('request.completed'))
})

it('run a threshold party, which answers its caller alone', async () => {
  const [caller, ...parties] = [1, 2, 3, 4].map((byte) => new Identity(Buffer.alloc(32, byte)))
  const env = {
    THRESHOLD_SECRET: '02'.repeat(32),
    THRESHOLD_CALLER: caller.publicKey,
    THRESHOLD_PARTIES: parties.map(({ publicKey }) => `${publicKey}@http://127.0.0.1:1`).join(),
    THRESHOLD_DATABASE_URL: (await newInstallation({ isMigrated: false })).DATABASE_URL,
  }
  const deal = async (from) => {
    const sealed = from.sealFor(parties[0].publicKey, 'deal', {
      id: 'a',
      sentAt: Date.now(),
      call: { walletId: 'w' },
    })
    const event = gatewayEvent('/v1/deal', { method: 'POST', body: JSON.stringify({ sealed }) })
    return (await invoke(join(folder, 'party'), env, event)).result
  }
  const { sealed } = JSON.parse((await deal(caller)).body)
  expect(caller.openFrom(parties[0].publicKey, 'a', sealed).reply.letters).toHaveLength(3)
  expect((await deal(parties[1])).statusCode).toBe(401)
})

it('report only the failed messages of a batch, and what the alarms watch', async () => {
  const Records = ['{"lane":"queue","id":"none"}', 'not a hint'].map(sqsRecord)
  expect(await call('jobs', { Records })).toEqual({
    batchItemFailures: [{ itemIdentifier: Records[1].messageId }],
  })
  await call('jobs', { duty: 'retention' })
  expect(JSON.parse(log)).toMatchObject({
    Stage: 'test',
    RelayWorkers: 0,
    OldestUnfinishedSeconds: expect.any(Number),
    _aws: { CloudWatchMetrics: [{ Namespace: 'Keyward', Dimensions: [['Stage']] }] },
  })
})

it("are given no secret and no right that is another part's", () => {
  const holders = (name) =>
    Object.keys(used).filter((part) =>
      JSON.stringify(grantOf(part, options, resources)).includes(`"${name}"`),
    )
  expect(
    ['KEYWARD_ADMIN_KEY', 'kms:Encrypt', 'PAY_API_KEY', 'ses:SendEmail', 'sqs:ReceiveMessage'].map(
      holders,
    ),
  ).toEqual([['migrate'], ['migrate'], ['payments', 'jobs'], ['api'], ['jobs']])
})

it('take a secret or a variable of the options over what the stack would give', () => {
  const migrateWith = (more) => grantOf('migrate', { ...options, ...more }, resources)
  const plain = migrateWith({ variables: { DATABASE_URL: 'postgres://elsewhere' } })
  expect(plain.environment.DATABASE_URL).toBe('postgres://elsewhere')
  expect(Object.keys(plain.secrets)).toEqual(['KEYWARD_ADMIN_KEY'])
  const { environment, secrets } = migrateWith({ secrets: ['KEYWARD_POOL_SIZE'] })
  expect([environment.KEYWARD_POOL_SIZE, secrets.KEYWARD_POOL_SIZE]).toEqual([undefined, '6'])
})
