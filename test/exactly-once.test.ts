import { setTimeout as sleep } from 'node:timers/promises'
import { serveKeyward, startChain, startNodeProxy } from '@keyward/sandbox'
import * as fc from 'fast-check'
import postgres from 'postgres'
import { createWalletClient, http, parseEther, publicActions, toHex } from 'viem'
import { afterAll, beforeAll, expect, it, vi } from 'vitest'
import { remoteClient } from './support/client.ts'
import { newInstallation } from './support/keyward.ts'
import { allowAll } from './support/requests.ts'

const chain = 'eip155:31337'
let anvil
let node
let env
let servers
let sql

beforeAll(async () => {
  anvil = await startChain(31_337, ['--block-time', '1'])
  node = await startNodeProxy(anvil.url)
  const settings = {
    rpc: [node.url],
    confirmations: 4,
    maxInFlight: 150,
    retry: { strategy: 'fixed', delay: '4s' },
  }
  env = { ...(await newInstallation()), KEYWARD_CHAINS: JSON.stringify({ [chain]: settings }) }
  servers = await Promise.all([serveKeyward(env), serveKeyward(env)])
  sql = postgres(env.DATABASE_URL, { max: 1 })
})
afterAll(() =>
  Promise.all([
    sql.end(),
    node.stop(),
    anvil.stop(),
    ...servers.map((each) => each.stop('SIGKILL')),
  ]),
)

const adminAt = (index) => remoteClient(servers[index % 2].url, env.KEYWARD_ADMIN_KEY)

async function fundedWallet(policy) {
  const wallet = await adminAt(0).wallet([policy])
  await anvil.client.setBalance({ address: wallet.address, value: parseEther('10') })
  // The funds have to be older than any reorg.
  await anvil.client.mine({ blocks: 5 })
  return wallet
}

it('viem sends and waits through the door, and a long poll ends with the request', async () => {
  const wallet = await fundedWallet(allowAll)
  const transport = http(`${servers[0].url}/v1/wallets/${wallet.id}/rpc/31337`, {
    fetchOptions: { headers: { authorization: `Bearer ${env.KEYWARD_ADMIN_KEY}` } },
    timeout: 60_000,
  })
  const client = createWalletClient({
    account: wallet.address,
    chain: anvil.client.chain,
    transport,
    pollingInterval: 100,
  }).extend(publicActions)
  const to = toHex(7_000_001, { size: 20 })
  const hash = await client.sendTransaction({ to, value: 5n })
  expect((await client.waitForTransactionReceipt({ hash })).status).toBe('success')
  const { id } = await client.sendCalls({ calls: [{ to, value: 6n }] })
  await vi.waitFor(
    async () =>
      expect((await adminAt(1).get(`/v1/requests/${id}?wait=20`)).body.status).toBe('completed'),
    90_000,
  )
  expect([
    (await client.getCallsStatus({ id })).status,
    await client.getBalance({ address: to }),
  ]).toEqual(['success', 11n])
})

it('pays 500 recipients exactly once through lost replies, 429s, evictions, a reorg and SIGKILL', {
  timeout: 400_000,
}, async () => {
  const wallet = await fundedWallet({
    ...allowAll,
    budgets: [{ assets: ['ETH'], limit: '9 ETH', window: '1h' }],
  })
  const recipients = Array.from({ length: 500 }, (_, index) =>
    toHex(0x100_000 + index, { size: 20 }),
  )
  const dice = await fc.sample(fc.noBias(fc.nat(99)), { numRuns: 5000 })
  const met = { lostReply: 0, throttle: 0, evicted: 0 }
  let throws = 0
  node.fault = ({ method }) => {
    const roll = dice[throws++ % dice.length]
    const fault =
      roll >= 95
        ? 'throttle'
        : method === 'eth_sendRawTransaction' && roll < 10
          ? 'lostReply'
          : undefined
    if (fault) met[fault]++
    return fault
  }

  /** As a careful client does: the same Idempotency-Key until some process gives an answer. */
  async function pay(index) {
    const request = {
      chain,
      method: 'eth_sendTransaction',
      params: [{ to: recipients[index], value: 1000 + index }],
    }
    for (let attempt = index; ; attempt++) {
      const reply = await adminAt(attempt)
        .sign(wallet, request, { 'idempotency-key': `pay ${index}` })
        .catch(() => undefined)
      if (reply && reply.status < 500) return expect(reply.status, reply.text).toBeLessThan(300)
      await sleep(50)
    }
  }
  const signed = async (count) => {
    while (
      (await sql`select count(*)::int from transactions where queue_id like ${`${wallet.id}%`}`)[0]
        .count < count
    )
      await sleep(10)
  }
  async function restart(index) {
    await servers[index].stop('SIGKILL')
    servers[index] = await serveKeyward(env)
  }
  async function evict() {
    const { pending } = await anvil.client.getTxpoolContent()
    for (const { hash } of Object.values(pending)
      .flatMap(Object.values)
      .filter((_, index) => index % 7 === 3)) {
      met.evicted += Boolean(
        await anvil.client.request({ method: 'anvil_dropTransaction', params: [hash] }),
      )
    }
  }
  async function wreak() {
    await signed(30)
    await Promise.all([restart(0), restart(1)])
    // With mining off there is certainly something in the pool to evict, and then to reorganise.
    await signed(120)
    await anvil.client.setIntervalMining({ interval: 0 })
    await vi.waitFor(
      async () => expect(await evict().then(() => met.evicted)).toBeGreaterThan(5),
      120_000,
    )
    await anvil.client.mine({ blocks: 1 })
    await anvil.client.request({ method: 'anvil_reorg', params: [2, []] })
    await anvil.client.setIntervalMining({ interval: 1 })
    await signed(330)
    await restart(1)
    await evict()
    await restart(0)
  }
  const payers = Array.from({ length: 10 }, async (_, lane) => {
    for (let index = lane; index < 500; index += 10) await pay(index)
  })
  await Promise.all([wreak(), ...payers])

  const rows = () =>
    sql`select status, result, params, sending from requests where wallet_id = ${wallet.id}`
  await vi.waitFor(
    async () =>
      expect((await rows()).filter(({ status }) => status === 'completed')).toHaveLength(500),
    { timeout: 300_000, interval: 500 },
  )
  const { client } = anvil
  const all = await rows()
  expect(all).toHaveLength(500)
  for (const [index, address] of recipients.entries())
    expect(await client.getBalance({ address })).toBe(BigInt(1000 + index))
  for (const { result, params, sending } of all) {
    const { status, to, blockHash } = await client.getTransactionReceipt({ hash: result.value })
    expect([status, to, blockHash]).toEqual([
      'success',
      JSON.parse(params)[0].to,
      sending.receipts[0].blockHash,
    ])
  }
  for (const blockTag of ['latest', 'pending'])
    expect(await client.getTransactionCount({ ...wallet, blockTag })).toBe(500)
  expect(BigInt((await adminAt(0).budgets(wallet))[0].used)).toBe(
    parseEther('10') - (await client.getBalance(wallet)),
  )
  expect(Math.min(...Object.values(met)), JSON.stringify(met)).toBeGreaterThan(5)
})
