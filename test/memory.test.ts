import { request as httpRequest } from 'node:http'
import { serveKeyward, startChain } from '@keyward/sandbox'
import { parseEther } from 'viem'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { newAddress } from './support/abstraction.ts'
import { remoteClient, tally } from './support/client.ts'
import { eventually } from './support/dapp.ts'
import { newInstallation, openKeyward } from './support/keyward.ts'
import { allowAll, message } from './support/requests.ts'

const chain = 'eip155:31337'
let anvil

beforeAll(async () => {
  anvil = await startChain()
})
afterAll(() => anvil.stop())

const chains = (settings = {}) => ({
  KEYWARD_CHAINS: JSON.stringify({ [chain]: { rpc: [anvil.url], ...settings } }),
})
const send = (by, wallet, fields = {}) =>
  by.sign(wallet, {
    chain,
    method: 'eth_sendTransaction',
    params: [{ to: newAddress(), ...fields }],
  })
const large = { data: `0x${'00'.repeat(480_000)}` }
const times = (count, call) => Promise.all(Array.from({ length: count }, call))

describe('under a heap of 256 MB', () => {
  async function serve(env) {
    const server = await serveKeyward({ ...env, NODE_OPTIONS: '--max-old-space-size=256' })
    onTestFinished(() => server.stop('SIGKILL'))
    return { server, admin: remoteClient(server.url, env.KEYWARD_ADMIN_KEY) }
  }

  async function expectToWork(admin, wallet) {
    expect((await admin.sign(wallet, message())).body.status).toBe('completed')
    await anvil.client.setBalance({ address: wallet.address, value: parseEther('0.0001') })
    await anvil.client.mine({ blocks: 1 })
    const { id } = (await send(admin, wallet)).body
    await eventually(async () => expect((await admin.request(id)).status).toBe('completed'))
  }

  it("a key's large sends on a wallet without gas stop at the queue's limit", async () => {
    const { admin } = await serve({ ...(await newInstallation()), ...chains() })
    const [wallet, bot] = [await admin.wallet([allowAll]), await admin.as('signer')]
    const replies = []
    for (let count = 0; count < 20; count++) replies.push(await send(bot, wallet, large))
    expect(tally(replies)).toEqual({ queued: 17, queue_full: 3 })
    expect(replies.at(-1).body.detail).toContain('One credential may have 16777216 bytes')
    await expectToWork(admin, wallet)
  })

  it('it starts on 300 MB of such sends, in one queue and in many, and lists them', async () => {
    const { env, admin, sql, close } = await openKeyward(chains())
    const bot = await admin.as('signer')
    const wallets = await times(51, () => admin.wallet([allowAll]))
    for (const wallet of wallets) await send(bot, wallet, large)
    // The first release had no limit.
    await sql`
      insert into requests
      select (jsonb_populate_record(original, jsonb_build_object('id', left(id, -8) || to_hex(0x10000000 + copy)))).*
      from requests original, generate_series(1, case wallet_id when ${wallets[0].id} then 150 else 2 end) as copy`
    await close()

    const { admin: started } = await serve(env)
    for (const { id } of wallets) {
      const path = `/v1/wallets/${id}/queues/${chain}`
      await eventually(async () =>
        expect((await started.get(path)).body.obstacle).toBe('low_funds'),
      )
    }
    const { data } = await started.must('GET', '/v1/requests?limit=200')
    const read = await Promise.all(
      data.map(async ({ id }) => (await started.get(`/v1/requests/${id}`)).status),
    )
    expect([data.length, read.filter((status) => status !== 200 && status !== 503)]).toEqual([
      200,
      [],
    ])
    await expectToWork(started, wallets[1])
  })

  it('200 messages of a megabyte at once are signed, or told to come again', async () => {
    const { admin } = await serve({ ...(await newInstallation()), ...chains() })
    const wallet = await admin.wallet([allowAll])
    const body = JSON.stringify({ chain, ...message('m'.repeat(960_000)) })
    const statuses = times(
      200,
      async () => (await admin.post(`/v1/wallets/${wallet.id}/requests`, body)).status,
    )
    expect((await admin.sign(wallet, message())).status).toBe(200)
    expect(await statuses).toContain(200)
    expect((await statuses).filter((status) => status !== 200 && status !== 503)).toEqual([])
    await expectToWork(admin, wallet)
  })

  it('large uploads that never arrive keep no room without a credential', async () => {
    const { admin, server } = await serve(await newInstallation())
    const wallet = await admin.wallet([allowAll])
    const headers = { authorization: 'Bearer unknown', 'content-length': 1_000_000 }
    const statuses = await times(
      8,
      () =>
        new Promise((resolve) => {
          const url = `${server.url}/v1/wallets/${wallet.id}/requests`
          const call = httpRequest(url, { method: 'POST', headers }, ({ statusCode }) =>
            resolve(statusCode),
          )
          call.on('error', () => {}).flushHeaders()
          onTestFinished(() => void call.destroy())
        }),
    )
    expect(new Set(statuses)).toEqual(new Set([401]))
    expect((await admin.sign(wallet, message('m'.repeat(900_000)))).status).toBe(200)
  })
})

it("one key's uploads that never arrive leave room for other keys", async () => {
  const { admin, app, close } = await openKeyward()
  onTestFinished(close)
  const [wallet, { key }] = [await admin.wallet([allowAll]), await admin.as('signer')]
  const headers = { authorization: `Bearer ${key}`, 'content-length': '1000000' }
  let reading = 0
  for (let count = 0; count < 8; count++) {
    const body = new ReadableStream({ pull: () => void reading++ }, { highWaterMark: 0 })
    app.request(`/v1/wallets/${wallet.id}/requests`, {
      method: 'POST',
      duplex: 'half',
      headers,
      body,
    })
  }
  await eventually(() => expect(reading).toBe(2))
  expect((await admin.sign(wallet, message('m'.repeat(900_000)))).status).toBe(200)
})

it('a queue takes so many open sends, half of them from one key, and more once one has ended', async () => {
  const { admin, close } = await openKeyward(chains({ maxQueued: 4 }))
  onTestFinished(close)
  const [wallet, first, second] = [
    await admin.wallet([allowAll]),
    await admin.as('signer'),
    await admin.as('signer'),
  ]
  const replies = []
  for (const by of [first, first, first, second, second, admin])
    replies.push(await send(by, wallet))
  expect(replies.map(({ status }) => status)).toEqual([202, 202, 429, 202, 202, 429])
  expect(replies.at(-1).body.detail).toContain("A wallet's queue may have 4 open sends")
  await admin.must('POST', `/v1/requests/${replies[0].body.id}/cancel`)
  expect((await send(first, wallet)).status).toBe(202)
})
