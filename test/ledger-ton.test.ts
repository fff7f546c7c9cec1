import { sweep } from '@keyward/jobs'
import { startToncenter } from '@keyward/sandbox/ton'
import { createKeyward } from '@keyward/sdk'
import { Address, beginCell, internal, SendMode, toNano } from '@ton/core'
import { keyPairFromSeed } from '@ton/crypto'
import { TonClient, WalletContractV4 } from '@ton/ton'
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest'
import { jettonBalanceIn } from '../packages/families/src/ton/parse/flows.ts'
import { eventually } from './support/dapp.ts'
import { openKeyward } from './support/keyward.ts'
import { brief, ledgerEventsOf, sumOf, transfersOf, watch } from './support/ledger.ts'
import { callsOf } from './support/providers.ts'
import { allowAll } from './support/requests.ts'

const chain = 'ton:-3'
const coin = `${chain}/slip44:607`
let center, gold, fool, jetton, keyward, admin

const raw = (address) => Address.parse(address).toRawString()
const newAccount = () => new Address(0, Buffer.from(crypto.getRandomValues(new Uint8Array(32))))
const plain = (account) => account.toString({ bounceable: false })

async function open() {
  const tokens = { GOLD: { address: gold.address, decimals: 6 } }
  const settings = {
    rpc: [center.endpoint],
    requestsPerSecond: 10_000,
    pollMilliseconds: 50,
    tokens,
    prices: { GOLD: { usd: '2000000' }, TON: { usd: 3 } },
  }
  const opened = await openKeyward({ KEYWARD_CHAINS: JSON.stringify({ [chain]: settings }) })
  await watch(opened)
  return opened
}

beforeAll(async () => {
  center = await startToncenter()
  ;[gold, fool] = [await center.deployJetton(), await center.deployJetton()]
  jetton = `${chain}/jetton:${raw(gold.address)}`
  keyward = await open()
  admin = keyward.admin
})
beforeEach(() => center.reset())
afterAll(() => Promise.all([keyward.close(), center.stop()]))

const newWallet = (fields = {}, by = admin) => by.wallet([allowAll], { type: 'ton', ...fields })
const eventsOf = async (wallet) =>
  (await ledgerEventsOf(admin, wallet)).map(({ type, data }) => `${type} ${brief(data)}`)

async function funded(fields?) {
  const wallet = await newWallet(fields)
  await center.fund(wallet.address, toNano('10'))
  await gold.mint(wallet.address, 100n)
  await watch(keyward)
  return wallet
}

/** Does some work that needs the queue, and has the watcher read its outcome. */
async function through(work) {
  const sdk = createKeyward({
    url: 'http://localhost',
    apiKey: admin.key,
    fetch: keyward.app.request,
  })
  let outcome
  work(sdk).then(
    (request) => (outcome = request),
    (error) => (outcome = error),
  )
  await eventually(async () => {
    await sweep(keyward.core)
    expect(outcome).toBeDefined()
  })
  expect(outcome).toMatchObject({ status: 'completed' })
  await watch(keyward)
  return outcome
}

/** The books have to be right without an adjustment: every move on TON is visible. */
async function expectBalanced(wallet, using = admin) {
  const all = await transfersOf(using, wallet)
  expect(all.filter(({ kind, isOpening }) => kind === 'adjustment' && !isOpening)).toEqual([])
  expect([sumOf(all, coin), sumOf(all, jetton)]).toEqual([
    await center.balanceOf(wallet.address),
    await gold.balanceOf(wallet.address),
  ])
}

it('credits Toncoin and a known jetton once, and no other jetton', async () => {
  const wallet = await funded()
  await fool.mint(wallet.address, 5n)
  await watch(keyward)
  expect(await eventsOf(wallet)).toEqual([
    'transfer.received in transfer 10000000000',
    'transfer.received in transfer 100',
  ])
  await expectBalanced(wallet)
})

it('links coins, jettons and fees to their request, and takes no change for a deposit', async () => {
  const [wallet, friend] = [await funded(), await funded()]
  const bob = newAccount()
  const coins = await through((sdk) =>
    sdk.sendTon(wallet.id, { chain, messages: [{ address: plain(bob), amount: '7000' }] }),
  )
  const message = { asset: 'GOLD', address: friend.address, amount: '30' }
  const jettons = await through((sdk) => sdk.sendTon(wallet.id, { chain, messages: [message] }))
  expect(await transfersOf(admin, wallet, { requestId: coins.id })).toMatchObject([
    { kind: 'transfer', amount: '7000', counterparty: bob.toRawString() },
    { kind: 'fee', amount: coins.sending.receipts[0].fee, txHash: coins.sending.receipts[0].hash },
  ])
  expect(await transfersOf(admin, wallet, { requestId: jettons.id, asset: 'GOLD' })).toMatchObject([
    { direction: 'out', amount: '30', counterparty: raw(friend.address) },
  ])
  expect([(await eventsOf(wallet)).slice(2), (await eventsOf(friend)).slice(2)]).toEqual([
    [],
    ['transfer.received in transfer 30'],
  ])
  for (const each of [wallet, friend]) await expectBalanced(each)
})

it('counts outflow in dollars from what it can read, and denies a message that it cannot', async () => {
  const wallet = await funded()
  const budgets = [{ limit: '100 USD', window: '1h', counts: 'outflow' }]
  const policyIds = [(await admin.policy({ ...allowAll, budgets })).id]
  await admin.must('PATCH', `/v1/wallets/${wallet.id}`, { policyIds })
  const message = { address: plain(newAccount()), amount: '30', asset: 'GOLD' }
  await through((sdk) => sdk.sendTon(wallet.id, { chain, messages: [message] }))
  expect(Math.floor((await admin.budgets(wallet))[0].used / 1e6)).toBe(60)
  const ask = (each) =>
    admin.sign(wallet, { chain, method: 'ton_sendMessage', params: [{ messages: [each] }] })
  expect((await ask(message)).body.code).toBe('budget_exceeded')
  const payload = beginCell().storeUint(7, 32).endCell().toBoc().toString('base64')
  expect((await ask({ address: message.address, amount: '1', payload })).body.detail).toMatch(
    /cannot simulate/,
  )
})

it('credits no coins that bounce, whichever way they were going', async () => {
  const undeployed = await newWallet()
  await center.fund(undeployed.address, toNano('3'), true)
  const wallet = await funded()
  const messages = [
    { address: newAccount().toString({ bounceable: true }), amount: `${toNano('2')}` },
  ]
  await through((sdk) => sdk.sendTon(wallet.id, { chain, messages }))
  expect([await eventsOf(undeployed), (await eventsOf(wallet)).slice(2)]).toEqual([[], []])
  for (const each of [undeployed, wallet]) await expectBalanced(each)
})

it('opens an imported key with what it has, and raises an alarm when it is used elsewhere', async () => {
  const seed = Buffer.from(crypto.getRandomValues(new Uint8Array(32)))
  const { publicKey, secretKey } = keyPairFromSeed(seed)
  const client = new TonClient({ endpoint: center.endpoint })
  const outside = client.open(WalletContractV4.create({ workchain: 0, publicKey }))
  await center.fund(plain(outside.address), toNano('5'))
  await gold.mint(plain(outside.address), 40n)
  // The chain's times are in whole seconds.
  await new Promise((resolve) => setTimeout(resolve, 1000))
  const wallet = await newWallet({ privateKey: seed.toString('hex') })
  await watch(keyward)
  expect((await transfersOf(admin, wallet)).map(({ isOpening }) => isOpening)).toEqual([true, true])

  const messages = [internal({ to: newAccount(), value: 9000n, bounce: false })]
  await outside.sendTransfer({
    seqno: 0,
    secretKey,
    messages,
    sendMode: SendMode.PAY_GAS_SEPARATELY,
  })
  await watch(keyward)
  expect(await eventsOf(wallet)).toEqual(['transfer.unexpected out transfer 9000'])
  await expectBalanced(wallet)
})

it('says which messages a wallet has left out for want of coins', async () => {
  const wallet = await funded()
  const messages = ['4', '4', '1'].map((amount) => ({
    address: plain(newAccount()),
    amount: `${toNano(amount)}`,
  }))
  const { body } = await admin.sign(wallet, {
    chain,
    method: 'ton_sendMessage',
    params: { messages },
  })
  center.fail('sendBoc', 'dropped')
  await sweep(keyward.core)
  await center.setBalance(wallet.address, toNano('6'))
  await keyward.sql`update transactions set sent_at = null`
  const request = await eventually(async () => {
    await sweep(keyward.core)
    const current = await admin.request(body.id)
    expect(current.status).toBe('failed')
    return current
  })
  expect(request.calls.map(({ status }) => status)).toEqual(['succeeded', 'not_sent', 'succeeded'])
})

it('waits for a node that fails or lags, and loses nothing', async () => {
  const wallet = await funded()
  await center.fund(wallet.address, 5_000_000n)
  center.fail('getTransactions', 'error', 8)
  await watch(keyward)
  expect((await keyward.sql`select problem from watchers`)[0].problem).toContain(wallet.id)
  center.reset()
  await watch(keyward)
  expect((await eventsOf(wallet)).slice(2)).toEqual(['transfer.received in transfer 5000000'])
  await expectBalanced(wallet)
})

describe('with many wallets', () => {
  it('reads blocks and not every account, also when shards split and merge', async () => {
    const many = await open()
    onTestFinished(() => many.close())
    const wallets = await Promise.all(Array.from({ length: 30 }, () => newWallet({}, many.admin)))
    for (let pass = 0; pass < 2; pass++) {
      center.shards.add([])
      await watch(many)
    }
    for (const [index, isSplit] of [false, true, true, false].entries()) {
      const wallet = wallets[index]
      center.shards.isSplit = isSplit
      await center.fund(wallet.address, 5_000_000n)
      await gold.mint(wallet.address, 8n)
      center.reset()
      await watch(many)
      expect(callsOf(center, 'getAddressInformation').length).toBeLessThanOrEqual(4)
      expect(await transfersOf(many.admin, wallet, { asset: 'GOLD' })).toMatchObject([
        { amount: '8' },
      ])
      await expectBalanced(wallet, many.admin)
    }
  })
})

it("reads a holder's balance in Tether's layout, and in no other's name", () => {
  const [owner, master] = [newAccount(), newAccount()]
  const cell = beginCell()
    .storeUint(0, 4)
    .storeCoins(123_456n)
    .storeAddress(owner)
    .storeAddress(master)
  const data = cell.endCell().toBoc().toString('base64')
  expect(jettonBalanceIn(data, owner.toRawString(), master.toRawString())).toBe(123_456n)
  expect(jettonBalanceIn(data, master.toRawString(), owner.toRawString())).toBeUndefined()
})
