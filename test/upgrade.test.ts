import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { serveKeyward } from '@keyward/sandbox'
import { verifyMessage } from 'ethers'
import { erc20Abi, parseAbiItem, toHex } from 'viem'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { freeze } from './fixture/under-way/freeze.ts'
import { thawDatabase, thawWorld } from './fixture/under-way/thaw.ts'
import { askTon, fileOf, startWorld } from './fixture/under-way/world.ts'
import { units } from './support/abstraction.ts'
import { remoteClient } from './support/client.ts'
import { run } from './support/command.ts'
import { eventually } from './support/dapp.ts'
import { newInstallation } from './support/keyward.ts'
import { inPool, reach } from './support/pay.ts'
import { callsOf } from './support/providers.ts'

let world, env, keyward, admin, cases, bills
/** Each case's request as the new code first showed it, and as it ended. */
const [opened, ended] = [{}, {}]
/** What Keyward has published to the dapp's session. */
const published = []

/* The dapp's side of its session: WalletConnect's envelope of type 0, under the session's key. */
const cipher = 'chacha20-poly1305'
const sessionKey = () => Buffer.from(cases.dapp.session.symKey, 'hex')

function seal(payload) {
  const iv = randomBytes(12)
  const sealer = createCipheriv(cipher, sessionKey(), iv)
  const parts = [sealer.update(JSON.stringify(payload)), sealer.final(), sealer.getAuthTag()]
  return Buffer.concat([Buffer.of(0), iv, ...parts]).toString('base64')
}

function open(message) {
  const bytes = Buffer.from(message, 'base64')
  const opener = createDecipheriv(cipher, sessionKey(), bytes.subarray(1, 13))
  opener.setAuthTag(bytes.subarray(-16))
  return JSON.parse(Buffer.concat([opener.update(bytes.subarray(13, -16)), opener.final()]))
}

/** The different answers to a request of the dapp's. The same one may be published again. */
function answersTo(id) {
  return eventually(() => {
    const answers = published.map(open).filter((each) => each.id === id)
    expect(answers).not.toEqual([])
    return [...new Set(answers.map((each) => JSON.stringify(each)))].map((each) => JSON.parse(each))
  })
}

/** Takes away what each case waits for, and mines until all have ended. */
async function finish(approver) {
  const { home } = world
  const { client } = home.chain
  await admin.must('PATCH', `/v1/wallets/${cases.paused.wallet.id}/queues/${home.id}`, {
    paused: false,
  })
  for (const { requestId } of [cases.reviewed, cases.dapp])
    await approver.must('POST', `/v1/requests/${requestId}/approve`)
  // No block comes until the new code has worked beside the old code's unmined transactions.
  await eventually(async () => {
    const senders = (await inPool(home.chain)).map(({ from }) => from.toLowerCase())
    for (const name of ['evicted', 'paused', 'unfunded'])
      expect(senders, name).toContain(cases[name].wallet.address.toLowerCase())
  })
  for (const [name, { requestId }] of Object.entries(cases)) {
    ended[name] = await eventually(async () => {
      if ((await inPool(home.chain)).length > 0) await client.mine({ blocks: 1 })
      const request = await admin.request(requestId)
      const state = `${name}: ${JSON.stringify(request.obstacle)}`
      expect(['pending_approval', 'queued', 'submitted'], state).not.toContain(request.status)
      return request
    })
  }
  for (const name of Object.keys(bills)) await reach(admin, { id: cases[name].paymentId })
  // Whatever was sent once too often has to show on the chain.
  await client.setAutomine(true)
  await client.mine({ blocks: 1 })
}

/** The amounts of USDC that have left or reached an address. */
async function transfers({ chain, usdc }, args) {
  const filter = { address: usdc.address, abi: erc20Abi, eventName: 'Transfer', fromBlock: 0n }
  const logs = await chain.client.getContractEvents({ ...filter, args })
  return logs.map(({ args, transactionHash }) => ({ amount: args.value, hash: transactionHash }))
}

/** Its one request has completed once, and its budget has counted `spent` USDC. */
async function expectRecordedOnce(name, spent?) {
  const { wallet, requestId } = cases[name]
  expect(ended[name].status, JSON.stringify(ended[name].error)).toBe('completed')
  const { data } = await admin.must('GET', `/v1/events?subjectId=${requestId}`)
  expect(data.filter(({ type }) => type === 'request.completed')).toHaveLength(1)
  if (spent) expect(await admin.budgets(wallet)).toMatchObject([{ used: `${units(spent)}` }])
}

/** Its wallet has paid the payee these amounts and nothing else. Gives the transactions' hashes. */
async function expectPaidOnce(name, side, amounts) {
  const { wallet, payee } = cases[name]
  const received = await transfers(side, { to: payee })
  expect(received.map(({ amount }) => amount)).toEqual(amounts.map(units))
  expect(await transfers(side, { from: wallet.address })).toEqual(received)
  return received.map(({ hash }) => hash)
}

describe('a database of 9bd0068 with work under way', () => {
  beforeAll(async () => {
    if (process.env.FREEZE_FROM) await freeze(process.env.FREEZE_FROM)
    const frozen = JSON.parse(readFileSync(fileOf('json'), 'utf8'))
    const { DATABASE_URL } = await newInstallation({ isMigrated: false })
    cases = frozen.cases
    world = await startWorld(Date.parse(frozen.frozenAt))
    ;[bills] = await Promise.all([
      thawWorld(world, frozen),
      thawDatabase(DATABASE_URL, frozen, readFileSync(fileOf('sql'), 'utf8')),
    ])
    await world.home.giveGas(cases.unfunded.wallet)
    world.relay.inspect = (method, { topic, message }) => {
      if (method === 'irn_publish' && topic === cases.dapp.session.topic) published.push(message)
    }

    env = { DATABASE_URL, ...frozen.variables, ...world.variables }
    keyward = await serveKeyward(env)
    admin = remoteClient(keyward.url, env.KEYWARD_ADMIN_KEY)
    for (const [name, { requestId }] of Object.entries(cases))
      opened[name] = await admin.request(requestId)
    await finish(remoteClient(keyward.url, frozen.approverKey))
  })
  afterAll(async () => {
    await keyward?.stop('SIGKILL')
    await world?.stop()
  })

  it('opens with all that cannot move yet where it was', () => {
    for (const name of ['paused', 'dependent', 'pooled', 'evicted', 'bumped', 'reviewed', 'dapp'])
      expect(opened[name].status, name).toBe(cases[name].status)
    for (const name of ['pooled', 'evicted', 'bumped', 'batch'])
      expect(opened[name].sending.hashes, name).toEqual(cases[name].hashes)
  })

  it.each([
    ['in a paused queue', 'paused', 5],
    ['queued behind another request', 'dependent', 5],
    ['queued without gas', 'unfunded', 5],
    ['pending approval', 'reviewed', 25],
  ])('signs and mines once a send that was %s', async (_, name, amount) => {
    await expectRecordedOnce(name, amount)
    expect(await expectPaidOnce(name, world.home, [amount])).toEqual([ended[name].result])
    expect(await world.home.nonceOf(cases[name].wallet)).toBe(1)
  })

  it.each([
    ['in the pool', 'pooled', 0],
    ['dropped from the pool', 'evicted', 0],
    ['mined and not settled', 'mined', 0],
    ['bumped', 'bumped', 1],
    ['bumped, and mined at its first price', 'outrun', 0],
  ])('completes by its old bytes a send that was %s', async (_, name, attempt) => {
    const hash = cases[name].hashes[attempt]
    await expectRecordedOnce(name, 5)
    expect(await expectPaidOnce(name, world.home, [5])).toEqual([hash])
    expect([ended[name].result, await world.home.nonceOf(cases[name].wallet)]).toEqual([hash, 1])
  })

  it('goes on with a batch from its second call', async () => {
    await expectRecordedOnce('batch', 6)
    const hashes = await expectPaidOnce('batch', world.home, [1, 2, 3])
    expect(hashes[1]).toBe(cases.batch.hashes[0])
    expect(ended.batch.sending.receipts.map(({ hash }) => hash)).toEqual(hashes)
    expect(await world.home.nonceOf(cases.batch.wallet)).toBe(3)
  })

  it.each([
    ['that the bundler had lost', 'operation'],
    ['that was bundled and not settled', 'bundled'],
  ])('runs once a sponsored user operation %s', async (_, name) => {
    await expectRecordedOnce(name, 5)
    const [hash] = await expectPaidOnce(name, world.away, [5])
    const event = parseAbiItem(
      'event UserOperationEvent(bytes32 indexed, address indexed, address indexed, ' +
        'uint256, bool, uint256, uint256)',
    )
    const args = [null, cases[name].wallet.address]
    const logs = await world.away.chain.client.getLogs({ event, args, fromBlock: 0n })
    // The first is the account's upgrade.
    expect(logs.slice(1).map(({ transactionHash }) => transactionHash)).toEqual([hash])
    expect(ended[name].sending.receipts).toMatchObject([{ hash, operation: logs[1].topics[1] }])
  })

  it.each([
    ['that the node had lost', 'tonLost'],
    ['that had run and was not settled', 'tonRun'],
  ])('runs once a TON message %s', async (_, name) => {
    const { center } = world
    const { wallet, payee, boc } = cases[name]
    await expectRecordedOnce(name)
    const seqno = { address: wallet.address, method: 'seqno', stack: [] }
    expect((await askTon(center, 'runGetMethod', seqno)).stack).toEqual([['num', '0x1']])
    expect(await askTon(center, 'getTransactions', { address: payee })).toHaveLength(1)
    expect(Number(await center.balanceOf(payee)) / 1e9).toBeCloseTo(1)
    expect(ended[name].result).toBe(boc)
    for (const { body } of callsOf(center, 'sendBoc'))
      expect([cases.tonLost.boc, cases.tonRun.boc]).toContain(JSON.parse(body).params.boc)
  })

  it.each([
    ['whose signature had not reached the Gateway', 'signedPayment'],
    ['that the Gateway had settled without an answer', 'settledPayment'],
  ])('pays once, with its old signature, a payment %s', async (_, name) => {
    const { wallet, payee, paymentId, confirmation } = cases[name]
    const [{ usdc }, { status, txId, confirmations }] = [world.shop, bills[name]]
    expect(await admin.must('GET', `/v1/payments/${paymentId}`)).toMatchObject({ status, txId })
    expect(status).toBe('succeeded')
    expect(await transfers(world.shop, { to: payee })).toEqual([{ amount: units(5), hash: txId }])
    expect(await usdc.balanceOf(wallet.address)).toBe(units(95))
    for (const each of confirmations) expect(JSON.parse(each)).toEqual(JSON.parse(confirmation))
    expect((await admin.must('GET', `/v1/requests?walletId=${wallet.id}`)).data).toHaveLength(1)
    await expectRecordedOnce(name, 5)
  })

  it('pays once when the money of a bridge arrives, and bridges no more', async () => {
    const { home, away, lifi } = world
    const { wallet } = cases.bridge
    await expectRecordedOnce('bridge', 5.25)
    expect(await expectPaidOnce('bridge', away, [5])).toEqual([ended.bridge.result])
    expect([(await lifi.started(0)).length, callsOf(lifi, 'quote')]).toEqual([1, []])
    expect(await home.usdc.balanceOf(wallet.address)).toBe(units(94.75))
    expect([await home.nonceOf(wallet), await away.nonceOf(wallet)]).toEqual([2, 1])
  })

  it("answers the dapp's waiting send with the hash of its one transaction", async () => {
    await expectRecordedOnce('dapp', 25)
    const [result] = await expectPaidOnce('dapp', world.home, [25])
    expect(await answersTo(1)).toEqual([{ id: 1, jsonrpc: '2.0', result }])
    expect(await world.home.nonceOf(cases.dapp.wallet)).toBe(1)
  })

  it("keeps the dapp's session, and answers a new request in it", async () => {
    const { wallet, session } = cases.dapp
    const request = { method: 'personal_sign', params: [toHex('thawed'), wallet.address] }
    const params = { chainId: world.home.id, request }
    const payload = { id: 2, jsonrpc: '2.0', method: 'wc_sessionRequest', params }
    world.relay.inject(session.topic, seal(payload))
    const [{ result }] = await answersTo(2)
    expect(verifyMessage('thawed', result)).toBe(wallet.address)
    const { status } = await admin.must('GET', `/v1/connections/${session.connectionId}`)
    expect(status).toBe('active')
  })

  it('has an audit log that verifies', async () => {
    const { code, stdout, stderr } = await run(['audit', 'verify'], env)
    expect(code, stdout + stderr).toBe(0)
  })
})
