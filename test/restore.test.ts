import { keccak256, parseGwei, toHex } from 'viem'
import { describe, expect, it } from 'vitest'
import { run } from './support/command.ts'
import {
  admin,
  anvil,
  backUp,
  balanceOf,
  broadcasts,
  chain,
  ended,
  hashesOf,
  keyward,
  mine,
  newAddress,
  newWallet,
  node,
  nonceOf,
  obstacleOf,
  pooled,
  queueOf,
  queuePath,
  send,
  submit,
  tick,
  tokenCall,
  usdc,
  useQueue,
} from './support/queue.ts'
import { allowAll } from './support/requests.ts'

useQueue()

const settle = ({ id }, body, by = admin) => by.post(`/v1/requests/${id}/settle`, body)
const statusOf = async ({ id }) => (await admin.request(id)).status

async function ticks(count = 3) {
  for (let round = 0; round < count; round++) await tick(10).then(() => mine())
}

/** Has some queued requests sent and mined, and then forgets that. Gives their hashes. */
async function sendAndForget(...requests) {
  const restore = await backUp()
  const hashes = []
  for (const request of requests) hashes.push((await ended(request)).result)
  await restore()
  node.calls.length = 0
  return hashes
}

/** Makes the node one that keeps the state of its latest block alone. */
function prune() {
  node.fault = async ({ method, params: [, block] }) =>
    method === 'eth_getTransactionCount' && Number(block) < (await anvil.client.getBlockNumber())
      ? { error: 'missing trie node' }
      : undefined
}

describe('a send that was submitted at the backup', () => {
  it('is completed by the bump that the database has lost, and charged its fee', async () => {
    const budgets = [{ assets: ['ETH'], limit: '1 ETH', window: '1h' }]
    const wallet = await newWallet([{ ...allowAll, budgets }])
    const request = await pooled(wallet)
    const restore = await backUp()
    await tick(31)
    const [, bumped] = await hashesOf(request)
    await mine()
    await restore()

    expect(await ended(request)).toMatchObject({ status: 'completed', result: bumped })
    await ticks()
    expect([await balanceOf(request.to), await nonceOf(wallet)]).toEqual([1000n, 1])
    const [{ used }] = await admin.budgets(wallet)
    expect(BigInt(used)).toBe(10n ** 18n - (await balanceOf(wallet.address)))
  })

  it('has the bytes of that bump again, to send after a reorg', async () => {
    const wallet = await newWallet()
    const snapshot = await anvil.client.snapshot()
    const request = await pooled(wallet)
    const restore = await backUp()
    await tick(31).then(() => mine())
    await restore()
    const { result } = await ended(request)
    await anvil.client.revert({ id: snapshot })
    await ticks()
    expect((await anvil.client.getTransactionReceipt({ hash: result })).status).toBe('success')
  })

  it('stays cancelled if it was cancelled since', async () => {
    const request = await pooled(await newWallet())
    const restore = await backUp()
    await admin.must('POST', `/v1/requests/${request.id}/cancel`)
    await ended(request)
    await restore()
    expect([(await ended(request)).status, await balanceOf(request.to)]).toEqual(['cancelled', 0n])
  })

  it('is held if it lost its nonce since, and was sent with another', async () => {
    const wallet = await newWallet()
    const request = await pooled(wallet)
    const restore = await backUp()
    const fees = { maxFeePerGas: parseGwei('50'), maxPriorityFeePerGas: parseGwei('50') }
    await anvil.client.sendTransaction({
      account: wallet.account,
      to: newAddress(),
      nonce: 0,
      ...fees,
    })
    const { result } = await ended(request)
    await restore()
    await ticks()
    expect((await obstacleOf(request)).cause).toContain(result)
    await settle(request, { sent: true })
    expect([(await ended(request)).result, await balanceOf(request.to)]).toEqual([result, 1000n])
  })

  it('waits for an admin, and pays no second time, if no node has the history', async () => {
    const request = await pooled(await newWallet())
    const restore = await backUp()
    await tick(31)
    const [, bumped] = await hashesOf(request)
    await mine(3)
    await restore()
    prune()
    await ticks()
    expect(await obstacleOf(request)).toMatchObject({
      code: 'nonce_unexplained',
      cause: expect.stringContaining('missing trie node'),
    })
    expect((await settle(request, { sent: true })).body.field).toBe('txHash')
    await settle(request, { sent: true, txHash: bumped })
    expect([(await ended(request)).result, await balanceOf(request.to)]).toEqual([bumped, 1000n])
  })
})

describe('a send that was queued at the backup', () => {
  it('is held before anything is signed, while those that were not sent go on', async () => {
    const wallet = await newWallet()
    const paid = await send(wallet)
    const [hash] = await sendAndForget(paid)
    const other = await send(wallet)
    expect((await ended(other)).status).toBe('completed')
    await ticks()
    expect([broadcasts().length, await balanceOf(paid.to)]).toEqual([1, 1000n])
    expect(await queueOf(wallet)).toMatchObject({
      obstacle: 'maybe_sent',
      obstacles: [{ requestId: paid.id, cause: expect.stringContaining(hash) }],
    })

    expect((await settle(paid, { sent: true })).status).toBe(200)
    expect(await ended(paid)).toMatchObject({ status: 'completed', result: hash })
    await tick()
    expect([(await queueOf(wallet)).obstacle, await balanceOf(paid.to)]).toEqual([null, 1000n])
  })

  it('is held, and not failed, though it would now revert', async () => {
    const wallet = await newWallet()
    await usdc.mint(wallet.address, 10n)
    const request = await send(wallet, tokenCall('transfer', newAddress(), 10n))
    await sendAndForget(request)
    await keyward.sql`update requests set sending = sending - 'estimate' where id = ${request.id}`
    await ticks()
    expect((await obstacleOf(request)).code).toBe('maybe_sent')
  })

  it('is held though a node gives an old head in the middle of the search', async () => {
    const request = await send(await newWallet())
    const old = toHex(await anvil.client.getBlockNumber({ cacheTime: 0 }))
    await sendAndForget(request)
    let asked = 0
    node.fault = ({ method }) =>
      method === 'eth_blockNumber' && ++asked === 2 ? { result: old } : undefined
    await ticks(6)
    expect([(await obstacleOf(request)).code, await balanceOf(request.to)]).toEqual([
      'maybe_sent',
      1000n,
    ])
  })

  it('is held, and does not expire, when the restore comes after its time', async () => {
    const request = await send(await newWallet())
    await sendAndForget(request)
    await keyward.sql`update requests set expires_at = now(), due_at = now() where id = ${request.id}`
    await ticks()
    expect([await statusOf(request), (await obstacleOf(request)).code]).toEqual([
      'queued',
      'maybe_sent',
    ])
  })

  it('is cancelled by an admin alone while it is held, and its retry is held too', async () => {
    const { key } = await admin.as('signer')
    const request = await send(await newWallet(), {}, { by: keyward.withKey(key) })
    await sendAndForget(request)
    await ticks()
    const path = `/v1/requests/${request.id}`
    expect((await keyward.withKey(key).post(`${path}/cancel`)).status).toBe(409)
    await admin.must('POST', `${path}/cancel`)
    const again = await keyward.withKey(key).must('POST', `${path}/retry`)
    await ticks()
    expect([(await obstacleOf(again)).code, await balanceOf(request.to)]).toEqual([
      'maybe_sent',
      1000n,
    ])
  })

  it('is held when its hidden transaction beats the filler of its nonce', async () => {
    await anvil.client.setAutomine(false)
    const wallet = await newWallet()
    const request = await send(wallet)
    const restore = await backUp()
    await tick().then(restore)
    // The node shows no pending transaction, and takes the filler without passing it on.
    let swallows = 1
    node.fault = ({ method, params }) => {
      if (params[0] === 'pending') return { result: null }
      if (method === 'eth_sendRawTransaction' && swallows-- > 0)
        return { result: keccak256(params[0]) }
    }
    await tick().then(() => tick(61))
    await admin.must('PATCH', queuePath(wallet), { fillNonce: 0 })
    await tick().then(() => tick())
    await ticks(5)
    expect([(await obstacleOf(request)).code, await balanceOf(request.to)]).toEqual([
      'maybe_sent',
      1000n,
    ])
  })

  it('is held once it is approved a second time', async () => {
    const wallet = await newWallet([allowAll, { rules: [{ effect: 'review' }] }])
    const [request, { key }] = [await send(wallet), await admin.as('approver')]
    const approve = () => keyward.withKey(key).must('POST', `/v1/requests/${request.id}/approve`)
    const restore = await backUp()
    await approve().then(() => ended(request))
    await restore()
    await approve().then(() => ticks())
    expect([(await obstacleOf(request)).code, await balanceOf(request.to)]).toEqual([
      'maybe_sent',
      1000n,
    ])
  })

  it('is held if it was stored without a count of nonces, as the first release did', async () => {
    const wallet = await newWallet()
    const request = await send(wallet)
    await keyward.sql`update requests set sending = sending - 'baselines' where id = ${request.id}`
    await sendAndForget(request)
    await ticks()
    expect([(await obstacleOf(request)).code, broadcasts()]).toEqual(['maybe_sent', []])
  })

  it('is held while its transaction is not mined, and bumped once it is settled', async () => {
    const wallet = await newWallet()
    await anvil.client.setAutomine(false)
    const request = await send(wallet)
    const restore = await backUp()
    await tick()
    await restore()
    await tick()
    expect((await obstacleOf(request)).code).toBe('maybe_sent')
    await settle(request, { sent: true })
    await tick(31)
    expect(await hashesOf(request)).toHaveLength(2)
    expect([(await ended(request)).status, await balanceOf(request.to)]).toEqual([
      'completed',
      1000n,
    ])
  })

  it('shares one transaction with no identical request', async () => {
    const [wallet, to] = [await newWallet(), newAddress()]
    const [first, second] = [await send(wallet, { to }), await send(wallet, { to })]
    const restore = await backUp()
    await admin.must('POST', `/v1/requests/${second.id}/cancel`)
    const { result: txHash } = await ended(first)
    await restore()
    await tick()
    expect((await obstacleOf(second)).code).toBe('maybe_sent')
    const replies = await Promise.all(
      [first, second].map((each) => settle(each, { sent: true, txHash })),
    )
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409])
    for (const request of [first, second]) expect((await ended(request)).status).toBe('completed')
    expect([await balanceOf(to), await nonceOf(wallet)]).toEqual([2000n, 2])
  })

  it('is settled call by call if it is a batch', async () => {
    const [wallet, to] = [await newWallet(), newAddress()]
    const calls = [1, 2].map((value) => ({ to, value }))
    const { body } = await admin.sign(wallet, {
      chain,
      method: 'wallet_sendCalls',
      params: [{ calls }],
    })
    await sendAndForget(body)
    for (const _ of calls) {
      await ticks(2)
      expect((await settle(body, { sent: true })).status).toBe(200)
    }
    expect([(await ended(body)).status, await balanceOf(to)]).toEqual(['completed', 3n])
  })

  it('waits while no node has the history, and is compared once one has', async () => {
    const wallet = await newWallet()
    const [paid, unpaid] = [await send(wallet), await send(wallet, {}, { priority: -1 })]
    const restore = await backUp()
    await admin.must('POST', `/v1/requests/${unpaid.id}/cancel`)
    await ended(paid).then(() => mine(3))
    await restore()
    prune()
    await ticks()
    for (const request of [paid, unpaid])
      expect((await obstacleOf(request)).code).toBe('nonce_unexplained')
    node.fault = () => undefined
    expect([(await ended(unpaid)).status, (await obstacleOf(paid)).code]).toEqual([
      'completed',
      'maybe_sent',
    ])
  })
})

describe('a key that is used outside Keyward', () => {
  const outside = ({ account }, fields) =>
    anvil.client.sendTransaction({ account, value: 1000n, ...fields })

  it('holds up no request that came later, and needs no history for that', async () => {
    const [wallet, to] = [await newWallet(), newAddress()]
    await outside(wallet, { to }).then(() => mine(3))
    prune()
    expect([(await ended(await send(wallet, { to }))).status, await balanceOf(to)]).toEqual([
      'completed',
      2000n,
    ])
  })

  it('holds up no request of the first release that came later, though a read fails', async () => {
    const [wallet, to] = [await newWallet(), newAddress()]
    await outside(wallet, { to }).then(() => mine(5))
    const request = await send(wallet, { to })
    await keyward.sql`
      update requests set sending = sending - 'baselines', created_at = now() + interval '1 day'
      where id = ${request.id}`
    node.fault = ({ method, params: [block, isFull] }) =>
      method === 'eth_getBlockByNumber' && block !== 'latest' && !isFull
        ? { error: 'Timeout' }
        : undefined
    await tick()
    node.fault = () => undefined
    expect((await ended(request)).status).toBe('completed')
  })

  it('does not keep a request waiting by sending in every block', async () => {
    const wallet = await newWallet()
    await anvil.client.setAutomine(false)
    node.fault = ({ params }) => (params[0] === 'pending' ? { result: null } : undefined)
    const request = await send(wallet)
    for (let block = 0; block < 6 && (await statusOf(request)) === 'queued'; block++) {
      await outside(wallet, { to: newAddress() })
      await tick(12).then(() => mine())
    }
    expect(await statusOf(request)).not.toBe('queued')
  })

  it('needs no history for what Keyward signed for others to send', async () => {
    const review = { effect: 'review', match: { methods: ['eth_sendTransaction'] } }
    const wallet = await newWallet([{ rules: [review, { effect: 'allow' }] }])
    const request = await send(wallet)
    const params = [{ to: newAddress() }]
    const { body } = await admin.sign(wallet, { chain, method: 'eth_signTransaction', params })
    await anvil.client.sendRawTransaction({ serializedTransaction: body.result })
    await mine(5).then(prune)
    await (await admin.as('approver')).must('POST', `/v1/requests/${request.id}/approve`)
    expect((await ended(request)).status).toBe('completed')
  })

  it('has a request sent after all once an admin says that it was not', async () => {
    const wallet = await newWallet()
    const request = await send(wallet)
    await outside(wallet, { to: request.to })
    await tick()
    expect((await settle(request, { sent: false, comment: 'A refund' })).status).toBe(200)
    expect([(await ended(request)).status, await balanceOf(request.to)]).toEqual([
      'completed',
      2000n,
    ])
    const { data } = await admin.must('GET', `/v1/events?subjectId=${request.id}`)
    expect(data.find(({ type }) => type === 'request.settled').data).toEqual({
      sent: false,
      comment: 'A refund',
    })
  })

  it('blocks with a transaction that nodes do not show, until an admin has its nonce filled', async () => {
    const wallet = await newWallet()
    await anvil.client.setAutomine(false)
    const to = newAddress()
    await outside(wallet, { to, maxFeePerGas: parseGwei('2'), maxPriorityFeePerGas: 1n })
    node.fault = ({ params }) => (params[0] === 'pending' ? { result: null } : undefined)
    const request = await send(wallet)
    await tick()
    await tick(61)
    expect([(await obstacleOf(request)).code, broadcasts()]).toEqual(['nonce_unexplained', []])
    expect((await admin.call('PATCH', queuePath(wallet), { fillNonce: 1 })).status).toBe(409)
    await admin.must('PATCH', queuePath(wallet), { fillNonce: 0 })
    // No block comes until the filler has outbid it.
    for (let round = 0; round < 10; round++) await tick(3)
    expect([(await ended(request)).status, await balanceOf(to)]).toEqual(['completed', 0n])
  })

  it('can settle a request only with its own call, by an admin, when it is in doubt', async () => {
    const [wallet, stranger, to] = [await newWallet(), await newWallet(), newAddress()]
    const older = await outside(wallet, { to })
    const request = await send(wallet, { to })
    const hashes = [
      older,
      await outside(wallet, { to, value: 999n }),
      await outside(stranger, { to }),
      `0x${'1'.repeat(64)}`,
    ]
    const details = []
    for (const txHash of hashes)
      details.push((await settle(request, { sent: true, txHash })).body.detail)
    expect(details).toEqual(
      [
        'before this request',
        'another recipient, value or data',
        'not by this wallet',
        'no node',
      ].map((words) => expect.stringContaining(words)),
    )
    expect((await settle(request, { sent: false })).body.detail).toContain('no doubt')
    expect((await settle(request, { sent: false }, await admin.as('signer'))).status).toBe(403)
    expect(await statusOf(request)).toBe('queued')
  })
})

it('keyward recover reports what the chain has and the database lacks, and changes nothing', async () => {
  const wallet = await newWallet()
  const recover = (...flags) => run(['recover', '--wallet', wallet.id, ...flags], keyward.env)
  const signed = await admin.sign(wallet, {
    chain,
    method: 'eth_signTransaction',
    params: [{ to: newAddress() }],
  })
  await anvil.client.sendRawTransaction({ serializedTransaction: signed.body.result })
  await ended(await send(wallet))
  expect(await recover()).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('lacks no transaction'),
  })

  const [flying, queued] = [await pooled(wallet), await send(wallet)]
  const restore = await backUp()
  await tick(31)
  const { body: later } = await submit(wallet, { to: newAddress(), value: 5 })
  const hashes = []
  for (const request of [flying, queued, later]) hashes.push((await ended(request)).result)
  await restore()

  const { code, stdout } = await recover('--json')
  expect([code, JSON.parse(stdout).reports[0].missing]).toMatchObject([
    3,
    [
      { nonce: 2, hash: hashes[0], requests: [{ id: flying.id, hasNonce: true }] },
      { nonce: 3, hash: hashes[1], requests: [{ id: queued.id, hasNonce: false }] },
      { nonce: 4, hash: hashes[2], requests: [], summary: expect.stringMatching(/^Send 0\.0+5 /) },
    ],
  ])
  expect((await recover()).stdout).toContain(
    `keyward requests settle ${queued.id} --sent ${hashes[1]}`,
  )
  expect([await statusOf(flying), await statusOf(queued)]).toEqual(['submitted', 'queued'])
  await mine(3).then(prune)
  expect(await recover()).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('missing trie node'),
  })
})

it('keyward recover knows the later calls of a batch, and a cancellation', async () => {
  const wallet = await newWallet()
  const flying = await pooled(wallet)
  const calls = [{ to: newAddress() }, { to: newAddress() }]
  const params = [{ version: '2.0.0', chainId: '0x7a69', atomicRequired: false, calls }]
  const { body: batch } = await admin.sign(wallet, { chain, method: 'wallet_sendCalls', params })
  const restore = await backUp()
  await admin.must('POST', `/v1/requests/${flying.id}/cancel`)
  await ended(batch).then(restore)
  const { stdout } = await run(['recover', '--wallet', wallet.address, '--json'], keyward.env)
  expect(JSON.parse(stdout).reports[0].missing.map(({ requests }) => requests)).toMatchObject([
    [{ id: flying.id, hasNonce: true }],
    [{ id: batch.id }],
    [{ id: batch.id }],
  ])
})
