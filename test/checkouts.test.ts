import { createTenant } from '@keyward/core'
import { startSweeper } from '@keyward/jobs'
import { pruneCheckouts } from '@keyward/pay'
import { deployUsdc, startChain, startNodeProxy } from '@keyward/sandbox'
import { createKeyward, verifyCheckout } from '@keyward/sdk'
import { computeAddress, verifyTypedData, ZeroAddress } from 'ethers'
import { toHex } from 'viem'
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { checkoutIs, newAddress, newCustomer } from './support/checkout.ts'
import { clientOf, tally } from './support/client.ts'
import { eventually, local } from './support/dapp.ts'
import { openKeyward } from './support/keyward.ts'
import { inPool, reach } from './support/pay.ts'
import { allowAll, members, message } from './support/requests.ts'

/** A second chain, on which a payment needs three confirmations. */
const deep = 'eip155:31338'
const price = 25_500_000n
let anvil, slow, proxy, usdc, fake, slowUsdc, keyward, admin, sweeper, sdk
let visitors = 0
let tenants = 0

beforeAll(async () => {
  ;[anvil, slow] = await Promise.all([startChain(), startChain(31_338)])
  ;[usdc, slowUsdc] = await Promise.all([deployUsdc(anvil), deployUsdc(slow)])
  fake = await deployUsdc(anvil)
  proxy = await startNodeProxy(anvil.url)
  const settings = (url, { address }) => ({
    rpc: [url],
    pollMilliseconds: 50,
    tokens: { USDC: { address, decimals: 6 } },
  })
  keyward = await openKeyward({
    KEYWARD_CHAINS: JSON.stringify({
      [local]: settings(proxy.url, usdc),
      [deep]: { ...settings(slow.url, slowUsdc), confirmations: 3 },
    }),
  })
  admin = keyward.admin
  sweeper = startSweeper(keyward.core)
  sdk = createKeyward({ url: 'http://localhost', apiKey: admin.key, fetch: keyward.app.request })
})
afterEach(async () => {
  proxy.fault = () => undefined
  await anvil.client.setAutomine(true)
})
afterAll(async () => {
  await sweeper.stop()
  await Promise.all([keyward.close(), proxy.stop(), anvil.stop(), slow.stop()])
})

const visitor = () =>
  clientOf((path, init) => keyward.app.request(path, init, { peer: `10.1.0.${++visitors % 250}` }))
const assetOf = (token, chain = local) => `${chain}/erc20:${token.address.toLowerCase()}`

async function sale({ recipient = newAddress(), shop = admin, ...fields } = {}) {
  const accepts = [{ asset: 'USDC', amount: '25.50 USDC', recipient }]
  const checkout = await shop.must('POST', '/v1/checkouts', { accepts, ...fields })
  const path = `/v1/checkouts/${checkout.id}`
  return {
    ...checkout,
    recipient,
    read: () => visitor().get(path),
    confirm: (txHash, chain = local) => visitor().post(`${path}/confirm`, { chain, txHash }),
  }
}

const newTenant = async () =>
  keyward.withKey((await createTenant(keyward.core, `other ${++tenants}`)).adminKey)
const eventsOf = async ({ id }) =>
  (await admin.must('GET', `/v1/events?subjectId=${id}`)).data.map(({ type }) => type).reverse()
const expire = ({ id }) =>
  keyward.sql`update checkouts set expires_at = now() - interval '2 seconds', due_at = now() where id = ${id}`

describe('the terms', () => {
  it('are exact, last five minutes, and are behind a link that has the id alone', async () => {
    const checkout = await sale({ reference: 'order 7', description: '<b>Tea</b>' })
    expect(checkout.id).toMatch(/^chk_[\da-f]{48}$/)
    expect(checkout).toMatchObject({
      status: 'open',
      url: `http://localhost/checkout/${checkout.id}`,
      deepLink: `keyward://checkout/${checkout.id}`,
      accepts: [
        { asset: assetOf(usdc), amount: `${price}`, summary: '25.5 USDC on the local chain' },
        { asset: assetOf(slowUsdc, deep), amount: `${price}` },
      ],
    })
    expect(
      Math.round((Date.parse(checkout.expiresAt) - Date.parse(checkout.createdAt)) / 1e4),
    ).toBe(30)
    expect((await checkout.read()).text).not.toContain('order 7')
    expect((await admin.must('GET', '/v1/checkouts?reference=order 7')).data).toMatchObject([
      { id: checkout.id },
    ])
  })

  it('leave a testnet out of a symbol, and take its token only by its id', async () => {
    const chains = JSON.parse(keyward.env.KEYWARD_CHAINS)
    chains[deep].isTestnet = true
    const mixed = await openKeyward({ KEYWARD_CHAINS: JSON.stringify(chains) })
    onTestFinished(mixed.close)
    const assetsFor = async (asset) => {
      const body = { accepts: [{ asset, amount: '1', recipient: newAddress() }] }
      return (await mixed.admin.must('POST', '/v1/checkouts', body)).accepts.map((one) => one.asset)
    }
    expect(await assetsFor('USDC')).toEqual([assetOf(usdc)])
    expect(await assetsFor(assetOf(slowUsdc, deep))).toEqual([assetOf(slowUsdc, deep)])
  })

  it("are signed once by the tenant's signer, as ethers reads EIP-712", async () => {
    const checkout = await sale()
    const { address } = await sdk.getCheckoutSigner()
    const { body } = await checkout.read()
    const types = {
      Checkout: members(
        'string id,string merchant,string description,Accept[] accepts,address payer,bytes32 nonce,uint256 expiresAt',
      ),
      Accept: members('string asset,uint256 amount,address recipient'),
    }
    const values = { ...body, payer: ZeroAddress, expiresAt: Date.parse(body.expiresAt) / 1000 }
    expect(
      verifyTypedData({ name: 'Keyward checkout', version: '1' }, types, values, body.signature),
    ).toBe(address)
    expect((await checkout.read()).body).toEqual(body)
    expect(
      await keyward.sql`select status from requests where context ->> 'checkoutId' = ${body.id}`,
    ).toEqual([{ status: 'completed' }])
  })

  it('are verified by the SDK, which refuses any edit and any other signer', async () => {
    const checkout = await sale({ payer: newAddress() })
    const shop = { signer: (await sdk.getCheckoutSigner()).address }
    for (const link of [checkout.url, checkout.deepLink, checkout.id])
      expect((await sdk.openCheckout(link, shop)).accepts[0]).toEqual({
        asset: assetOf(usdc),
        amount: `${price}`,
        recipient: checkout.recipient,
      })
    const [first, second] = checkout.accepts
    for (const edit of [
      { accepts: [{ ...first, recipient: newAddress() }, second] },
      { accepts: [{ ...first, amount: '1' }, second] },
      { accepts: [first] },
      { merchant: 'Another' },
      { payer: null },
      { expiresAt: '2099-01-01T00:00:00.000Z' },
      { signature: '0x' },
    ])
      await expect(verifyCheckout({ ...checkout, ...edit }, shop)).rejects.toMatchObject({
        code: 'invalid_checkout',
      })
    const other = await newTenant()
    const forged = await Promise.all(
      [1, 2, 3].map(() => sale({ shop: other, merchant: checkout.merchant })),
    )
    expect(new Set(forged.map(({ signer }) => signer)).size).toBe(1)
    await expect(sdk.openCheckout(forged[0].url, shop)).rejects.toMatchObject({
      code: 'invalid_checkout',
    })
  })

  it('come from a wallet that no credential can see or use', async () => {
    const { signer } = await sale()
    const [{ id }] = await keyward.sql`select id from wallets where address = ${signer}`
    await admin.must('PATCH', '/v1/tenant', { policyIds: [(await admin.policy(allowAll)).id] })
    expect((await admin.sign({ id }, message())).status).toBe(404)
    expect((await admin.call('PATCH', `/v1/wallets/${id}`, { label: 'mine' })).status).toBe(404)
    expect((await admin.post(`/v1/wallets/${id}/freeze`)).status).toBe(404)
    expect(
      (await admin.post('/v1/api-keys', { name: 'a', role: 'signer', walletIds: [id] })).status,
    ).toBe(400)
    expect((await admin.get('/v1/wallets')).text).not.toContain(signer)
    await admin.must('PATCH', '/v1/tenant', { policyIds: [] })
  })

  it.each([
    [{ amount: '25.5' }, 'accepts[0].amount'],
    [{ amount: '0.0000001 USDC' }, 'accepts[0].amount'],
    [{ amount: '0' }, 'accepts[0].amount'],
    [{ amount: '1 ETH' }, 'accepts[0].amount'],
    [{ asset: 'eip155:1/slip44:60' }, 'accepts[0].asset'],
    [{ asset: `${local}/erc721:${ZeroAddress}` }, 'accepts[0].asset'],
    [{ recipient: ZeroAddress }, 'accepts[0].recipient'],
    [{ recipient: '0x70997970c51812dc3A010C7d01b50e0d17dc79C8' }, 'accepts[0].recipient'],
  ])('refuse %j, and name the field', async (fields, field) => {
    const accepts = [{ asset: 'USDC', amount: '1', recipient: newAddress(), ...fields }]
    expect((await admin.post('/v1/checkouts', { accepts })).body).toMatchObject({
      status: 400,
      field,
    })
  })

  it('let a key that is limited to wallets collect only into those, and see only its own', async () => {
    const [till, foreign] = [await admin.wallet(), await sale()]
    const shop = await admin.as('signer', { walletIds: [till.id] })
    const own = await sale({ shop, recipient: till.address })
    const accepts = [{ asset: 'USDC', amount: '1', recipient: newAddress() }]
    expect((await shop.post('/v1/checkouts', { accepts })).status).toBe(400)
    expect((await shop.must('GET', '/v1/checkouts')).data.map(({ id }) => id)).toEqual([own.id])
    expect((await shop.post(`/v1/checkouts/${foreign.id}/cancel`)).status).toBe(404)
  })

  it('are the same for a repeat of the call, and gone once they have expired unpaid', async () => {
    const body = { accepts: [{ asset: 'ETH', amount: 5, recipient: newAddress() }], expiresIn: 1 }
    const twins = await Promise.all(
      [1, 2].map(() => admin.post('/v1/checkouts', body, { 'idempotency-key': 'k' })),
    )
    expect(twins[0].body).toEqual(twins[1].body)
    expect((await sdk.waitForCheckout(twins[0].body.id)).status).toBe('expired')
    expect((await visitor().get(`/v1/checkouts/${twins[0].body.id}`)).status).toBe(410)
    await eventually(async () =>
      expect(await eventsOf(twins[0].body)).toEqual(['checkout.created', 'checkout.expired']),
    )
  })
})

describe('confirming', () => {
  it('makes a checkout paid by a token or by the coin, once', async () => {
    const customer = await newCustomer(anvil, usdc)
    const checkout = await sale()
    const hash = await customer.pay(checkout.recipient, price)
    for (const given of [hash, ` ${hash.toUpperCase()} `])
      expect(await checkout.confirm(given)).toMatchObject({
        status: 200,
        body: {
          status: 'paid',
          transfers: [{ txHash: hash, amount: `${price}`, payer: customer.address }],
        },
      })
    expect(await eventsOf(checkout)).toEqual(['checkout.created', 'checkout.paid'])

    const recipient = newAddress()
    const inCoin = await sale({ accepts: [{ asset: 'ETH', amount: '0.01 ETH', recipient }] })
    const sent = await customer.mined(customer.send({ to: recipient, value: toHex(10n ** 16n) }))
    expect((await inCoin.confirm(sent)).body.status).toBe('paid')
  })

  it('never takes a wrong token, a wrong recipient, a revert, an old transfer or a reused hash', async () => {
    const customer = await newCustomer(anvil, usdc)
    await fake.mint(customer.address, price)
    const recipient = newAddress()
    const old = await customer.pay(recipient, price)
    const [checkout, other] = [await sale({ recipient }), await sale({ recipient })]
    const used = await customer.pay(recipient, price)
    await other.confirm(used)
    for (const [hash, status, reason] of [
      [await customer.pay(recipient, price, { address: fake.address }), 422, 'wrong_asset'],
      [
        await customer.mined(customer.send({ to: recipient, value: toHex(price) })),
        422,
        'wrong_asset',
      ],
      [await customer.pay(newAddress(), price), 422, 'wrong_recipient'],
      [await customer.pay(recipient, 10n ** 12n), 422, 'reverted'],
      [old, 422, 'too_old'],
      [used, 409, 'used'],
    ])
      expect((await checkout.confirm(hash)).body).toMatchObject({ status, reason })
    // The token has the same address on both chains.
    expect(slowUsdc.address).toBe(usdc.address)
    expect((await checkout.confirm(used, deep)).body.status).toBe('open')
    expect((await checkout.confirm(used, 'eip155:1')).body).toMatchObject({
      status: 400,
      field: 'chain',
    })
    expect((await checkout.read()).body.status).toBe('open')
  })

  it('lets one transfer settle one checkout under parallel confirms', async () => {
    const recipient = newAddress()
    const customer = await newCustomer(anvil, usdc)
    const all = await Promise.all(Array.from({ length: 12 }, () => sale({ recipient })))
    const hash = await customer.pay(recipient, price)
    await Promise.all([...all, ...all].map((checkout) => checkout.confirm(hash)))
    await eventually(async () =>
      expect(
        await keyward.sql`select from checkout_transfers where hash = ${hash} and status = 'pending'`,
      ).toHaveLength(0),
    )
    expect(tally(await Promise.all(all.map(({ read }) => read())))).toEqual({ paid: 1, open: 11 })
  })

  it("keeps a bound checkout's transfer from everyone else, and everyone else's from it", async () => {
    const recipient = newAddress()
    const [customer, stranger] = [await newCustomer(anvil, usdc), await newCustomer(anvil, usdc)]
    const [bound, thief] = [
      await sale({ recipient, payer: customer.address }),
      await sale({ recipient }),
    ]
    expect((await bound.confirm(await stranger.pay(recipient, price))).body.reason).toBe(
      'wrong_payer',
    )
    const hash = await customer.pay(recipient, price)
    expect((await thief.confirm(hash)).body.reason).toBe('reserved')
    expect((await bound.confirm(hash)).body.status).toBe('paid')
  })

  it('records a short amount, adds the rest to it, and leaves a second payment free', async () => {
    const customer = await newCustomer(anvil, usdc)
    const checkout = await sale()
    const next = await sale({ recipient: checkout.recipient })
    const short = await customer.pay(checkout.recipient, price - 1n)
    for (const _ of [1, 2])
      expect((await checkout.confirm(short)).body).toMatchObject({
        status: 'underpaid',
        accepts: [{ remaining: '1' }, {}],
      })
    expect((await checkout.confirm(await customer.pay(checkout.recipient, 1n))).body.status).toBe(
      'paid',
    )
    const second = await customer.pay(checkout.recipient, price)
    expect((await checkout.confirm(second)).body.reason).toBe('already_paid')
    expect((await next.confirm(second)).body.status).toBe('paid')
  })

  it('records money that comes after the expiry or a cancellation as late, and no other', async () => {
    const customer = await newCustomer(anvil, usdc)
    const [expired, cancelled, timely] = [await sale(), await sale(), await sale({ expiresIn: 3 })]
    const inTime = await customer.pay(timely.recipient, price)
    await keyward.sql`update checkouts set expires_at = to_timestamp(${Number((await anvil.client.getBlock()).timestamp)}) where id = ${timely.id}`
    await expire(expired)
    expect((await sdk.cancelCheckout(cancelled.id)).status).toBe('cancelled')
    expect((await expired.read()).status).toBe(410)
    for (const checkout of [expired, cancelled]) {
      await checkout.confirm(await customer.pay(checkout.recipient, price))
      expect((await checkout.read()).body.status).toBe('late')
    }
    expect((await timely.confirm(inTime)).body.status).toBe('paid')
    await expect(sdk.cancelCheckout(timely.id)).rejects.toMatchObject({ code: 'conflict' })
  })

  it('follows a transaction that is not mined, also through an outage and a speed-up', async () => {
    const [customer, hasty] = [await newCustomer(anvil, usdc), await newCustomer(anvil, usdc)]
    const [checkout, bumped] = [await sale(), await sale()]
    await anvil.client.setAutomine(false)
    const fees = (gwei) => ({
      nonce: '0x0',
      maxFeePerGas: toHex(gwei * 1e9),
      maxPriorityFeePerGas: toHex(gwei * 1e9),
    })
    const first = await hasty.transfer(bumped.recipient, price, fees(2))
    expect(await bumped.confirm(first)).toMatchObject({ status: 202, body: { status: 'open' } })
    await eventually(async () =>
      expect(
        await keyward.sql`select from checkout_transfers where hash = ${first} and nonce = 0`,
      ).toHaveLength(1),
    )
    const second = await hasty.transfer(bumped.recipient, price, fees(4))
    const hash = await customer.transfer(checkout.recipient, price)
    proxy.fault = () => 'throttle'
    expect((await checkout.confirm(hash)).status).toBe(202)
    await anvil.client.mine({ blocks: 1 })
    proxy.fault = () => undefined
    await checkoutIs(admin, checkout, { status: 'paid' })
    await checkoutIs(admin, bumped, {
      status: 'paid',
      transfers: [
        { status: 'replaced', replacedBy: second },
        { txHash: second, status: 'received' },
      ],
    })
  })

  it('waits for confirmations, reports a reorg, and takes the transfer back when it is mined again', async () => {
    const customer = await newCustomer(slow, slowUsdc)
    const checkout = await sale()
    const rival = await sale({ recipient: checkout.recipient })
    const before = await slow.client.snapshot()
    const fixed = { nonce: '0x0', gasPrice: toHex(2e9) }
    const hash = await customer.pay(checkout.recipient, price, fixed)
    await slow.client.mine({ blocks: 1, interval: 0 })
    expect(await checkout.confirm(hash, deep)).toMatchObject({
      status: 202,
      body: { status: 'confirming' },
    })
    await slow.client.mine({ blocks: 1, interval: 0 })
    await checkoutIs(admin, checkout, { status: 'paid' })

    await slow.client.revert({ id: before })
    await slow.client.mine({ blocks: 4, interval: 0 })
    await checkoutIs(admin, checkout, { status: 'reorged' })
    expect(await customer.pay(checkout.recipient, price, fixed)).toBe(hash)
    await slow.client.mine({ blocks: 2, interval: 0 })
    expect((await rival.confirm(hash, deep)).body.reason).toBe('used')
    await checkoutIs(admin, checkout, { status: 'paid' })
    expect((await eventsOf(checkout)).filter((type) => type !== 'checkout.confirming')).toEqual(
      ['created', 'paid', 'reorged', 'paid'].map((name) => `checkout.${name}`),
    )
  })

  it('does not take a node that has lost a receipt for a reorg', async () => {
    const checkout = await sale()
    const hash = await (await newCustomer(anvil, usdc)).pay(checkout.recipient, price)
    await checkout.confirm(hash)
    proxy.fault = ({ method }) =>
      method === 'eth_getTransactionReceipt' ? { result: null } : undefined
    expect((await checkout.confirm(hash)).body.status).toBe('paid')
  })

  it('has room for the real payment after a flood of made-up hashes', async () => {
    const checkout = await sale()
    for (let count = 1; count <= 32; count++) await checkout.confirm(toHex(count, { size: 32 }))
    const hash = await (await newCustomer(anvil, usdc)).pay(checkout.recipient, price)
    await checkout.confirm(hash)
    expect((await checkoutIs(admin, checkout, { status: 'paid' })).transfers).toHaveLength(30)
    await keyward.sql`delete from checkouts where id = ${checkout.id}`
  })
})

describe('a transfer that several tenants name', () => {
  let customer, others
  beforeAll(async () => {
    customer = await newCustomer(anvil, usdc, { tokens: 100n * price })
    others = [await newTenant(), await newTenant()]
  })

  const binding = (isBound) => (isBound ? { payer: customer.address } : {})
  const outcomeOf = async (checkout, hash) => {
    const { body } = await checkout.confirm(hash)
    return body.reason ?? body.status
  }
  /** A checkout of the shop, and one of another tenant for the same recipient. */
  async function rivals(shop, thief) {
    const recipient = shop.includes('holding') ? (await admin.wallet()).address : newAddress()
    const foreign = await sale({ recipient, shop: others[0], ...binding(thief === 'bound') })
    const own = await sale({ recipient, ...binding(shop.startsWith('bound')) })
    return { own, foreign, hash: await customer.pay(recipient, price) }
  }

  it.each([
    ['bound', 'unbound', 'reserved', 'paid'],
    ['bound', 'bound', 'paid', 'paid'],
    ['holding', 'unbound', 'paid', 'paid'],
    ['holding', 'bound', 'paid', 'paid'],
    ['bound and holding', 'unbound', 'reserved', 'paid'],
    ['bound and holding', 'bound', 'reserved', 'paid'],
    ['unbound', 'unbound', 'paid', 'used'],
    ['unbound', 'bound', 'paid', 'used'],
  ])('shop %s, thief %s and first: thief %s, shop %s', async (shop, thief, ...expected) => {
    const { own, foreign, hash } = await rivals(shop, thief)
    expect([await outcomeOf(foreign, hash), await outcomeOf(own, hash)]).toEqual(expected)
  })

  it.each([
    ['bound', 'unbound', 'paid', 'used'],
    ['bound', 'bound', 'paid', 'paid'],
    ['holding', 'unbound', 'paid', 'used'],
    ['holding', 'bound', 'paid', 'used'],
    ['bound and holding', 'unbound', 'paid', 'used'],
    ['bound and holding', 'bound', 'paid', 'used'],
    ['unbound', 'unbound', 'paid', 'used'],
    ['unbound', 'bound', 'reserved', 'paid'],
  ])('shop %s and first, thief %s: shop %s, thief %s', async (shop, thief, ...expected) => {
    const { own, foreign, hash } = await rivals(shop, thief)
    expect([await outcomeOf(own, hash), await outcomeOf(foreign, hash)]).toEqual(expected)
  })

  it('counts once for each of two tenants that hold the same key', async () => {
    const privateKey = toHex(crypto.getRandomValues(new Uint8Array(32)))
    const shops = [admin, others[0]]
    for (const shop of shops)
      await shop.must('POST', '/v1/wallets/import', { type: 'evm', privateKey })
    const recipient = computeAddress(privateKey)
    const all = await Promise.all([...shops, ...shops].map((shop) => sale({ shop, recipient })))
    const hash = await customer.pay(recipient, price)
    const outcomes = []
    for (const checkout of all) outcomes.push(await outcomeOf(checkout, hash))
    expect(outcomes).toEqual(['paid', 'paid', 'used', 'used'])
  })

  it('is used up by a second claim too, for its tenant and for lower ranks', async () => {
    const { own, foreign } = await rivals('holding', 'bound')
    const { recipient } = own
    const second = await sale({ recipient })
    const third = await sale({ recipient, shop: others[1], ...binding(true) })
    const hash = await customer.pay(recipient, price)
    const outcomes = []
    for (const checkout of [foreign, own, second, third])
      outcomes.push(await outcomeOf(checkout, hash))
    expect(outcomes).toEqual(['paid', 'paid', 'used', 'used'])
    const first = [hash, assetOf(usdc), customer.address, recipient.toLowerCase()].join(' ')
    const { id: tenantId } = await admin.must('GET', '/v1/tenant')
    expect(
      await keyward.sql`
        select id, checkout_id from checkout_claims
        where starts_with(id, ${hash}) order by length(id)`,
    ).toEqual([
      { id: first, checkout_id: foreign.id },
      { id: `${first} ${tenantId}`, checkout_id: own.id },
    ])
  })

  it('settles one checkout of each tenant of equal rank under parallel confirms', async () => {
    for (let round = 0; round < 3; round++) {
      const recipient = newAddress()
      const groups = await Promise.all(
        [admin, ...others].map((shop, at) =>
          Promise.all([1, 2, 3, 4].map(() => sale({ recipient, shop, ...binding(at < 2) }))),
        ),
      )
      const hash = await customer.pay(recipient, price)
      const mixed = [0, 1, 2, 3].flatMap((at) => groups.map((group) => group[at]))
      const replies = await Promise.all([...mixed, ...mixed].map(({ confirm }) => confirm(hash)))
      expect(replies.filter(({ status }) => status >= 500)).toEqual([])
      await eventually(async () =>
        expect(
          await keyward.sql`
            select from checkout_transfers where hash = ${hash} and status = 'pending'`,
        ).toHaveLength(0),
      )
      const tallies = groups.map(async (all) => tally(await Promise.all(all.map((c) => c.read()))))
      expect(await Promise.all(tallies)).toEqual([
        { paid: 1, open: 3 },
        { paid: 1, open: 3 },
        { open: 4 },
      ])
    }
  })

  it.each(['first', 'second'])('stays used once its %s claimant is pruned', async (which) => {
    const { address: recipient } = await admin.wallet()
    const [first, second] = await Promise.all(
      others.map((shop) => sale({ recipient, shop, ...binding(true) })),
    )
    const own = await sale({ recipient })
    const hash = await customer.pay(recipient, price)
    for (const checkout of [first, second]) expect(await outcomeOf(checkout, hash)).toBe('paid')
    const { id } = { first, second }[which]
    await keyward.sql`update checkout_transfers set watch_until = null where checkout_id = ${id}`
    // With a horizon in the future, all that is at rest is old enough.
    const core = { ...keyward.core, retention: { days: -1 } }
    await eventually(async () => {
      await pruneCheckouts(core, 1000)
      expect(await keyward.sql`select from checkouts where id = ${id}`).toHaveLength(0)
    })
    expect(await outcomeOf(own, hash)).toBe('used')
  })
})

describe('a Keyward wallet', () => {
  async function buyer(rules = [], fields = {}) {
    const allow = {
      effect: 'allow',
      match: { sources: ['pay'], assets: ['USDC', 'ETH'], ...fields },
    }
    const budgets = [{ assets: ['USDC'], limit: '60 USDC', window: '1d' }]
    const wallet = await admin.wallet([{ rules: [allow, ...rules], budgets }])
    await anvil.client.setBalance({ address: wallet.address, value: 10n ** 18n })
    await usdc.mint(wallet.address, 100_000_000n)
    return wallet
  }

  it('pays each form of link once, within its budget, with no Gateway set up', async () => {
    const wallet = await buyer()
    const [first, second, third] = [
      await sale({ merchant: 'Tea & Co' }),
      await sale(),
      await sale(),
    ]
    const payments = await Promise.all(
      [first.url, first.id].map((link) => sdk.pay(wallet.id, { link })),
    )
    expect(payments[1].id).toBe(payments[0].id)
    expect(payments[0]).toMatchObject({ status: 'succeeded', merchant: { name: 'Tea & Co' } })
    await checkoutIs(admin, first, { status: 'paid', transfers: [{ txHash: payments[0].txId }] })
    expect(await usdc.balanceOf(first.recipient)).toBe(price)
    expect((await sdk.pay(wallet.id, { link: second.deepLink })).status).toBe('succeeded')
    expect(await sdk.pay(wallet.id, { link: third.url })).toMatchObject({
      status: 'denied',
      error: { code: 'budget_exceeded' },
    })
    expect(await sdk.pay((await buyer()).id, { link: first.url })).toMatchObject({
      status: 'failed',
      error: { code: 'conflict' },
    })
    expect(await usdc.balanceOf(wallet.address)).toBe(100_000_000n - 2n * price)
  })

  it.each(['recipients', 'payees'])('pays only its %s, and the rest if short', async (field) => {
    const checkout = await sale()
    const wallet = await buyer([], { [field]: [checkout.recipient] })
    expect((await sdk.pay(wallet.id, { link: (await sale()).url })).status).toBe('denied')
    await checkout.confirm(await (await newCustomer(anvil, usdc)).pay(checkout.recipient, 500_000n))
    expect((await sdk.pay(wallet.id, { link: checkout.url })).chosen.amount).toBe('25000000')
    expect(await usdc.balanceOf(checkout.recipient)).toBe(price)
  })

  it('pays the coin after a review, and sends nothing for a checkout that closed meanwhile', async () => {
    const wallet = await buyer([{ effect: 'review' }])
    const [signer, recipient] = [await admin.as('signer'), newAddress()]
    const accepts = [{ asset: `${local}/slip44:60`, amount: '7', recipient }]
    const held = async ({ url }) =>
      reach(
        signer,
        await signer.must('POST', `/v1/wallets/${wallet.id}/payments`, { link: url }),
        'pending_approval',
      )
    const [wanted, withdrawn] = [await sale({ accepts }), await sale({ accepts })]
    const [first, second] = [await held(wanted), await held(withdrawn)]
    await sdk.cancelCheckout(withdrawn.id)
    expect((await reach(signer, second)).status).toBe('cancelled')
    await admin.must('POST', `/v1/requests/${first.requestId}/approve`)
    expect((await reach(signer, first)).status).toBe('succeeded')
    expect(await anvil.client.getBalance({ address: recipient })).toBe(7n)
  })

  it('follows its own transfer when someone has named the hash on the wrong chain', async () => {
    const [wallet, checkout] = [await buyer(), await sale()]
    await anvil.client.setAutomine(false)
    const paying = sdk.pay(wallet.id, { link: checkout.url })
    await eventually(async () => expect(await inPool(anvil)).toHaveLength(1))
    const [{ hash }] = await inPool(anvil)
    expect((await checkout.confirm(hash, deep)).status).toBe(202)
    await anvil.client.mine({ blocks: 1 })
    expect(await paying).toMatchObject({ status: 'succeeded', txId: hash })
  })

  it('pays a shop that holds its recipient, though another tenant names the hash', async () => {
    const [wallet, { address: recipient }] = [await buyer(), await admin.wallet()]
    const thief = await sale({ recipient, shop: await newTenant(), payer: wallet.address })
    const checkout = await sale({ recipient })
    await anvil.client.setAutomine(false)
    const paying = sdk.pay(wallet.id, { link: checkout.url })
    await eventually(async () => expect(await inPool(anvil)).toHaveLength(1))
    const [{ hash }] = await inPool(anvil)
    await thief.confirm(hash)
    await anvil.client.mine({ blocks: 1 })
    await thief.confirm(hash)
    expect(await paying).toMatchObject({ status: 'succeeded', txId: hash })
  })

  it('is told why it cannot pay', async () => {
    const [poor, wallet] = [await admin.wallet([allowAll]), await buyer()]
    const messageFor = async ({ id }, { url }) => (await sdk.pay(id, { link: url })).error.message
    expect(await messageFor(poor, await sale())).toContain('needs 25.5 USDC')
    await usdc.mint(poor.address, price)
    expect(await messageFor(poor, await sale())).toContain('network fee')
    expect(await messageFor(wallet, await sale({ payer: poor.address }))).toContain('Only 0x')
    await expect(sdk.pay(wallet.id, { link: `chk_${'0'.repeat(48)}` })).rejects.toMatchObject({
      code: 'not_found',
    })
  })
})
