import { sweep } from '@keyward/jobs'
import { runKeyward } from '@keyward/sandbox'
import { verifyAudit } from '@keyward/store'
import { Wallet } from 'ethers'
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { openKeyward } from './support/keyward.ts'
import { allowAll, message } from './support/requests.ts'

let keyward
let admin
let sql
let wallet

/** Leaves three seals: the set-up, then two with one signature each. */
beforeEach(async () => {
  keyward = await openKeyward()
  ;({ admin, sql } = keyward)
  wallet = await admin.wallet([allowAll])
  await sweep(keyward.core)
  for (const text of ['first', 'second']) {
    await admin.sign(wallet, message(text))
    await sweep(keyward.core)
  }
})
afterEach(() => keyward.close())

/** Runs SQL as an intruder with every right would: past the triggers. */
const tamper = (text) =>
  sql.begin((tx) => tx.unsafe(`set local session_replication_role = replica; ${text}`))
const first = `data ->> 'summary' like '%first%'`
const dropLast = `delete from events where data ->> 'summary' like '%second%'; delete from audit_seals where position = 3`

async function verify(...flags) {
  const program = runKeyward(['audit', 'verify', ...flags], keyward.env)
  return { code: await program.exited, output: program.stdout() }
}

describe('the audit log', () => {
  it('has every administrative change with its actor, and filters', async () => {
    const since = new Date((await sql`select now() + interval '1ms' as at`)[0].at).toISOString()
    const other = await admin.as('admin')
    const { id: user } = await other.must('POST', '/v1/users', {})
    const { id: policy } = await other.policy(allowAll)
    for (const [method, path, body] of [
      ['PATCH', `/v1/users/${user}`, { externalId: 'a' }],
      ['PATCH', '/v1/tenant', { name: 'a' }],
      ['PUT', `/v1/policies/${policy}`, { name: 'a' }],
      ['DELETE', `/v1/policies/${policy}`],
      ['PATCH', `/v1/wallets/${wallet.id}`, { label: 'a' }],
      ['POST', `/v1/wallets/${wallet.id}/freeze`],
      ['POST', `/v1/wallets/${wallet.id}/unfreeze`],
      ['PATCH', `/v1/api-keys/${other.id}`, { name: 'a' }],
      ['DELETE', `/v1/api-keys/${other.id}`],
    ]) {
      await other.must(method, path, body)
    }
    const types = async (query) =>
      (await admin.get(`/v1/events?${query}`)).body.data.map(({ type }) => type).reverse()

    expect(await types(`actor=${other.id}`)).toEqual([
      ...['user.created', 'policy.created', 'user.updated', 'tenant.updated', 'policy.updated'],
      ...['policy.deleted', 'wallet.updated', 'wallet.frozen', 'wallet.unfrozen'],
      ...['api_key.updated', 'api_key.revoked'],
    ])
    expect(await types(`walletId=${wallet.id}&until=${since}`)).toEqual([
      'wallet.created',
      'request.completed',
      'request.completed',
    ])
    expect(await types(`type=policy.created&since=${since}`)).toEqual(['policy.created'])
  })

  it('is append-only', async () => {
    for (const text of [
      `update events set actor = 'x'`,
      'delete from events',
      'truncate events',
      'delete from audit_seals',
    ]) {
      await expect(sql.unsafe(text)).rejects.toThrow('append-only')
    }
  })

  it('seals an event that commits after later ones, and each only once among sweepers', async () => {
    await sql.begin(async (tx) => {
      await tx`insert into events values ('evt_0', 'ten_0', 'tenant.updated', 'system', 'ten_0', null, '{}')`
      await Promise.all(Array.from({ length: 20 }, () => admin.sign(wallet, message())))
      await Promise.all([sweep(keyward.core), sweep(keyward.core), sweep(keyward.core)])
    })
    await sweep(keyward.core)
    const sealed = (await sql`select from events`).length
    expect(await verifyAudit(keyward.core)).toMatchObject({ problems: [], sealed, unsealed: 0 })
  })

  it.each([
    [
      `update events set data = data || '{"chain": "eip155:1"}' where ${first}`,
      /^event evt_\w+ was edited$/,
    ],
    [
      `update events set created_at = created_at + interval '1 microsecond' where ${first}`,
      /was edited$/,
    ],
    [`delete from events where ${first}`, /^event evt_\w+ was removed$/],
    [
      `insert into events select 'evt_1', tenant_id, type, actor, subject_id, wallet_id, data from events where ${first}`,
      /^event evt_1 is in no seal$/,
    ],
    [
      `delete from events where ${first}; delete from audit_seals where position = 2`,
      /^seals 2 to 2 were removed$/,
    ],
    [
      `update audit_seals set entries = entries || chr(10) || entries where position = 2`,
      /^seal 2 was altered$/,
    ],
    [dropLast, /^the chain should end at seal 3/],
    [
      `${dropLast}; update audit_head set position = 2, seal_mac = (select mac from audit_seals where position = 2)`,
      /head of the chain was altered/,
    ],
    ['delete from audit_head', /head of the chain was removed/],
  ])('shows up: %s', async (text, problem) => {
    await tamper(text)
    await admin
      .sign(wallet, message('later'))
      .then(() => text.includes('position = 3') || sweep(keyward.core))
    expect((await verifyAudit(keyward.core)).problems).toEqual([expect.stringMatching(problem)])
  })

  it.each(['0', '-1'])('shows up an event that a seal at position %s speaks for', async (at) => {
    await tamper(`
      insert into events values ('evt_1', 'ten_0', 'tenant.updated', 'system', 'ten_0', null, '{}');
      insert into audit_seals values (${at}, 'evt_1 0', 'dek_0', '0')`)
    expect((await verifyAudit(keyward.core)).problems).toEqual([
      `seal ${at} was added before the start of the chain`,
    ])
  })

  it('comes to an end with a seal whose position no number can hold', async () => {
    await tamper(`update audit_seals set position = ${2n ** 53n + 1n} where position = 3`)
    expect((await verifyAudit(keyward.core)).problems).toEqual([
      expect.stringMatching(/^seals 3 to \d+ were removed$/),
    ])
  })

  it('names more events than a call can take arguments', async () => {
    await tamper(`
      insert into unsealed_events select 'evt_' || number from generate_series(1, 200000) number`)
    expect((await verifyAudit(keyward.core)).problems).toHaveLength(200_000)
  })

  it('is checked by `keyward audit verify`, which with a kept head also finds a rollback', async () => {
    await sql`create table older as select * from audit_head`
    await admin.sign(wallet, message('third'))
    await sweep(keyward.core)
    const intact = await verify()
    const [, head] = /Head: (\S+)/.exec(intact.output)
    expect([intact.code, (await verify('--head', head)).code]).toEqual([0, 0])

    await tamper(`
      delete from events where data ->> 'summary' like '%third%'; delete from audit_seals where position = 4;
      delete from audit_head; insert into audit_head select * from older`)
    expect(await verify('--head', head)).toEqual({
      code: 1,
      output: expect.stringContaining('rolled back'),
    })
  })
})

it('a copy of the database holds no private key, API key or master key', async () => {
  const { privateKey } = Wallet.createRandom()
  const headers = { 'idempotency-key': 'a' }
  await admin.post('/v1/wallets/import', { type: 'evm', privateKey }, headers)
  const { key } = (await admin.post('/v1/api-keys', { name: 'a', role: 'signer' }, headers)).body
  let dump = JSON.stringify(keyward.logs)
  for (const {
    tablename,
  } of await sql`select tablename from pg_tables where schemaname = 'public'`) {
    dump += JSON.stringify(await sql`select * from ${sql(tablename)}`)
  }

  expect(dump).toContain(wallet.address)
  const dataKey = Buffer.from(
    (await keyward.core.vault.constructor.keyring(keyward.core.vault).current('local')).key,
  ).toString('hex')
  for (const hex of [
    privateKey.slice(2),
    key.slice(3),
    keyward.env.KEYWARD_MASTER_KEY,
    admin.key,
    dataKey,
  ]) {
    const bytes = Buffer.from(hex, 'hex')
    for (const form of [hex, bytes.toString('base64url'), bytes.toString('base64')])
      expect(dump).not.toContain(form.slice(0, 20))
  }
})
