import { readConnectSettings } from '@keyward/connect'
import { RelayWorker } from '@keyward/connect/worker'
import { startSweeper, sweep } from '@keyward/jobs'
import { deploySample, serveKeyward, startNodeProxy, startRelay } from '@keyward/sandbox'
import { createKeyward } from '@keyward/sdk'
import { encodeFunctionData, hashMessage, parseAbi } from 'viem'
import { entryPoint08Address, getUserOperationTypedData } from 'viem/account-abstraction'
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { mayUpgrade, newAddress, policyWith, startTwoChains, units } from './support/abstraction.ts'
import { remoteClient } from './support/client.ts'
import { run } from './support/command.ts'
import { connect, eventually, newDapp } from './support/dapp.ts'
import { newInstallation, openKeyward } from './support/keyward.ts'
import { transfersOf } from './support/ledger.ts'
import { callsOf } from './support/providers.ts'
import { allowEveryKind } from './support/requests.ts'
import { restoreAfter } from './support/restore.ts'

let relay, world, home, bundler, client, keyward, admin, sdk, sweeper

beforeAll(async () => {
  ;[relay, world] = await Promise.all([startRelay(), startTwoChains()])
  ;[home] = world.sides
  ;[bundler, client] = [home.bundler, home.chain.client]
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

const upgrade = (wallet, fields = {}) =>
  admin.post(`/v1/wallets/${wallet.id}/upgrade`, { chain: home.id, ...fields })
const ended = ({ body }) => sdk.waitForRequest(body.id)
const ask = (wallet, method, ...params) => admin.sign(wallet, { chain: home.id, method, params })
const rpc = (wallet, method, ...params) =>
  admin.must('POST', `/v1/wallets/${wallet.id}/rpc/901`, { id: 1, method, params })
const used = async (wallet) => Number((await admin.budgets(wallet))[0].used) / 1e6
const sent = () =>
  callsOf(bundler, 'eth_sendUserOperation').map(({ body }) => JSON.parse(body).params[0])
const unsponsored = () => bundler.fail('pm_getPaymasterStubData', 'declined', 100)
const pay = (wallet, to, amount) => ask(wallet, 'eth_sendTransaction', home.transfer(to, amount))

/** Waits as if each stored operation had been sent long enough ago to be sent again. */
const hurried = (check, { sql } = keyward) =>
  eventually(async () => {
    await sql`update transactions set sent_at = null`
    await sql`update queues set due_at = now()`
    return check()
  })
const endedSoon = ({ body }) =>
  hurried(async () => {
    const request = await admin.request(body.id)
    expect(['queued', 'submitted']).not.toContain(request.status)
    return request
  })

/** A smart account with 100 USDC and no ETH. */
async function account(policy = policyWith([mayUpgrade], 50)) {
  const wallet = await admin.wallet([policy])
  await home.usdc.mint(wallet.address, units(100))
  expect(await ended(await upgrade(wallet))).toMatchObject({ status: 'completed' })
  bundler.reset()
  return wallet
}

it('judges a sponsored batch on its effects together, and charges what its operation moved', async () => {
  const taker = await deploySample(home.chain, 'Taker')
  const { address } = taker
  const wallet = await account({
    rules: [
      mayUpgrade,
      { effect: 'allow', match: { assets: ['USDC'], spenders: [address] } },
      {
        effect: 'allow',
        match: { contracts: [address] },
        when: 'effects.sent.all(each, each.to == target)',
      },
    ],
    budgets: [
      {
        assets: ['USDC'],
        limit: '50 USDC',
        window: '1h',
        counts: 'outflow',
        trustedSpenders: [address],
      },
    ],
  })
  const approve = parseAbi(['function approve(address, uint256)'])
  const taking = (amount, to = address) =>
    ask(wallet, 'wallet_sendCalls', {
      calls: [
        {
          to: home.usdc.address,
          data: encodeFunctionData({ abi: approve, args: [address, units(100)] }),
        },
        taker.call('take', home.usdc.address, to, units(amount)),
      ],
    })
  expect((await taking(1, newAddress())).body.code).toBe('policy_denied')
  const { status, sending, effects } = await ended(await taking(30))
  expect([status, sending.receipts[0].fee, effects.isMined]).toEqual(['completed', '0', true])
  expect(await used(wallet)).toBe(30)
  expect((await taking(21)).body.code).toBe('budget_exceeded')
})

it('sees an approval that it cannot read beside a transfer of the same token in one batch', async () => {
  const budgets = [{ assets: ['USDC'], limit: '50 USDC', window: '1h', counts: 'outflow' }]
  const wallet = await account({ rules: [mayUpgrade, { effect: 'allow' }], budgets })
  // USDC ignores stray bits before an address, and Keyward calls them opaque.
  const data =
    `0x095ea7b3${'01'.padEnd(24, '0')}${newAddress().slice(2)}${'f'.repeat(64)}`.toLowerCase()
  const calls = [{ to: home.usdc.address, data }, home.transfer(newAddress(), 1)]
  expect((await ask(wallet, 'wallet_sendCalls', { calls })).body.code).toBe('budget_exceeded')
})

describe('an upgrade', () => {
  it('keeps the address, needs no ETH, and shows in the capabilities', async () => {
    const plain = await admin.wallet([policyWith([])])
    const capabilities = async (wallet) =>
      (await rpc(wallet, 'wallet_getCapabilities')).result['0x385']
    expect(await capabilities(plain)).toEqual({ atomic: { status: 'unsupported' } })
    const wallet = await account()
    expect(await client.getCode(wallet)).toBe(`0xef0100${bundler.settings.accounts[0].slice(2)}`)
    expect(await capabilities(wallet)).toEqual({ atomic: { status: 'supported' } })
  })

  it('is a transaction if nobody sponsors it, and those behind it still run once', async () => {
    const [wallet, shop] = [await admin.wallet([policyWith([mayUpgrade])]), newAddress()]
    await Promise.all([home.giveGas(wallet), home.usdc.mint(wallet.address, units(5))])
    unsponsored()
    const queue = (paused) => sdk.updateQueue(wallet.id, home.id, { paused })
    await queue(true)
    const both = [
      await upgrade(wallet),
      await ask(wallet, 'eth_sendTransaction', home.transfer(shop, 1)),
    ]
    await queue(false)
    expect(
      (await Promise.all(both.map(ended))).map(({ sending }) => sending.receipts),
    ).toMatchObject([[{ nonce: 0 }], [{ nonce: 2 }]])
    expect([await client.getCode(wallet), await home.usdc.balanceOf(shop)]).toEqual([
      expect.stringMatching(/^0xef0100/),
      units(1),
    ])
  })

  it('takes a listed implementation, a rule that names delegation, and its own route', async () => {
    const wallet = await admin.wallet([policyWith([])])
    expect([(await upgrade(wallet)).body.code, bundler.calls]).toEqual(['policy_denied', []])
    const implementation = newAddress()
    expect((await upgrade(wallet, { implementation })).body.field).toBe('implementation')
    expect((await ask(wallet, 'keyward_upgrade', { implementation })).body.field).toBe('method')
  })

  it('shows nobody its authorisation before that is stored', async () => {
    const wallet = await admin.wallet([policyWith([mayUpgrade])])
    await ended(await upgrade(wallet))
    const seen = bundler.calls.filter(({ body }) => body.includes(sent()[0].eip7702Auth.r))
    expect([...new Set(seen.map(({ operation }) => operation))]).toEqual(['eth_sendUserOperation'])
  })

  it('has the 7702 marker only over other code, where its hash has to name the new one', async () => {
    const wallet = await admin.wallet([policyWith([mayUpgrade])])
    const both = [await ended(await upgrade(wallet)), await ended(await upgrade(wallet))]
    expect([both.map(({ status }) => status), sent().map(({ factory }) => factory)]).toEqual([
      ['completed', 'completed'],
      [undefined, '0x7702'],
    ])
  })

  it('leaves signatures that verify by EIP-1271', async () => {
    const wallet = await account()
    const signature = (await ask(wallet, 'personal_sign', 'hello')).body.result
    const abi = parseAbi(['function isValidSignature(bytes32, bytes) view returns (bytes4)'])
    const check = (text) =>
      client.readContract({ address: wallet.address, abi, args: [hashMessage(text), signature] })
    expect([await check('hello'), await check('other')]).toEqual(['0x1626ba7e', '0xffffffff'])
  })
})

describe('a sponsored call', () => {
  it('needs no ETH, and gives the hash of the transaction that it ran in', async () => {
    const [wallet, shop] = [await account(), newAddress()]
    const { result: hash } = await rpc(wallet, 'eth_sendTransaction', home.transfer(shop, 7))
    expect((await client.getTransactionReceipt({ hash })).to).toBe(
      entryPoint08Address.toLowerCase(),
    )
    expect([
      await home.usdc.balanceOf(shop),
      await client.getBalance(wallet),
      await used(wallet),
    ]).toEqual([units(7), 0n, 7])
  })

  it('is not made of a send with a nonce, which would stay free for a second payment', async () => {
    const [wallet, to] = [await account(), newAddress()]
    const nonce = await client.getTransactionCount(wallet)
    const send = () => rpc(wallet, 'eth_sendTransaction', { ...home.transfer(to, 1), nonce })
    expect((await send()).error.message).toContain('insufficient funds')
    await home.giveGas(wallet)
    await client.waitForTransactionReceipt({ hash: (await send()).result })
    expect([(await send()).error.message, sent()]).toEqual([
      expect.stringContaining('nonce too low'),
      [],
    ])
  })

  it('can come from a dapp, which is told that batches are atomic', async () => {
    const worker = new RelayWorker(keyward.core, readConnectSettings(keyward.env))
    onTestFinished(() => worker.stop())
    const [wallet, shop] = [await account(), newAddress()]
    const methods = [
      'eth_sendTransaction',
      'wallet_sendCalls',
      'wallet_getCallsStatus',
      'wallet_getCapabilities',
    ]
    const namespaces = { eip155: { chains: world.sides.map(({ id }) => id), methods, events: [] } }
    const session = await connect(await newDapp(relay), admin, wallet, { namespaces })
    const asDapp = (method, ...params) => session.ask({ method, params }, home.id)
    expect(await asDapp('wallet_getCapabilities', wallet.address)).toEqual({
      '0x385': { atomic: { status: 'supported' } },
      '0x386': { atomic: { status: 'unsupported' } },
    })

    const hash = await asDapp('eth_sendTransaction', home.transfer(shop, 7))
    expect((await client.getTransactionReceipt({ hash })).to).toBe(
      entryPoint08Address.toLowerCase(),
    )
    const calls = [home.transfer(shop, 1), home.transfer(shop, 2)]
    const { id } = await asDapp('wallet_sendCalls', { atomicRequired: true, calls })
    await eventually(async () =>
      expect(await asDapp('wallet_getCallsStatus', id)).toMatchObject({
        status: 200,
        atomic: true,
      }),
    )
    expect([
      await home.usdc.balanceOf(shop),
      await client.getBalance(wallet),
      await used(wallet),
    ]).toEqual([units(10), 0n, 10])
  })

  it('runs once through lost replies, drops and bumps, and cannot be replayed', async () => {
    const [wallet, shop] = [await account(), newAddress()]
    bundler.fail('eth_sendUserOperation', 'dropped', 2)
    bundler.fail('eth_sendUserOperation', 'lostReply')
    bundler.fail('eth_getUserOperationReceipt', 'error', 100)
    const request = await ask(wallet, 'eth_sendTransaction', home.transfer(shop, 7))
    await eventually(() => expect(sent()).toHaveLength(1))
    await sdk.speedUpRequest(request.body.id)
    expect((await endedSoon(request)).status).toBe('completed')
    expect(new Set(sent().map(({ signature }) => signature)).size).toBe(2)
    for (const operation of sent()) expect(await bundler.replay(operation)).toBe(false)
    expect([await home.usdc.balanceOf(shop), await used(wallet)]).toEqual([units(7), 7])
  })

  it('is cancelled by using up its nonce', async () => {
    const [wallet, shop] = [await account(), newAddress()]
    bundler.fail('eth_sendUserOperation', 'dropped', 2)
    const request = await ask(wallet, 'eth_sendTransaction', home.transfer(shop, 7))
    await eventually(() => expect(sent()).toHaveLength(1))
    await sdk.cancelRequest(request.body.id)
    expect([(await endedSoon(request)).status, await bundler.replay(sent()[0])]).toEqual([
      'cancelled',
      false,
    ])
    expect([await home.usdc.balanceOf(shop), await used(wallet)]).toEqual([0n, 0])
  })

  it.each([
    ['its dapp has stopped waiting', `source = 'walletconnect', expires_at = now()`, 'cancelled'],
    [
      'it is stuck and its stored parameters have changed',
      `params = '[]', sending = jsonb_set(sending, '{operation,signedAt}', '1')`,
      'failed',
    ],
  ])('has its nonce used up once %s', async (_, change, status) => {
    const [wallet, shop] = [await account(), newAddress()]
    bundler.fail('eth_sendUserOperation', 'dropped', 1000)
    const { id } = (await pay(wallet, shop, 7)).body
    await eventually(() => expect(sent()).not.toEqual([]))
    const [first] = sent()
    await keyward.sql.unsafe(
      `update requests set revision = revision + 1, ${change} where id = $1`,
      [id],
    )
    await hurried(() => expect(sent().at(-1).callData).toBe('0x'))
    bundler.reset()
    expect((await endedSoon({ body: { id } })).status).toBe(status)
    expect([await bundler.replay(first), await home.usdc.balanceOf(shop)]).toEqual([false, 0n])
  })

  it('fails without a hash if it reverts inside a bundle that succeeds', async () => {
    const wallet = await account()
    bundler.fail('eth_sendUserOperation', 'dropped')
    const request = await ask(wallet, 'eth_sendTransaction', home.transfer(newAddress(), 7))
    await eventually(() => expect(sent()).toHaveLength(1))
    await client.writeContract({ ...home.usdc, functionName: 'blacklist', args: [wallet.address] })
    const { error, result } = await endedSoon(request)
    expect([error.code, result, await used(wallet)]).toEqual(['reverted', undefined, 0])
  })

  it('of a frozen wallet is shown to no paymaster', async () => {
    const wallet = await account()
    await admin.must('POST', `/v1/wallets/${wallet.id}/freeze`)
    const { body } = await ask(wallet, 'eth_sendTransaction', home.transfer(newAddress(), 7))
    expect([body.code, bundler.calls]).toEqual(['wallet_frozen', []])
  })

  it('fails unsigned if the paymaster backs out', async () => {
    const wallet = await account()
    bundler.fail('pm_getPaymasterData', 'declined')
    const { error } = await ended(
      await ask(wallet, 'eth_sendTransaction', home.transfer(newAddress(), 7)),
    )
    expect([error.message, sent(), await used(wallet)]).toEqual([
      expect.stringMatching(/paymaster declined/),
      [],
      0,
    ])
  })
})

describe("a bundler's price floor", () => {
  const tipsOf = (operations) => [
    ...new Set(operations.map((each) => BigInt(each.maxPriorityFeePerGas))),
  ]
  const floorAt = (floor) => {
    Object.assign(bundler.floor, floor)
    onTestFinished(() => Object.assign(bundler.floor, { tip: 0n, isQuoted: false, isNamed: true }))
  }

  it('is met at once where the nodes suggest no tip', async () => {
    const [wallet, node] = [await account(), await startNodeProxy(home.chain.url)]
    node.fault = ({ method }) =>
      method === 'eth_maxPriorityFeePerGas' ? { result: '0x0' } : undefined
    const chains = JSON.parse(keyward.env.KEYWARD_CHAINS)
    chains[home.id].rpc = [node.url]
    await sweeper.stop()
    const tipless = await openKeyward({ ...keyward.env, KEYWARD_CHAINS: JSON.stringify(chains) })
    sweeper = startSweeper(tipless.core)
    onTestFinished(async () => {
      await sweeper.stop()
      sweeper = startSweeper(keyward.core)
      await Promise.all([tipless.close(), node.stop()])
    })
    await client
      .setNextBlockBaseFeePerGas({ baseFeePerGas: 12_000_000n })
      .then(() => client.mine({ blocks: 1 }))
    expect((await ended(await pay(wallet, newAddress(), 1))).status).toBe('completed')
    expect(tipsOf(sent())).toHaveLength(1)
  })

  it.each([
    ['its own method', { isQuoted: true, isNamed: false }, 1],
    ['its refusal', {}, 2],
  ])('is learnt from %s', async (_, told, tries) => {
    const wallet = await account()
    floorAt({ tip: 10n ** 11n, ...told })
    expect((await endedSoon(await pay(wallet, newAddress(), 1))).status).toBe('completed')
    expect(tipsOf(sent())).toHaveLength(tries)
  })

  it('that it does not name is an obstacle in its words, until it is gone', async () => {
    const wallet = await account()
    floorAt({ tip: 10n ** 13n, isNamed: false })
    const asked = await pay(wallet, newAddress(), 1)
    const obstacle = {
      code: 'bundler',
      cause: expect.stringContaining('maxPriorityFeePerGas is too low'),
    }
    await eventually(async () =>
      expect(await admin.request(asked.body.id)).toMatchObject({ obstacle }),
    )
    bundler.floor.tip = 0n
    expect((await endedSoon(asked)).status).toBe('completed')
  })
})

it('after a restore, an operation that has run completes its request, and is reported', async () => {
  const shop = newAddress()
  const { restored, state } = await restoreAfter(world.variables, async ({ admin }) => {
    const wallet = await admin.wallet([policyWith([])])
    await home.usdc.mint(wallet.address, units(100))
    await client.setCode({
      ...wallet,
      bytecode: `0xef0100${bundler.settings.accounts[0].slice(2)}`,
    })
    const params = [home.transfer(shop, 1)]
    return (await admin.sign(wallet, { chain: home.id, method: 'eth_sendTransaction', params }))
      .body
  })
  const { stdout } = await run(['recover', '--json'], restored.env)
  expect(JSON.parse(stdout).reports[0].missing).toMatchObject([
    { nonce: null, hash: state.result, requests: [{ id: state.id, hasNonce: true }] },
  ])
  bundler.reset()
  await sweep(restored.core)
  expect(await restored.admin.request(state.id)).toMatchObject({
    status: 'completed',
    result: state.result,
  })
  expect([await home.usdc.balanceOf(shop), sent()]).toEqual([units(1), []])
})

describe('after a reorg past the confirmations', () => {
  /** Undoes the blocks since a snapshot, with the queue at rest so that no turn sees half of it. */
  async function undo(id, meanwhile = () => {}) {
    await sweeper.stop()
    await client.revert({ id })
    await meanwhile()
    sweeper = startSweeper(keyward.core)
  }
  const obstacleOf = async (wallet) => (await sdk.getQueue(wallet.id, home.id)).obstacle

  it('an upgrade and the calls behind it come back, each once and in order', async () => {
    const [wallet, shop] = [await admin.wallet([policyWith([mayUpgrade])]), newAddress()]
    await home.usdc.mint(wallet.address, units(100))
    const snapshot = await client.snapshot()
    await ended(await upgrade(wallet))
    for (const amount of [1, 2]) await ended(await pay(wallet, shop, amount))
    const signatures = () => [...new Set(sent().map(({ signature }) => signature))]
    const before = signatures()
    await undo(snapshot, bundler.reset)
    await hurried(async () => expect(await home.usdc.balanceOf(shop)).toBe(units(3)))
    await ended(await pay(wallet, shop, 4))
    expect(signatures().slice(0, -1)).toEqual(before)
    expect([await home.usdc.balanceOf(shop), await used(wallet)]).toEqual([units(7), 7])
  })

  it('a call that the bundler refuses is reported and tried on, and holds up no other', async () => {
    const [wallet, shop] = [await account(), newAddress()]
    const snapshot = await client.snapshot()
    await ended(await pay(wallet, shop, 1))
    await undo(snapshot, () => bundler.refused.add(sent()[0].signature))
    await hurried(async () => expect(await obstacleOf(wallet)).toBe('bundler'))
    await ended(await pay(wallet, shop, 2))
    expect(await home.usdc.balanceOf(shop)).toBe(units(2))
    bundler.refused.clear()
    await hurried(async () =>
      expect([await home.usdc.balanceOf(shop), await obstacleOf(wallet)]).toEqual([units(3), null]),
    )
  })

  it('a cancellation comes back, and not the call that it had beaten', async () => {
    const [wallet, shop] = [await account(), newAddress()]
    const snapshot = await client.snapshot()
    bundler.fail('eth_sendUserOperation', 'dropped', 1000)
    const { id } = (await pay(wallet, shop, 1)).body
    await eventually(() => expect(sent()).not.toEqual([]))
    const [first] = sent()
    await sdk.cancelRequest(id)
    await hurried(() => expect(sent().at(-1).callData).toBe('0x'))
    bundler.reset()
    expect((await endedSoon({ body: { id } })).status).toBe('cancelled')
    await undo(snapshot)
    await keyward.sql`update transactions set sent_at = null`
    await ended(await pay(wallet, shop, 2))
    expect([await bundler.replay(first), await home.usdc.balanceOf(shop)]).toEqual([
      false,
      units(2),
    ])
  })
})

it('upgrades once and pays once, when it is killed with an operation on its way', async () => {
  const env = { ...(await newInstallation()), ...world.variables }
  const survivor = await openKeyward(env)
  onTestFinished(() => survivor.close())
  const [wallet, shop] = [await survivor.admin.wallet([policyWith([mayUpgrade])]), newAddress()]
  await home.usdc.mint(wallet.address, units(100))
  const params = [home.transfer(shop, 7)]
  // The bundler never gets the first, and runs the second without saying so.
  for (const [fault, route, body] of [
    ['hang', 'upgrade', {}],
    ['slowReply', 'requests', { method: 'eth_sendTransaction', params }],
  ]) {
    bundler.reset()
    bundler.fail('eth_sendUserOperation', fault)
    const server = await serveKeyward(env)
    onTestFinished(() => server.stop('SIGKILL'))
    const path = `/v1/wallets/${wallet.id}/${route}`
    const doomed = remoteClient(server.url, env.KEYWARD_ADMIN_KEY)
    const { id } = await doomed.must('POST', path, { chain: home.id, ...body })
    await eventually(() => expect(sent()).not.toEqual([]))
    await server.stop('SIGKILL')
    await survivor.sql`update queues set leased_until = now()`
    await hurried(async () => {
      await sweep(survivor.core)
      expect((await survivor.admin.request(id)).status).toBe('completed')
    }, survivor)
    expect(new Set(sent().map(({ signature }) => signature)).size).toBe(1)
  }
  expect([await home.nonceOf(wallet), await home.usdc.balanceOf(shop)]).toEqual([1, units(7)])
})

describe.each(['sponsored', 'self-paid'])('a %s batch', (way) => {
  async function ready() {
    const wallet = await account()
    if (way === 'self-paid') await Promise.all([home.giveGas(wallet), unsponsored()])
    return wallet
  }
  const batch = (...calls) => ({ atomicRequired: true, calls })

  it('is one atomic call', async () => {
    const [wallet, shop] = [await ready(), newAddress()]
    const { id } = (
      await rpc(wallet, 'wallet_sendCalls', batch(home.transfer(shop, 1), home.transfer(shop, 2)))
    ).result
    await sdk.waitForRequest(id)
    const { result } = await rpc(wallet, 'wallet_getCallsStatus', id)
    const log = { address: home.usdc.address.toLowerCase() }
    expect(result).toMatchObject({
      status: 200,
      atomic: true,
      receipts: [{ status: '0x1', logs: [log, log] }],
    })
    expect([await home.usdc.balanceOf(shop), await used(wallet)]).toEqual([units(3), 3])
  })

  it('changes nothing if one call fails on the chain', async () => {
    const [wallet, shop, barred] = [await ready(), newAddress(), newAddress()]
    await client.setAutomine(false)
    const request = await ask(
      wallet,
      'wallet_sendCalls',
      batch(home.transfer(shop, 1), home.transfer(barred, 2)),
    )
    await eventually(async () => expect((await client.getTxpoolStatus()).pending).toBe(1))
    const first = { gas: 200_000n, maxPriorityFeePerGas: 10n ** 11n, maxFeePerGas: 10n ** 12n }
    await client.writeContract({
      ...home.usdc,
      functionName: 'blacklist',
      args: [barred],
      ...first,
    })
    await client.mine({ blocks: 1 })
    await client.setAutomine(true)
    expect((await ended(request)).error.code).toBe('reverted')
    expect((await rpc(wallet, 'wallet_getCallsStatus', request.body.id)).result).toMatchObject({
      status: 500,
      receipts: [{ status: '0x0' }],
    })
    expect([await home.usdc.balanceOf(shop), await used(wallet)]).toEqual([0n, 0])
  })

  it('is refused whole if it would revert, or is over budget', async () => {
    const [wallet, shop] = [await ready(), newAddress()]
    const codeOf = async (...calls) =>
      (await ask(wallet, 'wallet_sendCalls', batch(...calls))).body.code
    expect(await codeOf(home.transfer(shop, 30), home.transfer(shop, 21))).toBe('budget_exceeded')
    expect(await codeOf(home.transfer(shop, 1), home.transfer(`0x${'0'.repeat(40)}`, 1))).toBe(
      'would_revert',
    )
    expect([sent(), await home.usdc.balanceOf(shop)]).toEqual([[], 0n])
  })
})

it('a self-call or a user operation as typed data is no way around a budget', async () => {
  const wallet = await account(policyWith(allowEveryKind.rules, 50))
  const { to, data: inner } = home.transfer(newAddress(), 99)
  const data = encodeFunctionData({
    abi: parseAbi(['function execute(address, uint256, bytes)']),
    args: [to, 0n, inner],
  })
  const selfCall = { to: wallet.address, data }
  const userOperation = { sender: wallet.address, callData: data }
  const typed = getUserOperationTypedData({
    chainId: 901,
    entryPointAddress: entryPoint08Address,
    userOperation,
  })
  for (const reply of [
    await ask(wallet, 'eth_sendTransaction', selfCall),
    await ask(wallet, 'wallet_sendCalls', { calls: [selfCall] }),
    await ask(
      wallet,
      'eth_signTypedData_v4',
      wallet.address,
      JSON.stringify(typed, (_, value) => (typeof value === 'bigint' ? `${value}` : value)),
    ),
  ])
    expect(reply.body.detail).toMatch(/unknown cost/)
})

it.each(['sponsored', 'its own'])(
  'has the coins and tokens of a batch in its books, when the transaction is %s',
  async (route) => {
    const wallet = await account()
    await client.sendTransaction({ to: wallet.address, value: 10n ** 18n })
    if (route === 'its own') unsponsored()
    const payees = [newAddress(), newAddress()].map((address) => address.toLowerCase())
    const calls = [{ to: payees[0], value: '0x64' }, home.transfer(payees[1], 2)]
    const request = await ended(await ask(wallet, 'wallet_sendCalls', { calls }))
    expect(request.calls.map(({ status }) => status)).toEqual(['succeeded', 'succeeded'])
    await eventually(async () => {
      const rows = await transfersOf(admin, wallet, { direction: 'out' })
      expect(rows).toMatchObject([
        { amount: '100', counterparty: payees[0], requestId: request.id },
        { amount: '2000000', counterparty: payees[1], requestId: request.id },
        ...(route === 'its own' ? [{ kind: 'fee', requestId: request.id }] : []),
      ])
    })
  },
)

it('does not call its own code once that is gone', async () => {
  const wallet = await account()
  await sdk.updateQueue(wallet.id, home.id, { paused: true })
  const request = await ask(wallet, 'wallet_sendCalls', { calls: [home.transfer(newAddress(), 1)] })
  await client.setCode({ address: wallet.address, bytecode: '0x' })
  await sdk.updateQueue(wallet.id, home.id, { paused: false })
  expect((await ended(request)).error.code).toBe('conflict')
})
