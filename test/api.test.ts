import { createConsoleLink } from '@keyward/admin'
import { sweep } from '@keyward/jobs'
import { verifyMessage, Wallet } from 'ethers'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { withBrokenTable } from './support/broken-table.ts'
import { base } from './support/client.ts'
import { openOnClock } from './support/keyward.ts'
import { alice, allowAll, members, message, transfer } from './support/requests.ts'

let keyward
let admin
beforeAll(async () => {
  keyward = await openOnClock()
  admin = keyward.admin
})
afterAll(() => keyward.close())

describe('wallets', () => {
  it('sign nothing without a policy', async () => {
    const wallet = await admin.must('POST', '/v1/wallets', { type: 'evm' })
    expect((await admin.sign(wallet, message())).body.code).toBe('policy_denied')
  })

  it("of a user get the tenant's cautious default, and answer to the user's and tenant's policies", async () => {
    const user = await admin.must('POST', '/v1/users', { externalId: 42 })
    const wallet = await admin.must('POST', '/v1/wallets', { type: 'evm', userId: user.id })
    const policyOf = async (request) => (await admin.sign(wallet, request)).body.policy
    expect(verifyMessage('hello', (await admin.sign(wallet, message())).body.result)).toBe(
      wallet.address,
    )
    expect(await policyOf(transfer(1))).toBe('starter')

    for (const path of [`/v1/users/${user.id}`, '/v1/tenant']) {
      const { id } = await admin.policy({ name: path, rules: [{ effect: 'deny' }] })
      await admin.must('PATCH', path, { policyIds: [id] })
      expect(await policyOf(message())).toBe(path)
      await admin.must('PATCH', path, { policyIds: [] })
    }
    expect((await admin.get('/v1/users?externalId=42')).body.data).toEqual([user])
    expect((await admin.post('/v1/users', { externalId: '42' })).status).toBe(409)
  })

  it('are imported from a key as people paste it, once per tenant, and never show it', async () => {
    const { privateKey, address } = Wallet.createRandom()
    const digits = privateKey.slice(2)
    const send = (text) => admin.post('/v1/wallets/import', { type: 'evm', privateKey: text })
    expect((await send(` ${digits.toUpperCase()}\n`)).body.address).toBe(address)
    const refusals = [
      await send(privateKey),
      await send(`${privateKey}0`),
      await send('0'.repeat(64)),
      await send([privateKey]),
    ]
    expect(refusals.map(({ status }) => status)).toEqual([409, 400, 400, 400])
    expect(JSON.stringify(refusals)).not.toContain(digits)
    expect(
      (await admin.get(`/v1/wallets?address=${address.toLowerCase()}`)).body.data,
    ).toMatchObject([{ address }])
  })

  it('can bridge from the start, whether they are made or imported', async () => {
    for (const fields of [{}, { privateKey: '3c'.repeat(32) }])
      expect((await admin.wallet([], { ...fields, autoBridge: true })).autoBridge).toBe(true)
  })

  it('are labelled, and listed newest first in pages', async () => {
    const label = `'; drop table wallets; -- <b>é`
    const made = []
    for (let index = 0; index < 5; index++) made.unshift((await admin.wallet()).id)
    for (const id of made) await admin.must('PATCH', `/v1/wallets/${id}`, { label })
    const pages = []
    for (let cursor = ''; cursor !== null; ) {
      const { body } = await admin.get(
        `/v1/wallets?${new URLSearchParams({ label, limit: 2, cursor })}`,
      )
      pages.push(body.data.map(({ id }) => id))
      cursor = body.nextCursor
    }
    expect(pages).toEqual([made.slice(0, 2), made.slice(2, 4), made.slice(4)])
  })
})

describe('policies', () => {
  it('are versioned, and a request records the version that judged it', async () => {
    const wallet = await admin.wallet([allowAll])
    const path = `/v1/policies/${wallet.policyIds[0]}`
    const yaml = `\ufeffname: open\r\nrules:\r\n  - effect: allow\r\n    match: {recipients: [${alice}]}\r\n`
    const first = (await admin.sign(wallet, transfer(1))).body
    const saved = await admin.must('PUT', path, Buffer.from(yaml, 'utf16le'))
    expect(saved).toMatchObject({
      version: 2,
      warnings: [expect.stringContaining('fees unbounded')],
    })
    expect((await admin.must('PUT', path, saved.document)).version).toBe(2)
    const second = (await admin.sign(wallet, transfer(1))).body

    expect([first, second].map(({ decision }) => decision.policies[0].version)).toEqual([1, 2])
    expect((await admin.get(`${path}/versions`)).body.data.map(({ document }) => document)).toEqual(
      [saved.document, allowAll],
    )
  })

  it('are saved over an expected version only, by one of those who race for it', async () => {
    const { id } = await admin.policy(allowAll)
    const save = (name, version) =>
      admin.call('PUT', `/v1/policies/${id}?expectedVersion=${version}`, { ...allowAll, name })
    const replies = await Promise.all(['a', 'b', 'c', 'd'].map((name) => save(name, 1)))
    expect(replies.map(({ body }) => body.code ?? body.version).sort()).toEqual([
      2,
      ...Array(3).fill('conflict'),
    ])
    const { name } = await admin.must('GET', `/v1/policies/${id}`)
    // Its reply may have been lost.
    expect((await save(name, 1)).body.version).toBe(2)
    expect((await save('e', 2)).body.version).toBe(3)
    expect((await save('f', 'two')).body.field).toBe('expectedVersion')
  })

  it('cannot be deleted while in use, nor attached once deleted', async () => {
    const { id, policyIds } = await admin.wallet([allowAll])
    const remove = () => admin.call('DELETE', `/v1/policies/${policyIds[0]}`)
    expect((await remove()).body.detail).toContain(id)
    await admin.must('PATCH', `/v1/wallets/${id}`, { policyIds: [] })
    expect((await remove()).status).toBe(200)
    expect((await admin.call('PATCH', `/v1/wallets/${id}`, { policyIds })).body.field).toBe(
      'policyIds[0]',
    )
  })
})

it('a console link is not used up by a sign-in that fails half way', async () => {
  const secret = await createConsoleLink(keyward.core, (await admin.must('GET', '/v1/tenant')).id)
  const signIn = async () =>
    (await keyward.withKey().post('/v1/console/session', { secret })).status
  expect(await withBrokenTable(keyward.sql, 'insert', 'events', signIn)).toBe(500)
  expect([await signIn(), await signIn()]).toEqual([200, 401])
})

describe('an Idempotency-Key', () => {
  const keyed = (client, path, body, key = 'once') =>
    client.post(path, body, { 'idempotency-key': key })

  it('gives the same resource without its secret, whatever the order of fields', async () => {
    const first = await keyed(admin, '/v1/api-keys', { name: 'a', role: 'viewer' })
    const repeat = await keyed(admin, '/v1/api-keys', { role: 'viewer', name: 'a' })
    expect(first.body.key).toMatch(/^kw_/)
    expect([repeat.status, repeat.body]).toEqual([201, { ...first.body, key: undefined }])
    expect((await keyed(admin, '/v1/api-keys', { name: 'b', role: 'viewer' })).body.code).toBe(
      'idempotency_conflict',
    )
  })

  it('belongs to one credential and path, and holds under a race', async () => {
    const other = await admin.as('admin')
    const replies = await Promise.all(
      [admin, other, admin, other, admin].map((client) =>
        keyed(client, '/v1/wallets', { type: 'evm' }),
      ),
    )
    expect(new Set(replies.map(({ body }) => body.address)).size).toBe(2)
  })

  it('gives the current state, and does not do the action again', async () => {
    const wallet = await admin.wallet([allowAll, { rules: [{ effect: 'review' }] }])
    const submit = () =>
      keyed(admin, `/v1/wallets/${wallet.id}/requests`, { chain: base, ...message() })
    const { id } = (await submit()).body
    const approver = await admin.as('approver')
    for (const _ of [1, 2])
      expect((await keyed(approver, `/v1/requests/${id}/approve`)).status).toBe(200)
    expect(await submit()).toMatchObject({ status: 200, body: { id, status: 'completed' } })

    await keyed(admin, `/v1/wallets/${wallet.id}/freeze`)
    await admin.post(`/v1/wallets/${wallet.id}/unfreeze`)
    expect((await keyed(admin, `/v1/wallets/${wallet.id}/freeze`)).body.frozen).toBe(false)
  })

  it('is not used up by a malformed call, and lasts 30 days', async () => {
    const send = (body = {}) => keyed(admin, '/v1/users', body, 'month')
    const ageAll = async (days) => {
      await keyward.pass(days * 86_400)
      await sweep(keyward.core)
    }
    expect((await send({ policyIds: [`pol_${'0'.repeat(32)}`] })).status).toBe(400)
    const { id } = (await send()).body
    await ageAll(30)
    expect((await send()).body.id).toBe(id)
    await ageAll(2)
    expect((await send()).body.id).not.toBe(id)
  })
})

describe('bad input', () => {
  let wallet
  beforeAll(async () => {
    wallet = await admin.wallet([allowAll])
  })
  const typedData = (types, values) => ({
    chain: base,
    method: 'eth_signTypedData_v4',
    params: [
      wallet.address,
      JSON.stringify({ types, primaryType: 'T0', domain: {}, message: values }),
    ],
  })
  const many = (count, make) => Array.from({ length: count }, (_, index) => make(index))
  const types = (count) =>
    Object.fromEntries(many(count, (index) => [`T${index}`, members('bool a')]))
  const addresses = (count) => many(count, (index) => `0x${index.toString(16).padStart(40, '0')}`)
  const nested = (levels) => JSON.parse('['.repeat(levels) + ']'.repeat(levels))
  const requests = () => `/v1/wallets/${wallet.id}/requests`

  it.each([
    ['body', 1024 * 1024, (size) => ['/v1/users', `{${' '.repeat(size - 2)}}`]],
    [
      'nesting',
      64,
      (size) => [
        `/v1/wallets/${wallet.id}/rpc/1`,
        { id: 1, method: 'eth_chainId', params: nested(size - 1) },
      ],
    ],
    [
      'nesting in typed data sent as text',
      64,
      (size) => [requests(), typedData(types(1), { a: true, extra: nested(size - 2) })],
    ],
    [
      'values in typed data',
      10_000,
      (size) => [
        requests(),
        typedData({ T0: members('bool[] a') }, { a: many(size - 1, () => true) }),
      ],
    ],
    ['types in typed data', 100, (size) => [requests(), typedData(types(size), { a: true })]],
    [
      'calls in a batch',
      100,
      (size) => [
        `/v1/wallets/${wallet.id}/rpc/1`,
        many(size, (id) => ({ id, method: 'eth_chainId' })),
      ],
    ],
    ['rules', 500, (size) => ['/v1/policies', { rules: many(size, () => ({ effect: 'deny' })) }]],
    [
      'entries in a list',
      10_000,
      (size) => [
        '/v1/policies',
        { rules: [{ effect: 'deny', match: { recipients: addresses(size) } }] },
      ],
    ],
    [
      'entries in a YAML list',
      10_000,
      (size) => [
        '/v1/policies',
        `rules: [{effect: deny, match: {recipients: [${addresses(size)}]}}]`,
      ],
    ],
  ])('at the limit on %s passes, and past it gets 413', async (_, limit, make) => {
    const at = await admin.post(...make(limit))
    expect(at.status, at.text.slice(0, 300)).toBeLessThan(300)
    expect((await admin.post(...make(limit + 1))).body).toMatchObject({
      status: 413,
      code: 'too_large',
    })
  })

  it('in the shape of recursive or exploding types is refused', async () => {
    const recursive = typedData({ T0: members('T1 a'), T1: members('T0[] a') }, { a: { a: [] } })
    expect((await admin.post(requests(), recursive)).body.detail).toContain('recursive')
    const doubling = Object.fromEntries(
      many(99, (index) => [`T${index}`, members(`T${index + 1} a,T${index + 1} b`)]),
    )
    expect((await admin.post(requests(), typedData({ ...doubling, T99: [] }, {}))).status).toBe(413)
  })

  it.each([
    ['type', 'POST', '/v1/wallets', {}],
    ['type', 'POST', '/v1/wallets', { type: 'bitcoin' }],
    ['provider', 'POST', '/v1/wallets', { type: 'evm', provider: 'vault' }],
    ['policyId', 'POST', '/v1/wallets', { type: 'evm', policyId: 'x' }],
    ['label', 'POST', '/v1/wallets', { type: 'evm', label: 'a\0b' }],
    ['body', 'POST', '/v1/wallets', '{"type": "evm",}'],
    ['body', 'POST', '/v1/wallets', 'null'],
    ['walletIds', 'POST', '/v1/api-keys', { name: 'a', role: 'admin', walletIds: [] }],
    ['expiresAt', 'POST', '/v1/api-keys', { name: 'a', role: 'viewer', expiresAt: '2020-01-01' }],
    ['expiresAt', 'POST', '/v1/api-keys', { name: 'a', role: 'viewer', expiresAt: '01/02/2999' }],
    ['limit', 'GET', '/v1/wallets?limit=many'],
    ['cursor', 'GET', '/v1/events?cursor=%00'],
    ['state', 'GET', '/v1/requests?state=denied'],
  ])('gets a 400 that names %s: %s %s %j', async (field, method, path, body) => {
    const reply = await admin.call(method, path, body)
    expect(reply.body).toMatchObject({ status: 400, code: 'invalid_request', field })
  })

  it('that Postgres cannot hold as text is still signed and kept', async () => {
    const { body } = await admin.post(
      requests(),
      typedData({ T0: members('string a') }, { a: 'a\0b' }),
    )
    expect((await admin.request(body.id)).params[1].message).toEqual({ a: 'a\0b' })
    expect((await admin.sign(wallet, message('a\0b'))).status).toBe(200)
    expect((await admin.get('/v1/requests/%00')).status).toBe(404)
  })
})

it('the reference page lists every operation and loads nothing', async () => {
  const { openapi, paths } = (await admin.get('/openapi.json')).body
  const page = await (await keyward.app.request('/docs')).text()
  expect(openapi).toBe('3.1.0')
  for (const { operationId } of Object.values(paths).flatMap(Object.values))
    expect(page).toContain(`id="${operationId}"`)
  expect(page).not.toMatch(/<script|https?:\/\//)
})
