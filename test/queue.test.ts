import { startChain, startKms } from '@keyward/sandbox'
import { getAddress, parseEther, parseGwei, parseTransaction, toHex } from 'viem'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { callsOf } from './support/providers.ts'
import {
  admin,
  answered,
  anvil,
  balanceOf,
  broadcasts,
  chain,
  configured,
  ended,
  hashesOf,
  keyward,
  mine,
  newAddress,
  newWallet,
  node,
  nonceOf,
  openBeside,
  pooled,
  queuePath,
  rpc,
  send,
  setBaseFee,
  submit,
  tick,
  tokenCall,
  usdc,
  useQueue,
} from './support/queue.ts'
import { allowAll } from './support/requests.ts'

useQueue()

describe('a send', () => {
  it('is stored before it is broadcast, mined, and charged its real fee', async () => {
    const wallet = await newWallet([
      { ...allowAll, budgets: [{ assets: ['ETH'], limit: '1 ETH', window: '1h' }] },
    ])
    const stored = []
    node.fault = async ({ method, params }) => {
      if (method === 'eth_sendRawTransaction')
        stored.push((await keyward.sql`select from transactions where raw = ${params[0]}`).length)
    }
    const request = await send(wallet)
    const reserved = BigInt((await admin.budgets(wallet))[0].used)
    const { status, result } = await ended(request)
    const paid = parseEther('1') - (await balanceOf(wallet.address))

    expect([status, stored, await balanceOf(request.to)]).toEqual(['completed', [1], 1000n])
    expect((await anvil.client.getTransactionReceipt({ hash: result })).status).toBe('success')
    expect([BigInt((await admin.budgets(wallet))[0].used), reserved > paid]).toEqual([paid, true])
  })

  it('that would revert fails with the reason, takes no nonce, and can be retried once', async () => {
    const wallet = await newWallet()
    const { status, body } = await submit(wallet, tokenCall('transfer', newAddress(), 5n))
    expect([status, body.code, body.reason]).toEqual([
      422,
      'would_revert',
      'ERC20: transfer amount exceeds balance',
    ])
    expect((await admin.get(queuePath(wallet))).body).toMatchObject({
      nextNonce: 0,
      counts: { failed: 1 },
    })

    await usdc.mint(wallet.address, 10n)
    const [first, second] = await Promise.all(
      [1, 2].map(() => admin.must('POST', `/v1/requests/${body.requestId}/retry`)),
    )
    expect([first.id, (await ended(first)).status, await usdc.balanceOf(wallet.address)]).toEqual([
      second.id,
      'completed',
      5n,
    ])
    expect((await admin.post(`/v1/requests/${first.id}/retry`)).status).toBe(409)
  })

  it('that reverts on the chain fails, and is charged its fee and not its spend', async () => {
    const wallet = await newWallet([
      { ...allowAll, budgets: [{ assets: ['USDC'], limit: 100, window: '1h' }] },
    ])
    await usdc.mint(wallet.address, 10n)
    const requests = [
      await send(wallet, tokenCall('transfer', newAddress(), 10n)),
      await send(wallet, tokenCall('transfer', newAddress(), 10n)),
    ]
    await tick()
    expect(await ended(requests[1])).toMatchObject({
      status: 'failed',
      error: { code: 'reverted' },
    })
    expect([(await ended(requests[0])).status, (await admin.budgets(wallet))[0].used]).toEqual([
      'completed',
      '10',
    ])
  })

  it('is judged again before it is signed, and waits for its approval', async () => {
    const [frozen, reviewed] = [
      await newWallet(),
      await newWallet([allowAll, { rules: [{ effect: 'review' }] }]),
    ]
    const [denied, held] = [await send(frozen), await send(reviewed)]
    await admin.must('POST', `/v1/wallets/${frozen.id}/freeze`)
    expect([(await ended(denied)).error.code, broadcasts()]).toEqual(['wallet_frozen', []])
    await (await admin.as('approver')).must('POST', `/v1/requests/${held.id}/approve`)
    expect((await ended(held)).status).toBe('completed')
  })

  it('works on a chain without EIP-1559', async () => {
    const old = await startChain(31_337, ['--hardfork', 'berlin'])
    const legacy = await openBeside(configured({ rpc: [old.url] }))
    const wallet = await newWallet()
    await old.client.setBalance({ address: wallet.address, value: parseEther('1') })
    const { body } = await legacy.admin.sign(wallet, {
      chain,
      method: 'eth_sendTransaction',
      params: [{ to: newAddress() }],
    })
    const { result } = await ended(body, legacy)
    expect((await old.client.getTransactionReceipt({ hash: result })).type).toBe('legacy')
    await Promise.all([legacy.close(), old.stop()])
  })

  it("counts a rollup's L1 fee toward the fee cap", async () => {
    const oracle = '0x420000000000000000000000000000000000000F'
    // Code that answers every call with 2^52, which is about 0.0045 ETH.
    await anvil.client.setCode({ address: oracle, bytecode: '0x661000000000000060005260206000f3' })
    const rollup = await openBeside()
    const wallet = await newWallet([
      { rules: [{ effect: 'allow', match: { maxFee: '0.004 ETH' } }] },
    ])
    const ask = async ({ admin }) =>
      (await admin.sign(wallet, { chain, method: 'eth_signTransaction', params: [{ to: oracle }] }))
        .status
    expect([await ask(rollup), await ask(keyward)]).toEqual([403, 200])
    await Promise.all([rollup.close(), anvil.client.setCode({ address: oracle, bytecode: '0x' })])
  })

  it('leaves eth_signTransaction a free nonce, which that does not reserve', async () => {
    const wallet = await newWallet()
    await pooled(wallet)
    const signed = async () =>
      parseTransaction(
        (
          await admin.sign(wallet, {
            chain,
            method: 'eth_signTransaction',
            params: [{ to: newAddress() }],
          })
        ).body.result,
      )
    expect([await signed(), await signed()]).toMatchObject([
      { nonce: 1, gas: 21_000n },
      { nonce: 1 },
    ])
    expect((await submit(wallet, { to: newAddress(), nonce: 1 })).body.field).toBe(
      'params[0].nonce',
    )
  })
})

describe('a node', () => {
  it.each([
    'lostReply',
    'throttle',
    { error: 'something new' },
    { error: 'in-flight transaction limit reached for delegated accounts' },
  ])('that meets broadcasts with %j gets the same bytes until it takes them', async (fault) => {
    const wallet = await newWallet()
    node.fault = ({ method }) => (method === 'eth_sendRawTransaction' ? fault : undefined)
    const request = await send(wallet)
    await tick()
    await tick(2)
    node.fault = () => undefined
    expect([(await ended(request)).status, await balanceOf(request.to)]).toEqual([
      'completed',
      1000n,
    ])
    expect(new Set(broadcasts().map(({ params }) => params[0])).size).toBe(1)
  })

  it('that lags on receipts never causes a second send', async () => {
    const wallet = await newWallet()
    const request = await send(wallet)
    node.fault = ({ method }) => (/Receipt/.test(method) ? { result: null } : undefined)
    for (let round = 0; round < 4; round++) await tick(600).then(() => mine())
    expect((await admin.request(request.id)).status).toBe('submitted')
    node.fault = () => undefined
    expect([(await ended(request)).status, await nonceOf(wallet)]).toEqual(['completed', 1])
  })

  it('that calls a transaction invalid has its nonce filled, so the next one is not stuck', async () => {
    const wallet = await newWallet()
    const [bad, good] = [await send(wallet, { value: 13 }), await send(wallet)]
    node.fault = ({ method, params }) =>
      method === 'eth_sendRawTransaction' && parseTransaction(params[0]).value === 13n
        ? { error: 'oversized data' }
        : undefined
    expect([
      (await ended(good)).status,
      (await ended(bad)).status,
      await balanceOf(bad.to),
    ]).toEqual(['completed', 'failed', 0n])
  })

  it('is asked no more for 60 pending transactions, or their receipts, than for 3', async () => {
    const costs = []
    for (const count of [3, 60]) {
      await anvil.client.setAutomine(false)
      const wallet = await newWallet()
      await Promise.all(Array.from({ length: count }, () => send(wallet)))
      await tick()
      const callsOfTurn = async () => {
        node.calls.length = 0
        await tick(2)
        // The price of gas is cached by the clock.
        return node.calls.filter(({ method }) => !/getBlockByNumber|PriorityFee/.test(method))
          .length
      }
      costs.push([await callsOfTurn(), await mine().then(callsOfTurn)])
      expect((await admin.get(queuePath(wallet))).body.counts).toEqual({ completed: count })
      await keyward.sql`delete from queues`
    }
    expect(costs[1]).toEqual(costs[0])
  })
})

describe('a transaction in flight', () => {
  it('keeps its budget from being widened, which would not count it', async () => {
    const within = (per) => ({
      ...allowAll,
      budgets: [{ assets: ['ETH'], limit: '1 ETH', window: '1h', per }],
    })
    const wallet = await newWallet([within('wallet')])
    const widen = async () =>
      (await admin.call('PUT', `/v1/policies/${wallet.policyIds[0]}`, within('policy'))).status
    const request = await pooled(wallet)
    expect([await widen(), await ended(request).then(widen)]).toEqual([409, 200])
    expect(BigInt((await admin.budgets(wallet))[0].used)).toBe(
      parseEther('1') - (await balanceOf(wallet.address)),
    )
  })

  it('is sent again when dropped, and bumped by 10% or more when stuck', async () => {
    const request = await pooled(await newWallet())
    await anvil.client.dropTransaction({ hash: request.hash })
    await tick(2)
    expect([
      (await anvil.client.getTransaction({ hash: request.hash })).blockNumber,
      await hashesOf(request),
    ]).toEqual([null, [request.hash]])
    await tick(31)
    const [, bumped] = await hashesOf(request)
    await mine()
    expect([(await ended(request)).result, await balanceOf(request.to)]).toEqual([bumped, 1000n])
  })

  it.each([
    ['the fee cap', { rules: [{ effect: 'allow', match: { maxFee: 21_000 * 5.2e9 } }] }],
    [
      'a budget',
      { ...allowAll, budgets: [{ assets: ['ETH'], limit: 21_000 * 5.2e9, window: '1h' }] },
    ],
  ])('is not bumped past %s, and is still sent again', async (_, policy) => {
    const wallet = await newWallet([policy])
    const request = await pooled(wallet, { maxFeePerGas: 5e9, maxPriorityFeePerGas: 1 })
    await anvil.client.dropTransaction({ hash: request.hash })
    await tick(600)
    expect([await hashesOf(request), (await admin.get(queuePath(wallet))).body.obstacle]).toEqual([
      [request.hash],
      'fee_cap',
    ])
    expect((await ended(request)).result).toBe(request.hash)
  })

  it('raises no alert about fees when its bump only lost a race with a wish', async () => {
    const wallet = await newWallet()
    const request = await pooled(wallet)
    await anvil.client.dropTransaction({ hash: request.hash })
    node.fault = async ({ method }) => {
      if (method === 'eth_sendRawTransaction') await admin.post(`/v1/requests/${request.id}/cancel`)
    }
    await tick(31)
    const { data } = (await admin.get(`/v1/events?subjectId=${wallet.id}`)).body
    expect(data.map(({ type }) => type)).not.toContain('queue.blocked')
  })

  it("follows the queue's retry strategy, and speeds up when asked", async () => {
    const wallet = await newWallet()
    await admin.must('PATCH', queuePath(wallet), { retry: { strategy: 'none' } })
    const request = await pooled(wallet)
    await tick(3600)
    expect(await hashesOf(request)).toHaveLength(1)
    await admin.must('POST', `/v1/requests/${request.id}/speed-up`)
    await tick()
    await tick()
    expect(await hashesOf(request)).toHaveLength(2)
  })

  it('is cancelled by one that does nothing, also on a frozen wallet, unless it is mined first', async () => {
    const wallet = await newWallet()
    const late = await pooled(wallet)
    await mine()
    await admin.must('POST', `/v1/requests/${late.id}/cancel`)
    expect((await ended(late)).status).toBe('completed')

    const request = await pooled(wallet)
    await admin.must('POST', `/v1/wallets/${wallet.id}/freeze`)
    await admin.must('POST', `/v1/requests/${request.id}/cancel`)
    expect([
      (await ended(request)).status,
      await balanceOf(request.to),
      await nonceOf(wallet),
    ]).toEqual(['cancelled', 0n, 2])
  })

  it('takes a new nonce once another transaction is confirmed in its place', async () => {
    const wallet = await newWallet()
    const request = await pooled(wallet)
    const outside = {
      account: wallet.account,
      to: newAddress(),
      nonce: 0,
      maxFeePerGas: parseGwei('50'),
      maxPriorityFeePerGas: parseGwei('50'),
    }
    await anvil.client.sendTransaction(outside)
    await tick(2)
    expect((await admin.request(request.id)).sending.nonce).toBe(0)
    await mine(7)
    expect([(await ended(request)).sending.receipts[0].nonce, await balanceOf(request.to)]).toEqual(
      [1, 1000n],
    )
  })

  it('takes a new nonce once an EIP-7702 authorisation has used its own', async () => {
    const wallet = await newWallet()
    const request = await pooled(wallet)
    await anvil.client.dropTransaction({ hash: request.hash })
    const code = { address: newAddress(), chainId: 31_337, nonce: 0 }
    const authorizationList = [await wallet.account.signAuthorization(code)]
    await anvil.client.sendTransaction({ to: newAddress(), authorizationList, gas: 100_000n })
    await mine()
    expect([(await ended(request)).sending.receipts, await balanceOf(request.to)]).toMatchObject([
      [{ nonce: 1 }],
      1000n,
    ])
  })

  it('is not left behind a gap when a transaction from outside is dropped', async () => {
    const wallet = await newWallet()
    await anvil.client.setAutomine(false)
    const hash = await anvil.client.sendTransaction({ account: wallet.account, to: newAddress() })
    const request = await pooled(wallet)
    await anvil.client.dropTransaction({ hash })
    expect([(await ended(request)).status, await nonceOf(wallet)]).toEqual(['completed', 2])
    expect((await admin.get(`/v1/requests?walletId=${wallet.id}`)).body.data[0]).toMatchObject({
      requestedBy: 'system',
      status: 'completed',
    })
  })

  it('completes only at its depth, and comes back after a reorg, also a deeper one', async () => {
    const deep = await openBeside(configured({ confirmations: 3 }))
    const wallet = await newWallet()
    const request = await send(wallet)
    const undo = async (snapshot) => {
      await anvil.client.revert({ id: snapshot })
      expect(await balanceOf(request.to)).toBe(0n)
      return anvil.client.snapshot()
    }
    let snapshot = await anvil.client.snapshot()
    await tick(0, deep)
    await mine()
    await tick(0, deep)
    expect((await admin.request(request.id)).status).toBe('submitted')
    snapshot = await undo(snapshot)
    expect((await ended(request, deep)).status).toBe('completed')
    await undo(snapshot)
    await tick(2, deep)
    expect([await balanceOf(request.to), await nonceOf(wallet)]).toEqual([1000n, 1])
    await deep.close()
  })
})

describe('after a reorg past the confirmations', () => {
  /** Goes back to before a snapshot's blocks, with no node keeping what was in them. */
  async function undo(id, hashes) {
    await anvil.client.revert({ id })
    for (const hash of hashes) await anvil.client.dropTransaction({ hash })
  }

  it('a displaced transaction is not sent again beside its successor', async () => {
    const wallet = await newWallet()
    const snapshot = await anvil.client.snapshot()
    const request = await pooled(wallet)
    const fees = { maxFeePerGas: parseGwei('50'), maxPriorityFeePerGas: parseGwei('50') }
    const outside = await anvil.client.sendTransaction({
      account: wallet.account,
      to: newAddress(),
      nonce: 0,
      ...fees,
    })
    await mine()
    await undo(snapshot, [outside, request.hash, (await ended(request)).result])
    for (let round = 0; round < 4; round++) await tick(3).then(() => mine())
    expect([await balanceOf(request.to), await nonceOf(wallet)]).toEqual([1000n, 2])
  })

  it('a transaction that reverted is not sent again, as it could now succeed', async () => {
    const [wallet, to] = [await newWallet(), newAddress()]
    await usdc.mint(wallet.address, 10n)
    const request = await send(wallet, tokenCall('transfer', to, 10n))
    const snapshot = await anvil.client.snapshot()
    await anvil.client.writeContract({ ...usdc, functionName: 'blacklist', args: [to] })
    const { error, result } = await ended(request)
    expect(error.code).toBe('reverted')
    await undo(snapshot, [result])
    expect([(await ended(await send(wallet))).status, await usdc.balanceOf(to)]).toEqual([
      'completed',
      0n,
    ])
  })

  it('the transaction that was mined comes back, and not a cancellation that lost', async () => {
    const wallet = await newWallet()
    const snapshot = await anvil.client.snapshot()
    const request = await pooled(wallet)
    node.fault = ({ method }) => (method === 'eth_sendRawTransaction' ? 'throttle' : undefined)
    await admin.must('POST', `/v1/requests/${request.id}/cancel`)
    await tick()
    expect(await hashesOf(request)).toHaveLength(2)
    await mine()
    expect((await ended(request)).status).toBe('completed')
    node.fault = () => undefined
    await undo(snapshot, [request.hash])
    await tick(3).then(() => mine())
    expect(await balanceOf(request.to)).toBe(1000n)
  })
})

describe('one request does not hold up the others', () => {
  it('by being invalid at a price that no filler may pay', async () => {
    const wallet = await newWallet([allowAll], '100')
    const [bad, good] = [await send(wallet, { value: 13, maxFeePerGas: 5e13 }), await send(wallet)]
    node.fault = ({ method, params }) =>
      method === 'eth_sendRawTransaction' && parseTransaction(params[0]).value === 13n
        ? { error: 'tx fee (1.05 ether) exceeds the configured cap (1.00 ether)' }
        : undefined
    expect([(await ended(good)).status, (await ended(bad)).status]).toEqual(['completed', 'failed'])
  })

  it('by an estimate that nodes cannot make', async () => {
    const wallet = await newWallet()
    const [bad, good] = [await send(wallet, { value: 13 }), await send(wallet)]
    node.fault = ({ method, params }) =>
      method === 'eth_estimateGas' && params[0].value === '0xd'
        ? { error: 'something new' }
        : undefined
    await keyward.sql`update requests set sending = sending - 'estimate' where id = ${bad.id}`
    expect([(await ended(good)).status, (await admin.request(bad.id)).status]).toEqual([
      'completed',
      'queued',
    ])
    await keyward.sql`update requests set sending = sending || '{"unpricedSince": 1}' where id = ${bad.id}`
    expect((await ended(bad)).status).toBe('failed')
  })

  it('by being a batch whose budget was lowered half way', async () => {
    const within = (limit) => ({
      ...allowAll,
      budgets: [{ assets: ['USDC'], limit, window: '1h' }],
    })
    const wallet = await newWallet([within(30)])
    await usdc.mint(wallet.address, 30n)
    const calls = [10n, 20n].map((amount) => tokenCall('transfer', newAddress(), amount))
    const { body } = await admin.sign(wallet, {
      chain,
      method: 'wallet_sendCalls',
      params: [{ calls }],
    })
    await tick()
    await admin.must('PUT', `/v1/policies/${wallet.policyIds[0]}`, within(15))
    expect([(await ended(await send(wallet))).status, (await ended(body)).error.code]).toEqual([
      'completed',
      'budget_exceeded',
    ])
  })

  it('by being cancelled on a wallet whose code reverts', async () => {
    const wallet = await newWallet()
    await anvil.client.setCode({
      address: wallet.address,
      bytecode: `0xef0100${usdc.address.slice(2)}`,
    })
    const request = await pooled(wallet)
    await admin.must('POST', `/v1/requests/${request.id}/cancel`)
    expect((await ended(request)).status).toBe('cancelled')
  })
})

describe('a request whose stored parameters have changed', () => {
  const spoil = ({ id }, params = `[{"to":"${newAddress()}"}]`) =>
    keyward.sql`update requests set params = ${params} where id = ${id}`
  const metered = { ...allowAll, budgets: [{ assets: ['ETH'], limit: '1 ETH', window: '1h' }] }
  const used = async (wallet) => BigInt((await admin.budgets(wallet))[0].used)

  it('is denied unsigned, and holds up no other', async () => {
    const wallet = await newWallet()
    const [changed, broken, good] = [await send(wallet), await send(wallet), await send(wallet)]
    await Promise.all([spoil(changed), spoil(broken, '[]')])
    expect([await ended(good), await ended(changed), await ended(broken)]).toMatchObject([
      { status: 'completed' },
      { status: 'denied' },
      { status: 'denied' },
    ])
    expect(await nonceOf(wallet)).toBe(1)
  })

  it('is seen through once it is signed, and is charged all that it had reserved', async () => {
    const wallet = await newWallet([metered])
    const request = await pooled(wallet)
    const reserved = await used(wallet)
    await spoil(request)
    await anvil.client.dropTransaction({ hash: request.hash })
    expect(await ended(request)).toMatchObject({ status: 'completed', result: request.hash })
    expect([await balanceOf(request.to), await used(wallet)]).toEqual([1000n, reserved])
  })

  it('gives up its nonce when it is stuck, as it cannot be bumped', async () => {
    const wallet = await newWallet([metered])
    const [stuck, good] = [await pooled(wallet), await pooled(wallet)]
    await spoil(stuck)
    await tick(31)
    await tick()
    expect([(await ended(good)).status, (await ended(stuck)).error.code]).toEqual([
      'completed',
      'forbidden',
    ])
    expect([await balanceOf(stuck.to), await nonceOf(wallet)]).toEqual([0n, 2])
  })

  it('stops after the call of its batch that is signed', async () => {
    const [wallet, to] = [await newWallet(), newAddress()]
    const calls = [1, 2].map((value) => ({ to, value }))
    const batch = { chain, method: 'wallet_sendCalls', params: [{ calls }] }
    const { body } = await admin.sign(wallet, batch)
    await tick()
    await spoil(body)
    expect(await ended(body)).toMatchObject({
      error: { code: 'forbidden' },
      sending: { receipts: [{ outcome: 'succeeded' }] },
    })
    expect(await balanceOf(to)).toBe(1n)
  })
})

describe('a queue', () => {
  const noncesOf = (requests) =>
    Promise.all(requests.map(async (each) => (await ended(each)).sending.receipts[0]?.nonce))

  it('holds and alerts without gas money, taking no nonce, and goes on after a top-up', async () => {
    const wallet = await newWallet([allowAll], '0.000001')
    const request = await send(wallet)
    await tick()
    await tick()
    expect((await admin.get(queuePath(wallet))).body).toMatchObject({
      obstacle: 'low_funds',
      nextNonce: 0,
      counts: { queued: 1 },
    })
    await anvil.client.setBalance({ address: wallet.address, value: parseEther('1') })
    await mine()
    expect((await ended(request)).status).toBe('completed')
    const { data } = (await admin.get(`/v1/events?subjectId=${wallet.id}`)).body
    expect(data.slice(0, 3).map(({ type }) => type)).toEqual([
      'queue.unblocked',
      'queue.blocked',
      'wallet.imported',
    ])
  })

  it('pauses, goes by priority, and leaves no gap for a cancelled request', async () => {
    const wallet = await newWallet()
    await admin.must('PATCH', queuePath(wallet), { paused: true })
    const requests = []
    for (const priority of [0, 0, 5, -1, 0]) requests.push(await send(wallet, {}, { priority }))
    await tick()
    await admin.must('POST', `/v1/requests/${requests[1].id}/cancel`)
    expect(broadcasts()).toEqual([])
    await admin.must('PATCH', queuePath(wallet), { paused: false })
    expect(await noncesOf(requests)).toEqual([1, undefined, 0, 3, 2])
  })

  async function groupAtKms() {
    const kms = await startKms()
    const variables = { ...kms.variables, KEYWARD_PROVIDERS: 'local,kms' }
    const remote = await openBeside(variables)
    onTestFinished(() => Promise.all([remote.close(), kms.stop()]))
    const wallet = await remote.admin.wallet([allowAll], { provider: 'kms' })
    await anvil.client.setBalance({ address: wallet.address, value: parseEther('1') })
    const requests = []
    for (let count = 0; count < 4; count++) requests.push(await send(wallet))
    return { kms, remote, wallet, requests }
  }

  it('leaves no gap when the provider fails in the middle of a group', async () => {
    const { kms, remote, wallet, requests } = await groupAtKms()
    kms.reset()
    // A high S is a good signature, so it is the second of the group that fails.
    for (const fault of ['highS', 'accessDenied']) kms.fail('Sign', fault)
    const nonces = []
    for (const each of requests) nonces.push((await ended(each, remote)).sending.receipts[0].nonce)
    expect([nonces, await nonceOf(wallet)]).toEqual([[0, 1, 2, 3], 4])
    expect(callsOf(kms, 'Sign').length).toBeGreaterThan(4)
    for (const { to } of requests) expect(await balanceOf(to)).toBe(1000n)
  })

  // Gas has risen past what was reserved: a lower price could still be mined at 1.5, but not at 50.
  it.each([1.5, 50])(
    'pays a remote provider once for each signature, when one of a group falls out at %s gwei',
    async (baseFee) => {
      const { kms, remote, wallet, requests } = await groupAtKms()
      await setBaseFee(baseFee)
      node.fault = async ({ method }) => {
        if (method === 'eth_getBalance') await admin.post(`/v1/requests/${requests[3].id}/cancel`)
      }
      kms.reset()
      await tick(0, remote)
      // anvil mines a moment after it has answered.
      await mine()
      expect([await nonceOf(wallet), callsOf(kms, 'Sign').length]).toEqual([3, 4])
      const { data } = (await admin.get(`/v1/events?subjectId=${wallet.id}`)).body
      expect(data.map(({ type }) => type)).not.toContain('queue.blocked')
    },
  )

  it('keeps no more in flight than its cap', async () => {
    const capped = await openBeside(configured({ maxInFlight: 2 }))
    const wallet = await newWallet()
    await anvil.client.setAutomine(false)
    const requests = await Promise.all([1, 2, 3, 4, 5].map(() => send(wallet)))
    await tick(0, capped)
    await tick(0, capped)
    expect((await admin.get(queuePath(wallet))).body.counts).toEqual({ submitted: 2, queued: 3 })
    expect((await noncesOf(requests)).sort()).toEqual([0, 1, 2, 3, 4])
    await capped.close()
  })

  it('runs a request after the ones it depends on, and fails it with them', async () => {
    const [owner, spender, to] = [await newWallet(), await newWallet(), newAddress()]
    await usdc.mint(owner.address, 9n)
    const approval = await send(owner, tokenCall('approve', spender.address, 9n))
    const pull = await send(spender, tokenCall('transferFrom', owner.address, to, 9n), {
      dependsOn: [approval.id],
    })
    const again = await send(spender, tokenCall('transferFrom', owner.address, to, 9n), {
      dependsOn: [pull.id],
    })
    const last = await send(owner, {}, { dependsOn: [again.id] })
    expect([(await ended(last)).error.code, (await ended(again)).error.code]).toEqual([
      'dependency_failed',
      'would_revert',
    ])
    expect([await usdc.balanceOf(to), await nonceOf(spender)]).toEqual([9n, 1])
    expect((await submit(owner, { to }, { dependsOn: [`req_${'f'.repeat(32)}`] })).body.field).toBe(
      'dependsOn[0]',
    )
  })
})

describe('the JSON-RPC door', () => {
  it('gives the receipt of a bumped transaction under its first hash', async () => {
    const wallet = await newWallet()
    const request = await pooled(wallet)
    await tick(31)
    await mine()
    const { result } = await rpc(wallet, 'eth_getTransactionReceipt', request.hash)
    expect([result.transactionHash, getAddress(result.to)]).toEqual([
      (await hashesOf(request))[1],
      request.to,
    ])
  })

  it('answers with an error only once the request can never be sent', async () => {
    const wallet = await newWallet()
    await admin.must('PATCH', queuePath(wallet), { paused: true })
    const { error } = await rpc(wallet, 'eth_sendTransaction', { to: newAddress() })
    await admin.must('PATCH', queuePath(wallet), { paused: false })
    await tick()
    expect([error.data.status, error.data.obstacle.code, broadcasts()]).toEqual([
      'expired',
      'paused',
      [],
    ])
  })

  const reviewed = { rules: [{ effect: 'review' }] }
  const latestOf = async (wallet) =>
    (await admin.get(`/v1/requests?walletId=${wallet.id}`)).body.data[0]

  it('withdraws a send that comes under review after it was queued', async () => {
    const wallet = await newWallet([allowAll, {}])
    const call = rpc(wallet, 'eth_sendTransaction', { to: newAddress() })
    await vi.waitFor(async () => expect((await latestOf(wallet)).status).toBe('queued'), 60_000)
    await admin.must('PUT', `/v1/policies/${wallet.policyIds[1]}`, reviewed)
    expect((await answered(call)).error.data.status).toBe('expired')
  })

  it.each([
    ['eth_sendTransaction', { to: newAddress() }, -32002],
    ['wallet_sendCalls', { id: '0x02', calls: [{ to: newAddress() }] }, 5720],
  ])('hands the outcome of a reviewed %s to one resend', async (method, given, afterwards) => {
    const wallet = await newWallet([allowAll, reviewed])
    const { requestId } = (await rpc(wallet, method, given)).error.data
    await (await admin.as('approver')).must('POST', `/v1/requests/${requestId}/approve`)
    const { result } = await answered(rpc(wallet, method, given))
    expect(result).toEqual((await ended({ id: requestId })).result)
    expect((await rpc(wallet, method, given)).error.code).toBe(afterwards)
  })

  it("takes a batch's id once, whatever its Idempotency-Key, and answers a repeat", async () => {
    const wallet = await newWallet([allowAll])
    const send = async (key, to) => {
      const call = { id: 1, method: 'wallet_sendCalls', params: [{ id: '0x03', calls: [{ to }] }] }
      return (
        await admin.post(`/v1/wallets/${wallet.id}/rpc/31337`, call, { 'idempotency-key': key })
      ).body
    }
    const to = newAddress()
    expect([(await send('a', to)).result, (await send('a', to)).result]).toEqual([
      { id: '0x03' },
      { id: '0x03' },
    ])
    expect((await send('b', newAddress())).error.code).toBe(5720)
    await ended(await latestOf(wallet))
    expect((await rpc(wallet, 'wallet_getCallsStatus', '0x03')).result.status).toBe(200)
  })

  it('judges and reserves a batch as a whole, runs it in order, and stops at a failure', async () => {
    const wallet = await newWallet([
      { ...allowAll, budgets: [{ assets: ['USDC'], limit: 30, window: '1h' }] },
    ])
    await usdc.mint(wallet.address, 15n)
    const to = newAddress()
    const batch = (amounts, fields = {}) =>
      rpc(wallet, 'wallet_sendCalls', {
        version: '2.0.0',
        chainId: toHex(31_337),
        calls: amounts.map((each) => tokenCall('transfer', to, each)),
        ...fields,
      })
    const statusOf = async (id) => (await rpc(wallet, 'wallet_getCallsStatus', id)).result

    expect((await batch([15n, 16n])).error.data.code).toBe('budget_exceeded')
    expect((await batch([1n], { atomicRequired: true })).error.code).toBe(5760)
    expect((await batch([1n], { capabilities: { paymasterService: {} } })).error.code).toBe(5700)
    expect((await batch([4n, 6n], { id: '0x01' })).result).toEqual({ id: '0x01' })
    expect([
      (await batch([1n], { id: '0x01' })).error.code,
      (await statusOf('0x01')).status,
    ]).toEqual([5720, 100])
    await ended((await admin.get(`/v1/requests?walletId=${wallet.id}`)).body.data[0])
    expect(await statusOf('0x01')).toMatchObject({
      status: 200,
      atomic: false,
      receipts: [{ status: '0x1' }, { status: '0x1' }],
    })

    const { result } = await batch([5n, 5n, 5n])
    await ended(result)
    expect([
      (await statusOf(result.id)).status,
      await usdc.balanceOf(to),
      (await admin.budgets(wallet))[0].used,
    ]).toEqual([600, 15n, '15'])
    expect((await rpc(wallet, 'wallet_getCallsStatus', 'other')).error.code).toBe(5730)
    expect((await rpc(wallet, 'wallet_getCapabilities')).result).toEqual({
      '0x7a69': { atomic: { status: 'unsupported' } },
    })
  })
})
