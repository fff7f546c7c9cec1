import { readFileSync } from 'node:fs'
import { checkEffects } from '@keyward/core'
import { deployFeed, deploySample } from '@keyward/sandbox'
import { encodeAbiParameters, maxUint256, parseEther } from 'viem'
import { describe, expect, it, onTestFinished } from 'vitest'
import { templates } from '../packages/web/src/console/templates.ts'
import {
  approval,
  assetOf,
  coin,
  done,
  feed,
  outside,
  refused,
  router,
  sellCoin,
  setPrice,
  settings,
  swap,
  swapAbi,
  swapForCoin,
  taker,
  trader,
  units,
  useDefi,
  used,
  weth,
} from './support/defi.ts'
import { transfersOf, watch } from './support/ledger.ts'
import {
  admin,
  anvil,
  chain,
  configured,
  ended,
  keyward,
  newAddress,
  node,
  openBeside,
  send,
  submit,
  tokenCall,
  usdc,
} from './support/queue.ts'

useDefi()

const allow = { effect: 'allow' }
const fair = 'effects.receivedUsd * 100 >= effects.sentUsd * 99'
const fairSwaps = () => ({
  rules: [{ ...allow, match: { contracts: [router.address] }, when: fair }],
})
const inDollars = (limit, fields = {}) => ({
  rules: [allow],
  budgets: [{ name: 'daily', limit, window: '24h', ...fields }],
})
const pay = (to, dollars) => tokenCall('transfer', to, units(dollars))
const payCoin = (ether) => ({ to: newAddress(), value: `${parseEther(ether)}` })
const dryRun = (wallet, transaction, fields = {}) =>
  admin.must('POST', `/v1/wallets/${wallet.id}/dry-run`, {
    chain,
    method: 'eth_sendTransaction',
    params: [transaction],
    ...fields,
  })
const explain = ({ id }, by = admin) => by.must('GET', `/v1/requests/${id}/explanation`)

async function listOf(name, add) {
  const { id } = await admin.must('POST', '/v1/lists', { name })
  return admin.must('POST', `/v1/lists/${id}/entries`, { add })
}

describe('one rule on effects', () => {
  it('allows a fair swap in any form, and stores what it did', async () => {
    const wallet = await trader([fairSwaps()], [router])
    const { effects, prices } = await done(wallet, swap(wallet, 1000))
    const pool = router.pool.toLowerCase()
    const bought = await anvil.client.readContract({
      ...weth,
      functionName: 'balanceOf',
      args: [wallet.address],
    })
    expect(effects).toEqual({
      isMined: true,
      sent: [{ asset: assetOf(usdc), amount: `${units(1000)}`, party: pool }],
      received: [{ asset: assetOf(weth), amount: `${bought}`, party: pool }],
      approvals: [],
      passed: [],
    })
    expect(prices).toEqual({ [assetOf(usdc)]: '1', [assetOf(weth)]: '2500' })
    expect((await done(wallet, swapForCoin(wallet, 1000))).effects.received).toMatchObject([
      { asset: coin },
    ])
    expect((await done(wallet, sellCoin(wallet, '0.8'))).effects.sent).toMatchObject([
      { asset: coin },
    ])
  })

  it('refuses one that pays someone else, also inside a multicall, or that gets too little', async () => {
    const wallet = await trader([fairSwaps()], [router])
    const thief = { address: newAddress() }
    expect((await refused(wallet, swap(thief, 1000))).detail).toMatch(
      /would send 1000 USDC and receive nothing/,
    )
    await refused(wallet, swapForCoin(thief, 1000))
    await setPrice(2400)
    expect((await refused(wallet, swap(wallet, 1000))).detail).toMatch(/and receive 0\.39\d+ WETH/)
  })

  it('allows nothing that only meets it by moving nothing', async () => {
    const wallet = await trader([{ rules: [{ ...allow, when: fair }] }])
    expect((await refused(wallet, approval(taker, maxUint256))).detail).toMatch(/gives an approval/)
    const signed = await admin.sign(wallet, { chain, method: 'personal_sign', params: ['hi'] })
    expect(signed.body.code).toBe('policy_denied')
  })

  it('with payees allows no call that moves nothing, unless it names its contract', async () => {
    const match = { assets: ['USDC'], payees: [newAddress()] }
    const wallet = await trader([{ rules: [{ ...allow, match, when: 'effects.sentUsd <= 100' }] }])
    await refused(wallet, taker.call('setTimes', 2n))
  })

  it('judges the calls of a batch one by one, since the last can be cancelled', async () => {
    const wallet = await trader([{ rules: [{ ...allow, when: fair }] }], [router])
    const calls = [pay(newAddress(), 1), swap(wallet, 1000)]
    const { body } = await admin.sign(wallet, {
      chain,
      method: 'wallet_sendCalls',
      params: [{ calls }],
    })
    expect(body.detail).toMatch(/would send 1 USDC and receive nothing/)
  })

  it("has a policy's limits and reviews see what a swap takes", async () => {
    const rules = [
      {
        ...fairSwaps().rules[0],
        match: { contracts: [router.address], assets: ['USDC'], maxAmount: '5000 USD' },
      },
      { effect: 'review', match: { minAmount: '2000 USD' } },
    ]
    const wallet = await trader([{ rules }], [router])
    const verdicts = []
    for (const each of [
      swap(wallet, 1999),
      swap(wallet, 2000),
      swap(wallet, 5001),
      sellCoin(wallet, '0.1'),
    ])
      verdicts.push((await dryRun(wallet, each)).verdict)
    expect(verdicts).toEqual(['allow', 'review', 'deny', 'deny'])
  })
})

describe('dollars', () => {
  it('sum every asset and the fees, at the price that the request was accepted at', async () => {
    const wallet = await trader([inDollars('5000 USD')])
    await done(wallet, pay(newAddress(), 2000))
    const request = await send(wallet, payCoin('1'))
    await setPrice(1)
    await ended(request)
    const [gauge] = await admin.budgets(wallet)
    const fees = (await admin.must('GET', `/v1/requests?walletId=${wallet.id}`)).data.map(
      ({ sending }) => BigInt(sending.receipts[0].fee),
    )
    const ceil = (wei) => (wei * 2500n + 10n ** 12n - 1n) / 10n ** 12n
    expect(gauge).toMatchObject({
      currency: 'USD',
      used: `${units(4500) + ceil(fees[0]) + ceil(fees[1])}`,
    })
    await setPrice(2500)
    expect((await refused(wallet, payCoin('0.2'), 'budget_exceeded')).detail).toMatch(
      /needs 500\.\d+ USD, with 499\.\d+ USD left of 5000 USD/,
    )
  })

  it.each([
    [
      'stale',
      (now) => feed.write('updateRoundData', 99n, 2500n * 10n ** 8n, now - 3700n, now - 3700n),
      /stale: 37\d\d seconds old, where 1h/,
    ],
    ['negative', () => setPrice(-1), /answers -1/],
    ['zero', () => setPrice(0), /answers 0/],
  ])('refuse while a price is %s, and the doctor says so', async (_, spoil, cause) => {
    const wallet = await trader([inDollars('5000 USD', { assets: ['ETH'] })])
    await spoil((await anvil.client.getBlock()).timestamp)
    expect((await refused(wallet, payCoin('0.1'))).detail).toMatch(cause)
    expect(await checkEffects(keyward.core)).toContainEqual(
      expect.objectContaining({
        subject: `price ETH ${chain}`,
        found: expect.stringMatching(cause),
      }),
    )
    await setPrice(2500)
    await done(wallet, payCoin('0.1'))
  })

  it("refuse a token without a price, and while a rollup's sequencer is down or only just back", async () => {
    const wallet = await trader([inDollars('5000 USD')])
    const stranger = {
      ...pay(newAddress(), 0.000001),
      to: (await deploySample(anvil, 'Vault', usdc.address)).address,
    }
    const signed = await admin.sign(wallet, {
      chain,
      method: 'eth_signTransaction',
      params: [{ ...stranger, gas: 50_000 }],
    })
    expect(signed.body.detail).toMatch(
      /unknown cost: .*erc20:0x\w+ on the local chain has no price/,
    )

    const uptime = await deployFeed(anvil, 0)
    const rollup = await openBeside(configured({ ...settings, sequencerFeed: uptime.address }))
    onTestFinished(() => rollup.close())
    const outcome = async (answer, seconds) => {
      const { timestamp } = await anvil.client.getBlock()
      await uptime.write('updateRoundData', 9n, answer, timestamp, timestamp - seconds)
      const { body } = await submit(wallet, payCoin('0.1'), { by: rollup.admin })
      return body.detail ?? body.status
    }
    expect(await outcome(1n, 9000n)).toMatch(/sequencer is down/)
    expect(await outcome(0n, 60n)).toMatch(/back for less than an hour/)
    expect(await outcome(0n, 9000n)).toBe('queued')
  })

  it('are shown with balances, transfers and allowances', async () => {
    await keyward.pass(11)
    const wallet = await trader([{ rules: [allow] }])
    await done(wallet, payCoin('2'))
    await done(wallet, approval(router, parseEther('0.5'), weth))
    await watch(keyward)
    const get = async (what) => (await admin.must('GET', `/v1/wallets/${wallet.id}/${what}`)).data
    expect(
      (await get('balances')).map(({ symbol, usd }) => [symbol, Math.round(usd / 10)]),
    ).toEqual([
      ['ETH', 24_500],
      ['USDC', 10_000],
      ['WETH', 0],
    ])
    expect(await get('allowances')).toMatchObject([{ usd: '1250' }])
    expect(
      (await transfersOf(admin, wallet, { direction: 'out' })).find(
        ({ kind }) => kind === 'transfer',
      ).usd,
    ).toBe('5000')
  })

  it('have the doctor check what a feed is for, and whether a node simulates', async () => {
    const [price, ...others] = await checkEffects(keyward.core)
    expect(others).toEqual([])
    expect(price).toMatchObject({
      found: expect.stringMatching(/^2500 USD, \d+ s old.*MockV3/),
      fix: expect.stringMatching(/feed for ETH \/ USD/),
    })
    node.fault = ({ method, params }) =>
      method === 'eth_simulateV1'
        ? { error: 'Method not found', code: -32601 }
        : params[0]?.data === '0x7284e416'
          ? { result: encodeAbiParameters([{ type: 'string' }], ['ETH / USD']) }
          : undefined
    expect((await checkEffects(keyward.core)).map(({ fix }) => fix)).toEqual([
      expect.stringMatching(/deny its sends/),
      undefined,
    ])
  })
})

describe('declared spends', () => {
  const declaring = () => ({
    rules: [
      {
        ...allow,
        match: { contracts: [router.address], maxAmount: '400 USD' },
        abi: [swapAbi],
        spends: [{ asset: 'params.tokenIn', amount: 'params.amountIn' }],
      },
    ],
    budgets: [{ assets: ['USDC'], limit: '1000 USDC', window: '24h', counts: 'outflow' }],
  })

  it('count a transaction that is only signed, and bound it', async () => {
    const wallet = await trader([declaring()], [router])
    const sign = (transaction) =>
      admin.sign(wallet, { chain, method: 'eth_signTransaction', params: [transaction] })
    const { body } = await sign(swap(wallet, 300))
    expect(body.intent.spends).toEqual([
      { asset: assetOf(usdc), amount: `${units(300)}`, to: router.address.toLowerCase() },
    ])
    expect((await sign(swap(wallet, 401))).body.detail).toMatch(/"maxAmount"/)
    await anvil.client.sendRawTransaction({ serializedTransaction: body.result })
    await done(wallet, swap(wallet, 100))
    await watch(keyward)
    expect(await used(wallet)).toEqual([units(400)])
  })

  it('do not get a transaction that is only signed past a denied list', async () => {
    const banned = { address: newAddress() }
    await listOf('kept-out', [banned])
    const denying = { rules: [{ effect: 'deny', match: { recipients: ['list:kept-out'] } }] }
    const wallet = await trader([declaring(), denying], [router])
    const { body } = await admin.sign(wallet, {
      chain,
      method: 'eth_signTransaction',
      params: [swap(banned, 1)],
    })
    expect(body.detail).toMatch(/what it moves is not known/)
  })

  it('count an order in typed data, and only the type that the rule names', async () => {
    const rule = {
      ...allow,
      match: { contracts: [taker.address] },
      when: 'typedData.primaryType == "Order"',
      spends: [
        {
          asset: 'sellToken',
          amount: 'typedData.message.sellAmount + typedData.message.feeAmount',
        },
      ],
    }
    const wallet = await trader([{ ...declaring(), rules: [rule, allow] }])
    const sign = (primaryType, sellAmount) => {
      const members = [
        ['sellToken', 'address'],
        ['sellAmount', 'uint256'],
        ['feeAmount', 'uint256'],
      ]
      const types = { [primaryType]: members.map(([name, type]) => ({ name, type })) }
      const message = {
        sellToken: usdc.address,
        sellAmount: `${units(sellAmount)}`,
        feeAmount: `${units(1)}`,
      }
      const domain = { chainId: 31337, verifyingContract: taker.address }
      return admin.sign(wallet, {
        chain,
        method: 'eth_signTypedData_v4',
        params: [{ types, primaryType, domain, message }],
      })
    }
    expect((await sign('Order', 600)).status).toBe(200)
    expect(await used(wallet)).toEqual([units(601)])
    expect((await sign('Order', 399)).body.code).toBe('budget_exceeded')
    expect((await sign('Other', 1)).body.detail).toMatch(/unknown cost/)
  })
})

describe('a budget', () => {
  it('per recipient caps each one over all wallets, also within a batch', async () => {
    const { id } = await admin.policy(inDollars('100 USD', { per: 'recipient' }))
    const [one, two] = [await trader([]), await trader([])]
    for (const wallet of [one, two])
      await admin.must('PATCH', `/v1/wallets/${wallet.id}`, { policyIds: [id] })
    const [a, b] = [newAddress(), newAddress()]
    await done(one, pay(a, 70))
    expect((await refused(two, pay(a, 31), 'budget_exceeded')).detail).toContain(
      `short for ${a.toLowerCase()}`,
    )
    const batch = (...calls) =>
      admin.sign(two, { chain, method: 'wallet_sendCalls', params: [{ calls }] })
    expect((await batch(pay(b, 60), pay(b, 60))).body.code).toBe('budget_exceeded')
    expect((await ended((await batch(pay(a, 30), pay(b, 100))).body)).status).toBe('completed')
    const gauge = async (query) =>
      (await admin.must('GET', `/v1/wallets/${one.id}/budgets${query}`)).data[0]
    expect(await gauge(`?recipient=${a}`)).toMatchObject({
      used: `${units(100)}`,
      recipient: a.toLowerCase(),
    })
    expect((await gauge('')).summary).toBe('100 USD per 24h for each recipient')
  })

  it('counts only the requests that its rule or its match selects', async () => {
    const staff = newAddress()
    const budget = (name, limit, fields) => ({
      name,
      assets: ['USDC'],
      limit,
      window: '24h',
      ...fields,
    })
    const wallet = await trader([
      {
        rules: [{ ...allow, name: 'staff', match: { payees: [staff] } }, allow],
        budgets: [
          budget('all', '1000 USDC'),
          budget('wages', '100 USDC', { rules: ['staff'] }),
          budget('large', '500 USDC', { match: { assets: ['USDC'], minAmount: '200 USDC' } }),
        ],
      },
    ])
    for (const each of [pay(staff, 80), pay(newAddress(), 50), pay(newAddress(), 300)])
      await done(wallet, each)
    expect(await used(wallet)).toEqual([430, 80, 300].map(units))
    expect((await refused(wallet, pay(staff, 21), 'budget_exceeded')).budget).toBe('wages')
  })
})

describe('an address on a list that is denied', () => {
  it("is caught among a call's effects, and a plain transfer is not simulated for it", async () => {
    const banned = { address: newAddress() }
    await listOf('banned', [banned])
    const wallet = await trader(
      [{ rules: [allow, { effect: 'deny', match: { recipients: ['list:banned'] } }] }],
      [router, taker],
    )
    for (const each of [
      swap(banned, 10),
      swapForCoin(banned, 10),
      taker.call('take', usdc.address, banned.address, 1n),
    ])
      expect((await refused(wallet, each)).detail).toMatch(
        new RegExp(`simulation shows .* going to ${banned.address}`, 'i'),
      )
    await done(wallet, swap(wallet, 10))
    node.calls.length = 0
    await refused(wallet, pay(banned.address, 1))
    await done(wallet, pay(newAddress(), 1))
    expect(node.calls.map(({ method }) => method)).not.toContain('eth_simulateV1')
  })
})

it('keeps every NFT in, whichever way it would leave, and lets tokens go', async () => {
  const art = await deploySample(anvil, 'Art')
  const wallet = await trader(
    [{ rules: [allow, { effect: 'deny', match: { nfts: true } }] }],
    [router],
  )
  await art.write('mint', wallet.address, 166_002n)
  await outside(wallet, art.call('setApprovalForAll', taker.address, true))
  const moving = art.call('transferFrom', wallet.address, newAddress(), 166_002n)
  expect((await dryRun(wallet, moving)).intent.summary).toMatch(
    /166002 units of .*, or its NFT 166002, to/,
  )
  for (const each of [
    moving,
    art.call('approve', newAddress(), 166_002n),
    art.call('setApprovalForAll', newAddress(), true),
    taker.call('takeItem', art.address, 166_002n),
  ])
    await refused(wallet, each)
  for (const each of [pay(newAddress(), 1), approval(taker, 5n), swap(wallet, 1)])
    await done(wallet, each)
})

describe('an approver', () => {
  it('is shown the function, its arguments, its effects and the names of a held swap', async () => {
    const friend = { address: newAddress(), label: 'Market maker' }
    await listOf('known', [friend, { address: router.address, label: 'Uniswap' }])
    const wallet = await trader(
      [{ rules: [allow, { effect: 'review', abi: [swapAbi] }] }],
      [router],
    )
    const bot = await admin.as('signer')
    const { body } = await submit(wallet, swap(friend, 1000), { by: bot })
    expect(body.summary).toMatch(/^Call exactInputSingle on 0x/)
    expect(body.decoded).toMatchObject([
      { args: { params: { recipient: friend.address.toLowerCase(), amountOutMinimum: '0' } } },
    ])
    const { effects, names, warnings } = await explain(body)
    expect(effects).toMatchObject({
      sent: [{ usd: '1000' }],
      received: [],
      passed: [{ asset: assetOf(weth), party: friend.address.toLowerCase() }],
    })
    expect(names.map(({ label }) => label).sort()).toEqual(['Market maker', 'Uniswap'])
    expect(warnings).toEqual([expect.stringMatching(/nothing comes back/)])
    expect((await explain(body, bot)).names).toEqual([])
  })

  it('decides on the first payment to each recipient, and is warned of a look-alike', async () => {
    const [old, listed] = [newAddress().toLowerCase(), newAddress().toLowerCase()]
    const wallet = await trader([{ rules: [allow] }])
    await done(wallet, pay(old, 5))
    await watch(keyward)
    await listOf('suppliers-2', [{ address: listed, label: 'Paper mill' }])
    await admin.must('PUT', `/v1/policies/${wallet.policyIds[0]}`, {
      rules: [allow, { effect: 'review', match: { newRecipient: true } }],
    })
    const bot = await admin.as('signer')
    const ask = async (to) => (await submit(wallet, pay(to, 1), { by: bot })).body
    expect((await ask(old)).status).toBe('queued')

    const twinOf = (address) => `${address.slice(0, 6)}${'0'.repeat(32)}${address.slice(-4)}`
    expect((await explain(await ask(twinOf(old)))).warnings).toEqual([
      expect.stringContaining(`looks like ${old}, which this wallet has paid`),
    ])
    expect((await explain(await ask(twinOf(listed)))).warnings).toEqual([
      expect.stringContaining('"Paper mill" on the list suppliers-2'),
    ])

    const first = await ask(listed)
    expect([first.status, (await explain(first)).warnings]).toEqual(['pending_approval', []])
    await admin.must('POST', `/v1/requests/${first.id}/approve`)
    await ended(first)
    // The policy remembers it even where the ledger does not.
    await keyward.sql`delete from transfers where wallet_id = ${wallet.id}`
    expect((await ask(listed)).status).toBe('queued')
    expect((await ask(twinOf(listed))).status).toBe('pending_approval')
  })
})

describe('trying a policy', () => {
  it('warns of an approver that is no key, or one that may not approve', async () => {
    const [able, bot] = [await admin.as('approver'), await admin.as('signer')]
    const warningsOf = async (...approvers) =>
      (await admin.must('POST', '/v1/policies/check', { rules: [{ effect: 'review', approvers }] }))
        .warnings
    expect(await warningsOf(able.id, 'owner')).toEqual([])
    expect(await warningsOf(able.id, 'key_123')).toEqual([
      expect.stringMatching(/names key_123 .* that id\.$/),
    ])
    expect(await warningsOf(bot.id)).toEqual([expect.stringMatching(/its review cannot be met/)])
  })

  it('by a dry run gives the effects and the cost of a draft that the stored policy would deny', async () => {
    const wallet = await trader(
      [{ rules: [{ ...allow, match: { kinds: ['message'] } }] }],
      [router],
    )
    const policy = { ...inDollars('500 USD', { counts: 'outflow' }), ...fairSwaps() }
    const trial = (dollars) =>
      dryRun(wallet, swap(wallet, dollars), { policy, policyId: wallet.policyIds[0] })
    const { verdict, effects, budgets } = await trial(400)
    expect([verdict, effects.isMined, effects.sent[0].amount]).toEqual([
      'allow',
      false,
      `${units(400)}`,
    ])
    expect(BigInt(budgets[0].cost) - units(400)).toBeGreaterThan(0n)
    expect(await trial(500)).toMatchObject({
      verdict: 'deny',
      code: 'budget_exceeded',
      effects: { sent: [{}] },
    })
  })

  it('by a replay goes by stored effects and prices, and says what it has left out', async () => {
    const wallet = await trader([{ rules: [allow] }], [router])
    const path = `/v1/policies/${wallet.policyIds[0]}`
    await done(wallet, swap(wallet, 10))
    await done(wallet, payCoin('0.1'))
    await admin.must('PUT', path, inDollars('9000 USD', { counts: 'outflow' }))
    const [, second] = [await done(wallet, swap(wallet, 300)), await done(wallet, payCoin('0.2'))]
    await setPrice(1)
    const replay = (query = '') =>
      admin.must('POST', `${path}/replay${query}`, inDollars('700 USD', { counts: 'outflow' }))
    expect(await replay()).toMatchObject({
      replayed: 3,
      unsimulated: 1,
      skipped: 0,
      hasOlder: false,
      changes: [{ requestId: second.id }],
    })
    expect(await replay('?limit=1')).toMatchObject({
      replayed: 1,
      hasOlder: true,
      since: second.createdAt,
    })
  })
})

describe("the manual's recipe, which is the console's template,", () => {
  const recipes = [
    ...readFileSync(new URL('../docs/recipes.md', import.meta.url), 'utf8').matchAll(
      /```yaml\n(.*?)```/gs,
    ),
  ].map(([, text]) => text)
  function recipe(template, { address }) {
    expect(recipes).toContain(templates[template].text)
    return templates[template].text.replaceAll(`0x${'1'.padStart(40, '0')}`, address)
  }

  it('swaps at a fair price and within its dollars', async () => {
    const policy = recipe('trading', router)
    expect((await admin.must('POST', '/v1/policies/check', policy)).warnings).toEqual([])
    const wallet = await trader([policy])
    for (const each of [approval(router, maxUint256), swap(wallet, 6000), sellCoin(wallet, '1')])
      await done(wallet, each)
    await refused(wallet, swap(wallet, 1500), 'budget_exceeded')
    for (const each of [
      swap({ address: newAddress() }, 1),
      pay(router.address, 1),
      approval(taker, 1n),
    ])
      await refused(wallet, each)
  })

  it('puts money into a vault and takes it out, for the wallet alone', async () => {
    const vault = await deploySample(anvil, 'Vault', usdc.address)
    const policy = recipe('vault', vault)
    expect((await admin.must('POST', '/v1/policies/check', policy)).warnings).toEqual([])
    const wallet = await trader([policy])
    const [own, other] = [wallet.address, newAddress()]
    for (const each of [
      approval(vault, maxUint256),
      vault.call('deposit', units(30_000), own),
      vault.call('withdraw', units(5000), own, own),
    ])
      await done(wallet, each)
    await refused(wallet, vault.call('deposit', units(20_001), own), 'budget_exceeded')
    for (const each of [
      vault.call('deposit', 1n, other),
      vault.call('redeem', 1n, other, own),
      vault.call('transfer', other, 1n),
    ])
      await refused(wallet, each)
    expect([await used(wallet), await usdc.balanceOf(own)]).toEqual([
      [units(30_000)],
      units(75_000),
    ])
  })

  it("pays a treasury's suppliers", async () => {
    const [mill, sanctioned] = [newAddress(), newAddress()]
    await listOf('suppliers', [mill, sanctioned])
    await listOf('ofac', [sanctioned])
    const policy = recipe('treasury', router)
    expect((await admin.must('POST', '/v1/policies/check', policy)).warnings).toEqual([])
    const wallet = await trader([policy])
    const { body } = await submit(wallet, pay(mill, 9000), { by: await admin.as('signer') })
    expect(body.reviews).toMatchObject([{ rule: 'first payment' }])
    await ended(await admin.must('POST', `/v1/requests/${body.id}/approve`))
    await done(wallet, { ...payCoin('3'), to: mill })
    expect((await dryRun(wallet, pay(mill, 8501))).reasons).toMatchObject([
      { budget: 'each supplier' },
    ])
    expect((await refused(wallet, pay(sanctioned, 1))).rule).toBe('sanctions')
    await refused(wallet, pay(newAddress(), 1))
    const rich = newAddress()
    await admin.must(
      'POST',
      `/v1/lists/${(await admin.must('GET', '/v1/lists')).data[1].id}/entries`,
      { add: [rich] },
    )
    expect(
      (await dryRun(wallet, pay(rich, 10_000))).reviews.map(({ approvals }) => approvals),
    ).toEqual([1, 2])
  })
})
