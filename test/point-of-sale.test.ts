import { once } from 'node:events'
import { createServer } from 'node:http'
import { createTenant } from '@keyward/core'
import { deployUsdc, serveKeyward, startChain, startRelay } from '@keyward/sandbox'
import { createKeyward, verifyWebhook } from '@keyward/sdk'
import postgres from 'postgres'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { checkoutIs, newAddress, newCustomer, scan } from './support/checkout.ts'
import { remoteClient } from './support/client.ts'
import { eventually, local, pair } from './support/dapp.ts'
import { newInstallation, openKeyward } from './support/keyward.ts'
import { allowAll } from './support/requests.ts'

const price = 25_500_000n
let anvil, usdc, relay, env, server, admin, sdk, sql

async function serve() {
  server = await serveKeyward(env)
  admin = remoteClient(server.url, env.KEYWARD_ADMIN_KEY)
  sdk = createKeyward({ url: server.url, apiKey: admin.key })
}

beforeAll(async () => {
  ;[anvil, relay] = await Promise.all([startChain(), startRelay()])
  usdc = await deployUsdc(anvil)
  const tokens = { USDC: { address: usdc.address, decimals: 6 } }
  env = {
    ...(await newInstallation()),
    ...relay.variables,
    KEYWARD_WEBHOOK_NETWORKS: '127.0.0.1',
    KEYWARD_PUBLIC_URL: 'https://pay.shop.example/',
    KEYWARD_CHAINS: JSON.stringify({ [local]: { rpc: [anvil.url], pollMilliseconds: 50, tokens } }),
  }
  sql = postgres(env.DATABASE_URL, { max: 1 })
  await serve()
})
afterAll(async () => {
  await server.stop()
  await Promise.all([anvil.stop(), relay.stop(), sql.end()])
})

async function sale(fields = {}) {
  const recipient = newAddress()
  const accepts = [
    { asset: 'USDC', amount: '25.50 USDC', recipient },
    { asset: 'ETH', amount: '0.01 ETH', recipient },
  ]
  const { id } = await sdk.createCheckout({ accepts, merchant: 'Corner Coffee', ...fields })
  const show = async (body) =>
    (await checkoutIs(admin, await sdk.startPointOfSale(id, body), { pos: { status: 'qr_ready' } }))
      .pos.uri
  return { id, recipient, show }
}

const posIs = (checkout, pos) => checkoutIs(admin, checkout, { pos })
const eventsOf = async ({ id }) =>
  (await sdk.listEvents({ subjectId: id })).data
    .flatMap(({ type }) => type.split('pos.')[1] ?? [])
    .reverse()

async function payAt(phone, customer) {
  await phone.connect(customer)
  const { transaction, answer } = await phone.request()
  const result = await customer.send(transaction)
  await answer({ result })
  return result
}

it('an outside wallet scans and pays, and the shop hears of each step by webhook', async () => {
  const heard = []
  const endpoint = createServer(async (request, response) => {
    heard.push(verifyWebhook(secret, Buffer.concat(await request.toArray()), request.headers))
    response.end()
  })
  await once(endpoint.listen(0, '127.0.0.1'), 'listening')
  const { id, secret } = await sdk.createWebhook({
    url: `http://127.0.0.1:${endpoint.address().port}`,
  })
  onTestFinished(() => sdk.deleteWebhook(id).then(() => endpoint.close()))

  const checkout = await sale({ reference: 'table 4' })
  const uri = await checkout.show()
  const phone = await scan(relay, uri)
  expect(phone.params.proposer.metadata).toMatchObject({
    name: 'Corner Coffee',
    url: 'https://pay.shop.example',
  })
  const txHash = await payAt(phone, await newCustomer(anvil, usdc))
  expect((await sdk.waitForCheckout(checkout.id)).status).toBe('paid')
  expect(await usdc.balanceOf(checkout.recipient)).toBe(price)
  await phone.deleted

  const steps = ['qr_ready', 'connected', 'requested', 'broadcast', 'paid', 'disconnected']
  await eventually(async () => expect(await eventsOf(checkout)).toEqual(steps))
  await eventually(() =>
    expect(heard.map(({ type }) => type)).toEqual(
      expect.arrayContaining([...steps.map((step) => `pos.${step}`), 'checkout.paid']),
    ),
  )
  expect(heard.find(({ type }) => type === 'checkout.paid').data).toMatchObject({
    subjectId: checkout.id,
    reference: 'table 4',
    received: [{ txHash, amount: `${price}` }],
  })
  expect(JSON.stringify([heard, await sql`select * from pos_attempts`])).not.toContain(
    uri.split('symKey=')[1],
  )
  await eventually(async () =>
    expect(await sql`select from pos_attempts where keys is not null`).toHaveLength(0),
  )
  await expect(sdk.startPointOfSale(checkout.id)).rejects.toMatchObject({ code: 'conflict' })
})

it("a customer pays the shop's wallet, though another tenant names the hash first", async () => {
  const beside = await openKeyward(env)
  onTestFinished(beside.close)
  const other = remoteClient(server.url, (await createTenant(beside.core, 'other')).adminKey)
  const customer = await newCustomer(anvil, usdc)
  const accepts = [{ asset: 'USDC', amount: `${price}`, recipient: (await admin.wallet()).address }]
  const thief = await other.must('POST', '/v1/checkouts', { accepts, payer: customer.address })
  const checkout = await sale({ accepts })
  const phone = await scan(relay, await checkout.show())
  await phone.connect(customer)
  const { transaction, answer } = await phone.request()
  const txHash = await customer.mined(customer.send(transaction))
  await other.must('POST', `/v1/checkouts/${thief.id}/confirm`, { chain: local, txHash })
  await answer({ result: txHash })
  await checkoutIs(admin, checkout, { status: 'paid', pos: { status: 'paid' } })
})

it('a customer declines to connect, then to pay, and then pays in another asset', async () => {
  const [checkout, customer] = [await sale(), await newCustomer(anvil, usdc)]
  const uris = [await checkout.show()]
  await (await scan(relay, uris[0])).reject()
  expect((await posIs(checkout, { status: 'connection_rejected' })).pos.uri).toBeUndefined()

  uris.push(await checkout.show())
  const phone = await scan(relay, uris[1])
  await phone.connect(customer)
  await (await phone.request()).answer({ error: { code: 4001, message: 'No' } })
  await phone.deleted
  await eventually(async () => expect(await eventsOf(checkout)).toContain('disconnected'))

  uris.push(await checkout.show({ asset: 'ETH' }))
  await payAt(await scan(relay, uris[2]), customer)
  await checkoutIs(admin, checkout, { status: 'paid', pos: { status: 'paid' } })
  expect(new Set(uris).size).toBe(3)
  expect(await anvil.client.getBalance({ address: checkout.recipient })).toBe(10n ** 16n)
  expect((await eventsOf(checkout)).slice(0, 8)).toEqual(
    'qr_ready connection_rejected qr_ready connected requested rejected disconnected qr_ready'.split(
      ' ',
    ),
  )
})

it.each([
  ['insufficient_token', { tokens: price - 1n }, {}],
  ['insufficient_gas', { wei: 1n }, {}],
  ['wrong_payer', {}, { payer: newAddress() }],
])('a wallet is asked for nothing in the case of %s', async (code, funds, fields) => {
  const checkout = await sale(fields)
  const phone = await scan(relay, await checkout.show({ asset: 'USDC' }))
  await phone.connect(await newCustomer(anvil, usdc, funds))
  await posIs(checkout, { status: 'failed', error: { code } })
  await phone.deleted
  expect(await eventsOf(checkout)).not.toContain('requested')
})

it('a wallet on another chain fails to connect, and one that leaves is reported', async () => {
  const [checkout, customer] = [await sale(), await newCustomer(anvil, usdc)]
  await (await scan(relay, await checkout.show())).connect(customer, ['eip155:1'])
  await posIs(checkout, { status: 'connection_failed', error: { code: 'unsupported' } })
  const phone = await scan(relay, await checkout.show())
  const { topic } = await phone.connect(customer)
  await phone.request()
  await phone.wallet.disconnect({ topic, reason: { code: 6000, message: 'Bye' } })
  await posIs(checkout, { status: 'disconnected' })
})

it("a wallet's word is not enough: a transfer to someone else leaves the checkout open", async () => {
  const [checkout, customer] = [await sale(), await newCustomer(anvil, usdc)]
  const phone = await scan(relay, await checkout.show())
  await phone.connect(customer)
  await (await phone.request()).answer({ result: await customer.pay(newAddress(), price) })
  await checkoutIs(admin, checkout, {
    status: 'open',
    pos: { status: 'failed', error: { code: 'not_counted' } },
  })
})

it('a payment that is answered after a restart still counts', async () => {
  const [checkout, customer] = [await sale(), await newCustomer(anvil, usdc)]
  const phone = await scan(relay, await checkout.show())
  await phone.connect(customer)
  const { transaction, answer } = await phone.request()
  // The phone is out of reach of the message that ends its session.
  phone.wallet.engine.onProviderMessageEvent = async () => {}
  await checkout.show()
  await answer({ result: await customer.send(transaction) })
  expect((await checkoutIs(admin, checkout, { status: 'paid' })).pos.uri).toBeUndefined()
})

it('a QR code and an open request both survive SIGKILL, and the wallet is asked once', async () => {
  const crash = async () => {
    await server.stop('SIGKILL')
    await sql`update relay_shards set leased_until = now()`
    await sql`delete from relay_workers`
  }
  const [checkout, customer] = [await sale(), await newCustomer(anvil, usdc)]
  const uri = await checkout.show()
  const requests = new Set()
  relay.inspect = (_, { tag, message }) => void (tag === 1108 && requests.add(message))
  await crash()
  const phone = await scan(relay, uri)
  await phone.connect(customer)
  await serve()
  const { transaction, answer } = await phone.request()
  await crash()
  await answer({ result: await customer.send(transaction) })
  await serve()
  await checkoutIs(admin, checkout, { status: 'paid', pos: { status: 'paid' } })
  expect(requests.size).toBe(1)
})

it('a Keyward wallet can scan the code too', async () => {
  const [checkout, wallet] = [await sale(), await admin.wallet([allowAll])]
  await anvil.client.setBalance({ address: wallet.address, value: 10n ** 18n })
  await pair(admin, wallet, { uri: await checkout.show(), autoApprove: true })
  await checkoutIs(admin, checkout, {
    status: 'paid',
    transfers: [{ asset: `${local}/slip44:60` }],
  })
})

it('a code that nobody scans runs out', async () => {
  const checkout = await sale()
  await checkout.show()
  await sql`update pos_attempts set expires_at = now(), due_at = now(), revision = revision + 1 where checkout_id = ${checkout.id}`
  await posIs(checkout, { status: 'connection_failed', error: { code: 'timeout' } })
})
