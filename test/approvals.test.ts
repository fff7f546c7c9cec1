import { sweep } from '@keyward/jobs'
import { Transaction } from 'ethers'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { openOnClock } from './support/keyward.ts'
import { allowAll, bob, budgeted, transfer } from './support/requests.ts'

let keyward
let admin
let bot
let ann
let ben
beforeAll(async () => {
  keyward = await openOnClock()
  admin = keyward.admin
  ;[bot, ann, ben] = await Promise.all(
    ['signer', 'approver', 'approver'].map((role) => admin.as(role)),
  )
})
afterAll(() => keyward.close())

const reviewed = (...rules) => ({
  name: 'reviewed',
  rules: rules.map((rule) => ({ effect: 'review', ...rule })),
})
const act = (client, verb, { id }, body?) => client.post(`/v1/requests/${id}/${verb}`, body)
const statusAfter = async (...args) => (await act(...args)).body.status

async function hold(review = {}, asker = bot) {
  const wallet = await admin.wallet([reviewed(review), budgeted(100)])
  const { status, body } = await asker.sign(wallet, transfer(60))
  expect([status, body.status, body.result]).toEqual([202, 'pending_approval', undefined])
  return { wallet, request: body }
}

describe('a review', () => {
  it('needs its number of different approvers, and then signs what was shown', async () => {
    const { wallet, request } = await hold({ name: 'large', approvals: 2 })
    expect(request).toMatchObject({
      summary: 'Send 60 USDC to 0x7099…79C8 on Base',
      reviews: [{ rule: 'large' }],
    })
    expect(await statusAfter(ann, 'approve', request)).toBe('pending_approval')
    expect(await statusAfter(ann, 'approve', request)).toBe('pending_approval')
    expect(await statusAfter(ben, 'approve', request, { digest: request.digest })).toBe('completed')

    const { result, reviews } = await bot.request(request.id)
    expect(Transaction.from(result)).toMatchObject({
      from: wallet.address,
      data: request.params[0].data,
    })
    expect(reviews[0].approvedBy).toEqual([ann.id, ben.id])
    const { data } = (await admin.get(`/v1/events?subjectId=${request.id}`)).body
    expect(data.map(({ type, actor }) => [type, actor]).reverse()).toEqual([
      ['request.pending_approval', bot.id],
      ['request.approved', ann.id],
      ['request.approved', ann.id],
      ['request.approved', ben.id],
      ['request.completed', ben.id],
    ])
  })

  it('is never approved by the key that asked, or by one that it does not name', async () => {
    const own = await hold({}, admin)
    expect((await act(admin, 'approve', own.request)).body.code).toBe('forbidden')
    const named = await hold({ approvers: [ann.id] })
    expect((await act(ben, 'approve', named.request)).body.code).toBe('forbidden')
    expect((await act(ben, 'reject', named.request)).body.code).toBe('forbidden')
    expect(await statusAfter(ann, 'approve', named.request)).toBe('completed')
  })

  it('is one of several that all have to be met', async () => {
    const wallet = await admin.wallet([
      allowAll,
      reviewed({ approvers: [ann.id] }, { approvers: [ben.id] }),
    ])
    const { body } = await bot.sign(wallet, transfer(1))
    expect([
      await statusAfter(ann, 'approve', body),
      await statusAfter(ben, 'approve', body),
    ]).toEqual(['pending_approval', 'completed'])
  })

  it('reserves nothing, so the budget is checked again at the last approval', async () => {
    const { wallet, request } = await hold()
    const second = (await bot.sign(wallet, transfer(60))).body
    expect((await admin.budgets(wallet))[0].used).toBe('0')
    expect(await statusAfter(ann, 'approve', second)).toBe('completed')
    expect((await act(ann, 'approve', request)).body).toMatchObject({
      status: 'denied',
      error: { code: 'budget_exceeded' },
    })
    expect((await bot.sign(wallet, transfer(60))).body.code).toBe('budget_exceeded')
  })

  it('ends on a rejection or a cancellation, and stays ended', async () => {
    const [rejected, cancelled] = [await hold(), await hold()]
    expect(await statusAfter(ann, 'reject', rejected.request, { comment: 'no' })).toBe('rejected')
    expect((await act(await admin.as('signer'), 'cancel', cancelled.request)).status).toBe(403)
    expect(await statusAfter(bot, 'cancel', cancelled.request)).toBe('cancelled')
    for (const { request } of [rejected, cancelled]) {
      expect((await act(ben, 'approve', request)).body.code).toBe('conflict')
      expect((await act(bot, 'cancel', request)).body.code).toBe('conflict')
    }
  })

  it('expires, also before the sweeper has come by', async () => {
    const [approved, swept] = [await hold({ expiresIn: '15m' }), await hold({ expiresIn: '15m' })]
    const { createdAt, expiresAt } = approved.request
    expect(Math.round((Date.parse(expiresAt) - Date.parse(createdAt)) / 60_000)).toBe(15)
    await keyward.pass(15 * 60 + 1)

    expect((await act(ann, 'approve', approved.request)).body.code).toBe('conflict')
    await sweep(keyward.core)
    for (const { request } of [approved, swept])
      expect((await bot.request(request.id)).status).toBe('expired')
  })
})

describe('an approval', () => {
  it('is refused for another digest than the request has', async () => {
    const [{ request }, other] = [await hold(), await hold()]
    expect((await act(ann, 'approve', request, { digest: other.request.digest })).status).toBe(409)
    expect((await bot.request(request.id)).approvals).toBeUndefined()
  })

  it('does not carry over to parameters that were swapped in the database', async () => {
    const { request } = await hold()
    await keyward.sql`update requests set params = ${JSON.stringify(transfer(60, bob).params)} where id = ${request.id}`
    expect(await statusAfter(ann, 'approve', request)).toBe('denied')
  })

  it('does not answer a review that was added after it was given', async () => {
    const { wallet, request } = await hold({ name: 'first' })
    await admin.must(
      'PUT',
      `/v1/policies/${wallet.policyIds[0]}`,
      reviewed({ name: 'first' }, { name: 'second' }),
    )
    const { body } = await act(ann, 'approve', request)
    expect(body.reviews.map(({ approvedBy }) => approvedBy)).toEqual([[ann.id], []])
    expect(body.expiresAt).toBe(request.expiresAt)
    expect(await statusAfter(ann, 'approve', request)).toBe('completed')
  })

  it("lapses with its approver's key", async () => {
    const { request } = await hold({ approvals: 2 })
    const leaver = await admin.as('approver')
    await act(leaver, 'approve', request)
    await admin.must('DELETE', `/v1/api-keys/${leaver.id}`)
    const { body } = await act(ann, 'approve', request)
    expect([body.status, body.reviews[0].approvedBy]).toEqual(['pending_approval', [ann.id]])
    expect(await statusAfter(ben, 'approve', request)).toBe('completed')
  })

  it.each([
    ['wallet_frozen', ({ wallet }) => admin.must('POST', `/v1/wallets/${wallet.id}/freeze`)],
    ['forbidden', ({ request }) => admin.must('DELETE', `/v1/api-keys/${request.requestedBy}`)],
    [
      'policy_denied',
      ({ wallet }) =>
        admin.must('PUT', `/v1/policies/${wallet.policyIds[0]}`, { rules: [{ effect: 'deny' }] }),
    ],
  ])('signs nothing that has become %s while it waited', async (code, change) => {
    const held = await hold({}, await admin.as('signer'))
    await change(held)
    const { body } = await act(ann, 'approve', held.request)
    expect([body.status, body.error.code, body.result]).toEqual(['denied', code, undefined])
  })

  it('lets one request go over budgets that review their overruns, and counts it', async () => {
    const wallet = await admin.wallet([budgeted(10, { onExceed: 'review' }), budgeted(50)])
    expect((await bot.sign(wallet, transfer(10))).status).toBe(200)
    expect((await bot.sign(wallet, transfer(41))).body.code).toBe('budget_exceeded')
    const { body } = await bot.sign(wallet, transfer(5))
    expect(body).toMatchObject({
      status: 'pending_approval',
      reviews: [{ budget: 'daily', approvals: 1 }],
    })
    expect(await statusAfter(ann, 'approve', body)).toBe('completed')
    expect((await admin.budgets(wallet)).map(({ used }) => used)).toEqual(['15000000', '15000000'])
    expect((await bot.sign(wallet, transfer(1))).status).toBe(202)
  })
})
