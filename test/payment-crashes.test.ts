import { startSweeper } from '@keyward/jobs'
import { createPayment, paymentWorkflow } from '@keyward/pay'
import { serveKeyward } from '@keyward/sandbox'
import { accessOf } from '@keyward/signer'
import { runWorkflow } from '@keyward/workflow'
import postgres from 'postgres'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { withBrokenTable } from './support/broken-table.ts'
import { checkoutIs, newAddress, newCustomer } from './support/checkout.ts'
import { remoteClient } from './support/client.ts'
import { eventually, local } from './support/dapp.ts'
import { newInstallation, openKeyward } from './support/keyward.ts'
import { reach, startShop } from './support/pay.ts'

let shop
beforeAll(async () => {
  shop = await startShop()
})
afterAll(() => shop.stop())

const kinds = { erc3009: [1250, 0, 0], permit2: [0, 1250, 0], coin: [0, 0, 1250] }

async function expectPaidOnce(admin, { wallet, bill, kind }) {
  const [payment, other] = (await admin.must('GET', `/v1/payments?walletId=${wallet.id}`)).data
  const { status, txId } = await reach(admin, payment)
  const requests = (await admin.must('GET', `/v1/requests?walletId=${wallet.id}`)).data
  expect([status, txId, other, requests.length]).toEqual(['succeeded', bill.txId, undefined, 1])
  expect([await shop.takings(bill), new Set(bill.confirmations).size]).toEqual([kinds[kind], 1])
}

it('a process killed on either side of each call to the Gateway pays once', async () => {
  const env = { ...(await newInstallation()), ...shop.variables }
  const first = await serveKeyward(env)
  const doomed = remoteClient(first.url, env.KEYWARD_ADMIN_KEY)
  const cases = []
  for (const kind of Object.keys(kinds)) {
    for (const operation of ['options', 'fetch', 'confirm', 'status']) {
      for (const moment of ['before', 'after']) {
        const each = { kind, wallet: await shop.buyer(doomed), isStuck: false }
        const watch = (now, when) => {
          if (now !== operation || when !== moment) return undefined
          each.isStuck = true
          return new Promise(() => {})
        }
        cases.push(
          Object.assign(each, { bill: shop.gateway.bill({ kinds: [kind], isBuilt: true, watch }) }),
        )
      }
    }
  }
  for (const { wallet, bill } of cases)
    doomed.post(`/v1/wallets/${wallet.id}/payments`, { link: bill.link }).catch(() => {})
  await eventually(() => expect(cases.filter(({ isStuck }) => !isStuck)).toEqual([]))
  await first.stop('SIGKILL')
  for (const { bill } of cases) bill.watch = undefined

  const second = await serveKeyward(env)
  onTestFinished(() => second.stop())
  for (const each of cases)
    await expectPaidOnce(remoteClient(second.url, env.KEYWARD_ADMIN_KEY), each)
})

it('a process killed while it makes one checkout and confirms another loses and doubles neither', async () => {
  const env = { ...(await newInstallation()), ...shop.variables }
  const first = await serveKeyward(env)
  const sql = postgres(env.DATABASE_URL, { max: 2 })
  onTestFinished(() => sql.end())
  const recipient = newAddress()
  const create = ({ url }, reference) =>
    remoteClient(url, env.KEYWARD_ADMIN_KEY).post(
      '/v1/checkouts',
      { accepts: [{ asset: 'USDC', amount: '5', recipient }], reference },
      { 'idempotency-key': reference },
    )
  const { body: made } = await create(first, 'made')
  const txHash = await (await newCustomer(shop.chain, shop.usdc)).pay(recipient, 5n)
  const confirm = ({ url }) =>
    remoteClient(url).post(`/v1/checkouts/${made.id}/confirm`, { chain: local, txHash })

  // Both calls stop short of their last commit: the terms are signed, and the transfer is noted.
  await sql.unsafe(`
    create function stall() returns trigger language plpgsql
      as $$ begin perform pg_advisory_xact_lock_shared(1); return new; end $$;
    create trigger stall before insert on checkouts for each row execute function stall();
    create trigger stall before insert on checkout_claims for each row execute function stall()`)
  await sql.begin(async (gate) => {
    await gate`select pg_advisory_xact_lock(1)`
    const calls = Promise.allSettled([create(first, 'cut short'), confirm(first)])
    await eventually(async () =>
      expect(
        await sql`
          select from pg_stat_activity
          where datname = current_database() and wait_event = 'advisory'`,
      ).toHaveLength(2),
    )
    await first.stop('SIGKILL')
    expect(await calls).toMatchObject([{ status: 'rejected' }, { status: 'rejected' }])
  })
  await sql`update checkouts set leased_until = now() where leased_until is not null`

  const second = await serveKeyward(env)
  onTestFinished(() => second.stop())
  const admin = remoteClient(second.url, env.KEYWARD_ADMIN_KEY)
  await checkoutIs(admin, made, { status: 'paid' })
  expect((await confirm(second)).body).toMatchObject({ status: 'paid', transfers: [{ txHash }] })
  expect((await create(second, 'made')).body).toMatchObject({
    id: made.id,
    signature: made.signature,
  })
  expect((await create(second, 'cut short')).body.status).toBe('open')
  expect(await sql`select type from events where type like 'checkout.%' order by id`).toEqual(
    ['created', 'paid', 'created'].map((name) => ({ type: `checkout.${name}` })),
  )
  expect(await sql`select from checkouts`).toHaveLength(2)
})

it('a process that dies instead of committing a step, each step in turn, pays once', async () => {
  const { admin, core, pay, sql, close } = await openKeyward(shop.variables)
  const sweeper = startSweeper(core)
  onTestFinished(() => sweeper.stop().then(close))
  const key = await admin.as('signer')
  for (const kind of Object.keys(kinds)) {
    const [wallet, bill] = [await shop.buyer(admin), shop.gateway.bill({ kinds: [kind] })]
    const access = await accessOf(core, key.id, wallet.id)
    const { id } = await createPayment(core, pay, access, { link: bill.link, quoteOnly: false })
    const diedAt = new Set()
    const transaction = async (work) => {
      const [{ status, request_id }] = await sql`select * from payments where id = ${id}`
      const step = `${status} ${request_id !== null}`
      if (diedAt.has(step)) return core.db.transaction(work)
      diedAt.add(step)
      throw new Error('died')
    }
    const mortal = { ...core, db: Object.create(core.db, { transaction: { value: transaction } }) }
    await eventually(async () => {
      await sql`update payments set due_at = now() where id = ${id}`
      await runWorkflow(mortal, paymentWorkflow(pay), id)
      expect((await admin.must('GET', `/v1/payments/${id}`)).status).toBe('succeeded')
    })
    expect([...diedAt]).toEqual(
      expect.arrayContaining(['quoting false', 'signing false', 'confirming true']),
    )
    await expectPaidOnce(admin, { wallet, bill, kind })
  }
})

it('a payment that is cancelled while its request cannot be made never makes one', async () => {
  const { admin, core, pay, sql, close } = await openKeyward(shop.variables)
  onTestFinished(close)
  const [wallet, bill] = [await shop.buyer(admin), shop.gateway.bill({ kinds: ['coin'] })]
  const access = await accessOf(core, (await admin.as('signer')).id, wallet.id)
  const { id } = await createPayment(core, pay, access, { link: bill.link, quoteOnly: false })
  await withBrokenTable(sql, 'insert', 'requests', () =>
    expect(runWorkflow(core, paymentWorkflow(pay), id)).resolves.toBe(false),
  )
  expect((await admin.must('POST', `/v1/payments/${id}/cancel`)).status).toBe('cancelled')
  expect(await sql`select status from requests`).toEqual([])
})
