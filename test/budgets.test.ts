import { maxUint256 } from 'viem'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { openOnClock } from './support/keyward.ts'
import {
  alice,
  allowAll,
  budgeted,
  message,
  tokenCall,
  transaction,
  transfer,
} from './support/requests.ts'

let keyward
let admin
beforeAll(async () => {
  keyward = await openOnClock()
  admin = keyward.admin
})
afterAll(() => keyward.close())

const statusOf = async (wallet, request) => (await admin.sign(wallet, request)).status
const edit = (wallet, document) =>
  admin.must('PUT', `/v1/policies/${wallet.policyIds[0]}`, document)

const hour = 3600

describe('a budget', () => {
  it('says what is left and when more frees up', async () => {
    const wallet = await admin.wallet([budgeted(100)])
    await admin.sign(wallet, transfer(70))
    const { status, body } = await admin.sign(wallet, transfer(31))
    const [{ at }] =
      await keyward.sql`select at from budget_entries where starts_with(meter, ${wallet.policyIds[0]})`

    expect(status).toBe(403)
    expect(body).toMatchObject({
      code: 'budget_exceeded',
      policy: 'budgeted',
      budget: 'daily',
      remaining: '30000000',
    })
    expect(body.detail).toMatch(
      /needs 31 USDC, with 30 USDC left of 100 USDC per 24h; 70 USDC will free up at/,
    )
    expect(Date.parse(body.freesAt) - at.getTime()).toBe(86_400_001)
    expect((await admin.request(body.requestId)).status).toBe('denied')
    expect(await statusOf(wallet, transfer(30))).toBe(200)
  })

  it('rolls: each spend leaves the window by itself', async () => {
    const wallet = await admin.wallet([budgeted(100)])
    await admin.sign(wallet, transfer(60))
    await keyward.pass(23 * hour)
    await admin.sign(wallet, transfer(40))
    expect(await statusOf(wallet, transfer(1))).toBe(403)
    await keyward.pass(hour + 60)
    expect(await statusOf(wallet, transfer(61))).toBe(403)
    expect(await statusOf(wallet, transfer(60))).toBe(200)
  })

  it('sums a token over its chains', async () => {
    const wallet = await admin.wallet([budgeted(100)])
    const onEthereum = (amount) => ({
      ...transfer(amount, alice, { to: '0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48' }),
      chain: 'eip155:1',
    })
    await admin.sign(wallet, transfer(60))
    expect([
      await statusOf(wallet, onEthereum(41)),
      await statusOf(wallet, onEthereum(40)),
    ]).toEqual([403, 200])
  })

  it('counts the most a transaction can pay in fees', async () => {
    const wallet = await admin.wallet([budgeted(0, { assets: ['ETH'], limit: '0.001 ETH' })])
    const tip = (price) =>
      transaction({ to: alice, gas: 1e5, maxFeePerGas: price, maxPriorityFeePerGas: price })
    expect([await statusOf(wallet, tip(1e10 + 1)), await statusOf(wallet, tip(1e10))]).toEqual([
      403, 200,
    ])
  })

  it('has no room for an unlimited approval, and always room for taking one back', async () => {
    const wallet = await admin.wallet([budgeted(100)])
    const approve = (amount) => tokenCall('approve(address, uint256)', [alice, amount])
    expect(await statusOf(wallet, approve(maxUint256))).toBe(403)
    await admin.sign(wallet, transfer(100))
    await edit(wallet, budgeted(1))
    expect(await statusOf(wallet, approve(0n))).toBe(200)
  })

  it('takes nothing from one budget when another refuses, and counts signed requests only', async () => {
    const policy = budgeted(10)
    const wallet = await admin.wallet([
      { ...policy, budgets: [{ count: 2, window: '1h' }, ...policy.budgets] },
    ])
    const statuses = []
    for (const request of [transfer(11), transfer(10), message(), message()])
      statuses.push(await statusOf(wallet, request))
    expect(statuses).toEqual([403, 200, 200, 403])
  })

  it('counts a spend once in two windows over the same asset', async () => {
    const budgets = [...budgeted(10, { window: '1h' }).budgets, ...budgeted(15).budgets]
    const wallet = await admin.wallet([{ ...allowAll, budgets }])
    await admin.sign(wallet, transfer(10))
    await keyward.pass(2 * hour)
    expect((await admin.budgets(wallet)).map(({ remaining }) => remaining)).toEqual([
      '10000000',
      '5000000',
    ])
  })

  it('is kept per wallet, per user or per policy', async () => {
    const user = await admin.must('POST', '/v1/users', {})
    const outcomes = {}
    for (const per of ['wallet', 'user', 'policy']) {
      const policyIds = [(await admin.policy(budgeted(10, { per }))).id]
      outcomes[per] = []
      for (const userId of [user.id, user.id, null]) {
        outcomes[per].push(
          await statusOf(await admin.wallet([], { policyIds, userId }), transfer(10)),
        )
      }
    }
    expect(outcomes).toEqual({
      wallet: [200, 200, 200],
      user: [200, 403, 200],
      policy: [200, 403, 403],
    })
  })

  it("on a key counts that key's requests only", async () => {
    const wallet = await admin.wallet([allowAll])
    const bot = await admin.as('signer', { policyIds: [(await admin.policy(budgeted(10))).id] })
    await admin.sign(wallet, transfer(500))
    expect([
      (await bot.sign(wallet, transfer(10))).status,
      (await bot.sign(wallet, transfer(1))).status,
    ]).toEqual([200, 403])
  })

  it('reads the same few rows with 50,000 past spends as with one', async () => {
    const wallet = await admin.wallet([budgeted(1e6)])
    await admin.sign(wallet, transfer(1))
    const { sql } = keyward
    const [{ meter, unit }] =
      await sql`select * from budget_accounts where starts_with(meter, ${wallet.policyIds[0]})`
    const rowsRead = () =>
      sql.begin(async (tx) => {
        const read = async () =>
          Number(
            (
              await tx`select seq_tup_read + idx_tup_fetch as n from pg_stat_xact_user_tables where relname = 'budget_entries'`
            )[0].n,
          )
        const before = await read()
        await tx`select budget_usage(${meter}, ${[unit]}, now() - interval '24h')`
        return (await read()) - before
      })
    expect(await rowsRead()).toBe(1)
    await sql`
      insert into budget_entries (meter, unit, at, amount, total)
      select ${meter}, ${unit}, now() - n * interval '3s', 0, 0 from generate_series(1, 50000) as n`
    expect(await rowsRead()).toBe(1)
  })
})

describe('editing a policy keeps what was spent', () => {
  it('through a new name, limit and window, and a version without the budget', async () => {
    const wallet = await admin.wallet([budgeted(100, { window: '1h' })])
    await admin.sign(wallet, transfer(80))
    await keyward.pass(5 * hour)
    await edit(wallet, allowAll)
    await edit(wallet, budgeted(90, { name: 'weekly', window: '7d', assets: ['USDT', 'USDC'] }))
    expect(await admin.budgets(wallet)).toMatchObject([{ budget: 'weekly', remaining: '10000000' }])
  })

  it('through a wider scope that arrives in the middle of traffic', async () => {
    const wallet = await admin.wallet([budgeted(100)])
    let signed = 0
    const spend = async () => {
      while ((await statusOf(wallet, transfer(1))) === 200) {
        if (++signed === 30) await edit(wallet, budgeted(100, { per: 'policy' }))
      }
    }
    await Promise.all(Array.from({ length: 24 }, spend))
    expect(signed).toBe(100)
  })

  it('through changes of who shares the budget', async () => {
    const { id: userId } = await admin.must('POST', '/v1/users', {})
    const first = await admin.wallet([budgeted(100)], { userId })
    const second = await admin.wallet([], { policyIds: first.policyIds, userId })
    const third = await admin.wallet([], { policyIds: first.policyIds })
    await admin.sign(first, transfer(50))
    await keyward.pass(25 * hour)

    const used = []
    for (const per of ['user', 'policy', 'wallet', 'policy', 'user']) {
      for (const [index, wallet] of [first, second, third].entries())
        await admin.sign(wallet, transfer(2 ** index))
      await edit(first, budgeted(100, { per }))
      used.push((await admin.budgets(first))[0].used / 1e6)
    }
    expect(used).toEqual([3, 14, 3, 28, 15])
  })
})
