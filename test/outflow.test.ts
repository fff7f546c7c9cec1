import { deploySample } from '@keyward/sandbox'
import { maxUint256, parseEther } from 'viem'
import { describe, expect, it } from 'vitest'
import { tally } from './support/client.ts'
import {
  approval,
  assetOf,
  done,
  outside,
  overrunsOf,
  refused,
  router,
  swap,
  taker,
  trader,
  units,
  useDefi,
  used,
  weth,
} from './support/defi.ts'
import { watch } from './support/ledger.ts'
import {
  admin,
  anvil,
  chain,
  ended,
  keyward,
  mine,
  newAddress,
  node,
  obstacleOf,
  send,
  submit,
  tick,
  tokenCall,
  usdc,
} from './support/queue.ts'

useDefi()

const allow = { effect: 'allow' }
const daily = (fields = {}) => ({
  rules: [allow],
  budgets: [
    {
      name: 'daily',
      assets: ['USDC'],
      limit: '1000 USDC',
      window: '24h',
      counts: 'outflow',
      ...fields,
    },
  ],
})
const trusting = ({ address }, fields = {}) => daily({ trustedSpenders: [address], ...fields })
const take = (dollars, to = taker.address) => taker.call('take', usdc.address, to, units(dollars))
const simulations = () => node.calls.filter(({ method }) => method === 'eth_simulateV1')

/** The chain's own account, as a spender that takes what it was approved. */
const puller = () => anvil.client.account
async function pull(wallet, dollars) {
  const { to, data } = tokenCall('transferFrom', wallet.address, newAddress(), units(dollars))
  await anvil.client.waitForTransactionReceipt({
    hash: await anvil.client.sendTransaction({ to, data }),
  })
  await watch(keyward)
}

describe('a budget on outflow', () => {
  it('stops a swap by an allowance from before it, which the default does not see', async () => {
    const wallet = await trader([trusting(router)], [router])
    expect((await refused(wallet, swap(wallet, 50_000), 'budget_exceeded')).detail).toMatch(
      /needs 50000 USDC/,
    )
    await done(wallet, swap(wallet, 600))
    expect(await used(wallet)).toEqual([units(600)])
    expect(await usdc.balanceOf(wallet.address)).toBe(units(99_400))

    const released = await trader([daily({ counts: undefined })], [router])
    await done(released, swap(released, 50_000))
    expect(await used(released)).toEqual([0n])
  })

  it('counts a swap, and not the approvals of a trusted spender around it', async () => {
    const wallet = await trader([trusting(router)])
    for (const step of [
      approval(router, units(500)),
      swap(wallet, 100),
      approval(router, units(500)),
      approval(router, 0n),
    ])
      await done(wallet, step)
    await watch(keyward)
    expect(await used(wallet)).toEqual([units(100)])
    await done(wallet, approval(taker, units(300)))
    expect(await used(wallet)).toEqual([units(400)])
    await refused(wallet, approval(taker, maxUint256), 'budget_exceeded')
  })

  it('lets twenty parallel swaps spend exactly its limit', async () => {
    const wallet = await trader([trusting(router)], [router])
    const replies = await Promise.all(
      Array.from({ length: 20 }, () => submit(wallet, swap(wallet, 100))),
    )
    expect(tally(replies)).toEqual({ queued: 10, budget_exceeded: 10 })
    for (const { status, body } of replies)
      if (status === 202) expect((await ended(body)).status).toBe('completed')
    expect(await used(wallet)).toEqual([units(1000)])
    expect(await usdc.balanceOf(wallet.address)).toBe(units(99_000))
    expect(await overrunsOf(wallet)).toEqual([])
  })

  it('charges in full a contract that takes more than it simulated, and raises the overrun once', async () => {
    const wallet = await trader([trusting(taker)], [taker])
    await anvil.client.setAutomine(false)
    const { id } = await send(wallet, take(100))
    await tick()
    // A higher tip puts the contract's owner first in the block.
    const { to, data } = taker.call('setTimes', 30n)
    await anvil.client.sendTransaction({
      to,
      data,
      gas: 100_000n,
      maxPriorityFeePerGas: 10n ** 11n,
      maxFeePerGas: 10n ** 12n,
    })
    await mine()
    await anvil.client.setAutomine(true)
    const request = await ended({ id })
    await watch(keyward)
    expect(request.effects).toMatchObject({ isMined: true, sent: [{ amount: `${units(3000)}` }] })
    expect(await used(wallet)).toEqual([units(3000)])
    expect(await overrunsOf(wallet)).toMatchObject([
      {
        subjectId: id,
        data: { budget: 'daily', reserved: `${units(100)}`, charged: `${units(3000)}` },
      },
    ])
    await refused(wallet, tokenCall('transfer', newAddress(), 1n), 'budget_exceeded')
  })

  it('simulates again before it signs, and refuses what no longer fits', async () => {
    const wallet = await trader([trusting(taker)], [taker])
    const request = await send(wallet, take(100))
    await taker.write('setTimes', 30n)
    expect(await ended(request)).toMatchObject({
      status: 'denied',
      error: { code: 'budget_exceeded' },
    })
    expect([await used(wallet), await usdc.balanceOf(wallet.address)]).toEqual([
      [0n],
      units(100_000),
    ])
  })

  it("simulates after the wallet's unmined sends, and after those that it depends on", async () => {
    const wallet = await trader([trusting(taker)])
    await done(wallet, approval(taker, units(10)))
    await anvil.client.setAutomine(false)
    // Both are accepted while the allowance is small, and would be signed in one go.
    const raise = await send(wallet, approval(taker, units(5000)))
    const sweep = await send(wallet, taker.call('takeAll', usdc.address))
    await tick()
    expect((await admin.request(sweep.id)).error?.code).toBe('budget_exceeded')
    await refused(wallet, taker.call('takeAll', usdc.address), 'budget_exceeded')
    await anvil.client.setAutomine(true)
    await ended(raise)

    const fresh = await trader([trusting(router)])
    const first = await send(fresh, approval(router, units(200)))
    await done(fresh, swap(fresh, 200), { dependsOn: [first.id] })
    expect(await used(fresh)).toEqual([units(200)])
  })

  it('is not fooled by a contract that looks at its gas and fees', async () => {
    const wallet = await trader([trusting(taker)], [taker])
    await refused(
      wallet,
      taker.call('takeUnlessSimulated', usdc.address, units(5000)),
      'budget_exceeded',
    )
  })

  it('ends a send that shows its cost only with its own gas, and holds up no other', async () => {
    const wallet = await trader([trusting(taker)])
    const first = await send(wallet, approval(taker, maxUint256))
    const sly = taker.call('takeUnlessSimulated', usdc.address, units(5000))
    const request = await send(wallet, sly, { dependsOn: [first.id] })
    expect(await ended(request)).toMatchObject({
      status: 'denied',
      error: { code: 'budget_exceeded' },
    })
    await done(wallet, tokenCall('transfer', newAddress(), 1n))
  })

  it('that turns to dollars while a send is in flight is charged that send, and no more', async () => {
    const wallet = await trader([daily()])
    await anvil.client.setAutomine(false)
    const request = await send(wallet, tokenCall('transfer', newAddress(), units(7)))
    await tick()
    await admin.must(
      'PUT',
      `/v1/policies/${wallet.policyIds[0]}`,
      daily({ assets: undefined, limit: '5000 USD' }),
    )
    await ended(request)
    expect([(await used(wallet))[0] / units(1), await overrunsOf(wallet)]).toEqual([7n, []])
  })

  it('sees a token that moves without a log, by its balance', async () => {
    const silent = await deploySample(anvil, 'Silent')
    const wallet = await trader([daily({ assets: [assetOf(silent)], limit: '100' })])
    await silent.write('mint', wallet.address, 1000n)
    await refused(wallet, taker.call('burn', silent.address, 101n), 'budget_exceeded')
    await done(wallet, taker.call('burn', silent.address, 60n))
    expect(await used(wallet)).toEqual([60n])
  })

  it('charges a batch for the calls that ran, and a revert for nothing', async () => {
    const wallet = await trader([trusting(router)])
    const calls = [approval(router, units(300)), swap(wallet, 100), swap(wallet, 150)]
    const { body } = await admin.sign(wallet, {
      chain,
      method: 'wallet_sendCalls',
      params: [{ calls }],
    })
    expect(await used(wallet)).toEqual([units(250)])
    expect((await ended(body)).status).toBe('completed')
    expect(await used(wallet)).toEqual([units(250)])

    await anvil.client.setAutomine(false)
    const late = await send(
      wallet,
      swap(wallet, 50, { deadline: (await anvil.client.getBlock()).timestamp + 60n }),
    )
    await tick()
    expect(await used(wallet)).toEqual([units(300)])
    await anvil.client.increaseTime({ seconds: 100 })
    await mine()
    expect(await ended(late)).toMatchObject({ status: 'failed', error: { code: 'reverted' } })
    expect(await used(wallet)).toEqual([units(250)])
  })

  it('lets a send that lacks only gas wait for it', async () => {
    const wallet = await trader([trusting(router)], [router])
    await anvil.client.setBalance({ address: wallet.address, value: 0n })
    const request = await send(wallet, swap(wallet, 100))
    await tick(30)
    expect((await obstacleOf(request)).code).toBe('low_funds')
    await anvil.client.setBalance({ address: wallet.address, value: parseEther('1') })
    expect((await ended(request)).status).toBe('completed')
    expect(await used(wallet)).toEqual([units(100)])
  })

  it('denies an opaque transaction that is only signed, and not one that it can read', async () => {
    const wallet = await trader([trusting(router)], [router])
    const sign = (transaction) =>
      admin.sign(wallet, { chain, method: 'eth_signTransaction', params: [transaction] })
    expect((await sign(swap(wallet, 1))).body.detail).toMatch(/only signs it.*declare its "spends"/)
    expect((await sign(tokenCall('transfer', newAddress(), units(5)))).status).toBe(200)
    expect(await used(wallet)).toEqual([units(5)])
  })

  it('denies where no node can simulate, and waits while the node is down', async () => {
    const wallet = await trader([trusting(router)], [router])
    node.fault = ({ method }) =>
      method === 'eth_simulateV1'
        ? { error: 'the method eth_simulateV1 does not exist', code: -32601 }
        : undefined
    expect((await refused(wallet, swap(wallet, 1))).detail).toMatch(
      /unknown cost: no node .* eth_simulateV1/,
    )
    node.fault = () => undefined
    const request = await send(wallet, swap(wallet, 1))
    for (const fault of [
      'lostReply',
      { error: 'missing trie node' },
      { error: 'internal error', code: -32603 },
    ]) {
      node.fault = ({ method }) => (method === 'eth_simulateV1' ? fault : undefined)
      await refused(wallet, swap(wallet, 1), 'unavailable')
      await tick()
      expect((await obstacleOf(request)).code).toBe('node')
    }
    node.fault = () => undefined
    expect((await ended(request)).status).toBe('completed')
  })

  it('costs a policy without one no simulation and no price', async () => {
    const wallet = await trader([daily({ counts: undefined })], [router])
    node.calls.length = 0
    await send(wallet, tokenCall('transfer', newAddress(), 1n))
    await send(wallet, swap(wallet, 1))
    await keyward.sql`update watchers set due_at = now() + interval '5 minutes'`
    await tick()
    const reads = node.calls.filter(
      ({ method, params }) => method === 'eth_call' && params[0].data === '0xfeaf968c',
    )
    expect([simulations(), reads]).toEqual([[], []])
    expect(node.calls.filter(({ method }) => method === 'eth_sendRawTransaction')).toHaveLength(2)
  })
})

describe('what a spender pulls', () => {
  it('is charged when the ledger sees it, once, and past the limit raises the overrun', async () => {
    const wallet = await trader([trusting(puller())])
    await done(wallet, approval(puller(), maxUint256))
    await pull(wallet, 700)
    await watch(keyward)
    expect([await used(wallet), await overrunsOf(wallet)]).toEqual([[units(700)], []])
    await pull(wallet, 700)
    expect(await used(wallet)).toEqual([units(1400)])
    expect(await overrunsOf(wallet)).toMatchObject([
      {
        data: {
          reserved: '0',
          charged: `${units(700)}`,
          transferId: expect.stringMatching(/^trf_/),
        },
      },
    ])
  })

  it('is not charged again as far as its approval was counted, and another spender gets none of that', async () => {
    const wallet = await trader([daily()])
    await done(wallet, approval(taker, units(100)))
    await done(wallet, approval(puller(), units(300)))
    await pull(wallet, 200)
    expect(await used(wallet)).toEqual([units(400)])
    await outside(wallet, approval(puller(), units(500)))
    await pull(wallet, 250)
    expect(await used(wallet)).toEqual([units(550)])
  })

  it('is not paid for by an approval that the budget never counted, or counted before it trusted the spender', async () => {
    for (const before of [daily({ assets: ['WETH'], limit: '1 WETH' }), daily()]) {
      const wallet = await trader([before])
      await done(wallet, approval(puller(), units(900)))
      await admin.must(
        'PUT',
        `/v1/policies/${wallet.policyIds[0]}`,
        before.budgets[0].assets[0] === 'WETH' ? daily() : trusting(puller()),
      )
      const [counted] = await used(wallet)
      await pull(wallet, 50)
      expect(await used(wallet)).toEqual([counted + units(50)])
    }
  })

  it('is charged to a budget that selects by chain, and not to one that selects by source', async () => {
    const budgets = [{ chains: [chain] }, { chains: ['eip155:1'] }, { sources: ['pay'] }].map(
      (match, index) => daily({ name: `${index}`, match }).budgets[0],
    )
    const wallet = await trader([{ rules: [allow], budgets }], [puller()])
    await pull(wallet, 50)
    expect(await used(wallet)).toEqual([units(50), 0n, 0n])
  })

  it("is charged to a key's policy once that key has approved the spender", async () => {
    const wallet = await trader([])
    const bot = await admin.as('signer', {
      policyIds: [(await admin.policy(trusting(puller()))).id],
    })
    await done(wallet, approval(puller(), maxUint256), { by: bot })
    await pull(wallet, 50)
    expect((await bot.budgets(wallet))[0].used).toBe(`${units(50)}`)
  })
})

describe('wrapping', () => {
  const deposit = (ether) => ({
    to: weth.address,
    data: '0xd0e30db0',
    value: `${parseEther(ether)}`,
  })
  const withdrawal = (ether) => ({
    to: weth.address,
    value: 0,
    data: `0x2e1a7d4d${parseEther(ether).toString(16).padStart(64, '0')}`,
  })

  it.each(['authorized', 'outflow'])(
    'moves nothing under one budget that counts what is %s',
    async (counts) => {
      const budgets = [['ETH', 'WETH'], ['WETH'], ['ETH']].map((assets, index) => ({
        ...{ assets, limit: '5000000000000000000', window: '24h', counts },
        name: `${index}`,
      }))
      const wallet = await trader(budgets.map((budget) => ({ rules: [allow], budgets: [budget] })))
      expect((await done(wallet, deposit('3'))).summary).toBe('Wrap 3 ETH on the local chain')
      expect((await done(wallet, withdrawal('2'))).summary).toBe('Unwrap 2 WETH on the local chain')
      const gauges = (await admin.budgets(wallet)).sort((a, b) => a.budget - b.budget)
      // Only fees are left over.
      expect(gauges.map(({ used }) => BigInt(used) / parseEther('0.01'))).toEqual([0n, 200n, 300n])
    },
  )
})

describe('attaching a budget', () => {
  it('warns of the live allowances that get round it, by name', async () => {
    const named = new RegExp(
      `"daily" does not bind .*${router.address} can take unlimited USDC`,
      'i',
    )
    expect((await trader([daily({ counts: undefined })], [router])).warnings).toEqual([
      expect.stringMatching(named),
    ])
    expect((await trader([trusting(router)], [router])).warnings).toBeUndefined()
    expect(
      (await trader([daily({ assets: ['WETH'], limit: '1 WETH' })], [router])).warnings,
    ).toBeUndefined()

    const wallet = await trader([{ rules: [allow] }], [router])
    const save = async (document) =>
      (await admin.must('PUT', `/v1/policies/${wallet.policyIds[0]}`, document)).warnings.join()
    expect(await save(daily())).toMatch(named)
    expect(await save(daily({ limit: '5 USDC' }))).not.toMatch(named)
    const key = await admin.must('POST', '/v1/api-keys', {
      name: 'bot',
      role: 'signer',
      walletIds: [wallet.id],
      policyIds: wallet.policyIds,
    })
    expect(key.warnings).toEqual([expect.stringMatching(named)])
  })
})
