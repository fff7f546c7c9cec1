import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runJob, startSweeper } from '@keyward/jobs'
import { startKms, startSqs, startWorkerd } from '@keyward/sandbox'
import { Address } from '@ton/core'
import { verifyMessage } from 'ethers'
import { afterAll, beforeAll, expect, it } from 'vitest'
import settings from '../functions/edge/wrangler.json' with { type: 'json' }
import { remoteClient, tally } from './support/client.ts'
import { eventually, local } from './support/dapp.ts'
import { openKeyward } from './support/keyward.ts'
import { reach, startShop } from './support/pay.ts'
import { newReceiver } from './support/receiver.ts'
import { alice, allowAll, authorization, budgeted, message } from './support/requests.ts'

const folder = mkdtempSync(join(tmpdir(), 'keyward-edge-'))
let shop, kms, sqs, elsewhere, sweeper, worker, admin

beforeAll(async () => {
  expect(`${execFileSync(process.execPath, ['functions/edge/build.ts', folder])}`).toContain(folder)
  ;[shop, kms] = await Promise.all([startShop(), startKms()])
  elsewhere = await openKeyward({
    ...shop.variables,
    ...kms.variables,
    KEYWARD_WEBHOOK_NETWORKS: '127.0.0.1',
    KEYWARD_PROVIDERS: 'local,kms-envelope,kms',
  })
  sweeper = startSweeper(elsewhere.core)
  const { DATABASE_URL: databaseUrl, KEYWARD_ADMIN_KEY, ...variables } = elsewhere.env
  sqs = await startSqs({
    accessKeyId: variables.AWS_ACCESS_KEY_ID,
    secretAccessKey: variables.AWS_SECRET_ACCESS_KEY,
    region: variables.AWS_REGION,
  })
  Object.assign(variables, { KEYWARD_QUEUE_URL: sqs.queueUrl, AWS_ENDPOINT_URL_SQS: sqs.url })
  worker = await startWorkerd({ folder, settings, databaseUrl, variables })
  admin = remoteClient(worker.url, KEYWARD_ADMIN_KEY)
})
afterAll(async () => {
  await Promise.all([worker?.stop('SIGKILL'), sweeper.stop()])
  await Promise.all([elsewhere.close(), shop.stop(), kms.stop(), sqs.stop()])
  rmSync(folder, { recursive: true })
})

it.each(['local', 'kms-envelope', 'kms'])(
  'the Worker signs as Node does, with a key in %s',
  async (provider) => {
    expect((await admin.get('/health')).status, worker.stdout() + worker.stderr()).toBe(200)
    const when = 'message.text == "hello"'
    const wallet = await admin.wallet([{ rules: [{ effect: 'allow', when }] }], { provider })
    for (const client of [admin, elsewhere.admin])
      expect(verifyMessage('hello', (await client.sign(wallet, message())).body.result)).toBe(
        wallet.address,
      )
    expect((await admin.sign(wallet, message('other'))).body.code).toBe('policy_denied')
  },
)

it('the Worker signs for a TON wallet', async () => {
  const wallet = await admin.wallet([allowAll], { type: 'ton' })
  const call = { chain: 'ton:-239', method: 'ton_signData', params: { type: 'text', text: 'Hi' } }
  const { body } = await admin.sign(wallet, call)
  expect(Buffer.from(body.result.signature, 'base64'), body.detail).toHaveLength(64)
  expect(Address.parse(body.result.address).equals(Address.parse(wallet.address))).toBe(true)
})

it('the Worker keeps a budget under parallel requests, and refuses a revoked key at once', async () => {
  const [wallet, bot] = [await admin.wallet([budgeted(5)]), await admin.as('signer')]
  const replies = await Promise.all(
    Array.from({ length: 12 }, (_, index) => bot.sign(wallet, authorization(wallet, 1, index))),
  )
  expect(tally(replies)).toEqual({ completed: 5, budget_exceeded: 7 })
  await elsewhere.admin.must('DELETE', `/v1/api-keys/${bot.id}`)
  expect((await bot.sign(wallet, message())).status).toBe(401)
})

it('the Worker pays, and takes a transaction for a process elsewhere to send', async () => {
  const [wallet, bill] = [await shop.buyer(admin, [allowAll]), shop.gateway.bill()]
  const payment = await admin.must('POST', `/v1/wallets/${wallet.id}/payments`, { link: bill.link })
  expect([(await reach(admin, payment)).status, await shop.takings(bill)]).toEqual([
    'succeeded',
    [1250, 0, 0],
  ])
  const { body } = await admin.sign(wallet, {
    chain: local,
    method: 'eth_sendTransaction',
    params: [{ to: alice, value: '0x1' }],
  })
  expect(body.status, body.detail).toBe('queued')
  await eventually(async () => expect((await admin.request(body.id)).status).toBe('completed'))
})

it('the Worker sends a hint for a webhook, to the one queue that it knows', async () => {
  await sweeper.stop()
  const wallet = await admin.wallet([allowAll])
  const receiver = await newReceiver(elsewhere.admin, ['request.completed'])
  await admin.sign(wallet, message())
  await eventually(async () => {
    for (const { body } of sqs.receive().Records)
      await runJob(elsewhere.core, undefined, JSON.parse(body))
    expect(receiver.types).toEqual(['request.completed'])
  })
})
