import { once } from 'node:events'
import { readConnectSettings } from '@keyward/connect'
import { RelayWorker } from '@keyward/connect/worker'
import { startSweeper } from '@keyward/jobs'
import { startChain, startRelay, startVerify } from '@keyward/sandbox'
import { closeDapp, openDappProvider } from '@keyward/sandbox/dapp'
import { openSecret, sealSecret } from '@keyward/store'
import { BrowserProvider, verifyMessage } from 'ethers'
import { parseEther, toHex } from 'viem'
import { createSiweMessage } from 'viem/siwe'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { withBrokenTable } from './support/broken-table.ts'
import { base } from './support/client.ts'
import {
  askRaw,
  connect,
  eventually,
  heldOn,
  local,
  newDapp,
  pair,
  propose,
  publishRaw,
  usual,
} from './support/dapp.ts'
import { openKeyward } from './support/keyward.ts'
import { alice, allowAll, budgeted, message, transfer } from './support/requests.ts'

const reviewed = { rules: [{ effect: 'review' }] }
const newAddress = () => toHex(crypto.getRandomValues(new Uint8Array(20)))

let keyward
let admin
let relay
let verify
let anvil
let running
beforeAll(async () => {
  ;[relay, verify, anvil] = await Promise.all([startRelay(), startVerify(), startChain()])
  keyward = await openKeyward({
    ...relay.variables,
    WALLETCONNECT_VERIFY: verify.url,
    // All in one client, where they could get in each other's way.
    WALLETCONNECT_SHARDS: '1',
    KEYWARD_CHAINS: JSON.stringify({ [local]: { rpc: [anvil.url], pollMilliseconds: 50 } }),
  })
  admin = keyward.admin
  running = [
    startSweeper(keyward.core),
    new RelayWorker(keyward.core, readConnectSettings(keyward.env)),
  ]
})
afterAll(async () => {
  await Promise.all(running.map((each) => each.stop()))
  await Promise.all([keyward.close(), relay.stop(), verify.stop(), anvil.stop()])
})

/** A session of a new dapp with a new wallet, paired by a new signer key. */
async function session(policies = [allowAll], options?, metadata?) {
  const [wallet, signer] = [await admin.wallet(policies), await admin.as('signer')]
  await anvil.client.setBalance({ address: wallet.address, value: parseEther('1') })
  return { ...(await connect(await newDapp(relay, metadata), signer, wallet, options)), signer }
}

const read = ({ id }) => admin.must('GET', `/v1/connections/${id}`)
const requestsOf = async ({ id }) =>
  (await admin.must('GET', `/v1/requests?connectionId=${id}`)).data
const next = async (dapp, name) => (await once(dapp.events, name))[0]
const asRequest = (request, fields = {}) => ({ chainId: local, request: { ...request, ...fields } })

describe('pairing', () => {
  it('shows the proposal, and grants what is approved of its overlap with the wallet', async () => {
    const wallet = await admin.wallet([allowAll])
    const { uri, outcome } = await propose(
      await newDapp(relay, { name: 'Shop \0<b>', icons: ['javascript:1'] }),
      {
        eip155: {
          ...usual,
          methods: ['personal_sign', 'eth_sign', 'wallet_scanQRCode', 'eth_call'],
        },
        solana: {
          chains: ['solana:5eykt4UsFv8P8NJdTREpY1vzqKqZKvdp'],
          methods: ['solana_signMessage'],
          events: [],
        },
      },
    )
    const proposed = await pair(admin, wallet, { uri: ` "${uri.replace(/[?&=]/g, '\\$&')}"\n` })
    expect(proposed).toMatchObject({
      status: 'proposed',
      dapp: { name: 'Shop \ufffd<b>', icons: [] },
      origin: { url: 'https://dapp.example', verified: false },
      chains: usual.chains,
      methods: ['personal_sign', 'eth_sign', 'eth_call'],
    })
    await admin.must('POST', `/v1/connections/${proposed.id}/approve`, { chains: [base] })
    expect((await outcome).namespaces).toEqual({
      eip155: {
        ...usual,
        chains: [base],
        accounts: [`${base}:${wallet.address}`],
        methods: ['personal_sign', 'eth_sign', 'eth_call'],
      },
    })
    await eventually(async () => {
      const { data } = await admin.must('GET', `/v1/events?subjectId=${proposed.id}`)
      expect(data.map(({ type }) => type.slice('connection.'.length))).toEqual([
        'active',
        'approved',
        'proposed',
        'created',
      ])
    })
  })

  it('tells the dapp of a rejection, and of a proposal that nobody decides', async () => {
    const [wallet, dapp] = [await admin.wallet(), await newDapp(relay)]
    const [first, second] = [await propose(dapp), await propose(dapp)]
    const [rejected, ignored] = [
      await pair(admin, wallet, { uri: first.uri }),
      await pair(admin, wallet, { uri: second.uri }),
    ]
    await admin.must('POST', `/v1/connections/${rejected.id}/reject`)
    await keyward.sql`update connections set expires_at = now(), due_at = now() where id = ${ignored.id}`
    expect([(await first.outcome).code, (await second.outcome).code]).toEqual([5000, 5000])
    expect((await read(ignored)).status).toBe('expired')
    expect((await admin.post(`/v1/connections/${ignored.id}/approve`)).status).toBe(409)
  })

  /** Proposes as older clients do, which keep required namespaces apart. */
  async function proposeRaw(fields, id?) {
    const dapp = await newDapp(relay)
    const { topic, uri } = await dapp.core.pairing.create()
    const proposer = {
      publicKey: await dapp.core.crypto.generateKeyPair(),
      metadata: dapp.metadata,
    }
    const reply = askRaw(
      dapp,
      topic,
      'wc_sessionPropose',
      { relays: [{ protocol: 'irn' }], proposer, ...fields },
      id,
    )
    return {
      connection: await pair(admin, await admin.wallet(), { uri, autoApprove: true }),
      reply: await reply,
    }
  }

  it.each([
    [5104, { requiredNamespaces: { cosmos: { ...usual, chains: ['cosmos:cosmoshub-4'] } } }],
    [5100, { requiredNamespaces: { eip155: { ...usual, chains: ['eip155:0'] } } }],
    [5101, { requiredNamespaces: { eip155: { ...usual, methods: ['eth_sendRawTransaction'] } } }],
    [5102, { requiredNamespaces: { eip155: { ...usual, events: ['somethingChanged'] } } }],
    [5100, { optionalNamespaces: { cosmos: { ...usual, chains: ['cosmos:cosmoshub-4'] } } }],
    [5101, { optionalNamespaces: { eip155: { ...usual, methods: ['wallet_scanQRCode'] } } }],
    [5000, { requiredNamespaces: { eip155: { methods: 7 } } }],
  ])('rejects with %i a proposal of %j', async (code, fields) => {
    const { connection, reply } = await proposeRaw(fields)
    expect([connection.status, connection.reason.code, reply.error.code]).toEqual([
      'rejected',
      code,
      code,
    ])
  })

  it('keeps what is required, and keeps apart proposals that have one id', async () => {
    const requiredNamespaces = { 'eip155:10': { methods: ['personal_sign'], events: [] } }
    const both = await Promise.all(
      [1, 2].map(() =>
        proposeRaw({ requiredNamespaces, optionalNamespaces: { eip155: usual } }, 7),
      ),
    )
    expect(new Set(both.map(({ reply }) => reply.result.responderPublicKey)).size).toBe(2)
    const [{ connection }] = both
    expect(connection.chains).toEqual(['eip155:10', ...usual.chains])
    expect(
      (await admin.call('PATCH', `/v1/connections/${connection.id}`, { chains: [base] })).body
        .detail,
    ).toContain('requires')
  })

  it('says what is wrong with a URI, and never repeats its key', async () => {
    const wallet = await admin.wallet()
    const { uri } = await propose(await newDapp(relay))
    await pair(admin, wallet, { uri: `https://wallet.example/wc?uri=${encodeURIComponent(uri)}` })
    const symKey = /symKey=(\w+)/.exec(uri)[1]
    for (const [given, status, words] of [
      [uri, 409, 'already used'],
      [uri.replace(/expiryTimestamp=\d+/, 'expiryTimestamp=1700000000'), 400, 'has expired'],
      [uri.replace(symKey, symKey.slice(1)), 400, 'its symKey is not 64'],
      [
        'wc:8a5e5bdc-a0e4-4702-ba63-8f1a5655744f@1?bridge=https%3A%2F%2Fbridge.example&key=41791102',
        400,
        'v1',
      ],
      ['https://pay.walletconnect.com/?pid=pay_123', 400, 'Pay link'],
      [`${uri}&pay=https%3A%2F%2Fpay.walletconnect.com%2Fpay_123`, 400, 'Pay link'],
      ['https://repay.example/pay_123', 400, 'not a WalletConnect URI'],
    ]) {
      const { body, text } = await admin.post(`/v1/wallets/${wallet.id}/connections`, {
        uri: given,
      })
      expect(body).toMatchObject({ status, field: 'uri', detail: expect.stringContaining(words) })
      expect(text).not.toContain(symKey.slice(1))
    }
  })

  it("does not let a URI take over another session's topic, and stores no key in the clear", async () => {
    const { topic, ask, dapp, wallet } = await session()
    const uri = `wc:${topic}@2?relay-protocol=irn&symKey=${'1'.repeat(64)}`
    expect((await pair(admin, await admin.wallet(), { uri })).status).toBe('rejected')
    expect(verifyMessage('hello', await ask(message()))).toBe(wallet.address)
    const dump = JSON.stringify([
      await keyward.sql`select * from relay_state`,
      await keyward.sql`select * from connections`,
      keyward.logs,
    ])
    for (const key of dapp.core.crypto.keychain.keychain.values()) expect(dump).not.toContain(key)
  })
})

describe("a dapp's request", () => {
  it("is signed or sent under the wallet's policy and budget, which the dapp learns nothing of", async () => {
    const opened = await session([budgeted(10)])
    const { ask, wallet, signer } = opened
    const seen = []
    relay.inspect = (_, params) => seen.push(params) > 0
    expect(verifyMessage('hello', await ask(message()))).toBe(wallet.address)
    expect(await ask(transfer(6), base)).toMatch(/^0x02/)
    const refusal = await ask(transfer(6), base)
    expect(refusal).toEqual({
      code: 4001,
      message: expect.stringMatching(/^The wallet's policy refused request req_\w+$/),
    })
    const to = newAddress()
    await anvil.client.waitForTransactionReceipt({
      hash: await ask({
        method: 'eth_sendTransaction',
        params: [{ from: wallet.address, to, value: '0x5' }],
      }),
    })
    expect(await anvil.client.getBalance({ address: to })).toBe(5n)
    expect((await requestsOf(opened))[1]).toMatchObject({
      source: 'walletconnect',
      requestedBy: signer.id,
      origin: { url: 'https://dapp.example' },
      error: { code: 'budget_exceeded' },
    })
    const answers = seen.filter(({ tag }) => tag === 1109)
    expect(answers.map((params) => Object.keys(params).sort().join())).toEqual(
      Array(4).fill('message,prompt,tag,topic,ttl'),
    )
  })

  it("is answered when it is outside the session, malformed, or not the dapp's to make", async () => {
    const opened = await session()
    const { dapp, topic, ask } = opened
    const codeOf = async (method, params) => (await askRaw(dapp, topic, method, params)).error?.code
    const everything = {
      namespaces: { eip155: { ...usual, accounts: [`eip155:1:${alice}`], methods: ['eth_sign'] } },
    }
    for (const [method, params, code] of [
      ['wc_sessionUpdate', everything, 3003],
      ['wc_sessionExtend', {}, 3004],
      ['wc_other', {}, 10_001],
      ['wc_sessionPing', {}, undefined],
      ['wc_sessionRequest', { ...asRequest(message()), chainId: 'eip155:1' }, 5100],
      ['wc_sessionRequest', asRequest({ method: 'eth_sign', params: ['0x00'] }), 3001],
      [
        'wc_sessionRequest',
        asRequest({ method: 'personal_sign', params: ['hello', alice] }),
        -32_602,
      ],
      [
        'wc_sessionRequest',
        asRequest({ method: 'eth_sendTransaction', params: [{ to: alice, value: '1.5' }] }),
        -32_602,
      ],
      ['wc_sessionRequest', null, -32_602],
      ['wc_sessionRequest', asRequest(message(), { expiryTimestamp: 1 }), 4001],
      ['wc_sessionRequest', asRequest(message('a'.repeat(1_100_000))), -32_005],
    ]) {
      expect(await codeOf(method, params), `${method} ${code}`).toBe(code)
    }
    // The relay has no key, and could only send this.
    const forged = JSON.stringify({
      id: 1,
      jsonrpc: '2.0',
      method: 'wc_sessionRequest',
      params: asRequest(message('forged')),
    })
    for (const text of [Buffer.from(`\x02${forged}`).toString('base64'), 'AAAA', ''])
      relay.inject(topic, text)
    await publishRaw(dapp, topic, { id: 'not a number', method: 'wc_sessionRequest' })
    await ask(message())
    expect(await requestsOf(opened)).toMatchObject([{ summary: 'Sign the message "hello"' }])
  })

  it("can be one of the reads that its dapp has listed, by the wallet's nodes", async () => {
    const methods = ['personal_sign', 'eth_getBalance', 'eth_estimateGas']
    const { ask, wallet } = await session([allowAll], {
      namespaces: { eip155: { ...usual, methods } },
    })
    expect([
      await ask({ method: 'eth_getBalance', params: [wallet.address, 'latest'] }),
      await ask({
        method: 'eth_estimateGas',
        params: [{ from: wallet.address, to: newAddress() }],
      }),
    ]).toEqual([toHex(parseEther('1')), '0x5208'])
  })

  it('has its nonce ignored, but for one that would speed up its own payment', async () => {
    const [dapp, to] = [await session(), newAddress()]
    const send = (value, nonce) =>
      dapp.ask({ method: 'eth_sendTransaction', params: [{ to, value, nonce }] })
    await anvil.client.setAutomine(false)
    onTestFinished(() => anvil.client.setAutomine(true))
    expect([await send('0x1', '0x7'), await send('0x1', '0x0'), await send('0x2', '0x0')]).toEqual([
      expect.stringMatching(/^0x/),
      expect.objectContaining({ message: expect.stringContaining('nonce too low') }),
      expect.stringMatching(/^0x/),
    ])
    await anvil.client.mine({ blocks: 1 })
    await eventually(async () =>
      expect((await requestsOf(dapp)).map(({ status }) => status)).toEqual([
        'completed',
        'completed',
      ]),
    )
    expect((await send('0x1', '0x0')).message).toContain('nonce too low')
    expect(await anvil.client.getBalance({ address: to })).toBe(3n)
  })

  it('is signed once however often it is delivered, and one id in two sessions is two requests', async () => {
    const [one, two] = [await session(), await session()]
    const to = newAddress()
    const send = ({ dapp, topic }) =>
      askRaw(
        dapp,
        topic,
        'wc_sessionRequest',
        asRequest({ method: 'eth_sendTransaction', params: [{ to, value: 1 }] }),
        42,
      )
    relay.copies = 3
    onTestFinished(() => {
      relay.copies = 1
    })
    const [first, other] = await Promise.all([send(one), send(two)])
    await eventually(async () =>
      expect(await keyward.sql`select from connection_calls`).toHaveLength(0),
    )
    expect((await send(one)).result).toBe(first.result)
    for (const { result: hash } of [first, other])
      await anvil.client.waitForTransactionReceipt({ hash })
    expect([
      await anvil.client.getBalance({ address: to }),
      (await requestsOf(one)).length,
    ]).toEqual([2n, 1])
  })

  it('that waits for review holds up nobody, and is answered when it is decided', async () => {
    const [slow, quick] = [
      await session([allowAll, { rules: [{ effect: 'review', when: 'message.text == "held"' }] }]),
      await session(),
    ]
    for (const [verb, check] of [
      ['approve', (answer) => expect(verifyMessage('held', answer)).toBe(slow.wallet.address)],
      ['reject', (answer) => expect(answer.code).toBe(4001)],
    ]) {
      const answer = slow.ask(message('held'))
      const { id } = await heldOn(admin, slow.wallet)
      for (const { ask, wallet } of [quick, slow])
        expect(verifyMessage('hello', await ask(message()))).toBe(wallet.address)
      await admin.must('POST', `/v1/requests/${id}/${verb}`)
      check(await answer)
    }
  })

  it('that expires while it waits is answered, and never signed later', async () => {
    const opened = await session([allowAll, reviewed])
    const expiryTimestamp = Math.ceil(Date.now() / 1000) + 6
    const { error } = await askRaw(
      opened.dapp,
      opened.topic,
      'wc_sessionRequest',
      asRequest(message(), { expiryTimestamp }),
    )
    const [request] = await requestsOf(opened)
    expect([error.code, request.status]).toEqual([4001, 'expired'])
    expect((await admin.post(`/v1/requests/${request.id}/approve`)).status).toBe(409)
  })

  it('is refused while the wallet is frozen, and once the credential that paired is revoked', async () => {
    const { ask, wallet, signer } = await session()
    await admin.must('POST', `/v1/wallets/${wallet.id}/freeze`)
    expect((await ask(message())).code).toBe(4100)
    await admin.must('POST', `/v1/wallets/${wallet.id}/unfreeze`)
    expect(verifyMessage('hello', await ask(message()))).toBe(wallet.address)
    await admin.must('DELETE', `/v1/api-keys/${signer.id}`)
    expect((await ask(message())).code).toBe(4100)
  })

  it("can be a batch, whose id is its own session's", async () => {
    const namespaces = {
      eip155: {
        ...usual,
        methods: ['wallet_sendCalls', 'wallet_getCallsStatus', 'wallet_getCapabilities'],
      },
    }
    const { ask, wallet, signer } = await session([allowAll], { namespaces })
    const other = await connect(await newDapp(relay), signer, wallet, { namespaces })
    const to = newAddress()
    const batch = {
      method: 'wallet_sendCalls',
      params: [
        {
          id: '0x01',
          calls: [
            { to, value: '0x1' },
            { to, value: '0x2' },
          ],
        },
      ],
    }
    const status = { method: 'wallet_getCallsStatus', params: ['0x01'] }
    expect(
      Object.keys(await ask({ method: 'wallet_getCapabilities', params: [wallet.address] })),
    ).toEqual(['0x7a69', '0x2105'])
    expect([await ask(batch), (await ask(batch)).code, (await other.ask(status)).code]).toEqual([
      { id: '0x01' },
      5720,
      5730,
    ])
    await eventually(async () => expect((await ask(status)).status).toBe(200))
    expect(await anvil.client.getBalance({ address: to })).toBe(3n)
  })
})

describe('a session', () => {
  it('that Keyward ends answers what waits, and tells the dapp', async () => {
    const opened = await session([allowAll, reviewed])
    const [answer, deleted] = [opened.ask(message()), next(opened.dapp, 'session_delete')]
    const { id } = await heldOn(admin, opened.wallet)
    expect(
      (await (await admin.as('signer')).call('DELETE', `/v1/connections/${opened.id}`)).status,
    ).toBe(403)
    await opened.signer.must('DELETE', `/v1/connections/${opened.id}`)
    expect((await admin.request(id)).status).toBe('cancelled')
    expect([(await answer).code, (await deleted).topic]).toEqual([4001, opened.topic])
  })

  it('that the dapp ends cancels what waits', async () => {
    const opened = await session([allowAll, reviewed])
    await publishRaw(opened.dapp, opened.topic, {
      id: 1,
      method: 'wc_sessionRequest',
      params: asRequest(message()),
    })
    const { id } = await heldOn(admin, opened.wallet)
    await opened.dapp.disconnect({ topic: opened.topic, reason: { code: 6000, message: 'bye' } })
    await eventually(async () => expect((await admin.request(id)).status).toBe('cancelled'))
    expect(await read(opened)).toMatchObject({
      status: 'disconnected',
      reason: { message: 'The dapp disconnected.' },
    })
  })

  it("works with WalletConnect's EthereumProvider and ethers, through changes of chain and wallet", async () => {
    const provider = await openDappProvider(relay, {
      31337: anvil.url,
      8453: anvil.url,
      10: anvil.url,
    })
    onTestFinished(() => closeDapp(provider.signer.client))
    const [first, second] = [await admin.wallet([allowAll]), await admin.wallet([allowAll])]
    await anvil.client.setBalance({ address: first.address, value: parseEther('1') })
    const [shown, connected] = [once(provider.events, 'display_uri'), provider.connect()]
    const { id } = await pair(admin, first, { uri: (await shown)[0], autoApprove: true })
    await connected
    const patch = (fields) => admin.must('PATCH', `/v1/connections/${id}`, fields)
    const sign = async () =>
      verifyMessage(
        'hello',
        await provider.request({
          method: 'personal_sign',
          params: ['hello', provider.accounts[0]],
        }),
      )

    await patch({ chain: base })
    await eventually(() => expect(provider.chainId).toBe(8453))
    await provider.request({
      method: 'wallet_switchEthereumChain',
      params: [{ chainId: '0x7a69' }],
    })
    const signer = await new BrowserProvider(provider).getSigner()
    const to = newAddress()
    await anvil.client.waitForTransactionReceipt({
      hash: await signer.sendUncheckedTransaction({ to, value: 7n }),
    })
    expect([await anvil.client.getBalance({ address: to }), await sign()]).toEqual([
      7n,
      first.address,
    ])

    await patch({ walletId: second.id, chains: [local] })
    await eventually(() => expect(provider.accounts).toEqual([second.address]))
    expect(await sign()).toBe(second.address)
    await expect(
      provider.request({ method: 'wallet_switchEthereumChain', params: [{ chainId: '0x1' }] }),
    ).rejects.toMatchObject({ code: 4902 })
    await provider.disconnect()
    await eventually(async () => expect((await read({ id })).status).toBe('disconnected'))
  })

  it('cancels what waits when it is narrowed', async () => {
    const opened = await session([allowAll, reviewed])
    const answer = opened.ask(message())
    await eventually(async () => expect(await requestsOf(opened)).toHaveLength(1))
    await admin.must('PATCH', `/v1/connections/${opened.id}`, { chains: [base] })
    expect([await answer, await requestsOf(opened)]).toMatchObject([
      { code: expect.any(Number) },
      [{ status: 'cancelled' }],
    ])
  })

  it('is not narrowed or ended by a call that fails before it has cancelled what waits', async () => {
    const opened = await session([allowAll, reviewed])
    const answer = opened.ask(message())
    const { id } = await heldOn(admin, opened.wallet)
    const path = `/v1/connections/${opened.id}`
    expect((await admin.call('PATCH', path, { chains: [base], chain: local })).status).toBe(400)
    await withBrokenTable(keyward.sql, 'update', 'requests', async () => {
      expect((await admin.call('PATCH', path, { chains: [base] })).status).toBe(500)
      expect((await admin.call('DELETE', path)).status).toBe(500)
    })
    expect(await read(opened)).toMatchObject({ status: 'active', chains: usual.chains })
    await admin.must('POST', `/v1/requests/${id}/approve`)
    expect(verifyMessage('hello', await answer)).toBe(opened.wallet.address)
  })

  it('cancels a request that came in just as it was narrowed', async () => {
    const opened = await session([allowAll, reviewed])
    const answer = opened.ask(message())
    const { id } = await heldOn(admin, opened.wallet)
    await keyward.sql`
      update connections set chains = ${[base]}, chain = ${base}, due_at = now(), revision = revision + 1
      where id = ${opened.id}`
    expect([(await answer).code, (await admin.request(id)).status]).toEqual([4001, 'cancelled'])
  })

  it('cancels a request that was on its way to a commit while it was narrowed', async () => {
    const opened = await session([allowAll, reviewed])
    const { answer } = await keyward.sql.begin(async (sql) => {
      await sql`lock table requests in share mode`
      const [answer, updated] = [opened.ask(message()), next(opened.dapp, 'session_update')]
      await eventually(async () =>
        expect(
          await keyward.core.db.$client`
            select from pg_stat_activity
            where datname = current_database() and wait_event_type = 'Lock' and query like '%save_requests%'`,
        ).toHaveLength(1),
      )
      await admin.must('PATCH', `/v1/connections/${opened.id}`, { chains: [base] })
      await updated
      return { answer }
    })
    expect([await answer, await requestsOf(opened)]).toMatchObject([
      { code: 4001 },
      [{ status: 'cancelled' }],
    ])
  })

  it('switches chains at the wish of its dapp, and moves only to a wallet of its credential', async () => {
    const [wallet, other] = [await admin.wallet([allowAll]), await admin.wallet([allowAll])]
    const namespaces = { eip155: { ...usual, methods: ['wallet_switchEthereumChain'] } }
    const opened = await connect(
      await newDapp(relay),
      await admin.as('signer', { walletIds: [wallet.id] }),
      wallet,
      { namespaces },
    )
    const emitted = next(opened.dapp, 'session_event')
    expect(
      await opened.ask({ method: 'wallet_switchEthereumChain', params: [{ chainId: '0x2105' }] }),
    ).toBeNull()
    expect([(await emitted).params.event, (await read(opened)).chain]).toEqual([
      { name: 'chainChanged', data: 8453 },
      base,
    ])
    expect(
      (await admin.call('PATCH', `/v1/connections/${opened.id}`, { walletId: other.id })).body
        .field,
    ).toBe('walletId')
  })

  it("is extended while the tenant's lifetime lasts, and ended after", async () => {
    await admin.must('PATCH', '/v1/tenant', { connectionLifetime: '90d' })
    const opened = await session()
    expect(Math.round((Date.parse(opened.connection.expiresAt) - Date.now()) / 86_400_000)).toBe(90)
    // The worker is started again on a session that is stored as having two days left.
    await running.pop().stop()
    const [{ sealed }] = await keyward.sql`select sealed from relay_state where name = 'session'`
    const context = 'relay state|0|session'
    const sessions = JSON.parse(await openSecret(keyward.core, sealed, context))
    sessions.find(({ topic }) => topic === opened.topic).expiry -= 5 * 86_400
    await keyward.sql`update relay_state set sealed = ${await sealSecret(keyward.core, JSON.stringify(sessions), context)} where name = 'session'`
    const extended = next(opened.dapp, 'session_extend')
    await keyward.sql`update connections set due_at = now() where id = ${opened.id}`
    running.push(new RelayWorker(keyward.core, readConnectSettings(keyward.env)))
    expect((await extended).topic).toBe(opened.topic)

    const deleted = next(opened.dapp, 'session_delete')
    await keyward.sql`update connections set due_at = now(), expires_at = now(), revision = revision + 1 where id = ${opened.id}`
    expect([(await deleted).topic, (await read(opened)).status]).toEqual([opened.topic, 'expired'])
  })
})

describe('signing in', () => {
  const mayLogIn = {
    rules: [
      { effect: 'allow', match: { kinds: ['login'], domains: ['dapp.example', 'bank.example'] } },
      { effect: 'allow', match: { kinds: ['message'] } },
    ],
  }

  async function authenticate(policies, fields = {}, own = undefined) {
    const made = own
      ? admin.must('POST', '/v1/wallets', { type: 'evm', ...own })
      : admin.wallet(policies)
    const [wallet, dapp] = [await made, await newDapp(relay)]
    const asked = {
      chains: [base, local],
      domain: 'dapp.example',
      uri: 'https://dapp.example',
      nonce: '12345678',
      methods: ['personal_sign', 'wallet_scanQRCode'],
      ...fields,
    }
    const { uri, response } = await dapp.authenticate(asked)
    return {
      wallet,
      dapp,
      outcome: response().catch((error) => error),
      connection: await pair(admin, wallet, { uri, autoApprove: true }),
    }
  }

  it('with one click is judged as a login, and gives a session of what its ReCap grants', async () => {
    const { wallet, dapp, outcome, connection } = await authenticate([mayLogIn])
    const {
      auths: [{ p: payload, s: signature }],
      session: settled,
    } = await outcome
    const text = dapp.formatAuthMessage({ request: payload, iss: payload.iss })
    expect([verifyMessage(text, signature.s), settled.namespaces.eip155.methods]).toEqual([
      wallet.address,
      ['personal_sign'],
    ])
    expect(await requestsOf(connection)).toMatchObject([
      { source: 'walletconnect', intent: { kind: 'login' } },
    ])
    expect(
      verifyMessage(
        'hello',
        await dapp.request({ topic: settled.topic, chainId: local, request: message() }),
      ),
    ).toBe(wallet.address)
  })

  it('with one click waits for the owner under the starter policy, or without one for an approver', async () => {
    const starter = (await admin.must('GET', '/v1/policies?limit=200')).data.at(-1)
    const { id: userId } = await admin.must('POST', '/v1/users', {})
    const reviewsOf = async ({ connection }) => (await admin.request(connection.requestId)).reviews
    const owned = await authenticate([], {}, { userId })
    expect(await reviewsOf(owned)).toMatchObject([{ approvers: ['owner'] }])

    const unowned = await authenticate([], {}, { policyIds: [starter.id] })
    const approver = await admin.as('approver')
    await approver.must('POST', `/v1/requests/${unowned.connection.requestId}/approve`)
    expect((await unowned.outcome).session.namespaces.eip155.methods).toEqual(['personal_sign'])
  })

  it('without methods gives no session, and can wait for review', async () => {
    const { wallet, outcome, connection } = await authenticate([allowAll, reviewed], {
      methods: [],
    })
    await (await admin.as('approver')).must('POST', `/v1/requests/${connection.requestId}/approve`)
    expect(await outcome).toMatchObject({
      auths: [{ p: { iss: `did:pkh:${base}:${wallet.address}` } }],
      session: undefined,
    })
    await eventually(async () => expect((await read(connection)).status).toBe('authenticated'))
  })

  it.each([
    ['with ReCaps that no rule names the domain for', allowAll, {}, 'denied'],
    ["for another domain than the dapp's", mayLogIn, { domain: 'bank.example' }, 'denied'],
    ['with two words for its domain', mayLogIn, { domain: 'dapp.example b.example' }, 'malformed'],
  ])('%s is rejected', async (_, policy, fields, words) => {
    const { outcome, connection } = await authenticate([policy], fields)
    expect([connection.status, await outcome]).toEqual(['rejected', expect.stringContaining(words)])
  })

  it("by personal_sign is refused for another domain than the dapp's too", async () => {
    const opened = await session([mayLogIn])
    const logIn = (domain) =>
      opened.ask(
        message(
          createSiweMessage({
            address: opened.wallet.address,
            chainId: 31_337,
            domain,
            uri: 'https://a.example',
            nonce: '12345678',
            version: '1',
          }),
        ),
      )
    expect([await logIn('dapp.example'), (await logIn('bank.example')).code]).toEqual([
      expect.stringMatching(/^0x/),
      4001,
    ])
    expect((await requestsOf(opened))[0].error.message).toBe(
      'The sign-in is for "bank.example", but the dapp is "https://dapp.example"',
    )
  })
})

describe('a rule on origins', () => {
  const onlyDapp = { rules: [{ effect: 'allow', match: { origins: ['dapp.example'] } }] }

  async function attested(claims, id?) {
    const dapp = await newDapp(relay)
    dapp.core.verify.register = (params) => verify.attest(id ?? params.id, claims)
    return dapp
  }
  const isSigned = async (dapp, fields?) =>
    typeof (await (
      await connect(dapp, admin, await admin.wallet([onlyDapp]), fields)
    ).ask(message())) === 'string'

  it('allows an origin that Verify confirmed or the caller vouched for, and no mere claim', async () => {
    const origin = 'https://dapp.example'
    expect(await isSigned(await attested({ origin }))).toBe(true)
    expect(await isSigned(await newDapp(relay), { origin })).toBe(true)
    const impostor = await startVerify()
    onTestFinished(impostor.stop)
    const forger = await newDapp(relay)
    forger.core.verify.register = ({ id }) => impostor.attest(id, { origin })
    for (const dapp of [
      await newDapp(relay),
      forger,
      await attested({ origin: 'https://evil.example' }),
      await attested({ origin }, 'of another message'),
      await attested({ origin, isVerified: false }),
      await attested({ origin, exp: 1 }),
    ]) {
      expect(await isSigned(dapp)).toBe(false)
    }
  })

  it('still holds when a request is judged again after its review', async () => {
    const { ask, wallet } = await session([onlyDapp, reviewed], { origin: 'https://dapp.example' })
    const answer = ask({ method: 'eth_sendTransaction', params: [{ to: newAddress() }] })
    await admin.must('POST', `/v1/requests/${(await heldOn(admin, wallet)).id}/approve`)
    expect((await anvil.client.waitForTransactionReceipt({ hash: await answer })).status).toBe(
      'success',
    )
  })

  it('is not reached by a known scam, or by another site than the caller meant', async () => {
    for (const [claims, fields, words] of [
      [{ origin: 'https://dapp.example', isScam: true }, {}, 'scam'],
      [
        { origin: 'https://evil.example' },
        { origin: 'https://dapp.example' },
        'and not https://dapp.example',
      ],
    ]) {
      const { uri, outcome } = await propose(await attested(claims))
      expect(
        (await pair(admin, await admin.wallet(), { uri, autoApprove: true, ...fields })).reason
          .message,
      ).toContain(words)
      expect((await outcome).code).toBe(5000)
    }
  })

  it('is unmet while Verify hangs, which stalls nothing', async () => {
    await running.pop().stop()
    running.push(new RelayWorker(keyward.core, readConnectSettings(keyward.env)))
    const bystander = await session()
    verify.reset()
    verify.fail('/v3/public-key', 'hang', 100)
    onTestFinished(verify.reset)
    const unverified = isSigned(await attested({ origin: 'https://dapp.example' }))
    await eventually(() => expect(verify.calls).not.toEqual([]))
    expect(verifyMessage('hello', await bystander.ask(message()))).toBe(bystander.wallet.address)
    expect(await unverified).toBe(false)
  })
})
