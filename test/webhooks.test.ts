import { once } from 'node:events'
import { createServer } from 'node:http'
import { startSweeper, sweep } from '@keyward/jobs'
import { verifyWebhook } from '@keyward/sdk'
import { Destinations } from '@keyward/webhooks'
import { Webhook } from 'standardwebhooks'
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest'
import { openKeyward } from './support/keyward.ts'
import { allowAll, message } from './support/requests.ts'

let keyward
let admin
let server
let received
let respond
/** What the injected resolver says of every name. No name is ever really looked up. */
let address

beforeAll(async () => {
  server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString()
    received.push({ path: request.url, headers: request.headers, body })
    respond(response, request.url)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const destinations = new Destinations(['127.0.0.1'], async () => [{ address, family: 4 }])
  keyward = await openKeyward({}, { parts: { destinations } })
  admin = keyward.admin
})
beforeEach(async () => {
  await keyward.sql`delete from webhooks`
  received = []
  respond = (response) => response.end()
  address = '127.0.0.1'
})
afterAll(async () => {
  server.closeAllConnections()
  await Promise.all([keyward.close(), server.close()])
})

const hook = (path, types = ['user.created']) =>
  admin.must('POST', '/v1/webhooks', {
    url: `http://hooks.test:${server.address().port}${path}`,
    types,
  })
const happen = () => admin.must('POST', '/v1/users', {})
const deliveriesOf = async ({ id }) => (await admin.get(`/v1/webhooks/${id}/deliveries`)).body.data
const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers)

async function sweepLater() {
  await keyward.sql`update webhook_deliveries set due_at = now() where due_at is not null`
  await sweep(keyward.core)
}

describe('a webhook', () => {
  it('is verified by the SDK, unless its body or the secret differs', async () => {
    const { secret } = await hook('/sdk')
    const user = await happen()
    await sweep(keyward.core)
    const [{ body, headers }] = received
    expect(verifyWebhook(secret, body, headers)).toMatchObject({
      type: 'user.created',
      data: { subjectId: user.id },
    })
    expect(verifyWebhook(secret, Buffer.from(body), new Headers(headers)).type).toBe('user.created')
    for (const args of [
      [secret, `${body} `],
      [(await hook('/other')).secret, body],
      [secret, JSON.parse(body)],
    ]) {
      expect(() => verifyWebhook(...args, headers)).toThrow(
        expect.objectContaining({ code: 'invalid_webhook' }),
      )
    }
  })

  it("gets every event, signed as the Standard Webhooks library expects, and no signature of a wallet's", async () => {
    const webhook = await hook('/all', null)
    const { body } = await admin.sign(await admin.wallet([allowAll]), message('é "\\'))
    await sweep(keyward.core)
    const events = received.map((each) => verify(webhook.secret, each))
    expect(events.map(({ type }) => type).sort()).toEqual([
      'policy.created',
      'request.completed',
      'wallet.created',
      'webhook.created',
    ])
    expect(events.find(({ type }) => type === 'request.completed').data).toMatchObject({
      subjectId: body.id,
      summary: body.summary,
    })
    expect(JSON.stringify(received)).not.toContain(body.result)
    const stored = JSON.stringify([
      await keyward.sql`select * from webhooks`,
      (await admin.get('/v1/webhooks')).body,
    ])
    expect(stored).not.toContain(webhook.secret.slice(6, 30))
  })

  it('is tried again under the same id, logged, given up on, and replayed', async () => {
    const webhook = await hook('/down')
    respond = (response) => response.writeHead(500).end()
    await happen()
    await sweep(keyward.core)
    await sweep(keyward.core)
    expect(await deliveriesOf(webhook)).toMatchObject([
      { status: 'pending', tries: [{ status: 500 }] },
    ])
    for (let round = 0; round < 12; round++) await sweepLater()
    expect([(await deliveriesOf(webhook))[0].status, received.length]).toEqual(['failed', 11])

    respond = (response) => response.end()
    expect(await admin.must('POST', `/v1/webhooks/${webhook.id}/replay`)).toEqual({ replayed: 1 })
    await sweep(keyward.core)
    const [{ status, eventId }] = await deliveriesOf(webhook)
    expect([status, [...new Set(received.map(({ headers }) => headers['webhook-id']))]]).toEqual([
      'delivered',
      [eventId],
    ])
  })

  it('that answers 410 is not tried again', async () => {
    const webhook = await hook('/gone')
    respond = (response) => response.writeHead(410, { 'retry-after': '1' }).end()
    await happen().then(sweepLater).then(sweepLater)
    expect([received.length, await deliveriesOf(webhook)]).toMatchObject([
      1,
      [{ status: 'failed', nextTryAt: null, tries: [{ status: 410 }] }],
    ])
  })

  it('waits as long as Retry-After asks, up to a day, and never less than it would have', async () => {
    const hoursFor = {
      7200: 2,
      [new Date(Date.now() + 3 * 3_600_000).toUTCString()]: 3,
      ['9'.repeat(400)]: 24,
      0: 0,
      soon: 0,
    }
    for (const [header, hours] of Object.entries(hoursFor)) {
      await keyward.sql`delete from webhooks`
      const webhook = await hook('/busy')
      respond = (response) => response.writeHead(429, { 'retry-after': header }).end()
      await happen().then(sweepLater)
      const [{ nextTryAt, tries }] = await deliveriesOf(webhook)
      const pause = Date.parse(nextTryAt) - Date.parse(tries[0].at)
      expect([Math.round(pause / 3_600_000), pause >= 4500], header).toEqual([hours, true])
    }
  })

  it('that answers by switching protocols is a failed try like any other', async () => {
    const webhook = await hook('/socket')
    respond = (response) =>
      response.writeHead(101, { connection: 'upgrade', upgrade: 'websocket' }).end()
    await happen().then(sweepLater)
    expect(await deliveriesOf(webhook)).toMatchObject([
      { status: 'pending', tries: [{ status: 101 }] },
    ])
  })

  it('is signed by both secrets during a rotation, and then by the new one alone', async () => {
    const webhook = await hook('/rotated')
    const { secret } = await admin.must('POST', `/v1/webhooks/${webhook.id}/rotate-secret`)
    await happen().then(sweepLater)
    await keyward.sql`update webhooks set secrets = jsonb_set(secrets, '{1,until}', '"2020-01-01"')`
    await happen().then(sweepLater)
    expect([
      verify(webhook.secret, received[0]),
      verify(secret, received[0]),
      verify(secret, received[1]),
    ]).toHaveLength(3)
    expect(() => verify(webhook.secret, received[1])).toThrow('No matching signature')
  })

  it('that hangs delays no other', async () => {
    const [slow, quick] = [await hook('/slow'), await hook('/quick')]
    const held = []
    respond = (response, path) => (path === '/slow' ? held.push(response) : response.end())
    const sweeper = startSweeper(keyward.core)
    for (let count = 0; count < 20; count++) await happen()
    await vi.waitFor(
      async () =>
        expect(
          (await deliveriesOf(quick)).filter(({ status }) => status === 'delivered'),
        ).toHaveLength(20),
      60_000,
    )
    expect((await deliveriesOf(slow)).filter(({ status }) => status === 'pending')).toHaveLength(20)
    respond = (response) => response.end()
    for (const response of held) response.end()
    await sweeper.stop()
  })

  it('follows no redirect', async () => {
    const webhook = await hook('/moved')
    respond = (response) => response.writeHead(307, { location: '/elsewhere' }).end()
    await happen().then(sweepLater)
    expect([
      received.map(({ path }) => path),
      (await deliveriesOf(webhook))[0].tries[0].status,
    ]).toEqual([['/moved'], 307])
  })

  it('is refused when its name comes to resolve to an address that is not allowed', async () => {
    const webhook = await hook('/rebound')
    address = '127.0.0.2'
    await happen().then(sweepLater)
    expect([received, (await deliveriesOf(webhook))[0].tries[0].error]).toEqual([
      [],
      expect.stringContaining('private'),
    ])
    expect((await admin.post('/v1/webhooks', { url: 'https://hooks.test' })).body.field).toBe('url')
  })
})

describe('the check of a destination, which connects to nothing', () => {
  const check = (addresses, allowed = []) =>
    new Destinations(allowed, async () =>
      addresses.map((each) => ({ address: each, family: 0 })),
    ).addressesOf(new URL('https://hooks.test'))

  it.each([
    '10.1.2.3',
    '172.31.0.1',
    '192.168.0.1',
    '169.254.0.7',
    '100.64.0.1',
    '0.0.0.0',
    '127.0.0.1',
    '::1',
    'fe80::1',
    'fd00::1',
    '::ffff:10.0.0.1',
    '64:ff9b::a00:1',
    '2002:a00:1::',
  ])('refuses %s, also beside a public address', (each) =>
    expect(check(['203.0.113.9', each])).rejects.toThrow('private'),
  )

  it('lets public addresses through, and private ones that the operator lists', async () => {
    expect(await check(['203.0.113.9', '2001:db8::1', '10.1.2.3'], ['10.0.0.0/8'])).toHaveLength(3)
  })

  it('reads an address that is written another way', async () => {
    await expect(new Destinations([]).addressesOf(new URL('http://0x7f.1/'))).rejects.toThrow(
      'private',
    )
  })
})
