import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { base } from './support/client.ts'
import { openKeyward } from './support/keyward.ts'
import { alice, allowAll, bob, budgeted, transfer } from './support/requests.ts'

let keyward
let admin
beforeAll(async () => {
  keyward = await openKeyward()
  admin = keyward.admin
})
afterAll(() => keyward.close())

describe('a dry run', () => {
  const dryRun = (wallet, request, client = admin) =>
    client.post(`/v1/wallets/${wallet.id}/dry-run`, { chain: base, ...request })

  it('names the rule and what is left, agrees with the real request, and leaves no trace', async () => {
    const large = {
      name: 'large',
      effect: 'review',
      match: { assets: ['USDC'], minAmount: '50 USDC' },
    }
    const wallet = await admin.wallet([budgeted(100), { rules: [large] }])
    await admin.sign(wallet, transfer(30))
    const [small, held, over] = await Promise.all(
      [10, 70, 71].map(async (amount) => (await dryRun(wallet, transfer(amount))).body),
    )

    expect(small).toMatchObject({
      verdict: 'allow',
      reasons: [{ rule: 'anything' }],
      budgets: [{ remaining: '70000000', cost: '10000000' }],
    })
    expect(held).toMatchObject({ verdict: 'review', reviews: [{ rule: 'large' }] })
    expect(over).toMatchObject({
      verdict: 'deny',
      code: 'budget_exceeded',
      reasons: [{ budget: 'daily' }],
    })
    expect((await admin.get(`/v1/requests?walletId=${wallet.id}`)).body.data).toHaveLength(1)
    expect((await admin.sign(wallet, transfer(71))).body.detail).toBe(over.reasons[0].message)
  })

  it('can try a draft in the place of a policy, against what that policy has counted', async () => {
    const wallet = await admin.wallet([budgeted(100)])
    await admin.sign(wallet, transfer(90))
    const policy =
      'rules: [{effect: allow}]\nbudgets: [{assets: USDC, limit: 200 USDC, window: 24h}]'
    const trial = { ...transfer(50), policy, policyId: wallet.policyIds[0] }
    expect((await dryRun(wallet, trial)).body).toMatchObject({
      verdict: 'allow',
      budgets: [{ remaining: '110000000' }],
    })
    expect((await dryRun(wallet, trial, await admin.as('signer'))).status).toBe(403)
  })

  it("can judge as another key, with that key's policies", async () => {
    const wallet = await admin.wallet([allowAll])
    const bot = await admin.as('signer', { policyIds: [(await admin.policy(budgeted(1))).id] })
    expect((await dryRun(wallet, transfer(2))).body.verdict).toBe('allow')
    expect((await dryRun(wallet, { ...transfer(2), apiKeyId: bot.id })).body.verdict).toBe('deny')
  })
})

describe('a replay', () => {
  let wallet
  beforeAll(async () => {
    wallet = await admin.wallet([budgeted(100)])
    for (const [amount, to] of [
      [40, alice],
      [41, bob],
      [42, alice],
      [5, alice],
    ])
      await admin.sign(wallet, transfer(amount, to))
  })

  async function changesOf(draft, query = '', id = wallet.policyIds[0]) {
    const { changes } = await admin.must('POST', `/v1/policies/${id}/replay${query}`, draft)
    return changes.map(
      ({ summary, before, after }) =>
        `${summary.split(' ')[1]}: ${before.verdict} to ${after.verdict}`,
    )
  }

  it('finds no change for the policy as it is, also over only the latest requests', async () => {
    expect([await changesOf(budgeted(100)), await changesOf(budgeted(100), '?limit=2')]).toEqual([
      [],
      [],
    ])
  })

  it('follows a changed rule through the budget that it frees', async () => {
    const draft = { ...budgeted(100), rules: [{ effect: 'allow', match: { recipients: [alice] } }] }
    expect(await changesOf(draft)).toEqual(['42: deny to allow', '41: allow to deny'])
  })

  it('follows a changed budget, and saves nothing', async () => {
    expect(await changesOf(budgeted(125))).toEqual(['5: allow to deny', '42: deny to allow'])
    expect((await admin.get(`/v1/policies/${wallet.policyIds[0]}`)).body.version).toBe(1)
  })

  it('tries a policy that is not attached yet on the requests of a wallet', async () => {
    const draft = { rules: [{ effect: 'review', match: { recipients: [bob] } }] }
    const { id } = await admin.policy(draft)
    expect(await changesOf(draft, `?walletId=${wallet.id}`, id)).toEqual(['41: allow to review'])
  })
})
