import { checkLedger, createTenant } from '@keyward/core'
import { sweep } from '@keyward/jobs'
import { openMonitor } from '@keyward/ops'
import {
  deployForwarder,
  deployUsdc,
  deployWeth,
  startChain,
  startNodeProxy,
} from '@keyward/sandbox'
import { encodeFunctionData, parseEther, toHex } from 'viem'
import { generatePrivateKey, privateKeyToAccount, privateKeyToAddress } from 'viem/accounts'
import { beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest'
import { newCustomer } from './support/checkout.ts'
import { doctor } from './support/command.ts'
import { openOnClock } from './support/keyward.ts'
import { brief, ledgerEventsOf, sumOf, transfersOf, watch } from './support/ledger.ts'
import {
  admin,
  anvil,
  backUp,
  balanceOf,
  chain,
  configured,
  ended,
  keyward,
  mine,
  newAddress,
  node,
  obstacleOf,
  openBeside,
  send,
  tick,
  tokenCall,
  usdc,
  useQueue,
} from './support/queue.ts'
import { allowAll } from './support/requests.ts'

useQueue({ watch: true })

const coin = `${chain}/slip44:60`
const assetOf = ({ address }) => `${chain}/erc20:${address.toLowerCase()}`
let customer, forwarder
beforeAll(async () => {
  customer = await newCustomer(anvil, usdc, { tokens: 10n ** 15n, wei: parseEther('1000') })
  forwarder = await deployForwarder(anvil)
})
beforeEach(() => watch(keyward))

const payCoin = ({ address }, value) =>
  customer.mined(customer.send({ to: address, value: toHex(value) }))
const rowsOf = async (wallet, query?) => (await transfersOf(admin, wallet, query)).map(brief)
const eventsOf = async (wallet) => (await ledgerEventsOf(admin, wallet)).map(({ type }) => type)
const callsOf = (name) => node.calls.filter(({ method }) => method === name)
const lagOf = async ({ app } = keyward) => (await (await app.request('/health')).json()).watchers[0]

/** A wallet with one ether and 100 USDC, both of them deposits that are in its books. */
async function funded(fields = {}) {
  const wallet = await admin.wallet([allowAll], fields)
  await payCoin(wallet, parseEther('1'))
  await customer.pay(wallet.address, 100n)
  await watch(keyward)
  return wallet
}

async function expectBalanced(wallet, using = admin) {
  const all = await transfersOf(using, wallet)
  expect([sumOf(all, coin), sumOf(all, assetOf(usdc))]).toEqual([
    await balanceOf(wallet.address),
    await usdc.balanceOf(wallet.address),
  ])
}

/** Another Keyward on the same chain, with a database of its own. */
async function another(settings) {
  const other = await openOnClock(configured({ watch: true, ...settings }))
  onTestFinished(() => other.close())
  await watch(other)
  return other
}

describe('a deposit', () => {
  it('is a row and one event, however often the chain is read', async () => {
    const wallet = await admin.wallet()
    const txHash = await customer.pay(wallet.address, 5_000_000n)
    await payCoin(wallet, 7n)
    for (let pass = 0; pass < 3; pass++) await watch(keyward)
    const { timestamp } = await anvil.client.getBlock({
      blockNumber: (await anvil.client.getTransaction({ hash: txHash })).blockNumber,
    })
    const [token, coins] = await transfersOf(admin, wallet)
    const fields = {
      ...{ walletId: wallet.id, chain, direction: 'in', kind: 'transfer', status: 'confirmed' },
      ...{ asset: assetOf(usdc), amount: '5000000', counterparty: customer.address, txHash },
      ...{ blockTime: new Date(Number(timestamp) * 1000).toISOString(), requestId: null },
    }
    expect(token).toMatchObject(fields)
    expect(coins).toMatchObject({ asset: coin, amount: '7', counterparty: customer.address })
    expect(await admin.must('GET', `/v1/transfers/${token.id}`)).toEqual(token)
    const { walletId, ...data } = fields
    expect(await ledgerEventsOf(admin, wallet)).toMatchObject([
      { type: 'transfer.received', subjectId: token.id, walletId, data },
      { type: 'transfer.received', subjectId: coins.id },
    ])
  })

  it("is not credited if it is of nothing, of an unknown token, or the wallet's own", async () => {
    const wallet = await funded()
    const fake = await deployUsdc(anvil)
    await fake.mint(wallet.address, 9n)
    await customer.pay(wallet.address, 0n)
    await customer.mined(customer.send(planted(wallet)))
    await ended(await send(wallet, tokenCall('transfer', wallet.address, 40n)))
    await watch(keyward)
    expect((await rowsOf(wallet)).slice(2)).toEqual(['out fee'])
    expect(await eventsOf(wallet)).toEqual(['transfer.received', 'transfer.received'])
  })
  const planted = ({ address }) => {
    const { to, data } = tokenCall('transferFrom', address, newAddress(), 0n)
    return { to, data }
  }

  it('counts only at the confirmations of its chain', async () => {
    const deep = await another({ confirmations: 3 })
    const wallet = await deep.admin.wallet()
    await customer.pay(wallet.address, 5n)
    const seen = []
    for (let blocks = 0; blocks < 3; blocks++) {
      await watch(deep)
      seen.push((await transfersOf(deep.admin, wallet)).length)
      await mine()
    }
    expect(seen).toEqual([0, 0, 1])
  })

  it('is seen by each tenant that holds the address, and by nobody else', async () => {
    const privateKey = generatePrivateKey()
    const [second, third] = await Promise.all(
      ['second', 'third'].map(async (name) =>
        keyward.withKey((await createTenant(keyward.core, name)).adminKey),
      ),
    )
    const wallets = [
      await admin.wallet([], { privateKey }),
      await second.wallet([], { privateKey }),
    ]
    await customer.pay(wallets[0].address, 5n)
    await watch(keyward)
    const [own] = await transfersOf(admin, wallets[0])
    expect((await second.must('GET', '/v1/transfers')).data).toMatchObject([
      { walletId: wallets[1].id, amount: '5' },
    ])
    expect((await third.must('GET', '/v1/transfers')).data).toEqual([])
    expect((await second.get(`/v1/transfers/${own.id}`)).status).toBe(404)
    const limited = await admin.as('viewer', { walletIds: [(await admin.wallet()).id] })
    expect(await transfersOf(limited, wallets[0])).toEqual([])
  })

  it('wakes a queue that waits for funds, however long it has backed off', async () => {
    const wallet = await admin.wallet([allowAll])
    const request = await send(wallet)
    await tick()
    expect((await obstacleOf(request)).code).toBe('low_funds')
    await keyward.sql`update queues set due_at = now() + interval '55 seconds', stalls = 9`
    await payCoin(wallet, parseEther('1'))
    await watch(keyward)
    await sweep(keyward.core)
    expect((await admin.request(request.id)).status).toBe('submitted')
  })

  it('links to the checkout that it paid, whichever is known first', async () => {
    const wallet = await admin.wallet()
    const accepts = [{ asset: assetOf(usdc), amount: '70', recipient: wallet.address }]
    const order = { merchant: 'Shop', description: 'Tea', reference: 'order 9', accepts }
    const checkout = await admin.must('POST', '/v1/checkouts', order)
    await customer.pay(wallet.address, 3n)
    const txHash = await customer.pay(wallet.address, 70n)
    await watch(keyward)
    await admin.must('POST', `/v1/checkouts/${checkout.id}/confirm`, { chain, txHash })
    expect(await transfersOf(admin, wallet)).toMatchObject([
      { checkoutId: null, reference: null },
      { checkoutId: checkout.id, reference: 'order 9' },
    ])
  })
})

describe('what leaves', () => {
  it("is linked to its request, with the request's note and reference, and its fee is a row", async () => {
    const wallet = await funded()
    const [to, remarks] = [newAddress(), { note: 'Rent, März', reference: 'INV-7' }]
    const request = await ended(await send(wallet, tokenCall('transfer', to, 30n), remarks))
    expect(request).toMatchObject(remarks)
    await watch(keyward)
    const link = { ...remarks, requestId: request.id, txHash: request.result, direction: 'out' }
    expect(await transfersOf(admin, wallet, { requestId: request.id })).toMatchObject([
      { ...link, kind: 'transfer', amount: '30', counterparty: to.toLowerCase() },
      { ...link, kind: 'fee', asset: coin, amount: request.sending.receipts[0].fee },
    ])
    expect(await eventsOf(wallet)).not.toContain('transfer.unexpected')
    expect((await admin.must('GET', '/v1/requests?reference=INV-7')).data).toHaveLength(1)
    await expectBalanced(wallet)
  })

  it("has a rollup's L1 fee in its fee", async () => {
    const other = await another({})
    const wallet = await other.admin.wallet([allowAll])
    await payCoin(wallet, parseEther('1'))
    const { body } = await other.admin.sign(wallet, {
      ...{ chain, method: 'eth_sendTransaction', params: [{ to: newAddress(), value: 1 }] },
    })
    await other.sql`update watchers set due_at = now() + interval '1 minute'`
    await sweep(other.core)
    const hash = (await other.admin.request(body.id)).result
    const { gasUsed, effectiveGasPrice } = await anvil.client.waitForTransactionReceipt({ hash })
    const receipt = await anvil.client.request({
      method: 'eth_getTransactionReceipt',
      params: [hash],
    })
    node.fault = ({ method, params }) =>
      method === 'eth_getTransactionReceipt' && params[0] === hash
        ? { result: { ...receipt, l1Fee: toHex(12_345) } }
        : undefined
    await watch(other)
    const fee = (await transfersOf(other.admin, wallet)).find(({ kind }) => kind === 'fee')
    expect(BigInt(fee.amount)).toBe(gasUsed * effectiveGasPrice + 12_345n)
  })

  it('is the paid half of a failed batch, and each call shows its fate', async () => {
    const wallet = await funded()
    const calls = [60n, 60n, 1n].map((amount) => tokenCall('transfer', newAddress(), amount))
    const { body } = await admin.sign(wallet, {
      chain,
      method: 'wallet_sendCalls',
      params: [{ calls }],
    })
    expect(body.calls.map(({ status }) => status)).toEqual(['waiting', 'waiting', 'waiting'])
    const request = await ended(body)
    expect(request).toMatchObject({
      status: 'failed',
      calls: [
        { status: 'succeeded', summary: expect.stringMatching(/^Send 0.00006 USDC to/) },
        { status: 'not_sent' },
        { status: 'not_sent' },
      ],
    })
    await watch(keyward)
    expect(await transfersOf(admin, wallet, { direction: 'out', asset: 'usdc' })).toMatchObject([
      { amount: '60', requestId: request.id, txHash: request.calls[0].hash },
    ])
  })

  it('is only the fee of a send that reverts, and of an approval', async () => {
    const wallet = await funded()
    await ended(await send(wallet, tokenCall('approve', customer.address, 100n)))
    await anvil.client.setAutomine(false)
    const request = await send(wallet, { ...tokenCall('transfer', newAddress(), 100n) })
    await tick()
    const { to, data } = tokenCall('transferFrom', wallet.address, customer.address, 1n)
    const fees = { maxFeePerGas: toHex(10n ** 12n), maxPriorityFeePerGas: toHex(10n ** 12n) }
    await customer.send({ to, data, gas: toHex(100_000), ...fees })
    await mine()
    expect((await ended(request)).error.code).toBe('reverted')
    await watch(keyward)
    expect((await rowsOf(wallet)).slice(2)).toEqual(['out fee', 'out transfer 1', 'out fee'])
    await expectBalanced(wallet)
  })

  it('is unexpected when a spender pulls it, or a leaked key sends or approves', async () => {
    const privateKey = generatePrivateKey()
    const wallet = await funded({ privateKey })
    const asThief = ({ to, data }) =>
      customer.mined(
        anvil.client.sendTransaction({ account: privateKeyToAccount(privateKey), to, data }),
      )
    await asThief(tokenCall('approve', customer.address, 50n))
    const { to, data } = tokenCall('transferFrom', wallet.address, customer.address, 20n)
    await customer.mined(customer.send({ to, data }))
    await asThief(tokenCall('transfer', customer.address, 7n))
    await watch(keyward)
    const alarms = (await ledgerEventsOf(admin, wallet)).slice(2)
    expect(alarms.map(({ type, data }) => `${type} ${brief(data)}`)).toEqual([
      'transfer.unexpected out fee',
      'transfer.unexpected out transfer 20',
      'transfer.unexpected out transfer 7',
    ])
    await expectBalanced(wallet)
  })

  it('is a pair of transfers when a coin is wrapped, which WETH logs as none', async () => {
    const weth = await deployWeth(anvil)
    const other = await another({ tokens: { WETH: { address: weth.address, decimals: 18 } } })
    const wallet = await other.admin.wallet([allowAll])
    await payCoin(wallet, parseEther('1'))
    for (const [functionName, args, value] of [
      ['deposit', [], 900],
      ['withdraw', [400n], 0],
    ]) {
      const data = encodeFunctionData({ abi: weth.abi, functionName, args })
      await other.admin.sign(wallet, {
        ...{ chain, method: 'eth_sendTransaction', params: [{ to: weth.address, data, value }] },
      })
      await sweep(other.core)
      await mine()
      await watch(other)
    }
    const rows = (asset) => transfersOf(other.admin, wallet, { asset })
    expect((await rows('WETH')).map(brief)).toEqual(['in transfer 900', 'out transfer 400'])
    expect((await rows('ETH')).map(brief).slice(1)).toEqual([
      ...['out transfer 900', 'out fee', 'out fee', 'in adjustment 400'],
    ])
  })
})

describe('reconciliation', () => {
  it('adjusts for a coin that a contract pays, and raises an alarm for one that vanishes', async () => {
    const wallet = await funded()
    await customer.mined(customer.send({ ...forwarder.paying(wallet.address), value: toHex(500) }))
    await watch(keyward)
    await anvil.client.setBalance({ address: wallet.address, value: parseEther('1') + 200n })
    await mine()
    await watch(keyward)
    expect((await rowsOf(wallet)).slice(2)).toEqual(['in adjustment 500', 'out adjustment 300'])
    expect((await eventsOf(wallet)).slice(2)).toEqual(['transfer.adjusted', 'transfer.unexpected'])
    await expectBalanced(wallet)
  })

  it('opens an imported wallet with what it has, also if that came a moment ago', async () => {
    const privateKey = generatePrivateKey()
    await customer.pay(privateKeyToAddress(privateKey), 80n)
    const wallet = await admin.wallet([], { privateKey })
    await customer.pay(wallet.address, 5n)
    await watch(keyward)
    expect(await rowsOf(wallet)).toEqual(['in opening 80', 'in transfer 5'])
    expect(await eventsOf(wallet)).toEqual(['transfer.received'])
  })

  it('opens wallets that are older than the watcher, and a token that is added later', async () => {
    const unwatched = await openOnClock(configured({ watch: false }))
    onTestFinished(() => unwatched.close())
    const wallet = await unwatched.admin.wallet()
    const gold = await deployUsdc(anvil)
    await gold.mint(wallet.address, 9n)
    await customer.pay(wallet.address, 80n)
    node.calls.length = 0
    await watch(unwatched)
    expect([node.calls, await lagsOf(unwatched)]).toEqual([[], undefined])

    const tokens = { USDC: { address: usdc.address, decimals: 6 } }
    const added = { ...tokens, GOLD: { address: gold.address, decimals: 6 } }
    const seen = []
    for (const known of [tokens, added]) {
      const later = await openOnClock({
        ...unwatched.env,
        ...configured({ watch: true, tokens: known }),
      })
      await watch(later)
      seen.push((await transfersOf(later.admin, wallet)).map(brief).sort())
      expect(await ledgerEventsOf(later.admin, wallet)).toEqual([])
      await later.close()
    }
    expect(seen).toEqual([['in opening 80'], ['in opening 80', 'in opening 9']])
  })
  const lagsOf = async ({ app }) => (await (await app.request('/health')).json()).watchers

  it('goes round many wallets with one call for each pass', async () => {
    const other = await another({})
    const wallets = await Promise.all(Array.from({ length: 300 }, () => other.admin.wallet()))
    await watch(other)
    for (const { address } of [wallets[0], wallets[299]])
      await anvil.client.setBalance({ address, value: 5n })
    node.calls.length = 0
    for (let pass = 0; pass < 2; pass++) {
      await mine()
      await watch(other)
    }
    expect(callsOf('eth_call')).toHaveLength(2)
    expect((await other.admin.must('GET', '/v1/transfers')).data).toHaveLength(2)
  })

  it('reads call by call where a node will not run code that is not deployed', async () => {
    const other = await another({})
    const wallets = await Promise.all(Array.from({ length: 6 }, () => other.admin.wallet()))
    for (const { address } of wallets) await anvil.client.setBalance({ address, value: 5n })
    node.fault = ({ method, params }) =>
      method === 'eth_call' && !params[0].to ? { error: 'toAddressIsNull' } : undefined
    await watch(other)
    expect((await other.admin.must('GET', '/v1/transfers')).data).toHaveLength(6)
  })

  it('holds up no deposit where a node has no state, and says why it waits', async () => {
    const other = await another({})
    const wallet = await other.admin.wallet()
    node.fault = ({ method }) =>
      ['eth_call', 'eth_getBalance'].includes(method) ? { error: 'missing trie node' } : undefined
    await customer.pay(wallet.address, 5n)
    await watch(other)
    expect(await transfersOf(other.admin, wallet)).toHaveLength(1)
    expect((await doctor(other.env)).stdout).toMatch(
      /warn {2}ledger eip155:31337.*missing trie node/,
    )
  })
})

describe('a reorg', () => {
  /** Does something, has the watcher read it, and then takes it out of the chain. */
  async function undone(work, using = keyward) {
    const id = await anvil.client.snapshot()
    await work()
    await watch(using)
    await anvil.client.revert({ id })
    await anvil.client.increaseTime({ seconds: 1 })
  }

  it.each([1, 2, 5])(
    'of two blocks for %i marks what it took out, and nothing else',
    async (blocks) => {
      const wallet = await funded()
      await undone(async () => {
        await customer.pay(wallet.address, 7n)
        await customer.pay(wallet.address, 8n)
      })
      await mine(blocks)
      await watch(keyward)
      await watch(keyward)
      expect((await rowsOf(wallet)).slice(1)).toEqual([
        ...['in transfer 100', 'in transfer 7 reorged', 'in transfer 8 reorged'],
      ])
      expect((await eventsOf(wallet)).slice(4)).toEqual(['transfer.reorged', 'transfer.reorged'])
      await expectBalanced(wallet)
    },
  )

  it('leaves one confirmed row of a deposit that is mined again', async () => {
    const wallet = await funded()
    await undone(() => customer.pay(wallet.address, 7n))
    await mine()
    await customer.pay(wallet.address, 7n)
    await watch(keyward)
    expect((await rowsOf(wallet)).slice(2)).toEqual(['in transfer 7 reorged', 'in transfer 7'])
    expect((await eventsOf(wallet)).slice(2)).toEqual([
      ...['transfer.received', 'transfer.reorged', 'transfer.received'],
    ])
  })

  it('is not taken for granted when a node only lags', async () => {
    const wallet = await funded()
    const old = await anvil.client.request({
      method: 'eth_getBlockByNumber',
      params: ['latest', false],
    })
    await customer.pay(wallet.address, 7n)
    await watch(keyward)
    node.fault = ({ params }) => (params[0] === 'latest' ? { result: old } : undefined)
    await watch(keyward)
    expect((await rowsOf(wallet)).slice(2)).toEqual(['in transfer 7'])
    expect((await keyward.sql`select problem from watchers`)[0].problem).toMatch(/is at block/)
  })

  it('of the whole chain, as when anvil is restarted, opens the books anew', async () => {
    const other = await another({})
    const wallet = await other.admin.wallet()
    await payCoin(wallet, 7n)
    await watch(other)
    const fresh = await startChain(31_337, ['--timestamp', '1900000000'])
    await fresh.client.setBalance({ address: wallet.address, value: 9n })
    const moved = await openOnClock({
      ...other.env,
      ...configured({ watch: true, rpc: [fresh.url] }),
    })
    onTestFinished(() => Promise.all([moved.close(), fresh.stop()]))
    await watch(moved)
    expect((await transfersOf(moved.admin, wallet)).map(brief)).toEqual([
      ...['in transfer 7 reorged', 'in opening 9'],
    ])
  })
})

describe('the watcher', () => {
  const widthOf = ({ params: [{ fromBlock, toBlock }] }) =>
    fromBlock ? Number(toBlock) - Number(fromBlock) + 1 : 1

  it.each([
    ['an error', 5, { error: 'eth_getLogs is limited to a 5 range', code: -32_615 }],
    ['a refusal by HTTP', 3, 'throttle'],
  ])('catches up within the range that a provider allows by %s', async (_, most, fault) => {
    const other = await another({})
    const wallet = await other.admin.wallet()
    for (let deposit = 1n; deposit <= 4n; deposit++) {
      await customer.pay(wallet.address, deposit)
      await mine(9)
    }
    node.calls.length = 0
    node.fault = (call) =>
      call.method === 'eth_getLogs' && widthOf(call) > most ? fault : undefined
    await watch(other)
    expect((await transfersOf(other.admin, wallet)).map(({ amount }) => amount).join()).toBe(
      '1,2,3,4',
    )
    expect(
      new Set(
        callsOf('eth_getLogs')
          .map(widthOf)
          .filter((width) => width > most),
      ).size,
    ).toBeLessThan(3)
    expect(await lagOf(other)).toMatchObject({ chain, blocksBehind: 0 })
  })

  it('loses no deposit to a node that answers a range with too few logs', async () => {
    const wallet = await admin.wallet()
    await mine(2)
    await customer.pay(wallet.address, 5n)
    node.fault = (call) =>
      call.method === 'eth_getLogs' && widthOf(call) > 1 ? { result: [] } : undefined
    await watch(keyward)
    expect(await rowsOf(wallet)).toEqual([])
    node.fault = () => undefined
    await watch(keyward)
    expect(await rowsOf(wallet)).toEqual(['in transfer 5'])
  })

  it('says how far behind it is while its node is dead, and goes on afterwards', async () => {
    const token = 'm'.repeat(32)
    const other = await another({})
    const wallet = await other.admin.wallet()
    node.fault = () => ({ error: 'upstream is down' })
    await customer.pay(wallet.address, 5n)
    await other.pass(300)
    await watch(other)
    const lag = await lagOf(other)
    expect([lag.secondsBehind >= 300, lag.problem]).toEqual([true, undefined])
    const { scrape } = await openMonitor({ KEYWARD_METRICS_TOKEN: token }, () => {})
    expect(await (await scrape(other.core, token)).text()).toMatch(
      /keyward_ledger_seconds_behind\{chain="eip155:31337"\} 3\d\d/,
    )
    expect(await checkLedger(other.core)).toMatchObject([
      { found: expect.stringMatching(/upstream is down/), isWarning: false },
    ])
    expect(other.logs.filter(({ message }) => /ledger/.test(message))).toHaveLength(1)
    node.fault = () => undefined
    await watch(other)
    expect(await transfersOf(other.admin, wallet)).toHaveLength(1)
    expect(await checkLedger(other.core)).toEqual([
      { subject: `ledger ${chain}`, found: expect.any(String) },
    ])
  })

  it('starts where it was set up if its node was down then', async () => {
    const fresh = await startChain()
    const proxy = await startNodeProxy(fresh.url)
    const other = await openOnClock(configured({ watch: true, rpc: [proxy.url] }))
    onTestFinished(() => Promise.all([other.close(), proxy.stop(), fresh.stop()]))
    proxy.fault = () => ({ error: 'upstream is down' })
    await watch(other)
    const wallet = await other.admin.wallet()
    await fresh.client.sendTransaction({ to: wallet.address, value: 5n })
    await fresh.client.mine({ blocks: 3 })
    await other.pass(60)
    proxy.fault = () => undefined
    await watch(other)
    expect((await transfersOf(other.admin, wallet)).map(brief)).toEqual(['in transfer 5'])
  })

  it('skips to a block on request, and adjusts for what it skipped', async () => {
    const other = await another({})
    const wallet = await other.admin.wallet()
    await watch(other)
    await customer.pay(wallet.address, 5n)
    const skipTo = Number(await anvil.client.getBlockNumber()) + 1
    await customer.pay(wallet.address, 6n)
    const later = await openOnClock({ ...other.env, ...configured({ watch: { skipTo } }) })
    onTestFinished(() => later.close())
    await watch(later)
    expect((await transfersOf(later.admin, wallet)).map(brief)).toEqual([
      'in transfer 6',
      'in adjustment 5',
    ])
  })

  it('follows tokens alone without a call for each block, if the coin is left out', async () => {
    const other = await another({ watch: { coin: false } })
    const wallet = await other.admin.wallet([allowAll])
    await payCoin(wallet, parseEther('1'))
    await customer.pay(wallet.address, 9n)
    const params = [tokenCall('transfer', newAddress(), 4n)]
    const { body } = await other.admin.sign(wallet, {
      chain,
      method: 'eth_sendTransaction',
      params,
    })
    await sweep(other.core)
    await mine(300)
    node.calls.length = 0
    await watch(other)
    expect(node.calls.length).toBeLessThan(40)
    expect(await transfersOf(other.admin, wallet)).toMatchObject([
      { direction: 'in', amount: '9' },
      { direction: 'out', amount: '4', requestId: body.id },
    ])
  })

  it('writes nothing twice when a second process takes over from one that stalls', async () => {
    const wallet = await admin.wallet()
    await customer.pay(wallet.address, 5n)
    const second = await openBeside()
    onTestFinished(() => second.close())
    let hasStalled = false
    node.fault = async ({ method }) => {
      if (method !== 'eth_getLogs' || hasStalled) return
      hasStalled = true
      await keyward.sql`update watchers set leased_until = now() - interval '1 second'`
      await watch(second)
      await customer.pay(wallet.address, 6n)
      await watch(second)
    }
    await watch(keyward)
    expect((await lagOf()).block).toBe(Number(await anvil.client.getBlockNumber()))
    expect(await eventsOf(wallet)).toEqual(['transfer.received', 'transfer.received'])
    await expectBalanced(wallet)
  })

  it('gives a deposit the same id after a restore, and a recovered send its transfer', async () => {
    const wallet = await funded()
    const request = await send(wallet, tokenCall('transfer', newAddress(), 30n))
    const restore = await backUp()
    await ended(request)
    await customer.pay(wallet.address, 5n)
    await watch(keyward)
    const before = await transfersOf(admin, wallet)
    await restore()
    await watch(keyward)
    await tick()
    await admin.must('POST', `/v1/requests/${request.id}/settle`, { sent: true })
    expect(await transfersOf(admin, wallet)).toEqual(before)
    expect(await rowsOf(wallet, { requestId: request.id })).toEqual(['out transfer 30', 'out fee'])
  })
})

it('filters and pages transfers, and refuses what it cannot understand', async () => {
  const wallet = await funded()
  await anvil.client.increaseTime({ seconds: 100 })
  await ended(await send(wallet, tokenCall('transfer', newAddress(), 30n)))
  await watch(keyward)
  const all = await transfersOf(admin, wallet)
  const { blockTime, txHash } = all[2]
  const counts = await Promise.all(
    [
      ...[{ since: blockTime }, { until: blockTime }, { direction: 'in' }, { asset: 'ETH' }],
      ...[
        { asset: `${chain}/erc20:${usdc.address}` },
        { txHash: `0x${txHash.slice(2).toUpperCase()}` },
      ],
    ].map(async (query) => (await rowsOf(wallet, query)).length),
  )
  expect(counts).toEqual([2, 2, 2, 2, 2, 2])
  const first = await admin.must('GET', `/v1/transfers?walletId=${wallet.id}&limit=3`)
  const rest = await admin.must(
    'GET',
    `/v1/transfers?walletId=${wallet.id}&cursor=${first.nextCursor}`,
  )
  expect([...first.data, ...rest.data]).toEqual(all.toReversed())
  for (const field of ['asset', 'direction', 'since'])
    expect((await admin.get(`/v1/transfers?${field}=nonsense`)).body).toMatchObject({
      status: 400,
      field,
    })
})
