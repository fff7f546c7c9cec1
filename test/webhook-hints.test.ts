import { runJob, sweep } from '@keyward/jobs'
import { recordEvent } from '@keyward/store'
import { hintWebhooks } from '@keyward/webhooks'
import { afterEach, beforeEach, expect, it, onTestFinished } from 'vitest'
import { openKeyward } from './support/keyward.ts'
import { newReceiver } from './support/receiver.ts'
import { allowAll, message } from './support/requests.ts'

/* When webhooks get a hint. lambda.test.ts and edge.test.ts follow one from each part. */

let keyward, admin, wallet, hints

beforeEach(async () => {
  hints = []
  const jobs = { hint: async (job, at) => void hints.push({ ...job, ...(at && { at }) }) }
  const variables = { KEYWARD_WEBHOOK_NETWORKS: '127.0.0.1' }
  keyward = await openKeyward(variables, { jobs })
  admin = keyward.admin
  wallet = await admin.wallet([allowAll])
  onTestFinished(keyward.close)
})
afterEach(() => expect(keyward.logs).toEqual([]))

/** The statements that one signature takes, once its standing is remembered. */
async function statementsOfSigning(flush) {
  const statements = []
  const { options } = keyward.core.db.$client
  await admin.sign(wallet, message())
  await flush?.()
  options.debug = (_, text) => statements.push(text)
  await admin.sign(wallet, message())
  await flush?.()
  options.debug = false
  return statements
}

it('a tenant without webhooks signs in as many round trips as before', async () => {
  const before = await statementsOfSigning()
  expect(before.join()).toContain('save_requests')
  const { flush } = hintWebhooks(keyward.core)
  expect(await statementsOfSigning(flush)).toHaveLength(before.length)
  expect(hints).toEqual([])
})

it('a process with a sweeper does not look for webhooks, or hint at them', async () => {
  const receiver = await newReceiver(admin, ['request.completed'])
  receiver.status = 500
  expect((await statementsOfSigning()).join()).not.toContain('webhook')
  await sweep(keyward.core)
  expect([receiver.types.length, hints]).toEqual([2, []])
})

it('a burst of events sends one hint, and an event after its delivery sends another', async () => {
  const { flush } = hintWebhooks(keyward.core)
  const receiver = await newReceiver(admin, ['request.completed'])
  await newReceiver(admin, ['wallet.frozen'])
  for (const count of [20, 1]) {
    await Promise.all(Array.from({ length: count }, () => admin.sign(wallet, message())))
    await flush()
    expect(hints).toEqual([{ lane: 'webhook', id: receiver.id }])
    await runJob(keyward.core, undefined, hints.pop())
    expect(receiver.types.splice(0)).toHaveLength(count)
  }
})

it('a lost hint is made up for by an event a few seconds later', async () => {
  const { flush } = hintWebhooks(keyward.core)
  await newReceiver(admin, ['request.completed'])
  await admin.sign(wallet, message()).then(flush)
  await keyward.sql`update webhook_lanes set due_at = due_at - interval '6 seconds'`
  await admin.sign(wallet, message()).then(flush)
  expect(hints).toHaveLength(2)
})

it('a failed delivery leaves a hint for its retry, and a replay sends one', async () => {
  const { flush } = hintWebhooks(keyward.core)
  const receiver = await newReceiver(admin, ['user.created'])
  receiver.status = 500
  await admin.must('POST', '/v1/users', {}).then(flush)
  await runJob(keyward.core, undefined, hints.pop())
  const [{ id: eventId, due_at }] = await keyward.sql`select id, due_at from webhook_deliveries`
  expect(hints.pop().at - due_at).toSatisfy((late) => late >= -1 && late < 2000)

  receiver.status = 200
  await admin.must('POST', `/v1/webhooks/${receiver.id}/replay`, { eventId }).then(flush)
  await runJob(keyward.core, undefined, hints.pop())
  expect([receiver.types.length, hints]).toEqual([2, []])
})

it('an endpoint that is off gets no hint until it is on again', async () => {
  const { flush } = hintWebhooks(keyward.core)
  const { id } = await newReceiver(admin, ['request.completed'])
  await admin.sign(wallet, message()).then(flush)
  await admin.must('PATCH', `/v1/webhooks/${id}`, { enabled: false })
  await runJob(keyward.core, undefined, hints.pop())
  await admin.sign(wallet, message()).then(flush)
  expect(hints).toEqual([])
  await admin.must('PATCH', `/v1/webhooks/${id}`, { enabled: true }).then(flush)
  expect(hints).toEqual([{ lane: 'webhook', id }])
})

it('an event is hinted at only once it is committed', async () => {
  const { flush } = hintWebhooks(keyward.core)
  await newReceiver(admin, ['user.created'])
  const [{ id: tenantId }] = await keyward.sql`select id from tenants`
  await keyward.core.db.transaction(async (tx) => {
    await recordEvent(tx, { id: 'system', tenantId }, { type: 'user.created', subjectId: 'usr' })
    await flush()
    expect(hints).toEqual([])
  })
  await flush()
  expect(hints).toHaveLength(1)
})
