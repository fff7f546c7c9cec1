import { setTimeout as sleep } from 'node:timers/promises'
import { sweep } from '@keyward/jobs'
import { startKms } from '@keyward/sandbox'
import { BrowserProvider } from 'ethers'
import { createWalletClient, custom, parseEther, parseGwei, parseTransaction } from 'viem'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { eventually } from './support/dapp.ts'
import { callsOf } from './support/providers.ts'
import {
  admin,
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
  obstacleOf,
  openBeside,
  pooled,
  queueOf,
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

const within = (limit) => ({
  ...allowAll,
  budgets: [{ name: 'gas', assets: ['ETH'], limit: `${limit}`, window: '1h' }],
})
const atGwei = (gwei) => 21_000n * parseGwei(`${gwei}`) + 1000n
const cancel = ({ id }, body?, by = admin) => by.post(`/v1/requests/${id}/cancel`, body)
const saying = (code, words) => ({ code, cause: expect.stringContaining(words) })
const fund = ({ address }, ether) =>
  anvil.client.setBalance({ address, value: parseEther(ether) }).then(() => mine())

/** Sets the base fee, and outwaits the second for which Keyward remembers it. */
const spike = (gwei) => setBaseFee(gwei).then(() => sleep(1000))

async function ticks(count, seconds = 3) {
  for (let round = 0; round < count; round++) await tick(seconds)
}

describe('a nonce that a key has stuck', () => {
  async function stuck() {
    const wallet = await newWallet()
    const policy = await admin.policy(within(30_000))
    const bot = await admin.as('signer', { policyIds: [policy.id] })
    const request = await send(wallet, { maxFeePerGas: 1, maxPriorityFeePerGas: 1 }, { by: bot })
    await ticks(2)
    expect(await admin.request(request.id)).toMatchObject({
      status: 'submitted',
      obstacle: saying('fee_cap', '"gas"'),
    })
    return { wallet, policy, bot, request }
  }

  it('is freed by an admin, whatever the budget', async () => {
    const { wallet, request } = await stuck()
    const behind = await send(wallet)
    expect((await obstacleOf(behind)).cause).toContain(`It waits behind ${request.id}`)
    await cancel(request)
    expect([(await ended(request)).status, (await ended(behind)).status]).toEqual([
      'cancelled',
      'completed',
    ])
  })

  it('is freed by the key itself only once its budget, as it is now, has room', async () => {
    const { policy, bot, request } = await stuck()
    expect((await cancel(request, { maxFee: '1' }, bot)).status).toBe(403)
    await cancel(request, {}, bot).then(() => ticks(2))
    expect((await obstacleOf(request)).code).toBe('fee_cap')
    await admin.must('PUT', `/v1/policies/${policy.id}`, within(parseEther('1')))
    expect((await ended(request)).status).toBe('cancelled')
  })

  it('is said to be of a revoked key, and not of fees', async () => {
    const { bot, request } = await stuck()
    await admin.must('DELETE', `/v1/api-keys/${bot.id}`).then(() => tick(3))
    expect(await obstacleOf(request)).toMatchObject(saying('not_allowed', 'revoked'))
    await cancel(request)
    expect((await ended(request)).status).toBe('cancelled')
  })

  it('is said to be of a frozen wallet, and goes on when that ends', async () => {
    const wallet = await newWallet()
    const request = await send(wallet, { maxFeePerGas: 1, maxPriorityFeePerGas: 1 })
    await tick()
    await admin.must('POST', `/v1/wallets/${wallet.id}/freeze`).then(() => tick(3))
    expect(await obstacleOf(request)).toMatchObject(saying('not_allowed', 'frozen'))
    await admin.must('POST', `/v1/wallets/${wallet.id}/unfreeze`)
    expect((await ended(request)).status).toBe('completed')
  })

  it('is freed by an admin at a price past maxSystemFee, if they name it', async () => {
    const request = await pooled(await newWallet())
    await spike(1000)
    await cancel(request).then(() => tick())
    expect(await obstacleOf(request)).toMatchObject(saying('fee_cap', '"maxFee"'))
    await cancel(request, { maxFee: `${parseEther('0.1')}` })
    expect((await ended(request)).status).toBe('cancelled')
    await spike(1)
  })

  it('is freed by an admin when it was signed at a huge fee', async () => {
    const fees = { maxFeePerGas: parseGwei('5000').toString(), maxPriorityFeePerGas: 1 }
    const request = await pooled(await newWallet(), fees)
    await cancel(request)
    expect((await ended(request)).status).toBe('cancelled')
  })

  it('is freed when the wallet can no longer pay for outbidding it', async () => {
    const wallet = await newWallet()
    const request = await pooled(wallet, { maxFeePerGas: parseGwei('5000').toString() })
    await anvil.client.dropTransaction({ hash: request.hash })
    await fund(wallet, '0.001').then(() => tick(2))
    expect((await obstacleOf(request)).code).toBe('low_funds')
    await cancel(request)
    expect((await ended(request)).status).toBe('cancelled')
  })

  it('has its cancellation bumped, also by a queue that bumps nothing else', async () => {
    const wallet = await newWallet()
    await admin.must('PATCH', queuePath(wallet), { retry: { strategy: 'none' } })
    const request = await pooled(wallet)
    await cancel(request).then(() => tick())
    await spike(100).then(() => tick(3))
    expect([(await hashesOf(request)).length, (await ended(request)).status]).toEqual([
      3,
      'cancelled',
    ])
    await spike(1)
  })
})

describe('when the base fee passes what a budget allows', () => {
  it('nothing is bumped until the budget has room, and then to a price that is mined', async () => {
    const wallet = await newWallet([within(atGwei(47))])
    const request = await pooled(wallet)
    await spike(100).then(() => ticks(25))
    expect([await hashesOf(request), await obstacleOf(request)]).toMatchObject([
      [request.hash],
      saying('fee_cap', '"gas"'),
    ])
    // That is less than twice the base fee, which a send offers when it may.
    await admin.must('PUT', `/v1/policies/${wallet.policyIds[0]}`, within(atGwei(120)))
    expect([(await ended(request)).status, await balanceOf(request.to)]).toEqual([
      'completed',
      1000n,
    ])
    expect(
      broadcasts()
        .map(({ params }) => parseTransaction(params[0]).maxFeePerGas)
        .filter((max) => max > parseGwei('10') && max < parseGwei('100')),
    ).toEqual([])
    await spike(1)
  })

  it('a remote provider signs nothing that is not recorded', async () => {
    const kms = await startKms()
    const remote = await openBeside({
      ...kms.variables,
      KEYWARD_PROVIDERS: 'local,kms',
    })
    onTestFinished(() => Promise.all([remote.close(), kms.stop()]))
    const wallet = await remote.admin.wallet([within(atGwei(47))], { provider: 'kms' })
    await fund(wallet, '1').then(() => anvil.client.setAutomine(false))
    kms.reset()
    const [flying, queued] = [await send(wallet), await send(wallet)]
    const capped = await openBeside({ ...remote.env, ...configured({ maxInFlight: 1 }) })
    onTestFinished(capped.close)
    await tick(0, capped)
    await anvil.client.dropTransaction({ hash: (await hashesOf(flying))[0] })
    await spike(100)
    for (let round = 0; round < 3; round++) await tick(31, remote)
    await cancel(flying)
    expect((await ended(flying, remote)).status).toBe('cancelled')
    await tick(0, remote)
    expect((await admin.request(queued.id)).sending.hashes).toEqual([])
    const stored =
      await keyward.sql`select from transactions where queue_id like ${`${wallet.id}%`}`
    expect([callsOf(kms, 'Sign').length, stored.length]).toEqual([2, 2])
    await spike(1)
  })

  it('a queue that may not bump says so', async () => {
    const wallet = await newWallet()
    await admin.must('PATCH', queuePath(wallet), { retry: { strategy: 'none' } })
    const request = await pooled(wallet)
    await spike(100).then(() => tick())
    expect(await obstacleOf(request)).toMatchObject(saying('not_mined', 'base fee is 100'))
    await spike(1)
    expect((await ended(request)).status).toBe('completed')
  })
})

describe('a send that cannot be paid for', () => {
  it.each([
    ['the whole balance', { value: `${parseEther('1')}` }],
    ['a huge fee', { maxFeePerGas: `${parseEther('0.001')}` }],
  ])("for %s is passed by other keys' sends, and not by its own key's", async (_, fields) => {
    const [wallet, bot] = [await newWallet(), await admin.as('signer')]
    const [large, own] = [
      await send(wallet, fields, { by: bot }),
      await send(wallet, {}, { by: bot }),
    ]
    expect((await ended(await send(wallet))).status).toBe('completed')
    await keyward.sql`update requests set sending = sending - 'estimate' where id = ${large.id}`
    await tick()
    expect([await obstacleOf(large), await obstacleOf(own)]).toMatchObject([
      saying('low_funds', 'add '),
      saying('low_funds', `behind ${large.id}`),
    ])
    await fund(wallet, '30')
    const nonces = [
      (await ended(large)).sending.receipts[0].nonce,
      (await ended(own)).sending.receipts[0].nonce,
    ]
    expect(nonces).toEqual([1, 2])
  })

  it('is passed however many of its key stand behind it', async () => {
    const capped = await openBeside(configured({ maxInFlight: 2 }))
    onTestFinished(capped.close)
    const [wallet, bot] = [await newWallet(), await admin.as('signer')]
    await send(wallet, { value: `${parseEther('1')}` }, { by: bot })
    for (let count = 0; count < 5; count++) await send(wallet, {}, { by: bot })
    expect([(await ended(await send(wallet), capped)).status, await nonceOf(wallet)]).toEqual([
      'completed',
      1,
    ])
  })

  it('is refused at once with requireFunds, with an amount that would make it go', async () => {
    const wallet = await newWallet([allowAll], '0')
    const ask = (fields) => submit(wallet, { to: newAddress(), ...fields }, { requireFunds: true })
    await usdc.mint(wallet.address, 4n)
    expect((await ask(tokenCall('transfer', newAddress(), 10n))).body).toMatchObject({
      status: 422,
      code: 'insufficient_funds',
      missing: '6',
      asset: `${chain}/erc20:${usdc.address.toLowerCase()}`,
    })
    expect((await ask(tokenCall('transfer', newAddress(), 4n))).body.code).toBe('insufficient_gas')
    const fees = { value: 1000, maxFeePerGas: 5e9 }
    const { body } = await ask(fees)
    expect([body.code, body.missing]).toEqual(['insufficient_funds', `${1000 + 21_000 * 5e9}`])
    await anvil.client.setBalance({ address: wallet.address, value: BigInt(body.missing) })
    expect((await ended((await ask(fees)).body)).status).toBe('completed')
  })

  it('fails with requireFunds when an earlier one has taken the money', async () => {
    const wallet = await newWallet()
    const most = [wallet, { value: `${parseEther('0.6')}` }, { requireFunds: true }]
    const [first, second] = [await send(...most), await send(...most)]
    expect([(await ended(first)).status, (await ended(second)).error.code]).toEqual([
      'completed',
      'insufficient_funds',
    ])
  })

  it('reaches viem and ethers as a lack of funds', async () => {
    const wallet = await newWallet([allowAll], '0')
    const request = async ({ method, params = [] }) => {
      const { result, error } = await rpc(wallet, method, ...params)
      return error ? Promise.reject(error) : result
    }
    const viem = createWalletClient({
      account: wallet.address,
      chain: anvil.client.chain,
      transport: custom({ request }),
    })
    const failure = await viem.sendTransaction({ to: newAddress() }).catch((error) => error)
    expect(failure.cause.name).toBe('InsufficientFundsError')
    const signer = await new BrowserProvider({ request }).getSigner()
    await expect(
      signer.sendTransaction({ to: newAddress(), gasLimit: 21_000 }),
    ).rejects.toMatchObject({ code: 'INSUFFICIENT_FUNDS' })
    expect((await queueOf(wallet)).counts).toEqual({ failed: 2 })
  })
})

describe('any other wait', () => {
  it('for a transaction that nodes keep and never mine has a cause after a minute', async () => {
    const wallet = await newWallet()
    await admin.must('PATCH', queuePath(wallet), { retry: { strategy: 'none' } })
    await anvil.client.setAutomine(false)
    node.fault = ({ method }) =>
      method === 'eth_sendRawTransaction' ? { result: '0x01' } : undefined
    const request = await send(wallet)
    await ticks(2, 0).then(() => mine())
    expect(await obstacleOf(request)).toBeUndefined()
    await tick(61)
    expect(await obstacleOf(request)).toMatchObject(
      saying('not_mined', (await hashesOf(request))[0]),
    )
    await tick(61)
    expect(await obstacleOf(request)).toMatchObject(saying('node', 'has shown a block after'))
    node.fault = () => undefined
    await ended(request).then(() => tick())
    const { data } = await admin.must('GET', `/v1/events?subjectId=${wallet.id}`)
    expect(data.slice(0, 3).map(({ type, data }) => `${type} ${data.obstacle}`)).toEqual([
      'queue.unblocked node',
      'queue.blocked node',
      'queue.blocked not_mined',
    ])
  })

  it.each([
    ['a full pool', /sendRaw/, { error: 'txpool is full' }, 'txpool is full'],
    ['a missing receipt', /Receipt/, { result: null }, 'gives the receipt'],
    [
      'an outage of estimates',
      /estimateGas/,
      { error: 'Quota exceeds plan' },
      'Quota exceeds plan',
    ],
    ['a count that is null', /TransactionCount/, { result: null }, 'without a usable result'],
  ])('for %s has its cause, and ends with it', async (_, methods, fault, words) => {
    const request = await send(await newWallet())
    await keyward.sql`update requests set sending = sending - 'estimate' || '{"unpricedSince": 1}' where id = ${request.id}`
    node.fault = ({ method }) => (methods.test(method) ? fault : undefined)
    await ticks(3, 61)
    expect(await obstacleOf(request)).toMatchObject(saying('node', words))
    node.fault = () => undefined
    expect([(await ended(request)).status, await balanceOf(request.to)]).toEqual([
      'completed',
      1000n,
    ])
  })

  it('for a pause or a dependency is shown on the request, in a list too', async () => {
    const wallet = await newWallet()
    await admin.must('PATCH', queuePath(wallet), { paused: true })
    const first = await send(wallet)
    await send(wallet, {}, { dependsOn: [first.id] })
    const { data } = await admin.must('GET', `/v1/requests?walletId=${wallet.id}`)
    expect(data.map(({ obstacle }) => obstacle)).toMatchObject([
      saying('dependency', first.id),
      { code: 'paused' },
    ])
  })

  it('is no longer after the clock has stepped back an hour', async () => {
    const wallet = await newWallet()
    const request = await pooled(wallet)
    await anvil.client.dropTransaction({ hash: request.hash })
    await keyward.sql`update queues set due_at = now() + '1h', leased_until = now() + '1h'`
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() - 3_600_000, shouldAdvanceTime: true })
    onTestFinished(() => vi.useRealTimers())
    await sweep(keyward.core)
    await mine()
    expect(await balanceOf(request.to)).toBe(1000n)
    await keyward.sql`update queues set due_at = now() + '1h'`
    for (const _ of [1, 2]) await sweep(keyward.core)
    expect((await admin.request(request.id)).status).toBe('completed')
  })

  it.each([
    ['parameters', { params: '{' }],
    ['progress', { sending: '{"priority": "high", "dependsOn": [], "nonce": null}' }],
  ])('for a request with damaged %s holds up no other', async (_, columns) => {
    const wallet = await newWallet()
    const [damaged, good] = [await send(wallet), await send(wallet)]
    await keyward.sql`update requests set ${keyward.sql(columns)} where id = ${damaged.id}`
    expect([(await ended(good)).status, await balanceOf(damaged.to)]).toEqual(['completed', 0n])
  })

  it('for a damaged request in flight names it, and the others are confirmed', async () => {
    const wallet = await newWallet()
    const [damaged, good] = [await pooled(wallet), await pooled(wallet)]
    await keyward.sql`update requests set sending = sending || '{"receipts": 7}' where id = ${damaged.id}`
    expect((await ended(good)).status).toBe('completed')
    expect((await queueOf(wallet)).obstacles).toMatchObject([
      { code: 'internal', requestId: damaged.id },
    ])
    expect(keyward.logs.filter(({ message }) => message.includes(damaged.id))).toHaveLength(1)
  })
})

it('a JSON-RPC send that waits is withdrawn when its client hangs up', async () => {
  const [wallet, client] = [await newWallet(), new AbortController()]
  await admin.must('PATCH', queuePath(wallet), { paused: true })
  const reply = keyward.app.request(`/v1/wallets/${wallet.id}/rpc/31337`, {
    method: 'POST',
    headers: { authorization: `Bearer ${admin.key}`, 'content-type': 'application/json' },
    body: JSON.stringify({ id: 1, method: 'eth_sendTransaction', params: [{ to: newAddress() }] }),
    signal: client.signal,
  })
  await eventually(async () => expect((await queueOf(wallet)).counts).toEqual({ queued: 1 }))
  client.abort()
  // One that is withdrawn for being blocked names its obstacle.
  const { error } = await (await reply).json()
  expect([error.data.code, error.data.obstacle]).toEqual(['expired', undefined])
  expect((await queueOf(wallet)).counts).toEqual({ expired: 1 })
})

describe('a JSON-RPC send that is the same as one that was approved and followed by REST', () => {
  it('gets its hash at first, later an error that names it, and then pays again', async () => {
    const wallet = await newWallet([allowAll, { rules: [{ effect: 'review' }] }])
    const [approver, to] = [await admin.as('approver'), newAddress()]
    const call = { id: 1, method: 'eth_sendTransaction', params: [{ to, value: 1 }] }
    const ask = async (key?) =>
      (
        await admin.post(
          `/v1/wallets/${wallet.id}/rpc/31337`,
          call,
          key && { 'idempotency-key': key },
        )
      ).body
    const pay = async () => {
      const { requestId: id } = (await ask()).error.data
      await approver.must('POST', `/v1/requests/${id}/approve`)
      return ended({ id })
    }
    const first = await pay()
    expect((await ask()).result).toBe(first.result)

    const second = await pay()
    await keyward.sql`update requests set updated_at = now() - interval '7 days' where id = ${second.id}`
    const refusal = {
      code: -32003,
      message: expect.stringMatching(`${second.id}.*${second.result}.*pay again`),
    }
    expect([await ask('monday'), await ask('monday')]).toMatchObject([
      { error: refusal },
      { error: refusal },
    ])
    expect(await balanceOf(to)).toBe(2n)
    await pay()
    expect(await balanceOf(to)).toBe(3n)
  })
})
