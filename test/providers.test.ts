import { sweep } from '@keyward/jobs'
import { serveKeyward } from '@keyward/sandbox'
import { Transaction, verifyMessage } from 'ethers'
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest'
import { remoteClient, tally } from './support/client.ts'
import { openKeyward } from './support/keyward.ts'
import { callsOf, startProviders } from './support/providers.ts'
import { allowAll, budgeted, message, transfer } from './support/requests.ts'

let providers
let keyward
let admin
beforeAll(async () => {
  providers = await startProviders()
  keyward = await openKeyward(providers.variables)
  admin = keyward.admin
})
afterEach(() => providers.reset())
afterAll(() => Promise.all([keyward.close(), providers.stop()]))

const remote = [
  { name: 'kms', signs: 'Sign', creates: 'CreateKey' },
  { name: 'turnkey', signs: 'sign_raw_payload', creates: 'create_wallet' },
  { name: 'lit', signs: 'lit_action', creates: 'create_wallet' },
]

function keysAt(name) {
  const { kms, turnkey, lit } = providers
  const inTurnkey = [...turnkey.state.organizations.values()].flatMap(({ wallets }) => wallets)
  return { kms: kms.account.keys.size, turnkey: inTurnkey.length, lit: lit.state.pkps.size }[name]
}

const create = (provider, key?, fields = {}) =>
  admin.post('/v1/wallets', { type: 'evm', provider, ...fields }, key && { 'idempotency-key': key })
const creationOf = async (walletId) =>
  (await admin.get('/v1/wallet-creations')).body.data.find((each) => each.walletId === walletId)

/** Sweeps as if `minutes` had passed since the providers last noted an attempt. */
async function sweepAfter(minutes) {
  await keyward.sql`
    update provider_notes set value = ${`${Date.now() - minutes * 60_000}`}
    where id like 'kms/attempt/%' or id like 'turnkey/%/at'`
  await keyward.sql`update wallet_creations set due_at = now() - interval '1s' where due_at is not null`
  await sweep(keyward.core)
}

describe.each(remote)('$name', ({ name, signs, creates }) => {
  const walletWith = (policy) => admin.wallet([policy], { provider: name })

  it('signs transactions that recover to the wallet, whatever shape its signatures have', async () => {
    const wallet = await walletWith(allowAll)
    for (const [nonce, shape] of ['highS', 'shortR', 'shortS', 'highS'].entries()) {
      providers[name].fail(signs, shape)
      const { body } = await admin.sign(wallet, transfer(1, undefined, { nonce }))
      expect(Transaction.from(body.result).from, shape).toBe(wallet.address)
    }
  })

  it('lets no signature by the wrong key out, and charges nothing for it', async () => {
    const wallet = await walletWith(budgeted(10))
    providers[name].fail(signs, 'wrongKey')
    const { body } = await admin.sign(wallet, transfer(10))
    expect(body).toMatchObject({
      status: 503,
      detail: expect.stringContaining("not by the wallet's key"),
    })
    expect((await admin.sign(wallet, transfer(10))).status).toBe(200)
  })

  it('rides out throttling, an error, a lost reply and a hang', async () => {
    const wallet = await walletWith(allowAll)
    providers.reset()
    for (const fault of ['throttle', 'error', 'lostReply', 'hang'])
      providers[name].fail(signs, fault)
    expect(verifyMessage('hello', (await admin.sign(wallet, message())).body.result)).toBe(
      wallet.address,
    )
    const calls = callsOf(providers[name], signs)
    expect([calls.length, new Set(calls.map(({ body }) => body)).size]).toEqual([5, 1])
  })

  it('gives 503 in an outage and frees the budget', async () => {
    const wallet = await walletWith(budgeted(10))
    providers[name].fail(signs, 'error', Infinity)
    const { body, headers } = await admin.sign(wallet, transfer(10))
    expect([body.status, body.fault, headers.get('retry-after')]).toEqual([503, 'unavailable', '5'])
    expect((await admin.budgets(wallet))[0].used).toBe('0')
  })

  it('makes one key for calls that race with one idempotency key, and meet throttling', async () => {
    const before = keysAt(name)
    providers[name].fail(creates, 'throttle', 2)
    const replies = await Promise.all([1, 2, 3].map(() => create(name, `race ${name}`)))
    expect(replies.map(({ status }) => status)).toEqual([201, 201, 201])
    expect([new Set(replies.map(({ body }) => body.address)).size, keysAt(name)]).toEqual([
      1,
      before + 1,
    ])
  })

  it('finishes a creation whose process was killed after the key was made', async () => {
    const before = keysAt(name)
    const held = name === 'lit' ? 'add_pkp_to_group' : creates
    const server = await serveKeyward(keyward.env)
    const policyIds = [(await admin.policy(allowAll)).id]
    providers[name].fail(held, 'slowReply')
    const call = remoteClient(server.url, admin.key)
      .post('/v1/wallets', { type: 'evm', provider: name, policyIds, autoBridge: true })
      .catch(() => {})
    await vi.waitFor(() => expect(callsOf(providers[name], held)).toHaveLength(1), {
      timeout: 60_000,
      interval: 5,
    })
    await Promise.all([server.stop('SIGKILL'), call])

    const [{ walletId, status }] = (await admin.get('/v1/wallet-creations')).body.data
    expect(status).toBe('pending')
    expect((await admin.call('DELETE', `/v1/policies/${policyIds[0]}`)).status).toBe(409)
    await sweepAfter(1)
    expect((await admin.sign({ id: walletId }, message())).status).toBe(200)
    expect([keysAt(name), await creationOf(walletId)]).toEqual([before + 1, undefined])
    expect((await admin.get(`/v1/wallets/${walletId}`)).body.autoBridge).toBe(true)
  })

  it('reports a creation that made no key, and a repeat of the call takes it up', async () => {
    const before = keysAt(name)
    providers[name].fail(creates, 'error', Infinity)
    const { status, body } = await create(name, `again ${name}`)
    expect(status).toBe(503)
    providers.reset()
    await sweepAfter(60)
    expect(await creationOf(body.walletId)).toMatchObject({
      status: 'failed',
      error: expect.stringContaining('No key'),
    })
    expect((await admin.get(`/v1/events?subjectId=${body.walletId}`)).body.data[0].type).toBe(
      'wallet.creation_failed',
    )
    expect(keysAt(name)).toBe(before)

    expect((await create(name, `again ${name}`)).body.id).toBe(body.walletId)
    expect(keysAt(name)).toBe(before + 1)
  })

  it('takes no private key', async () => {
    const { body } = await admin.post('/v1/wallets/import', {
      type: 'evm',
      provider: name,
      privateKey: '11'.repeat(32),
    })
    expect(body).toMatchObject({ status: 400, field: 'provider' })
  })
})

describe('providers side by side', () => {
  it('go on signing while one of them hangs, which ends in 503 within the deadline', async () => {
    const [stuck, ...others] = await Promise.all(
      ['kms', 'local', 'kms-envelope', 'turnkey', 'lit'].map((provider) =>
        admin.wallet([budgeted(100)], { provider }),
      ),
    )
    providers.kms.fail('Sign', 'hang', Infinity)
    let answered = 0
    const hanging = Array.from({ length: 40 }, () =>
      admin.sign(stuck, transfer(1)).finally(() => answered++),
    )
    await vi.waitFor(
      () => expect(callsOf(providers.kms, 'Sign').length).toBeGreaterThanOrEqual(40),
      60_000,
    )

    expect(
      tally(await Promise.all(others.map((wallet) => admin.sign(wallet, transfer(1))))),
    ).toEqual({ completed: 4 })
    expect(answered).toBe(0)
    const replies = await Promise.all(hanging)
    expect(
      replies.filter(({ body }) => body.code === 'unavailable' && body.requestId),
    ).toHaveLength(40)
    expect((await admin.budgets(stuck))[0].used).toBe('0')
  })

  it('share one rate limit across processes, and refuse what cannot have a turn in time', async () => {
    const wallet = await admin.wallet([allowAll], { provider: 'kms' })
    const slow = await Promise.all(
      [1, 2].map(() => openKeyward({ ...keyward.env, KEYWARD_KMS_RATE: '10' })),
    )
    const began = Date.now()
    const replies = await Promise.all(
      Array.from({ length: 12 }, (_, index) => slow[index % 2].admin.sign(wallet, message())),
    )
    expect(tally(replies)).toEqual({ completed: 12 })
    // A slow machine can only make calls later, so this holds on any.
    for (const [index, { at }] of callsOf(providers.kms, 'Sign').entries()) {
      expect(at - began).toBeGreaterThanOrEqual(index * 100)
    }

    // Far past any deadline, and short of the two minutes that are taken for a clock's step back.
    await keyward.sql`
      update rate_limits set full_at = now() + interval '119 seconds' where id = 'kms/sign'`
    expect((await slow[0].admin.sign(wallet, message())).body).toMatchObject({
      status: 503,
      fault: 'throttled',
    })
    expect(callsOf(providers.kms, 'Sign')).toHaveLength(12)
    await keyward.sql`delete from rate_limits where id = 'kms/sign'`
    await Promise.all(slow.map((each) => each.close()))
  })
})

describe('kms', () => {
  it('finds the key behind a lost reply instead of making another', async () => {
    const before = keysAt('kms')
    providers.kms.fail('CreateKey', 'lostReply')
    expect((await create('kms')).status).toBe(201)
    expect([keysAt('kms'), callsOf(providers.kms, 'CreateKey').length]).toEqual([before + 1, 1])
  })

  it('makes no second key while the first may still turn up', async () => {
    const before = keysAt('kms')
    providers.kms.fail('CreateKey', 'lostReply')
    providers.kms.fail('ListKeys', 'unlisted', Infinity)
    const { walletId } = (await create('kms', 'unlisted')).body
    expect((await create('kms', 'unlisted')).status).toBe(503)
    await sweepAfter(1)
    expect((await creationOf(walletId)).status).toBe('pending')
    providers.reset()
    await sweepAfter(2)
    expect([(await admin.get(`/v1/wallets/${walletId}`)).status, keysAt('kms')]).toEqual([
      200,
      before + 1,
    ])
  })

  it('makes no second key when it is not allowed to look for the first', async () => {
    providers.kms.fail('CreateKey', 'lostReply')
    providers.kms.fail('DescribeKey', 'accessDenied', Infinity)
    const { walletId } = (await create('kms', 'blind')).body
    await sweepAfter(60)
    expect((await create('kms', 'blind')).body.detail).toContain('kms:DescribeKey')
    expect(callsOf(providers.kms, 'CreateKey')).toHaveLength(1)
    providers.reset()
    expect((await create('kms', 'blind')).body.id).toBe(walletId)
  })

  it('waits for a fresh key to become visible, and not for an old one', async () => {
    providers.kms.fail('GetPublicKey', 'notVisible', 4)
    providers.kms.fail('Sign', 'notVisible', 4)
    const wallet = await admin.wallet([allowAll], { provider: 'kms' })
    expect((await admin.sign(wallet, message())).status).toBe(200)

    await keyward.sql`update wallets set handle = split_part(handle, ' ', 1) || ' 0' where id = ${wallet.id}`
    providers.kms.fail('Sign', 'notVisible')
    expect((await admin.sign(wallet, message())).body.fault).toBe('key_missing')
    providers.kms.fail('Sign', 'accessDenied')
    const { body, text } = await admin.sign(wallet, message())
    expect(body.fault).toBe('denied')
    expect(text).not.toContain('111122223333')
  })

  it('does not ask again when the quota of keys is full', async () => {
    providers.kms.fail('CreateKey', 'quota')
    expect((await create('kms')).body).toMatchObject({
      fault: 'denied',
      detail: expect.stringContaining('quota'),
    })
    expect(callsOf(providers.kms, 'CreateKey')).toHaveLength(1)
  })

  it("adopts a key by its ARN, if it is tagged as the tenant's and on the right curve", async () => {
    const { id } = (await admin.get('/v1/tenant')).body
    const keyOf = (tenant, KeySpec = 'ECC_SECG_P256K1') =>
      providers.kms.account.create({
        KeySpec,
        KeyUsage: 'SIGN_VERIFY',
        Tags: [{ TagKey: 'keyward:tenant', TagValue: tenant }],
      })
    const policyIds = [(await admin.policy(allowAll)).id]
    const adopt = (keyArn) => admin.post('/v1/wallets/import', { type: 'evm', keyArn, policyIds })
    const key = keyOf(id)
    const wallet = (await adopt(key.Arn)).body
    expect(wallet).toMatchObject({
      provider: 'kms',
      publicKey: `0x${key.material.publicKey(false).toString('hex')}`,
    })
    expect(verifyMessage('hello', (await admin.sign(wallet, message())).body.result)).toBe(
      wallet.address,
    )
    expect((await adopt(key.Arn)).status).toBe(409)

    for (const arn of [
      keyOf('ten_other').Arn,
      keyOf(id, 'ECC_NIST_EDWARDS25519').Arn,
      `${key.Arn}0`,
      'alias/wallet',
    ]) {
      expect((await adopt(arn)).body).toMatchObject({ status: 400, field: 'keyArn' })
    }
    key.Enabled = false
    expect((await admin.sign(wallet, message())).body.fault).toBe('key_missing')
  })
})

describe('turnkey', () => {
  it("keeps a user's wallets in one sub-organisation, also when they race and a reply is lost", async () => {
    const { id: userId } = await admin.must('POST', '/v1/users', {})
    providers.turnkey.fail('create_sub_organization', 'lostReply')
    providers.turnkey.fail('create_wallet', 'lostReply')
    await Promise.all([1, 2, 3].map(() => create('turnkey', undefined, { userId })))
    const own = [...providers.turnkey.state.organizations.values()].filter(({ name }) =>
      name.includes(userId),
    )
    expect(own.map(({ wallets }) => wallets.length)).toEqual([3])
  })

  it('finds by name what was made under a timestamp too old to send again', async () => {
    providers.turnkey.fail('create_sub_organization', 'lostReply', Infinity)
    expect((await create('turnkey', 'old')).status).toBe(503)
    providers.reset()
    const before = providers.turnkey.state.organizations.size
    await sweepAfter(90)
    expect([
      (await create('turnkey', 'old')).status,
      providers.turnkey.state.organizations.size,
    ]).toEqual([201, before])
  })

  it('waits for a pending activity', async () => {
    const wallet = await admin.wallet([allowAll], { provider: 'turnkey' })
    providers.turnkey.fail('sign_raw_payload', 'pending')
    expect((await admin.sign(wallet, message())).status).toBe(200)
    expect(callsOf(providers.turnkey, 'get_activity')).toHaveLength(2)
  })

  it.each([
    ['failed', 'denied', 'denied by a policy'],
    ['rejected', 'denied', 'was rejected'],
    ['consensusNeeded', 'denied', 'more approvals'],
    ['authenticatorsNeeded', 'denied', 'authenticator'],
    ['emptyResult', 'unavailable', 'no signature'],
    ['stuck', 'unavailable', 'still pending'],
    ['quota', 'denied', 'quota is used up'],
    ['bareQuota', 'denied', 'quota is used up'],
  ])(
    'gives no signature for an activity that is %s, and does not submit it again',
    async (trouble, fault, words) => {
      const wallet = await admin.wallet([allowAll], { provider: 'turnkey' })
      providers.turnkey.fail('sign_raw_payload', trouble)
      expect((await admin.sign(wallet, message())).body).toMatchObject({
        status: 503,
        fault,
        detail: expect.stringContaining(words),
      })
      expect(callsOf(providers.turnkey, 'sign_raw_payload')).toHaveLength(1)
    },
  )

  it('submits a new activity for a creation that failed', async () => {
    providers.turnkey.fail('create_wallet', 'failed')
    expect([
      (await create('turnkey', 'failed')).status,
      (await create('turnkey', 'failed')).status,
    ]).toEqual([503, 201])
  })

  it('has a stand-in that refuses a stamp made for other bytes', async () => {
    const send = vi.spyOn(globalThis, 'fetch')
    await keyward.providers.find(({ name }) => name === 'turnkey').check(Date.now() + 60_000)
    const [url, init] = send.mock.calls[0]
    send.mockRestore()
    const statusOf = async (body) => (await fetch(url, { ...init, signal: undefined, body })).status
    expect([await statusOf(init.body), await statusOf(`${init.body} `)]).toEqual([200, 401])
  })
})

describe('lit', () => {
  it('waits for a new grant, and tells a refusal in a 500 from an outage', async () => {
    providers.lit.fail('lit_action', 'notGranted', 3)
    const wallet = await admin.wallet([allowAll], { provider: 'lit' })
    for (const trouble of ['notGranted', 'noCredit']) {
      providers.lit.fail('lit_action', trouble)
      expect((await admin.sign(wallet, message())).body.fault).toBe('denied')
    }
  })

  it('says so when a PKP may be left behind, and does not ask for another by itself', async () => {
    providers.lit.fail('create_wallet', 'lostReply')
    const { body } = await create('lit')
    await sweepAfter(1)
    expect(await creationOf(body.walletId)).toMatchObject({
      status: 'failed',
      error: expect.stringContaining('unused PKP'),
    })
    expect(callsOf(providers.lit, 'create_wallet')).toHaveLength(1)
  })

  it("makes no wallet of a public key that is not the PKP's", async () => {
    providers.lit.fail('lit_action', 'wrongKey')
    expect((await create('lit')).body.detail).toContain("not the PKP's")
  })
})

it('no credential of a provider is in the log', () => {
  const { AWS_SECRET_ACCESS_KEY, TURNKEY_API_PRIVATE_KEY, LIT_API_KEY } = providers.variables
  expect(keyward.logs.length).toBeGreaterThan(0)
  for (const secret of [AWS_SECRET_ACCESS_KEY, TURNKEY_API_PRIVATE_KEY, LIT_API_KEY]) {
    expect(JSON.stringify(keyward.logs)).not.toContain(secret)
  }
})
