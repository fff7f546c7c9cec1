import { createHash } from 'node:crypto'
import { readSettings } from '@keyward/core'
import { startSweeper, sweep } from '@keyward/jobs'
import { runKeyward, serveKeyward, startRelay } from '@keyward/sandbox'
import { startToncenter } from '@keyward/sandbox/ton'
import { createKeyward } from '@keyward/sdk'
import {
  Address,
  beginCell,
  Cell,
  comment,
  contractAddress,
  internal,
  loadMessage,
  loadStateInit,
  storeStateInit,
  toNano,
} from '@ton/core'
import { keyPairFromSeed, signVerify } from '@ton/crypto'
import { TonClient, WalletContractV4 } from '@ton/ton'
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest'
import { remoteClient, tally } from './support/client.ts'
import { run } from './support/command.ts'
import { connect, eventually, newDapp } from './support/dapp.ts'
import { newInstallation, openKeyward } from './support/keyward.ts'
import { callsOf, startProviders } from './support/providers.ts'
import { allowAll } from './support/requests.ts'
import { restoreAfter } from './support/restore.ts'

const chain = 'ton:-3'
let center, gold, fool, providers, relay, keyward, admin, sdk, sweeper, client

const chainsFor = ({ endpoint }, fields = {}) =>
  JSON.stringify({
    [chain]: {
      rpc: [endpoint],
      pollMilliseconds: 50,
      requestsPerSecond: 1000,
      // These tests count the queue's calls, and aim faults at them.
      watch: false,
      tokens: { GOLD: { address: gold.address, decimals: 6 } },
      ...fields,
    },
  })

beforeAll(async () => {
  ;[center, providers, relay] = await Promise.all([
    startToncenter(),
    startProviders(),
    startRelay(),
  ])
  ;[gold, fool] = [await center.deployJetton(), await center.deployJetton()]
  keyward = await openKeyward({
    ...providers.variables,
    ...relay.variables,
    KEYWARD_CHAINS: chainsFor(center),
  })
  admin = keyward.admin
  sweeper = startSweeper(keyward.core)
  sdk = createKeyward({ url: 'http://localhost', apiKey: admin.key, fetch: keyward.app.request })
  client = new TonClient({ endpoint: center.endpoint })
})
afterEach(() => center.reset())
afterAll(async () => {
  await sweeper.stop()
  await Promise.all([keyward.close(), center.stop(), providers.stop(), relay.stop()])
})

const newAccount = () => new Address(0, Buffer.from(crypto.getRandomValues(new Uint8Array(32))))
const plain = (account) => account.toString({ bounceable: false })
const boc = (cell) => cell.toBoc().toString('base64')
const pay = (account, amount) => ({ address: plain(account), amount: `${toNano(amount)}` })
const submit = (wallet, messages, fields = {}, by = admin) =>
  by.sign(wallet, { chain, method: 'ton_sendMessage', params: [{ messages, ...fields }] })
const ended = ({ body }) => sdk.waitForRequest(body.id)

async function funded(policies = [allowAll], fields = {}, by = admin) {
  const wallet = await by.wallet(policies, { type: 'ton', ...fields })
  await center.fund(wallet.address, toNano('10'))
  return wallet
}

/** An order to a jetton contract, as a dapp writes it. */
function jettonOrder(wallet, holder, to, amount, op = 0x0f8a7ea5) {
  const body = beginCell().storeUint(op, 32).storeUint(7, 64).storeCoins(amount).storeAddress(to)
  body.storeAddress(Address.parse(wallet.address)).storeBit(0).storeCoins(1).storeBit(0)
  return { address: holder, amount: `${toNano('0.05')}`, payload: boc(body.endCell()) }
}

/** Whether a reply to ton_signData is the wallet's signature of this text. */
function signsText(wallet, { signature, timestamp, domain }, text) {
  const sized = (each) => [Buffer.from([0, 0, 0, Buffer.byteLength(each)]), Buffer.from(each)]
  const parts = [
    ...[Buffer.from('ffff', 'hex'), Buffer.from('ton-connect/sign-data/'), Buffer.alloc(4)],
    ...[Address.parse(wallet.address).hash, ...sized(domain)],
    ...[
      Buffer.from(timestamp.toString(16).padStart(16, '0'), 'hex'),
      Buffer.from('txt'),
      ...sized(text),
    ],
  ]
  const hash = createHash('sha256').update(Buffer.concat(parts)).digest()
  return signVerify(
    hash,
    Buffer.from(signature, 'base64'),
    Buffer.from(wallet.publicKey.slice(2), 'hex'),
  )
}

describe('a TON wallet', () => {
  it.each(['local', 'kms', 'kms-envelope', 'turnkey'])(
    'with its key in %s signs, deploys itself and sends',
    async (provider) => {
      const [wallet, bob] = [await funded([allowAll], { provider }), newAccount()]
      const signed = await sdk.signTonData(wallet.id, {
        chain,
        type: 'text',
        text: 'héllo',
        domain: 'app.example',
      })
      expect(signsText(wallet, signed, 'héllo')).toBe(true)
      const { sending } = await sdk.sendTon(wallet.id, { chain, messages: [pay(bob, '1.5')] })
      expect(await client.getBalance(bob)).toBe(toNano('1.5'))
      expect(await client.isContractDeployed(Address.parse(wallet.address))).toBe(true)
      expect(await center.balanceOf(wallet.address)).toBe(
        toNano('8.5') - BigInt(sending.receipts[0].fee),
      )
    },
  )

  it('is not for a provider without ed25519, nor for the doors of EVM wallets', async () => {
    const wallet = await funded()
    expect((await admin.post('/v1/wallets', { type: 'ton', provider: 'lit' })).body.field).toBe(
      'provider',
    )
    expect((await admin.sign(wallet, { method: 'personal_sign', params: ['a'] })).body.field).toBe(
      'chain',
    )
    expect(
      (await admin.post(`/v1/wallets/${wallet.id}/rpc/1`, { id: 1, method: 'eth_accounts' }))
        .status,
    ).toBe(400)
    const found = await sdk.listWallets({ address: Address.parse(wallet.address).toRawString() })
    expect(found.data).toMatchObject([{ id: wallet.id }])
    expect((await sdk.listBalances(wallet.id)).data).toMatchObject([
      { symbol: 'TON', amount: `${toNano('10')}` },
      { symbol: 'GOLD', amount: '0' },
    ])
  })

  it('cannot be set up for both networks, between which its messages could be replayed', () => {
    const rpc = [center.endpoint]
    const KEYWARD_CHAINS = JSON.stringify({ 'ton:-239': { rpc }, [chain]: { rpc } })
    expect(() => readSettings({ KEYWARD_CHAINS })).toThrow('replayed')
  })

  it('deploys a contract, with the request as a bare object', async () => {
    const wallet = await funded()
    const { init, address } = WalletContractV4.create({
      workchain: 0,
      publicKey: newAccount().hash,
    })
    const stateInit = boc(beginCell().store(storeStateInit(init)).endCell())
    const messages = [
      { address: address.toString(), amount: 1e8, stateInit, payload: boc(comment('hi')) },
    ]
    const params = {
      messages,
      valid_until: Date.now() + 60_000,
      from: wallet.address,
      network: '-3',
    }
    const { result, intent } = await sdk.execute(wallet.id, {
      chain,
      method: 'ton_sendMessage',
      params,
    })
    expect(intent.opaque).toBe(true)
    expect(loadMessage(Cell.fromBase64(result).beginParse()).info.type).toBe('external-in')
    expect(await client.isContractDeployed(address)).toBe(true)
  })
})

describe('a queue', () => {
  it("lets other keys' sends pass one that cannot pay its fee", async () => {
    const [wallet, bot] = [await funded(), await admin.as('signer')]
    const all = [pay(newAccount(), '10')]
    const refused = await bot.sign(wallet, {
      chain,
      method: 'ton_sendMessage',
      params: [{ messages: all }],
      requireFunds: true,
    })
    const { body } = await submit(wallet, all, {}, bot)
    expect((await ended(await submit(wallet, [pay(newAccount(), '1')]))).status).toBe('completed')
    expect([refused.body.code, (await admin.request(body.id)).obstacle.code]).toEqual([
      'insufficient_gas',
      'low_funds',
    ])
    await center.fund(wallet.address, toNano('2'))
    expect((await ended({ body })).status).toBe('completed')
  })

  it('holds, after a restore, a send that the chain has already', async () => {
    const bob = newAccount()
    const variables = { KEYWARD_CHAINS: chainsFor(center) }
    const { restored, state } = await restoreAfter(variables, async ({ admin }) => {
      const wallet = await funded([allowAll], {}, admin)
      return (await submit(wallet, [pay(bob, '1')], {}, admin)).body
    })
    const { stdout } = await run(['recover', '--json'], restored.env)
    expect(JSON.parse(stdout).reports[0].missing).toMatchObject([
      { nonce: 0, requests: [{ id: state.id }] },
    ])
    await sweep(restored.core)
    expect((await restored.admin.request(state.id)).obstacle.code).toBe('maybe_sent')
    await restored.admin.must('POST', `/v1/requests/${state.id}/settle`, { sent: true })
    await sweep(restored.core)
    const { status, sending } = await restored.admin.request(state.id)
    expect([status, sending.receipts]).toEqual(['completed', state.sending.receipts])
    expect(Number(await client.getBalance(bob)) / 1e9).toBeCloseTo(1, 5)
  })

  it('completes, after a restore, a send that it signed again for a node that lagged', async () => {
    const bob = newAccount()
    const variables = { KEYWARD_CHAINS: chainsFor(center) }
    const { now } = Date
    let before
    const { restored, state } = await restoreAfter(variables, async ({ admin, core }) => {
      const wallet = await funded([allowAll], {}, admin)
      const { address } = wallet
      before = await core.nodes.readNamed(chain, 'getAddressInformation', { address })
      // Another time limit makes it another message than the one that is signed after the restore.
      vi.spyOn(Date, 'now').mockImplementation(() => now() - 5000)
      return (await submit(wallet, [pay(bob, '1')], {}, admin)).body
    })
    vi.restoreAllMocks()
    const { nodes } = restored.core
    const read = nodes.readNamed.bind(nodes)
    const lag = vi.spyOn(nodes, 'readNamed')
    lag.mockImplementation(async (...call) =>
      call[1] === 'getAddressInformation' ? before : read(...call),
    )
    await sweep(restored.core)
    expect((await restored.admin.request(state.id)).status).toBe('submitted')
    lag.mockRestore()
    await restored.sql`update queues set due_at = now()`
    await sweep(restored.core)
    const { status, result } = await restored.admin.request(state.id)
    expect([status, result]).toEqual(['completed', state.result])
    expect(Number(await client.getBalance(bob)) / 1e9).toBeCloseTo(1, 5)
  })
})

describe('policy', () => {
  it('takes every form of a recipient for one, and holds a budget under parallel requests', async () => {
    const bob = newAccount()
    const wallet = await funded([
      {
        rules: [
          {
            effect: 'allow',
            match: { assets: ['TON'], recipients: [bob.toString()] },
            when: `target == "${plain(bob)}"`,
          },
        ],
        budgets: [{ assets: ['TON'], limit: '3.5 TON', window: '1d' }],
      },
    ])
    expect((await submit(wallet, [pay(newAccount(), '1')])).body.code).toBe('policy_denied')
    const forms = [
      bob.toRawString(),
      plain(bob),
      bob.toString({ bounceable: false, testOnly: true }),
    ]
    const replies = await Promise.all(
      [...forms, ...forms].map((address) =>
        submit(wallet, [{ address, amount: `${toNano('1')}` }]),
      ),
    )
    expect(tally(replies)).toEqual({ queued: 3, budget_exceeded: 3 })
    const done = await Promise.all(replies.filter(({ status }) => status === 202).map(ended))
    expect(done.map(({ sending }) => sending.receipts[0].nonce).sort()).toEqual([0, 1, 2])
    // The account pays for its storage.
    expect(Number(await client.getBalance(bob)) / 1e9).toBeCloseTo(3, 5)
    expect(BigInt((await admin.budgets(wallet))[0].used)).toBe(
      toNano('10') - (await center.balanceOf(wallet.address)),
    )
  })

  it("knows a jetton by the chain's answer, and counts it however it is sent", async () => {
    const bob = newAccount()
    const wallet = await funded([
      {
        rules: [
          {
            effect: 'allow',
            match: { assets: ['GOLD'], recipients: [plain(bob)], maxFee: '0.1 TON' },
          },
        ],
        budgets: [{ assets: ['GOLD'], limit: '10 GOLD', window: '1d' }],
      },
    ])
    const stranger = plain(newAccount())
    for (const [jetton, owner] of [
      [gold, wallet.address],
      [fool, wallet.address],
      [gold, stranger],
    ])
      await jetton.mint(owner, 50_000_000n)
    const [own, fake, foreign] = [
      await gold.walletOf(wallet.address),
      await fool.walletOf(wallet.address),
      await gold.walletOf(stranger),
    ]

    const first = await ended(await submit(wallet, [jettonOrder(wallet, own, bob, 4_000_000n)]))
    expect(first).toMatchObject({
      status: 'completed',
      summary: expect.stringContaining('Send 4 GOLD'),
    })
    await sdk.sendTon(wallet.id, {
      chain,
      messages: [{ address: plain(bob), amount: 5_000_000n, asset: 'GOLD', comment: 'thanks' }],
    })
    expect(await gold.balanceOf(plain(bob))).toBe(9_000_000n)
    expect((await submit(wallet, [jettonOrder(wallet, own, bob, 2_000_000n)])).body.code).toBe(
      'budget_exceeded',
    )

    const claimed = { jettons: [Address.parse(gold.address).toRawString()] }
    for (const message of [
      jettonOrder(wallet, fake, bob, 1n),
      jettonOrder(wallet, foreign, bob, 1n),
      jettonOrder(wallet, own, newAccount(), 1n),
    ]) {
      const params = [{ messages: [message] }, claimed]
      expect(
        (await admin.sign(wallet, { chain, method: 'ton_sendMessage', params })).body.code,
      ).toBe('policy_denied')
    }
  })

  it('under a budget refuses a burn, and an order to a jetton contract that does not exist yet', async () => {
    const wallet = await funded([
      { ...allowAll, budgets: [{ assets: ['GOLD'], limit: '10 GOLD', window: '1d' }] },
    ])
    const own = await gold.walletOf(wallet.address)
    const detailOf = async (op) =>
      (await submit(wallet, [jettonOrder(wallet, own, newAccount(), 1n, op)])).body.detail
    expect(await detailOf()).toContain('unknown cost')
    await gold.mint(wallet.address, 5n)
    expect(await detailOf(0x595f07bc)).toContain('unknown cost')
    expect((await submit(wallet, [jettonOrder(wallet, own, newAccount(), 6n)])).body.code).toBe(
      'would_revert',
    )
    expect((await submit(wallet, [pay(newAccount(), '11')])).body.code).toBe('would_revert')
  })
})

describe('sending', () => {
  it.each(['lostReply', 'dropped', 'throttle', 'error'])(
    'pays once when sendBoc meets %s',
    async (fault) => {
      const [wallet, bob] = [await funded(), newAccount()]
      center.fail('sendBoc', fault)
      center.fail('getTransactions', 'error')
      expect((await ended(await submit(wallet, [pay(bob, '1')]))).status).toBe('completed')
      expect(await client.getBalance(bob)).toBe(toNano('1'))
      const sent = callsOf(center, 'sendBoc').map(({ body }) => JSON.parse(body).params.boc)
      expect([sent.length > 1, new Set(sent).size]).toEqual([true, 1])
    },
  )

  it('reports a message that ran out as expired, frees its budget, and goes on with the next', async () => {
    const wallet = await funded([
      { ...allowAll, budgets: [{ assets: ['TON'], limit: '9 TON', window: '1d' }] },
    ])
    const bob = newAccount()
    expect((await submit(wallet, [pay(bob, '1')], { valid_until: 1000 })).body.field).toBe(
      'params[0].valid_until',
    )
    center.fail('sendBoc', 'dropped', 1000)
    const lost = await submit(wallet, [pay(bob, '4')], {
      valid_until: Math.floor(Date.now() / 1000) + 40,
    })
    const next = await submit(wallet, [pay(bob, '1')])
    await eventually(() => expect(callsOf(center, 'sendBoc')).not.toEqual([]))
    onTestFinished(() => void Object.assign(center, { skew: 0 }))
    center.skew = 60
    center.reset()
    expect((await ended(lost)).status).toBe('expired')
    expect((await ended(next)).sending.receipts).toMatchObject([{ nonce: 0 }])
    expect(await client.getBalance(bob)).toBe(toNano('1'))
    expect(Number((await admin.budgets(wallet))[0].used) / 1e9).toBeCloseTo(1, 1)
    center.skew = 0
  })

  it('sees a signed message through, and signs no other, when their stored parameters change', async () => {
    const [wallet, bob] = [await funded(), newAccount()]
    center.fail('sendBoc', 'dropped', 1000)
    const both = [await submit(wallet, [pay(bob, '1')]), await submit(wallet, [pay(bob, '2')])]
    await eventually(() => expect(callsOf(center, 'sendBoc')).not.toEqual([]))
    await keyward.sql`update requests set params = '[]', revision = revision + 1 where wallet_id = ${wallet.id}`
    center.reset()
    await keyward.sql`update transactions set sent_at = null where request_id = ${both[0].body.id}`
    expect(await Promise.all(both.map(ended))).toMatchObject([
      { status: 'completed' },
      { status: 'denied' },
    ])
    expect(await client.getBalance(bob)).toBe(toNano('1'))
  })

  it('fails a jetton transfer that an earlier one has left too little for', async () => {
    const [wallet, address] = [await funded(), plain(newAccount())]
    await gold.mint(wallet.address, 150n)
    await sdk.updateQueue(wallet.id, chain, { paused: true })
    const order = () =>
      submit(wallet, [{ address, amount: '100', asset: 'GOLD', comment: 'No. 17' }])
    const both = [await order(), await order()]
    expect(both[0].body.summary).toContain('with the comment "No. 17"')
    await sdk.updateQueue(wallet.id, chain, { paused: false })
    expect(await Promise.all(both.map(ended))).toMatchObject([
      { status: 'completed' },
      { error: { code: 'would_revert' } },
    ])
  })

  it("counts the coins for a jetton that nobody vouches for as its contract's", async () => {
    const bob = plain(newAccount())
    const wallet = await funded([{ rules: [{ effect: 'allow', match: { recipients: [bob] } }] }])
    await Promise.all([gold.mint(wallet.address, 5n), fool.mint(wallet.address, 5n)])
    const send = ({ address }) =>
      submit(wallet, [{ address: bob, amount: '1', asset: `${chain}/jetton:${address}` }])
    expect([(await send(fool)).body.code, (await ended(await send(gold))).status]).toEqual([
      'policy_denied',
      'completed',
    ])
  })

  it('reports a message whose seqno was used from outside, behind many other transactions', async () => {
    const seed = newAccount().hash
    const wallet = await funded([allowAll], { privateKey: seed.toString('hex') })
    const [bob, { publicKey, secretKey }] = [newAccount(), keyPairFromSeed(seed)]
    center.fail('sendBoc', 'dropped', 1000)
    const own = await submit(wallet, [pay(bob, '1')])
    await eventually(() => expect(callsOf(center, 'sendBoc')).not.toEqual([]))
    await admin.must('POST', `/v1/requests/${own.body.id}/speed-up`)
    await sweeper.stop()
    center.reset()
    const messages = [internal({ to: newAccount(), value: toNano('1'), bounce: false })]
    await client
      .open(WalletContractV4.create({ workchain: 0, publicKey }))
      .sendTransfer({ seqno: 0, secretKey, messages })
    for (let count = 0; count < 25; count++) await center.fund(wallet.address, 1_000_000n)
    sweeper = startSweeper(keyward.core)
    expect(await ended(own)).toMatchObject({ status: 'failed', error: { code: 'conflict' } })
    // Two pages in search of its own message, and the same two for what the other one sent.
    expect(callsOf(center, 'getTransactions')).toHaveLength(4)
    expect(await client.getBalance(bob)).toBe(0n)
  })

  it('keeps its order and its rate limit through two processes, one of which is killed', async () => {
    const env = {
      ...(await newInstallation()),
      KEYWARD_CHAINS: chainsFor(center, { requestsPerSecond: 10 }),
    }
    const servers = [await serveKeyward(env), await serveKeyward(env)]
    onTestFinished(() => Promise.all(servers.map((each) => each.stop('SIGKILL'))))
    const other = remoteClient(servers[1].url, env.KEYWARD_ADMIN_KEY)
    const [wallet, payees] = [
      await funded([allowAll], {}, other),
      Array.from({ length: 6 }, newAccount),
    ]
    const began = Date.now()
    center.fail('sendBoc', 'lostReply', 2)
    const ids = []
    for (const payee of payees)
      ids.push((await submit(wallet, [pay(payee, '1')], {}, other)).body.id)
    await servers[0].stop('SIGKILL')
    await eventually(async () => expect((await other.request(ids.at(-1))).status).toBe('completed'))
    expect(center.calls.length).toBeLessThanOrEqual(1 + ((Date.now() - began) / 1000) * 10)
    for (const [index, id] of ids.entries()) {
      expect((await other.request(id)).sending.receipts).toMatchObject([{ nonce: index }])
      expect(await center.balanceOf(plain(payees[index]))).toBe(toNano('1'))
    }
    expect(servers[1].stderr()).not.toContain('secret-key')
  })
})

it('a dapp gets the session properties and both methods through the relay', async () => {
  const worker = runKeyward(['relay'], keyward.env)
  onTestFinished(() => worker.stop())
  const [wallet, bob, dapp] = [await funded(), newAccount(), await newDapp(relay)]
  const namespaces = {
    ton: { chains: [chain], methods: ['ton_sendMessage', 'ton_signData'], events: [] },
  }
  const { ask, topic } = await connect(dapp, admin, wallet, { namespaces })
  const { sessionProperties, namespaces: granted } = dapp.session.get(topic)
  expect(granted.ton.accounts).toEqual([`${chain}:${wallet.address}`])
  expect(`0x${sessionProperties.ton_getPublicKey}`).toBe(wallet.publicKey)
  const init = loadStateInit(Cell.fromBase64(sessionProperties.ton_getStateInit).beginParse())
  expect(plain(contractAddress(0, init))).toBe(wallet.address)

  const signed = await ask(
    { method: 'ton_signData', params: { type: 'text', text: 'hi', domain: 'bank.example' } },
    chain,
  )
  expect(signed).toMatchObject({ domain: 'dapp.example', payload: { type: 'text', text: 'hi' } })
  expect(signsText(wallet, signed, 'hi')).toBe(true)
  const sent = await ask(
    { method: 'ton_sendMessage', params: [{ messages: [pay(bob, '2')] }] },
    chain,
  )
  expect(plain(loadMessage(Cell.fromBase64(sent).beginParse()).info.dest)).toBe(wallet.address)
  await eventually(async () => expect(await client.getBalance(bob)).toBe(toNano('2')))
})
