import { startSweeper } from '@keyward/jobs'
import { router } from '@keyward/sandbox'
import { createKeyward } from '@keyward/sdk'
import { encodeFunctionData, erc20Abi, maxUint256, toHex } from 'viem'
import { createSiweMessage } from 'viem/siwe'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { eventually, local } from './support/dapp.ts'
import { openKeyward } from './support/keyward.ts'
import { ledgerEventsOf, transfersOf } from './support/ledger.ts'
import { inPool, payOnly, reach, startShop } from './support/pay.ts'
import { startProviders } from './support/providers.ts'
import { alice, allowAll, budgeted } from './support/requests.ts'

let shop, providers, keyward, admin, sweeper, gateway

beforeAll(async () => {
  ;[shop, providers] = await Promise.all([startShop(), startProviders()])
  keyward = await openKeyward({ ...shop.variables, ...providers.variables })
  ;({ admin } = keyward)
  ;({ gateway } = shop)
  sweeper = startSweeper(keyward.core, keyward.pay)
})
afterAll(async () => {
  await sweeper.stop()
  await Promise.all([keyward.close(), shop.stop(), providers.stop()])
})

const buyer = (policies?, fields?) => shop.buyer(admin, policies, fields)
const start = (wallet, { link }, fields = {}, client = admin) =>
  client.must('POST', `/v1/wallets/${wallet.id}/payments`, { link, ...fields })
const pay = async (wallet, bill, fields?) => reach(admin, await start(wallet, bill, fields))
const act = (payment, verb, body = {}) =>
  admin.must('POST', `/v1/payments/${payment.id}/${verb}`, body)
const requestsOf = async ({ id }) => (await admin.must('GET', `/v1/requests?walletId=${id}`)).data
const reviewed = { name: 'watched', rules: [{ effect: 'review', match: { sources: ['pay'] } }] }
const approve = async ({ requestId }, verb = 'approve') =>
  (await admin.as('approver')).must('POST', `/v1/requests/${requestId}/${verb}`)

describe('the merchant gets the amount once', () => {
  it.each(['local', 'kms', 'kms-envelope', 'turnkey', 'lit'])(
    'by every kind of action, with a key in %s',
    async (provider) => {
      const wallet = await buyer([payOnly], { provider })
      const cases = [
        [{ kinds: ['erc3009'] }, 1, [1250, 0, 0]],
        [{ kinds: ['permit2'], isBuilt: true, message: 'I pay {id}' }, 3, [0, 1250, 0]],
        [{ kinds: ['permit2'] }, 1, [0, 1250, 0]],
        [{ kinds: ['coin'] }, 1, [0, 0, 1250]],
        [{ kinds: ['erc3009'], message: 'I pay {id}' }, 2, [1250, 0, 0]],
      ]
      for (const [terms, results, takings] of cases) {
        const bill = gateway.bill(terms)
        expect(await pay(wallet, bill)).toMatchObject({ status: 'succeeded', txId: bill.txId })
        expect(await shop.takings(bill)).toEqual(takings)
        expect(JSON.parse(bill.confirmations[0]).results).toHaveLength(results)
      }
      expect(await shop.usdt.balanceOf(wallet.address)).toBe(75_000_000n)
    },
  )

  it('from many calls for one link in all its forms', async () => {
    const [wallet, bill] = [await buyer(), gateway.bill()]
    const query = `https://pay.walletconnect.com/?pid=${bill.id}`
    const links = [
      bill.id,
      ` ${bill.link}\n`,
      query.replace('?', '\\?').replace('=', '\\='),
      `wc:abc@2?relay-protocol=irn&pay=${encodeURIComponent(query)}`,
      `https://eu.pay.walletconnect.com/${bill.id}`,
    ]
    const started = await Promise.all([...links, ...links].map((link) => start(wallet, { link })))
    expect(new Set(started.map(({ id }) => id)).size).toBe(1)
    expect(await pay(wallet, bill)).toMatchObject({ id: started[0].id, status: 'succeeded' })
    expect([await shop.takings(bill), bill.confirmations.length]).toEqual([[1250, 0, 0], 1])
  })

  it('when two wallets have the link', async () => {
    const bill = gateway.bill({ kinds: ['coin'] })
    const held = await start(await buyer([payOnly, reviewed]), bill)
    const second = await buyer()
    expect((await pay(second, bill)).error.code).toBe('conflict')
    expect([held.status, await requestsOf(second)]).toEqual(['pending_approval', []])
  })

  it.each(['options', 'fetch', 'confirm', 'status'])('through errors of %s', async (operation) => {
    const [wallet, bill] = [await buyer(), gateway.bill({ isBuilt: true })]
    for (const fault of ['error', 'throttle', 'lostReply']) gateway.fail(operation, fault)
    expect((await pay(wallet, bill)).status).toBe('succeeded')
    gateway.reset()
    expect([await shop.takings(bill), new Set(bill.confirmations).size]).toEqual([[1250, 0, 0], 1])
  })

  it('when the only reply to confirm is lost', async () => {
    const [wallet, bill] = [await buyer(), gateway.bill()]
    gateway.fail('confirm', 'lostReply')
    expect((await pay(wallet, bill)).status).toBe('succeeded')
    expect(bill.confirmations).toEqual([bill.confirmations[0], bill.confirmations[0]])
    expect(await shop.takings(bill)).toEqual([1250, 0, 0])
  })
})

describe('a Gateway gets no signature at all', () => {
  const edit = (change) => (calls) =>
    calls.map((call) => {
      if (call.method !== 'eth_signTypedData_v4') return call
      const data = JSON.parse(call.params[1])
      change(data)
      return { ...call, params: [call.params[0], JSON.stringify(data)] }
    })
  const inMessage = (fields) => edit(({ message }) => Object.assign(message, fields()))
  const inDomain = (fields) => edit(({ domain }) => Object.assign(domain, fields()))
  const inSend = (fields) => (calls) =>
    calls.map((call, index) =>
      index > 0 ? call : { ...call, params: [{ ...call.params[0], ...fields() }] },
    )
  const extra = (method, params) => (calls) => [
    ...calls,
    { chain_id: local, method, params: params(calls) },
  ]
  const token = (functionName, ...args) => encodeFunctionData({ abi: erc20Abi, functionName, args })
  const permit2 = '0x000000000022D473030F116dDEE9F6B43aC78BA3'
  const signIn = ([{ params }]) => {
    const site = { domain: 'bank.example', uri: 'https://bank.example', nonce: '12345678' }
    return [createSiweMessage({ ...site, address: params[0], chainId: 31_337, version: '1' })]
  }

  it.each([
    [
      'more than it quoted',
      'erc3009',
      inMessage(() => ({ value: toHex(12_500_001) })),
      '12.500001 USDC',
    ],
    [
      'another token',
      'erc3009',
      inDomain(() => ({ verifyingContract: shop.usdt.address })),
      '12.5 USDT',
    ],
    [
      'another chain',
      'erc3009',
      (calls) => calls.map((call) => ({ ...call, chain_id: 'eip155:1' })),
      'not the quoted',
    ],
    ['another chain in the domain', 'erc3009', inDomain(() => ({ chainId: 1 })), 'chainId'],
    ['every chain', 'erc3009', edit(({ types }) => types.EIP712Domain.splice(2, 1)), 'every chain'],
    ['another payer', 'erc3009', inMessage(() => ({ from: alice })), 'another account'],
    [
      'another signer',
      'erc3009',
      ([call]) => [{ ...call, params: [alice, call.params[1]] }],
      'actions[0].params',
    ],
    [
      'an authorisation for ever',
      'erc3009',
      inMessage(() => ({ validBefore: toHex(maxUint256) })),
      'long after',
    ],
    [
      'an authorisation for later',
      'erc3009',
      inMessage(() => ({ validAfter: 4e9 })),
      'not valid yet',
    ],
    ['the same transfer twice', 'erc3009', (calls) => [...calls, ...calls], 'second transfer'],
    [
      'an extra transaction',
      'erc3009',
      extra('eth_sendTransaction', () => [{ to: alice, value: '0x1' }]),
      'actions[1]',
    ],
    [
      'a needless approval',
      'erc3009',
      extra('eth_sendTransaction', () => [
        { to: shop.usdc.address, data: token('approve', permit2, 1n) },
      ]),
      'does not use',
    ],
    ['a sign-in', 'erc3009', extra('personal_sign', signIn), 'sign-in'],
    ['a raw hash', 'erc3009', extra('secp256k1_sign', () => [toHex(1, { size: 32 })]), 'no place'],
    [
      'a larger permit, after a sound approval',
      'permit2',
      edit(({ message }) => Object.assign(message.permitted, { amount: 2e7 })),
      '20 USDT',
    ],
    [
      'a permit of another contract',
      'permit2',
      inDomain(() => ({ verifyingContract: alice })),
      'not an ERC-3009',
    ],
    [
      'an approval of someone else',
      'permit2',
      inSend(() => ({ data: token('approve', alice, maxUint256) })),
      'calls a token',
    ],
    [
      'an approval of another token',
      'permit2',
      inSend(() => ({ to: shop.usdc.address })),
      'calls a token',
    ],
    ['more of the coin', 'coin', inSend(() => ({ value: toHex(10n ** 17n) })), '0.1 ETH'],
    [
      'a token beside the coin',
      'coin',
      inSend(() => ({ to: alice, data: token('transfer', alice, 1n) })),
      'calls a token',
    ],
  ])('if it asks for %s', async (_, kind, tamper, words) => {
    const wallet = await admin.wallet([allowAll])
    const bill = gateway.bill({ kinds: [kind], tamper })
    expect(await pay(wallet, bill)).toMatchObject({
      status: 'failed',
      error: { code: 'gateway_mismatch', message: expect.stringContaining(words) },
    })
    expect([await requestsOf(wallet), bill.confirmations]).toEqual([[], []])
  })

  it('for a message of its own choosing, unless a rule allows messages', async () => {
    const bill = gateway.bill({ message: 'Anything at all' })
    expect((await pay(await buyer(), bill)).status).toBe('denied')
    expect((await pay(await buyer([allowAll]), bill)).status).toBe('succeeded')
  })

  it('with fees of its own choosing', async () => {
    const tip = toHex(10n ** 13n)
    const tamper = inSend(() => ({ maxFeePerGas: tip, maxPriorityFeePerGas: tip }))
    const { txId } = await pay(await buyer(), gateway.bill({ kinds: ['coin'], tamper }))
    const { maxPriorityFeePerGas } = await shop.chain.client.getTransaction({ hash: txId })
    expect(maxPriorityFeePerGas).toBeLessThan(10n ** 10n)
  })
})

describe('choosing', () => {
  const all = { kinds: ['coin', 'permit2', 'erc3009'] }
  const only = (asset) => ({
    name: asset,
    rules: [{ effect: 'allow', match: { assets: [asset] } }],
  })

  it('takes the cheapest option that policy allows, or the asset asked for', async () => {
    const wallet = await buyer()
    const taken = async (from, terms, fields?) => {
      const bill = gateway.bill({ ...all, ...terms })
      await pay(from, bill, fields)
      return shop.takings(bill)
    }
    const dearUsdc = { markup: { erc3009: 10_000n } }
    // The first payment through Permit2 costs a network fee.
    expect(await taken(wallet, dearUsdc)).toEqual([1251, 0, 0])
    expect(await taken(wallet, {}, { asset: 'usdt' })).toEqual([0, 1250, 0])
    expect(await taken(wallet, dearUsdc)).toEqual([0, 1250, 0])
    expect(await taken(wallet, {}, { asset: `${local}/slip44:60` })).toEqual([0, 0, 1250])
    expect(await taken(await buyer([only('ETH')]), {})).toEqual([0, 0, 1250])
  })

  it('shows a quote with verdicts, signs nothing, and then pays the chosen option', async () => {
    const held = { name: 'held', rules: [{ effect: 'review', match: { assets: ['ETH'] } }] }
    const barred = { name: 'barred', rules: [{ effect: 'deny', match: { assets: ['USDC'] } }] }
    const [wallet, bill] = [await buyer([payOnly, held, barred]), gateway.bill(all)]
    const quote = await start(wallet, bill, { quoteOnly: true })
    expect(quote).toMatchObject({
      status: 'quoted',
      merchant: { name: 'Corner Coffee' },
      price: { amount: '1250', currency: 'USD', decimals: 2 },
      expiresAt: new Date(bill.expiresAt * 1000).toISOString(),
      options: [
        { summary: '12.5 USDC on the local chain', verdict: 'deny' },
        { summary: '12.5 USDT on the local chain', verdict: 'allow' },
        { summary: '0.00125 ETH on the local chain', verdict: 'review' },
      ],
    })
    expect(await requestsOf(wallet)).toEqual([])
    const paid = await reach(admin, await act(quote, 'pay', { asset: quote.options[1].asset }))
    expect([paid.status, await shop.takings(bill)]).toEqual(['succeeded', [0, 1250, 0]])
  })

  it.each(['erc3009', 'coin'])('pays by %s after its option ids were voided', async (kind) => {
    const [wallet, bill] = [await buyer(), gateway.bill({ kinds: [kind] })]
    const quote = await start(wallet, bill, { quoteOnly: true })
    bill.options.clear()
    expect(await pay(wallet, bill)).toMatchObject({ id: quote.id, status: 'succeeded' })
    expect([(await requestsOf(wallet)).length, bill.confirmations.length]).toEqual([1, 1])
  })

  it('asks again if the price has risen since it was shown', async () => {
    const [wallet, bill] = [await buyer(), gateway.bill()]
    const quote = await start(wallet, bill, { quoteOnly: true })
    bill.markup = { erc3009: 10_000n }
    expect(await act(quote, 'pay', { asset: 'USDC' })).toMatchObject({
      status: 'quoted',
      error: { code: 'too_expensive' },
      options: [{ amount: '12510000' }],
    })
    await reach(admin, await act(quote, 'pay', { asset: 'USDC' }))
    expect(await shop.takings(bill)).toEqual([1251, 0, 0])
  })

  it.each([
    [{ maxAmount: '12.5 USDC' }, undefined],
    [{ maxAmount: '12.50 usd' }, undefined],
    [{ maxAmount: '12.49 USDC' }, 'too_expensive'],
    [{ maxAmount: '12.499 USD' }, 'too_expensive'],
    [{ maxAmount: '100 EUR' }, 'too_expensive'],
    [{ maxAmount: '1 ETH' }, 'too_expensive'],
    [{ maxAmount: '12499999', asset: 'USDC' }, 'too_expensive'],
    [{ asset: 'DAI' }, 'no_option'],
  ])('keeps to %o', async (fields, code) => {
    const bill = gateway.bill()
    const { status, error } = await pay(await buyer(), bill, fields)
    expect([status, error?.code]).toEqual([code ? 'failed' : 'succeeded', code])
  })

  it.each([
    [{ link: 'https://pay.walletconnect.com.evil.example/pay_1' }, 'link'],
    [{ link: 'https://repay.walletconnect.com/pay_1' }, 'link'],
    [{ link: 'https://pay.walletconnect.com@evil.example/pay_1' }, 'link'],
    [{ link: 'http://pay.walletconnect.com/pay_1' }, 'link'],
    [{ link: 'wc:a@2?pay=https%3A%2F%2Fevil.example%2Fpay_1' }, 'link'],
    [{ link: 'https://pay.walletconnect.com/pay_1?pid=pay_2' }, 'link'],
    [{ link: 'pay_1/../x' }, 'link'],
    [{ link: 'pay_1', asset: 'NOPE' }, 'asset'],
    [{ link: 'pay_1', maxAmount: '25' }, 'maxAmount'],
    [{ link: 'pay_1', maxAmount: '12.5' }, 'maxAmount'],
  ])('refuses %o', async (body, field) => {
    const reply = await admin.post(`/v1/wallets/${(await admin.wallet()).id}/payments`, body)
    expect([reply.status, reply.body.field]).toEqual([400, field])
  })
})

describe('policy', () => {
  it('counts a payment against the same budget as a transfer', async () => {
    const wallet = await buyer([budgeted(30, { assets: ['USDC', 'USDT'] })])
    const data = encodeFunctionData({
      abi: erc20Abi,
      functionName: 'transfer',
      args: [alice, 4_000_000n],
    })
    const transfer = {
      chain: local,
      method: 'eth_sendTransaction',
      params: [{ to: shop.usdc.address, data }],
    }
    expect((await admin.sign(wallet, transfer)).status).toBe(202)
    const kinds = ['erc3009', 'permit2', 'erc3009']
    const ends = await Promise.all(
      kinds.map((kind) => pay(wallet, gateway.bill({ kinds: [kind] }))),
    )
    expect(ends.map(({ error }) => error?.code).sort()).toEqual([
      'budget_exceeded',
      undefined,
      undefined,
    ])
    expect((await admin.budgets(wallet))[0].remaining).toBe('1000000')
    expect((await admin.sign(wallet, transfer)).body.code).toBe('budget_exceeded')
  })

  it('still counts a payment through Permit2 once its approval is mined', async () => {
    const wallet = await buyer([budgeted(30, { assets: ['USDC', 'USDT'] })])
    await pay(wallet, gateway.bill({ kinds: ['permit2'] }))
    expect((await admin.budgets(wallet))[0].remaining).toBe('17500000')
  })

  it('sees the merchant and the price, and a denied link can be paid later', async () => {
    const when =
      'payment.merchant == "Corner Coffee" && payment.currency == "USD" && payment.amount <= 1000'
    const wallet = await buyer([{ name: 'coffee', rules: [{ effect: 'allow', when }] }])
    const bill = gateway.bill()
    const denied = await pay(wallet, bill)
    expect(denied).toMatchObject({ status: 'denied', error: { code: 'policy_denied' } })
    expect(
      (await pay(wallet, gateway.bill({ cents: 5, merchantName: 'B\u0000ar\u202e' }))).status,
    ).toBe('denied')
    bill.cents = 1000
    const paid = await pay(wallet, bill)
    expect([paid.status, paid.id === denied.id]).toEqual(['succeeded', false])
  })

  it('pauses for a review, which shows what is paid and never the signatures', async () => {
    const [wallet, bill] = [await buyer([payOnly, reviewed]), gateway.bill({ kinds: ['permit2'] })]
    const held = await start(wallet, bill)
    expect([held.status, bill.confirmations]).toEqual(['pending_approval', []])
    await approve(held)
    expect((await reach(admin, held)).status).toBe('succeeded')
    const request = await admin.request(held.requestId)
    expect(request).toMatchObject({
      source: 'pay',
      paymentId: held.id,
      payment: { merchant: 'Corner Coffee', amount: '1250', currency: 'USD' },
      summary: expect.stringMatching(/^Pay 12.5 USDT on the local chain. Let Permit2 handle USDT/),
    })
    expect(request.result).toBeUndefined()
    const { data } = await admin.must('GET', `/v1/events?subjectId=${held.id}`)
    expect(data.map(({ type }) => type.slice(8)).reverse()).toEqual([
      'created',
      'pending_approval',
      'processing',
      'succeeded',
    ])
  })

  it('ends a payment that is rejected or cancelled in review', async () => {
    const wallet = await buyer([payOnly, reviewed])
    const [first, second] = [
      await start(wallet, gateway.bill()),
      await start(wallet, gateway.bill()),
    ]
    await approve(first, 'reject')
    expect((await reach(admin, first)).status).toBe('denied')
    expect((await reach(admin, await act(second, 'cancel'))).status).toBe('cancelled')
    expect((await admin.request(second.requestId)).status).toBe('cancelled')
  })

  it('cannot be loosened by calling the method of payments directly', async () => {
    const params = [{ id: 'pay_1', asset: `${local}/slip44:60`, amount: '1' }]
    const reply = await admin.sign(await admin.wallet([allowAll]), {
      chain: local,
      method: 'keyward_pay',
      params,
    })
    expect([reply.status, reply.body.field]).toEqual([400, 'method'])
  })

  it('ends with the credential that ordered it', async () => {
    const [wallet, bill, bot] = [
      await buyer(),
      gateway.bill({ collects: 'form' }),
      await admin.as('signer'),
    ]
    const paused = await start(wallet, bill, {}, bot)
    await admin.must('DELETE', `/v1/api-keys/${bot.id}`)
    bill.hasData = true
    expect(await act(paused, 'data')).toMatchObject({
      status: 'denied',
      error: { code: 'forbidden' },
    })
  })
})

describe('data collection', () => {
  const fields = { fullName: 'Zoë Quillfeather', tosConfirmed: true }
  const traces = async () =>
    JSON.stringify([
      keyward.logs,
      await keyward.sql`select * from payments`,
      await keyward.sql`select * from events`,
    ])

  it('pauses with the fields, passes the data on, and keeps none of it', async () => {
    const [wallet, bill] = [await buyer([payOnly, reviewed]), gateway.bill({ collects: 'fields' })]
    const paused = await start(wallet, bill)
    expect(paused).toMatchObject({
      status: 'needs_data',
      collectData: { fields: [{ id: 'fullName' }, {}] },
    })
    const partly = await admin.post(`/v1/payments/${paused.id}/data`, { fields: { fullName: ' ' } })
    expect([partly.status, partly.body.field]).toEqual([400, 'fields.fullName'])
    const held = await act(paused, 'data', { fields })
    expect(await traces()).not.toContain('Quillfeather')
    await approve(held)
    expect((await reach(admin, held)).status).toBe('succeeded')
    expect(JSON.parse(bill.confirmations[0]).collectedData.fields).toEqual([
      { id: 'fullName', value: 'Zoë Quillfeather' },
      { id: 'tosConfirmed', value: 'true' },
    ])
    expect(await keyward.sql`select collected from payments where id = ${held.id}`).toEqual([
      { collected: null },
    ])
  })

  it.each(['erc3009', 'coin'])('by %s pauses again until the form has been sent', async (kind) => {
    const [wallet, bill] = [await buyer(), gateway.bill({ kinds: [kind], collects: 'form' })]
    const paused = await start(wallet, bill)
    expect(paused.collectData.url).toBe(`${bill.link}/collect`)
    expect(await act(paused, 'data', { fields })).toMatchObject({
      status: 'needs_data',
      error: { message: expect.stringContaining('use the form') },
    })
    expect(await traces()).not.toContain('Quillfeather')
    bill.hasData = true
    expect((await reach(admin, await act(paused, 'data'))).status).toBe('succeeded')
    expect(await requestsOf(wallet)).toHaveLength(1)
  })
})

describe('expiry', () => {
  it('ends a quote that nobody pays, and a review that nobody gives', async () => {
    const wallet = await buyer([payOnly, reviewed])
    const started = await Promise.all(
      [true, false].map((quoteOnly) => start(wallet, gateway.bill({ seconds: 3 }), { quoteOnly })),
    )
    for (const payment of started) expect((await reach(admin, payment)).status).toBe('expired')
  })

  it.each([
    ['expired', 'expired'],
    ['cancelled', 'cancelled'],
    ['succeeded', 'failed'],
    ['failed', 'failed'],
  ])('signs nothing for a link that has %s', async (status, end) => {
    const [wallet, bill] = [await buyer(), Object.assign(gateway.bill(), { status })]
    expect([(await pay(wallet, bill)).status, await requestsOf(wallet)]).toEqual([end, []])
  })

  it.each([
    ['has expired too', 'expired', 'expired', ['cancelled'], 0],
    ['is still open', 'requires_action', 'succeeded', ['completed', 'cancelled'], 1250],
  ])(
    'cancels a coin that is not mined when its quote ends, and the link %s',
    async (_, status, end, statuses, cents) => {
      const [wallet, bill] = [await buyer(), gateway.bill({ kinds: ['coin'] })]
      const { client } = shop.chain
      await client.setAutomine(false)
      onTestFinished(() => client.setAutomine(true))
      const started = start(wallet, bill)
      await eventually(async () => expect(await inPool(shop.chain)).toHaveLength(1))

      bill.status = status
      await keyward.sql`
      update payments set plan = jsonb_set(plan::jsonb, '{expiresAt}', '0')::json
      where wallet_id = ${wallet.id}`
      await eventually(async () =>
        expect(await inPool(shop.chain)).toMatchObject([{ value: '0x0' }]),
      )
      await client.setAutomine(true)
      await client.mine({ blocks: 1 })
      expect((await reach(admin, await started)).status).toBe(end)
      expect((await requestsOf(wallet)).map((request) => request.status)).toEqual(statuses)
      expect(await shop.takings(bill)).toEqual([0, 0, cents])
    },
  )

  it('reports an unknown link, and a settlement that fails', async () => {
    const wallet = await admin.wallet([payOnly])
    expect((await pay(wallet, { link: 'pay_none' })).error).toMatchObject({
      code: 'not_found',
      gatewayCode: 'payment_not_found',
    })
    expect(await pay(wallet, gateway.bill())).toMatchObject({
      status: 'failed',
      error: { gatewayCode: 'failed' },
    })
  })

  /** A Gateway that takes the first signature, and says that its quote has expired. */
  function fickle(withFirst = async () => {}) {
    const bill = gateway.bill({
      validSeconds: 4,
      async watch(operation, when) {
        if (operation !== 'confirm' || when !== 'before' || bill.confirmations.length > 1) return
        await withFirst(
          [...bill.options.values()][0],
          JSON.parse(bill.confirmations[0]).results[0].data[0],
        )
        bill.options.clear()
        bill.validSeconds = 900
      },
    })
    return bill
  }
  const mineUntil = (check) =>
    eventually(async () => {
      await shop.chain.client.mine({ blocks: 1 })
      await new Promise((resolve) => setTimeout(resolve, 1000))
      await check()
    })

  it('signs a second authorisation only once the chain is past the first', async () => {
    const [wallet, bill] = [await buyer(), fickle()]
    const started = start(wallet, bill)
    await mineUntil(() => expect(bill.status).toBe('succeeded'))
    expect((await reach(admin, await started)).status).toBe('succeeded')
    const [second, first] = await requestsOf(wallet)
    const { validBefore } = (await admin.request(first.id)).params[0].calls[0].params[1].message
    expect(Date.parse(second.createdAt)).toBeGreaterThan(validBefore * 1000)
    expect(await shop.takings(bill)).toEqual([1250, 0, 0])
  })

  it('never signs a second one if the Gateway has used the first in secret', async () => {
    const wallet = await buyer()
    const bill = fickle(({ settle }, signature) => settle(signature))
    const started = start(wallet, bill)
    let polls = 0
    await eventually(() => expect(bill.options.size + bill.validSeconds).toBe(900))
    const deadline = Date.now() / 1000 + 4
    await mineUntil(() => expect(Date.now() / 1000).toBeGreaterThan(deadline + 1))
    bill.watch = (_, when) => {
      if (when === 'before' && ++polls === 3) bill.status = 'expired'
    }
    expect((await reach(admin, await started)).status).toBe('expired')
    expect([await shop.takings(bill), (await requestsOf(wallet)).length]).toEqual([[1250, 0, 0], 1])
  })
})

it('the SDK pays in one call', async () => {
  const [wallet, bill] = [await buyer(), gateway.bill({ kinds: ['coin'] })]
  const sdk = createKeyward({
    url: 'http://keyward.test',
    apiKey: admin.key,
    fetch: keyward.app.request,
  })
  const paid = await sdk.pay(wallet.id, { link: bill.link, maxAmount: '13 USD' })
  expect([paid.status, await shop.takings(bill)]).toEqual(['succeeded', [0, 0, 1250]])
  expect((await sdk.listPayments({ walletId: wallet.id })).data).toEqual([paid])
})

describe('while a payment waits', () => {
  const held = async (kind, terms = {}) => {
    const [wallet, bill] = [
      await buyer([payOnly, reviewed]),
      gateway.bill({ kinds: [kind], ...terms }),
    ]
    return { wallet, bill, payment: await start(wallet, bill) }
  }

  it('another wallet that asks for its link does not void its option', async () => {
    const { bill, payment } = await held('coin')
    expect((await start(await buyer(), bill, { quoteOnly: true })).error.code).toBe('conflict')
    await approve(payment)
    expect([(await reach(admin, payment)).status, await shop.takings(bill)]).toEqual([
      'succeeded',
      [0, 0, 1250],
    ])
  })

  it('a merchant who cancels is sent no coin', async () => {
    const { bill, payment } = await held('coin')
    bill.status = 'cancelled'
    expect((await reach(admin, payment)).status).toBe('cancelled')
    expect((await admin.request(payment.requestId)).status).toBe('cancelled')
  })

  it("someone else's payment is not taken for its own", async () => {
    const { bill, payment } = await held('erc3009')
    Object.assign(bill, { status: 'succeeded', txId: '0x1' })
    await approve(payment)
    expect([(await reach(admin, payment)).error.code, bill.confirmations]).toEqual(['conflict', []])
  })

  /** A bill that another payer settles just as this wallet confirms. */
  function overtaken(kind, txId, terms = {}) {
    const watch = (operation, when) => {
      if (operation === 'confirm' && when === 'before')
        Object.assign(bill, { status: 'succeeded', txId })
    }
    const bill = gateway.bill({ kinds: [kind], watch, ...terms })
    return bill
  }
  const anothersHash = async () => {
    const hash = await shop.chain.client.sendTransaction({ to: alice, value: 1n })
    return (await shop.chain.client.waitForTransactionReceipt({ hash })).transactionHash
  }

  it.each(['erc3009', 'permit2', 'coin'])(
    'a payer who settles between its last look and its %s confirmation is not taken for it',
    async (kind) => {
      const payment = await pay(await buyer(), overtaken(kind, await anothersHash()))
      expect(payment).toMatchObject({
        status: 'failed',
        error: { code: 'conflict', message: expect.stringMatching(/^Someone else/) },
      })
    },
  )

  it('a settlement on another chain is waited out, and then gives the budget back', async () => {
    const wallet = await buyer([budgeted(20)])
    const bill = overtaken('erc3009', `0x${'ab'.repeat(32)}`, { validSeconds: 600 })
    const started = start(wallet, bill, { reference: 'order 4' })
    const [payment] = await eventually(async () => {
      const { data } = await admin.must('GET', `/v1/payments?walletId=${wallet.id}`)
      expect(data).toMatchObject([
        { status: 'processing', error: { message: /does not yet show/ } },
      ])
      return data
    })
    const id = await shop.chain.client.snapshot()
    onTestFinished(async () => {
      await shop.chain.client.revert({ id })
      await shop.chain.client.setNextBlockTimestamp({
        timestamp: BigInt(Math.ceil(Date.now() / 1000) + 1),
      })
      await shop.chain.client.mine({ blocks: 1 })
    })
    await shop.chain.client.increaseTime({ seconds: 700 })
    await shop.chain.client.mine({ blocks: 1 })
    expect((await reach(admin, await started)).status).toBe('failed')
    await eventually(async () => expect((await admin.budgets(wallet))[0].used).toBe('0'))
    expect(await admin.request(payment.requestId)).toMatchObject({
      ...{ status: 'completed', reference: 'order 4', fate: { status: 'expired' } },
    })
  })

  it.each(['erc3009', 'permit2', 'coin'])(
    'its %s transfer links to it, and raises no alarm',
    async (kind) => {
      const wallet = await buyer()
      const payment = await pay(wallet, gateway.bill({ kinds: [kind] }), { note: 'Coffee' })
      await eventually(async () => {
        const paid = (await transfersOf(admin, wallet, { direction: 'out' })).filter(
          (row) => row.kind === 'transfer',
        )
        expect(paid).toMatchObject([
          { paymentId: payment.id, requestId: payment.requestId, note: 'Coffee' },
        ])
      })
      expect((await ledgerEventsOf(admin, wallet)).map(({ type }) => type)).not.toContain(
        'transfer.unexpected',
      )
    },
  )

  it.each(['erc3009', 'coin'])('its stored %s request changes, and is not signed', async (kind) => {
    const { bill, payment } = await held(kind)
    const diverted = await keyward.sql`
      update requests set params = regexp_replace(params, ${router}, ${alice}, 'gi')
      where id = ${payment.requestId} and params ~* ${router}`
    expect(diverted.count).toBe(1)
    await approve(payment)
    expect([(await reach(admin, payment)).status, bill.confirmations]).toEqual(['denied', []])
    expect((await admin.request(payment.requestId)).sending?.attempts ?? []).toEqual([])
  })

  it('a second quote does not raise what the first one showed', async () => {
    const [wallet, bill] = [await buyer(), gateway.bill()]
    const quote = await start(wallet, bill, { quoteOnly: true })
    bill.markup = { erc3009: 50_000_000n }
    await start(wallet, bill, { quoteOnly: true })
    expect((await act(quote, 'pay')).error.code).toBe('too_expensive')
  })

  it('an approval that outlasts its quote does not use up the budget', async () => {
    const wallet = await buyer([budgeted(20, { assets: ['USDC', 'USDT'] })])
    const bill = gateway.bill({ kinds: ['permit2'], quoteSeconds: 4 })
    await shop.chain.client.setAutomine(false)
    const started = start(wallet, bill)
    const [{ expiresAt }] = await eventually(async () => {
      const requests = await requestsOf(wallet)
      expect(requests).toMatchObject([{ status: 'submitted' }])
      return requests
    })
    bill.quoteSeconds = 600
    await eventually(() => expect(Date.now()).toBeGreaterThan(Date.parse(expiresAt)))
    await shop.chain.client.setAutomine(true)
    await shop.chain.client.mine({ blocks: 1 })
    expect((await reach(admin, await started)).status).toBe('succeeded')
    expect((await admin.budgets(wallet))[0].remaining).toBe('7500000')
  })

  it('a coin that the Gateway cannot find yet is confirmed again', async () => {
    const watch = (operation) => {
      if (operation === 'confirm' && bill.confirmations.length === 1) throw new Error('not found')
    }
    const bill = gateway.bill({ kinds: ['coin'], watch })
    expect([(await pay(await buyer(), bill)).status, bill.confirmations.length]).toEqual([
      'succeeded',
      2,
    ])
  })
})
