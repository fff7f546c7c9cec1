import { createTenant } from '@keyward/core'
import { startChain } from '@keyward/sandbox'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { clientOf, tally } from './support/client.ts'
import { eventually } from './support/dapp.ts'
import { openKeyward } from './support/keyward.ts'
import { alice, allowAll, message } from './support/requests.ts'

it('sheds what it has no room for while the database stalls, and recovers by itself', async () => {
  const { admin, sql, close } = await openKeyward({ KEYWARD_MAX_CALLS: '20' })
  onTestFinished(close)
  const wallet = await admin.wallet([allowAll])
  const answered = []
  let calls
  await sql.begin(async (tx) => {
    await tx`lock table requests in exclusive mode`
    calls = Array.from({ length: 100 }, async () =>
      answered.push(await admin.sign(wallet, message())),
    )
    await eventually(() => expect(answered).toHaveLength(84))
    expect([answered[0].status, answered[0].headers.get('retry-after')]).toEqual([503, '1'])
    expect((await admin.get(`/v1/wallets/${wallet.id}`)).status).toBe(200)
  })
  await Promise.all(calls)
  expect(tally(answered)).toEqual({ unavailable: 84, completed: 16 })
  expect(await sql`select from requests`).toHaveLength(16)
  expect((await admin.sign(wallet, message())).status).toBe(200)
})

describe('of 20 places', () => {
  let anvil, keyward, admin, other
  beforeAll(async () => {
    anvil = await startChain()
    keyward = await openKeyward({
      KEYWARD_MAX_CALLS: '20',
      KEYWARD_CHAINS: JSON.stringify({ 'eip155:31337': { rpc: [anvil.url] } }),
    })
    admin = keyward.admin
    other = keyward.withKey((await createTenant(keyward.core, 'other')).adminKey)
  })
  afterAll(() => Promise.all([keyward.close(), anvil.stop()]))

  const from = (peer, key?) =>
    clientOf((path, init) => keyward.app.request(path, init, { peer }), key)
  const keysOf = (role) => Promise.all(Array.from({ length: 6 }, () => admin.as(role)))

  /** Makes 30 calls at once, and waits until some are refused. Gives the way to all the replies. */
  async function flood(call, refused) {
    const answered = []
    const calls = Array.from({ length: 30 }, async (_, index) => answered.push(await call(index)))
    await eventually(() => expect(answered.length).toBeGreaterThanOrEqual(refused))
    return () => Promise.all(calls).then(() => tally(answered))
  }

  async function heldRequest() {
    const wallet = await admin.wallet([allowAll, { rules: [{ effect: 'review' }] }])
    const { id } = (await admin.sign(wallet, message())).body
    return {
      poll: (client) => client.get(`/v1/requests/${id}?wait=20`),
      end: () => admin.must('POST', `/v1/requests/${id}/cancel`),
    }
  }

  it("one key's long polls get 16, and other keys and tenants still read", async () => {
    const [{ poll, end }, viewer] = await Promise.all([heldRequest(), admin.as('viewer')])
    const replies = await flood(() => poll(viewer), 10)
    expect((await other.get('/v1/wallets')).status).toBe(200)
    expect((await admin.get('/v1/wallets')).status).toBe(200)
    await end()
    expect(await replies()).toEqual({ unavailable: 14, cancelled: 16 })
    expect((await viewer.get('/v1/wallets')).status).toBe(200)
  })

  it("one tenant's long polls get 18 over all its keys, and another tenant still reads", async () => {
    const [{ poll, end }, viewers] = await Promise.all([heldRequest(), keysOf('viewer')])
    const replies = await flood((index) => poll(viewers[index % 6]), 12)
    expect((await other.get('/v1/wallets')).status).toBe(200)
    expect((await admin.get('/v1/wallets')).status).toBe(503)
    await end()
    expect(await replies()).toEqual({ unavailable: 12, cancelled: 18 })
    expect((await admin.get('/v1/wallets')).status).toBe(200)
  })

  it("one tenant's stalled signing gets 18, and another tenant still writes", async () => {
    const [wallet, signers] = await Promise.all([admin.wallet([allowAll]), keysOf('signer')])
    // These three keys are then remembered, and the rest have yet to be read.
    for (const signer of signers.slice(3)) await signer.sign(wallet, message())
    let replies
    await keyward.sql.begin(async (tx) => {
      await tx`lock table requests in exclusive mode`
      replies = await flood((index) => signers[index % 6].sign(wallet, message()), 12)
      expect((await other.post('/v1/policies', allowAll)).status).toBe(201)
    })
    expect(await replies()).toEqual({ unavailable: 12, completed: 18 })
  })

  it("one address's long polls of a checkout get 16, and another address still reads", async () => {
    const accepts = [{ asset: 'eip155:31337/slip44:60', amount: '1', recipient: alice }]
    const path = `/v1/checkouts/${(await admin.must('POST', '/v1/checkouts', { accepts })).id}`
    const replies = await flood(() => from('10.0.0.1').get(`${path}?wait=20`), 10)
    expect((await from('10.0.0.2').get(path)).status).toBe(200)
    await admin.must('POST', `${path}/cancel`)
    expect(await replies()).toEqual({ unavailable: 14, cancelled: 16 })
  })

  it('unknown tokens from one address leave one for a key that comes with them', async () => {
    const unknown = Array.from({ length: 30 }, (_, index) =>
      from('10.0.0.1', `unknown-${index}`).get('/v1/wallets'),
    )
    expect((await from('10.0.0.2', other.key).get('/v1/wallets')).status).toBe(200)
    expect(tally(await Promise.all(unknown))).toEqual({ unavailable: 11, unauthorized: 19 })
  })
})
