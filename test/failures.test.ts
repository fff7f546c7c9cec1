import { sweep } from '@keyward/jobs'
import { ProviderError } from '@keyward/keys'
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest'
import { tally } from './support/client.ts'
import { openKeyward } from './support/keyward.ts'
import { alice, allowAll, budgeted, message, transfer } from './support/requests.ts'

/** The local provider, posing as a remote one whose calls a test can hold up or break. */
const remote = { calls: 0, before: async () => {} }
function withRemote([local]) {
  const sign = async (request) => {
    remote.calls++
    await remote.before()
    return local.sign(request)
  }
  return [local, { ...local, name: 'remote', inProcess: false, sign }]
}

let keyward
let admin
beforeAll(async () => {
  keyward = await openKeyward({}, { providers: withRemote })
  admin = keyward.admin
})
afterEach(() => Object.assign(remote, { calls: 0, before: async () => {} }))
afterAll(() => keyward.close())

const remoteWallet = (...policies) => admin.wallet(policies, { provider: 'remote' })
const usedBy = async (wallet) => (await admin.budgets(wallet))[0].used / 1e6
const outage = async () => {
  throw new ProviderError('unavailable', 'it is down')
}

async function sweepNow(id) {
  await keyward.sql`update requests set due_at = now() - interval '1s' where id = ${id}`
  await sweep(keyward.core)
}

/** Submits a transfer and holds its signature up until `release` is called. */
async function stuck(wallet) {
  const { promise, resolve } = Promise.withResolvers()
  remote.before = () => promise
  const reply = admin.sign(wallet, transfer(10))
  await vi.waitFor(() => expect(remote.calls).toBe(1), 60_000)
  remote.before = async () => {}
  const [{ id }] = (await admin.get(`/v1/requests?walletId=${wallet.id}&status=queued`)).body.data
  return { id, release: () => resolve() ?? reply }
}

describe('with a remote provider', () => {
  it('only requests that have their reservation reach it', async () => {
    const wallet = await remoteWallet(budgeted(37))
    const replies = await Promise.all(
      Array.from({ length: 100 }, () => admin.sign(wallet, transfer(1))),
    )
    expect([tally(replies), remote.calls]).toEqual([{ completed: 37, budget_exceeded: 63 }, 37])
  })

  it('an outage gives 503 and frees the budget, and a repeat takes the same request up', async () => {
    const wallet = await remoteWallet(budgeted(10))
    const send = () => admin.sign(wallet, transfer(10), { 'idempotency-key': 'pay-1' })
    remote.before = outage
    const failed = await send()
    expect([failed.status, failed.body.code, await usedBy(wallet)]).toEqual([503, 'unavailable', 0])

    remote.before = async () => {}
    expect((await send()).body).toMatchObject({ id: failed.body.requestId, status: 'completed' })
    expect(await usedBy(wallet)).toBe(10)
  })

  it('the sweeper finishes what a stalled process reserved, and that process is fenced off', async () => {
    const wallet = await remoteWallet(budgeted(10))
    const { id, release } = await stuck(wallet)
    expect((await admin.sign(wallet, transfer(1))).body.code).toBe('budget_exceeded')
    await sweepNow(id)
    expect((await release()).body).toMatchObject({ id, status: 'completed' })
    expect(await usedBy(wallet)).toBe(10)
    expect(
      (await admin.get(`/v1/events?subjectId=${id}&type=request.completed`)).body.data,
    ).toMatchObject([{ actor: 'system' }])
  })

  it('a signature that arrives after a cancellation never leaves', async () => {
    const wallet = await remoteWallet(budgeted(10))
    const { id, release } = await stuck(wallet)
    await admin.must('POST', `/v1/requests/${id}/cancel`)
    const { body } = await release()
    expect([body.status, body.result, await usedBy(wallet)]).toEqual(['cancelled', undefined, 0])
  })

  it('a signature in the making is judged again if its budget is widened meanwhile', async () => {
    const wallet = await remoteWallet(budgeted(10))
    const sibling = await admin.wallet([], { policyIds: wallet.policyIds })
    const { release } = await stuck(wallet)
    await admin.must('PUT', `/v1/policies/${wallet.policyIds[0]}`, budgeted(10, { per: 'policy' }))
    expect((await admin.sign(sibling, transfer(10))).status).toBe(200)
    expect([(await release()).body.code, await usedBy(wallet)]).toEqual(['budget_exceeded', 10])
  })

  it('an approval outlasts an outage', async () => {
    const wallet = await remoteWallet(budgeted(10), { rules: [{ effect: 'review' }] })
    const { id } = (await admin.sign(wallet, transfer(10))).body
    remote.before = outage
    expect(
      (await (await admin.as('approver')).post(`/v1/requests/${id}/approve`)).body.status,
    ).toBe('queued')
    remote.before = async () => {}
    await sweepNow(id)
    expect([(await admin.request(id)).status, await usedBy(wallet)]).toEqual(['completed', 10])
  })
})

describe('it fails closed', () => {
  it('when the record cannot be written: no signature, nothing spent, the others unharmed', async () => {
    const [broken, sound] = [await admin.wallet([budgeted(10)]), await admin.wallet([budgeted(10)])]
    await keyward.sql.unsafe(
      `alter table events add constraint broken check (wallet_id <> '${broken.id}') not valid`,
    )
    const replies = await Promise.all(
      [broken, sound, broken, sound].map((wallet) => admin.sign(wallet, transfer(1))),
    )
    await keyward.sql`alter table events drop constraint broken`

    expect(replies.map(({ status }) => status)).toEqual([500, 200, 500, 200])
    expect(replies[0].text).not.toMatch(/0x[\da-f]{100}/)
    expect(JSON.stringify(keyward.logs)).not.toMatch(/[\da-f]{64}/)
    expect([await usedBy(broken), await usedBy(sound)]).toEqual([0, 2])
  })

  it("when one wallet's ciphertext is copied onto another", async () => {
    const [rich, poor] = [await admin.wallet(), await admin.wallet([allowAll])]
    await keyward.sql`
      update wallets set (handle, public_key) = (select handle, public_key from wallets where id = ${rich.id})
      where id = ${poor.id}`
    expect((await admin.sign(poor, message())).body).toMatchObject({
      code: 'unavailable',
      fault: 'key_missing',
    })
  })

  it('when a stored policy no longer compiles', async () => {
    const chains = { 'eip155:1': { tokens: { GOLD: { address: alice, decimals: 2 } } } }
    const configured = await openKeyward({ ...keyward.env, KEYWARD_CHAINS: JSON.stringify(chains) })
    const wallet = await configured.admin.wallet([
      allowAll,
      { rules: [{ effect: 'deny', match: { assets: ['GOLD'] } }] },
    ])
    expect((await configured.admin.sign(wallet, message())).status).toBe(200)
    await configured.close()
    expect((await admin.sign(wallet, message())).body).toMatchObject({
      code: 'policy_denied',
      policyId: wallet.policyIds[1],
    })
  })

  it('when the database is gone, with 503', async () => {
    const other = await openKeyward(keyward.env)
    const wallet = await other.admin.wallet([allowAll])
    await other.close()
    for (const { body } of [
      await other.admin.get('/health'),
      await other.admin.sign(wallet, message()),
    ]) {
      expect(body).toMatchObject({ status: 503, code: 'unavailable' })
    }
  })
})
