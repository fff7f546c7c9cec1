import { startSweeper } from '@keyward/jobs'
import { runKeyward, serveKeyward, startRelay } from '@keyward/sandbox'
import { createKeyward } from '@keyward/sdk'
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import {
  mayBridge,
  mayUpgrade,
  newAddress,
  policyWith,
  startTwoChains,
  units,
} from './support/abstraction.ts'
import { remoteClient } from './support/client.ts'
import { connect, eventually, newDapp } from './support/dapp.ts'
import { newInstallation, openKeyward } from './support/keyward.ts'
import { callsOf } from './support/providers.ts'

let world, home, away, lifi, relay, keyward, admin, sdk, sweeper

beforeAll(async () => {
  ;[world, relay] = await Promise.all([startTwoChains(), startRelay()])
  ;[[home, away], lifi] = [world.sides, world.lifi]
  keyward = await openKeyward({ ...world.variables, ...relay.variables })
  admin = keyward.admin
  sweeper = startSweeper(keyward.core)
  sdk = createKeyward({ url: 'http://localhost', apiKey: admin.key, fetch: keyward.app.request })
})
afterEach(() => world.reset())
afterAll(async () => {
  await sweeper.stop()
  await Promise.all([keyward.close(), world.stop(), relay.stop()])
})

/** What is bridged beyond 10 USDC, so that 10 are left after a slippage of 0.1%. */
const slack = 10_011n

/** A wallet with 100 USDC at home, and gas where it is given. */
async function payer(policy = policyWith([mayBridge]), gas = [home, away], by = admin) {
  const wallet = await by.wallet([policy])
  await home.usdc.mint(wallet.address, units(100))
  for (const side of gas) await side.giveGas(wallet)
  return wallet
}
const order = (to, amount, fields = {}) => ({
  chain: away.id,
  transaction: away.transfer(to, amount),
  ...fields,
})
const execute = (wallet, ...given) =>
  admin.post(`/v1/wallets/${wallet.id}/bridge/execute`, order(...given))
const ended = ({ body }) => sdk.waitForRequest(body.id)
const used = async (wallet) => Number((await admin.budgets(wallet))[0].used) / 1e6
const bridgesOf = async ({ address }) =>
  (await lifi.started(0)).filter(({ receiver }) => receiver === address)
const stageOf = async (id, by = admin) => (await by.request(id)).sending.funding.status
const allowance = ({ address }) =>
  home.chain.client.readContract({
    ...home.usdc,
    functionName: 'allowance',
    args: [address, lifi.routers[0]],
  })

describe('prepare', () => {
  it('plans the shortfall alone, and says when nothing is needed', async () => {
    const wallet = await payer()
    await away.usdc.mint(wallet.address, units(4))
    expect(await sdk.prepareBridge(wallet.id, order(newAddress(), 4))).toEqual({
      status: 'not_required',
    })
    expect(await sdk.prepareBridge(wallet.id, order(newAddress(), 10))).toMatchObject({
      status: 'available',
      verdict: 'allow',
      funding: {
        from: { asset: home.asset, amount: '6256007' },
        shortfall: { asset: away.asset, amount: '6000000' },
        cost: { amount: '256007' },
        seconds: 4,
        steps: expect.arrayContaining(['Bridge it to Away through across']),
      },
    })
    expect((await admin.get(`/v1/requests?walletId=${wallet.id}`)).body.data).toEqual([])
  })

  it('tells too little money, too little gas and no route apart', async () => {
    const reasonOf = async (wallet, ...given) =>
      (await sdk.prepareBridge(wallet.id, order(newAddress(), ...given))).reason
    const wallet = await payer()
    expect(await reasonOf(wallet, 101)).toBe('insufficientFunds')
    expect(await reasonOf(wallet, 100)).toBe('insufficientFunds')
    expect(await reasonOf(await payer(undefined, [home]), 5)).toBe('insufficientGasFunds')
    expect(await reasonOf(await payer(undefined, [away]), 5)).toBe('insufficientGasFunds')
    expect(await reasonOf(wallet, 5, { maxCost: '249999' })).toBe('noRoutesAvailable')
    lifi.fail('quote', 'throttle')
    expect((await execute(wallet, newAddress(), 5)).status).toBe(503)
  })
})

describe('execute', () => {
  it('bridges with an exact approval, pays, and counts the payment and the cost once', async () => {
    const [wallet, shop] = [await payer(), newAddress()]
    const request = await sdk.sendBridged(wallet.id, order(shop, 10))
    expect(request).toMatchObject({
      status: 'completed',
      sending: { funding: { status: 'arrived' } },
    })
    expect(request.sending.receipts.map(({ chain }) => chain)).toEqual([
      home.id,
      home.id,
      undefined,
    ])
    expect(request.result).toBe(request.sending.receipts[2].hash)
    expect([await away.usdc.balanceOf(shop), await home.usdc.balanceOf(wallet.address)]).toEqual([
      units(10),
      units(89.75) - slack,
    ])
    expect([await allowance(wallet), await used(wallet)]).toEqual([0n, 10.25])
  })

  it('counts all that leaves a budget which does not see the other chain', async () => {
    const wallet = await payer(policyWith([mayBridge], 15, [home.asset]))
    expect((await ended(await execute(wallet, newAddress(), 10))).status).toBe('completed')
    expect(await used(wallet)).toBe(10.260011)
    expect((await execute(wallet, newAddress(), 10)).body.code).toBe('budget_exceeded')
  })

  it.each([
    ['no rule for bridging', policyWith([]), 'policy_denied'],
    [
      'a lower cap on its cost',
      policyWith([{ ...mayBridge, match: { ...mayBridge.match, maxAmount: '0.2 USDC' } }]),
      'policy_denied',
    ],
    [
      'a lower cap on its gas',
      policyWith([{ ...mayBridge, match: { ...mayBridge.match, maxFee: '1' } }]),
      'policy_denied',
    ],
    [
      'a payment that is denied',
      policyWith([mayBridge, { effect: 'deny', match: { chains: ['eip155:902'] } }]),
      'policy_denied',
    ],
    [
      'a limit on what leaves its chain',
      policyWith([
        mayBridge,
        {
          effect: 'deny',
          match: { chains: ['eip155:901'], assets: ['USDC'], minAmount: '5 USDC' },
        },
      ]),
      'policy_denied',
    ],
    ['room for the payment but not the cost', policyWith([mayBridge], 10), 'budget_exceeded'],
  ])('signs nothing with %s', async (_, policy, code) => {
    const wallet = await payer(policy)
    expect((await execute(wallet, newAddress(), 10)).body.code).toBe(code)
    expect([await home.nonceOf(wallet), await used(wallet)]).toEqual([0, 0])
  })

  it.each([
    ['policy_denied', policyWith([mayBridge, { effect: 'deny', match: { assets: ['USDC'] } }])],
    ['wallet_frozen', policyWith([mayBridge])],
  ])('asks for no quote for a payment that ends as %s', async (code, policy) => {
    const wallet = await payer(policy)
    await sdk.updateWallet(wallet.id, { autoBridge: true })
    await admin.sign(wallet, { method: 'personal_sign', params: ['remember this standing'] })
    if (code === 'wallet_frozen') await admin.must('POST', `/v1/wallets/${wallet.id}/freeze`)
    const params = [away.transfer(newAddress(), 10)]
    const prepare = `/v1/wallets/${wallet.id}/bridge/prepare`
    expect([
      (await admin.sign(wallet, { chain: away.id, method: 'eth_sendTransaction', params })).body
        .code,
      (await admin.post(prepare, order(newAddress(), 10))).body.code,
      (await execute(wallet, newAddress(), 10)).body.code,
      lifi.calls,
    ]).toEqual([code, code, code, []])
  })

  it('refuses a rule that allows bridging at any cost, and a plan from a caller', async () => {
    const open = { rules: [{ effect: 'allow', match: { kinds: ['bridge'] } }] }
    expect((await admin.post('/v1/policies', open)).body.field).toBe('rules[0].match.maxAmount')
    const wallet = await payer(policyWith([mayBridge, { effect: 'review' }]))
    const { params } = (await execute(wallet, newAddress(), 10)).body
    const forged = await admin.sign(wallet, {
      chain: away.id,
      method: 'eth_sendTransaction',
      params,
    })
    expect(forged.body).toMatchObject({ code: 'invalid_request', field: 'params[1]' })
  })

  it.each([
    ['another receiver', () => ({ data: { receiver: newAddress() } }), /and not the wallet/],
    ['another chain', () => ({ data: { destinationChainId: 1n } }), /goes to eip155:1/],
    ['a call on arrival', () => ({ data: { hasDestinationCall: true } }), /one plain bridge/],
    ['calldata that takes more', () => ({ fee: units(5) }), /would revert/],
    [
      'an approval of more than is taken',
      () => ({ estimate: { fromAmount: '10900000' } }),
      /another amount/,
    ],
    [
      'too little in the bridge',
      () => ({ data: { minAmount: units(1) }, fee: units(9.25) }),
      /too little/,
    ],
    [
      'a promise of too little',
      () => ({ estimate: { toAmountMin: '9999999' } }),
      /deliver another/,
    ],
    ['another spender', () => ({ estimate: { approvalAddress: newAddress() } }), /not among/],
    [
      'another contract',
      () => ({ call: { to: home.usdc.address }, estimate: { approvalAddress: home.usdc.address } }),
      /not among/,
    ],
    [
      'an inflated amount',
      () => ({ fee: units(50), estimate: { fromAmount: '60000000' } }),
      /no rule that allows/,
    ],
    [
      'an inflated fee in ETH',
      () => ({ call: { value: '0x16345785d8a0000' } }),
      /no rule that allows/,
    ],
  ])('signs nothing for a quote with %s', async (_, forge, cause) => {
    const wallet = await payer()
    const forged = forge()
    lifi.forge = { ...forged, estimate: { toAmountMin: '10000000', ...forged.estimate } }
    expect((await execute(wallet, newAddress(), 10)).body.detail).toMatch(cause)
    expect(
      await keyward.sql`select from transactions where queue_id like ${`${wallet.id}%`}`,
    ).toHaveLength(0)
  })

  it('holds the whole plan for one review, before anything is signed', async () => {
    const large = { effect: 'review', match: { assets: ['USDC'], minAmount: '10 USDC' } }
    const [wallet, shop] = [await payer(policyWith([mayBridge, large])), newAddress()]
    const held = await execute(wallet, shop, 10)
    expect(held.body.summary).toMatch(
      /on Away\. First bridge 10 USDC from Home, for at most 0\.260011 USDC/,
    )
    expect([held.body.status, await home.nonceOf(wallet)]).toEqual(['pending_approval', 0])
    await (await admin.as('approver')).must('POST', `/v1/requests/${held.body.id}/approve`)
    expect([(await ended(held)).status, await away.usdc.balanceOf(shop)]).toEqual([
      'completed',
      units(10),
    ])
  })

  it.each([
    ['PARTIAL', 'partial', /in the wallet on Away/, 5.255006],
    ['REFUNDED', 'refunded', /in the wallet on Home/, 0.25],
    ['REFUNDED_THERE', 'partial', /in the wallet on Away/, 5.255006],
    ['FAILED', 'lost', /still with it: ask across about 0x/, 10.260011],
  ])('says where the money is after %s, and does not pay', async (ending, status, where, spent) => {
    const wallet = await payer()
    lifi.ending = ending
    const request = await ended(await execute(wallet, newAddress(), 10))
    expect(request).toMatchObject({
      error: { code: 'bridge_failed', message: expect.stringMatching(where) },
      sending: { funding: { status } },
    })
    expect([request.result, await away.nonceOf(wallet), await used(wallet)]).toEqual([
      undefined,
      0,
      spent,
    ])
  })

  it('runs two payments at once, which share neither an approval nor a balance', async () => {
    const [wallet, shop] = [await payer(), newAddress()]
    await away.usdc.mint(wallet.address, units(6))
    await sdk.updateQueue(wallet.id, home.id, { paused: true })
    const both = [await execute(wallet, shop, 10), await execute(wallet, shop, 11)]
    await sdk.updateQueue(wallet.id, home.id, { paused: false })
    expect(await Promise.all(both.map(ended))).toMatchObject([
      { status: 'completed' },
      { status: 'completed' },
    ])
    expect([await away.usdc.balanceOf(shop), await used(wallet)]).toEqual([units(21), 21.5])
  })

  it('gives no approval for a quote that has lapsed in a wait', async () => {
    const wallet = await payer()
    await sdk.updateQueue(wallet.id, home.id, { paused: true })
    const request = await execute(wallet, newAddress(), 10)
    await keyward.sql`update requests set created_at = now() - interval '1h' where id = ${request.body.id}`
    await home.chain.client.writeContract({
      ...home.usdc,
      functionName: 'blacklist',
      args: [wallet.address],
    })
    await sdk.updateQueue(wallet.id, home.id, { paused: false })
    expect([
      (await ended(request)).error.code,
      await home.nonceOf(wallet),
      await used(wallet),
    ]).toEqual(['no_route', 0, 0])
  })

  it('does not pay on the word of the provider', async () => {
    const wallet = await payer()
    lifi.ending = 'UNPAID'
    const { body } = await execute(wallet, newAddress(), 10)
    await eventually(() => expect(callsOf(lifi, 'status').length).toBeGreaterThan(2))
    expect([await stageOf(body.id), await away.nonceOf(wallet)]).toEqual(['bridging', 0])
    await keyward.sql`update requests set revision = revision + 1, sending = jsonb_set(sending, '{funding,leftAt}', '1') where id = ${body.id}`
    expect((await ended({ body })).sending.funding.status).toBe('lost')
  })

  it('follows the money of a cancelled payment to its arrival', async () => {
    const wallet = await payer()
    lifi.ending = 'PENDING'
    const { body } = await execute(wallet, newAddress(), 10)
    await eventually(async () => expect(await stageOf(body.id)).toBe('bridging'))
    await sdk.cancelRequest(body.id)
    lifi.ending = 'COMPLETED'
    expect(await ended({ body })).toMatchObject({
      status: 'cancelled',
      sending: { funding: { status: 'arrived' } },
    })
    expect([await away.usdc.balanceOf(wallet.address), await used(wallet)]).toEqual([
      units(10) + slack,
      0.25,
    ])
  })

  it('follows the money of a payment whose stored parameters have changed, and does not pay', async () => {
    const wallet = await payer()
    lifi.ending = 'PENDING'
    const { body } = await execute(wallet, newAddress(), 10)
    await eventually(async () => expect(await stageOf(body.id)).toBe('bridging'))
    await keyward.sql`update requests set revision = revision + 1, params = '[]' where id = ${body.id}`
    lifi.ending = 'COMPLETED'
    expect([await ended({ body }), await away.nonceOf(wallet)]).toMatchObject([
      { error: { code: 'forbidden' }, sending: { funding: { status: 'arrived' } } },
      0,
    ])
  })

  it('pays for a wallet that has no gas on either chain', async () => {
    const [wallet, shop] = [await payer(policyWith([mayBridge, mayUpgrade]), []), newAddress()]
    for (const { id } of [home, away])
      await sdk.waitForRequest((await sdk.upgradeWallet(wallet.id, { chain: id })).id)
    const request = await ended(await execute(wallet, shop, 10))
    expect(request.sending.receipts).toMatchObject([{ chain: home.id, fee: '0' }, { fee: '0' }])
    expect([request.status, await away.usdc.balanceOf(shop), await used(wallet)]).toEqual([
      'completed',
      units(10),
      10.25,
    ])
  })

  it('bridges once and pays once, when it is killed at each step', async () => {
    const env = { ...(await newInstallation()), ...world.variables }
    let server, client
    const restart = async () => {
      await server?.stop('SIGKILL')
      server = await serveKeyward(env)
      client = remoteClient(server.url, env.KEYWARD_ADMIN_KEY)
    }
    const automine = (isOn) =>
      Promise.all([home, away].map(({ chain }) => chain.client.setAutomine(isOn)))
    onTestFinished(() => Promise.all([server.stop('SIGKILL'), automine(true)]))
    await restart()
    const [wallet, shop] = [await payer(undefined, undefined, client), newAddress()]
    const killOnceSent = async ({ chain }, count) => {
      const pending = () =>
        chain.client.getTransactionCount({ address: wallet.address, blockTag: 'pending' })
      await eventually(async () => expect(await pending()).toBe(count))
      await server.stop('SIGKILL')
      await chain.client.mine({ blocks: 1 })
      await restart()
    }
    await automine(false)
    lifi.ending = 'PENDING'
    const submit = () =>
      client.post(`/v1/wallets/${wallet.id}/bridge/execute`, order(shop, 10), {
        'idempotency-key': 'one',
      })
    const { id } = (await submit()).body
    await killOnceSent(home, 1)
    await killOnceSent(home, 2)
    await eventually(async () => expect(await stageOf(id, client)).toBe('bridging'))
    await restart()
    expect((await submit()).body.id).toBe(id)
    lifi.ending = 'COMPLETED'
    await eventually(async () => {
      await away.chain.client.mine({ blocks: 1 })
      expect(await away.usdc.balanceOf(wallet.address)).toBe(units(10) + slack)
    })
    await killOnceSent(away, 1)
    await eventually(async () => expect((await client.request(id)).status).toBe('completed'))
    expect([
      await home.nonceOf(wallet),
      await away.nonceOf(wallet),
      await bridgesOf(wallet),
    ]).toEqual([2, 1, [expect.anything()]])
    expect([await away.usdc.balanceOf(shop), (await client.budgets(wallet))[0].used]).toEqual([
      units(10),
      '10250000',
    ])
    expect(server.stderr()).not.toContain('lifi-secret')
  }, 120_000)
})

describe('a wallet that has opted in', () => {
  const rpc = (wallet, transaction) =>
    admin.must('POST', `/v1/wallets/${wallet.id}/rpc/902`, {
      id: 1,
      method: 'eth_sendTransaction',
      params: [transaction],
    })

  it('bridges for JSON-RPC, where a slow one is joined by its resend', async () => {
    const [wallet, shop] = [await payer(), newAddress()]
    expect((await rpc(wallet, away.transfer(shop, 10))).error.code).toBe(3)
    await sdk.updateWallet(wallet.id, { autoBridge: true })
    lifi.ending = 'PENDING'
    expect((await rpc(wallet, away.transfer(shop, 10))).error.code).toBe(-32002)
    lifi.ending = 'COMPLETED'
    const { result: hash } = await rpc(wallet, away.transfer(shop, 10))
    await away.chain.client.waitForTransactionReceipt({ hash })
    expect([await away.usdc.balanceOf(shop), await bridgesOf(wallet)]).toEqual([
      units(10),
      [expect.anything()],
    ])
  }, 90_000)

  it('makes one payment of a call that is sent twice while it bridges', async () => {
    const [wallet, shop] = [await payer(), newAddress()]
    await sdk.updateWallet(wallet.id, { autoBridge: true })
    const [first, second] = await Promise.all(
      [1, 2].map(() => rpc(wallet, away.transfer(shop, 10))),
    )
    expect([first.result, await bridgesOf(wallet)]).toEqual([second.result, [expect.anything()]])
  })

  it('bridges for a dapp, which gets the hash of its own transaction', async () => {
    const worker = runKeyward(['relay'], keyward.env)
    onTestFinished(() => worker.stop())
    const [wallet, shop, dapp] = [await payer(), newAddress(), await newDapp(relay)]
    await sdk.updateWallet(wallet.id, { autoBridge: true })
    const namespaces = {
      eip155: { chains: [away.id], methods: ['eth_sendTransaction'], events: [] },
    }
    const { topic } = await connect(dapp, admin, wallet, { namespaces })
    const request = { method: 'eth_sendTransaction', params: [away.transfer(shop, 10)] }
    const hash = await dapp.request({ topic, chainId: away.id, request })
    expect((await away.chain.client.waitForTransactionReceipt({ hash })).to).toBe(
      away.usdc.address.toLowerCase(),
    )
    expect(await away.usdc.balanceOf(shop)).toBe(units(10))
  })
})
