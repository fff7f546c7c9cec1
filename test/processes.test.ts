import { serveKeyward } from '@keyward/sandbox'
import postgres from 'postgres'
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest'
import { remoteClient, tally } from './support/client.ts'
import { newInstallation } from './support/keyward.ts'
import {
  alice,
  allowAll,
  authorization,
  budgeted,
  message,
  permit,
  tokenCall,
  transfer,
} from './support/requests.ts'

describe('two processes on one database', () => {
  let servers
  let one
  let two
  let sql

  beforeAll(async () => {
    const env = await newInstallation({ isMigrated: false })
    servers = await Promise.all([serveKeyward(env), serveKeyward(env)])
    ;[one, two] = servers.map(({ url }) => remoteClient(url, env.KEYWARD_ADMIN_KEY))
    sql = postgres(env.DATABASE_URL, { max: 1 })
  })
  afterAll(() => Promise.all([sql.end(), ...servers.map((server) => server.stop())]))

  const spread = (count, send) =>
    Promise.all(Array.from({ length: count }, (_, index) => send(index % 2 ? one : two, index)))

  it('start at once and set up only one installation', async () => {
    expect(servers.filter((server) => server.stdout().includes('Keyward is set up'))).toHaveLength(
      1,
    )
    expect(await sql`select from tenants`).toHaveLength(1)
    expect((await two.get('/v1/wallets')).body.data).toHaveLength(1)
  })

  it('sign exactly 37 of 200 mixed spends against a budget with room for 37', async () => {
    const wallet = await one.wallet([budgeted(379.99)])
    const ways = [
      (nonce) => transfer(10, alice, { nonce }),
      (nonce) => tokenCall('approve(address, uint256)', [alice, 10_000_000n], { nonce }),
      () => permit(wallet, 10),
      (index) => authorization(wallet, 10, index),
    ]
    const replies = await spread(200, (client, index) =>
      client.sign(wallet, ways[(index >> 1) % 4](index)),
    )

    expect(tally(replies)).toEqual({ completed: 37, budget_exceeded: 163 })
    expect(replies.filter(({ body }) => body.result)).toHaveLength(37)
    expect(
      await sql`select from requests where wallet_id = ${wallet.id} and result is not null`,
    ).toHaveLength(37)
    expect(await two.budgets(wallet)).toMatchObject([{ used: '370000000', remaining: '9990000' }])
  })

  it('hold budgets that several wallets share, crosswise, without a deadlock', async () => {
    const ids = []
    for (const limit of [23, 50])
      ids.push((await one.policy(budgeted(limit, { per: 'policy' }))).id)
    const wallets = await spread(6, (client, index) =>
      client.wallet([], { policyIds: index % 2 ? ids : ids.toReversed() }),
    )
    const replies = await spread(120, (client, index) =>
      client.sign(wallets[(index >> 1) % 6], transfer(1)),
    )
    expect(tally(replies)).toEqual({ completed: 23, budget_exceeded: 97 })
    expect((await one.budgets(wallets[0])).map(({ used }) => used)).toEqual([
      '23000000',
      '23000000',
    ])
  })

  it('make one request, and charge once, for one idempotency key', async () => {
    const wallet = await one.wallet([budgeted(10)])
    const replies = await spread(30, (client) =>
      client.sign(wallet, transfer(10), { 'idempotency-key': 'a' }),
    )
    expect(tally(replies)).toEqual({ completed: 30 })
    expect(new Set(replies.map(({ body }) => body.id)).size).toBe(1)
    expect((await one.budgets(wallet))[0].used).toBe('10000000')
  })

  it('sign once when every approver answers at the same moment', async () => {
    const review = { effect: 'review', approvals: 2 }
    const wallet = await one.wallet([budgeted(100), { rules: [review] }])
    const approvers = await spread(6, (client) => client.as('approver'))
    const { id } = (await one.sign(wallet, transfer(10))).body
    const replies = await Promise.all(
      approvers.map((each) => each.post(`/v1/requests/${id}/approve`)),
    )

    expect(replies.filter(({ status }) => status !== 200 && status !== 409)).toEqual([])
    expect((await two.request(id)).status).toBe('completed')
    expect(
      (await one.get(`/v1/events?subjectId=${id}&type=request.completed`)).body.data,
    ).toHaveLength(1)
    expect((await one.budgets(wallet))[0].used).toBe('10000000')
  })

  it("follow each other's freezes, policy changes and revocations from the next request on", async () => {
    const wallet = await one.wallet([allowAll])
    const { key, id } = await one.as('signer')
    const bot = remoteClient(servers[1].url, key)
    const outcome = async () => Object.keys(tally([await bot.sign(wallet, message())]))[0]
    const policy = `/v1/policies/${wallet.policyIds[0]}`

    for (const [method, path, body, expected] of [
      ['GET', '/health', undefined, 'completed'],
      ['POST', `/v1/wallets/${wallet.id}/freeze`, undefined, 'wallet_frozen'],
      ['POST', `/v1/wallets/${wallet.id}/unfreeze`, undefined, 'completed'],
      ['PUT', policy, { rules: [{ effect: 'deny' }] }, 'policy_denied'],
      ['PUT', policy, allowAll, 'completed'],
      ['PATCH', `/v1/api-keys/${id}`, { walletIds: [] }, 'not_found'],
      ['PATCH', `/v1/api-keys/${id}`, { walletIds: null }, 'completed'],
      ['DELETE', `/v1/api-keys/${id}`, undefined, 'unauthorized'],
    ]) {
      await one.must(method, path, body)
      expect(await outcome(), `${method} ${path}`).toBe(expected)
    }
  })

  it('give a key that signed a moment ago nothing once it is revoked, expired or limited', async () => {
    const wallet = await one.wallet([allowAll])
    const revoke = (id) => one.must('DELETE', `/v1/api-keys/${id}`)
    for (const [change, request, expected] of [
      [revoke, message(), [401, 401]],
      [revoke, { method: 'malformed', params: [] }, [401, 401]],
      [(id) => sql`update api_keys set expires_at = now() where id = ${id}`, message(), [401, 401]],
      [
        (id) =>
          one.must('PATCH', `/v1/api-keys/${id}`, { rateLimit: { requests: 1, window: '1h' } }),
        message(),
        [200, 429],
      ],
    ]) {
      const bot = await two.as('signer')
      for (const _ of [1, 2]) expect((await bot.sign(wallet, message())).status).toBe(200)
      await change(bot.id)
      expect([
        (await bot.sign(wallet, request)).status,
        (await bot.sign(wallet, request)).status,
      ]).toEqual(expected)
    }
  })

  it('repeat no signature to a key that has been revoked since', async () => {
    const [wallet, bot] = [await one.wallet([allowAll]), await two.as('signer')]
    const ask = (text) => bot.sign(wallet, message(text), { 'idempotency-key': 'once' })
    const [first, again] = [await ask('a'), await ask('a')]
    expect([again.status, again.body.id]).toEqual([200, first.body.id])
    expect((await ask('b')).body.code).toBe('idempotency_conflict')
    await one.must('DELETE', `/v1/api-keys/${bot.id}`)
    expect((await ask('a')).status).toBe(401)
  })

  it("share a key's rate limit", async () => {
    const wallet = await one.wallet([allowAll])
    const { key } = await one.as('signer', { rateLimit: { requests: 7, window: '24h' } })
    const replies = await spread(30, (_, index) =>
      remoteClient(servers[index % 2].url, key).sign(wallet, message()),
    )
    expect(tally(replies)).toEqual({ completed: 7, rate_limited: 23 })
    expect(
      Number(replies.find(({ status }) => status === 429).headers.get('retry-after')),
    ).toBeGreaterThan(12_000)
  })

  it('expire reviews and seal events without being asked', async () => {
    const wallet = await one.wallet([allowAll, { rules: [{ effect: 'review', expiresIn: '1s' }] }])
    const { id } = (await one.sign(wallet, message())).body
    await vi.waitFor(async () => {
      expect((await two.request(id)).status).toBe('expired')
      expect(await sql`select from unsealed_events`).toHaveLength(0)
    }, 60_000)
    expect(servers.map((server) => server.stderr())).toEqual(['', ''])
  })

  it('refuse a body past 1 MB, whether its length is declared or not', async () => {
    const body = JSON.stringify({ name: 'x'.repeat(1024 * 1024) })
    const headers = { authorization: `Bearer ${one.key}` }
    for (const sent of [body, new Blob([body]).stream()]) {
      const response = await fetch(`${servers[0].url}/v1/policies`, {
        method: 'POST',
        headers,
        body: sent,
        duplex: 'half',
      })
      expect([response.status, (await response.json()).code]).toEqual([413, 'too_large'])
    }
  })
})
