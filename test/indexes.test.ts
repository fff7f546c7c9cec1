import { afterAll, beforeAll, expect, it } from 'vitest'
import { eventually } from './support/dapp.ts'
import { openKeyward } from './support/keyward.ts'
import { allowAll, message } from './support/requests.ts'

/* Counts the rows that Postgres reads for a filter, which says more than its time would. */

const rows = 20_000
const hex = (digit) => digit.repeat(32)
let keyward, admin, needle, waiting

/** Copies a table's first row, under ids and times that go back from it by a minute each. */
async function copy(table, prefix, where) {
  await keyward.sql.unsafe(`
    insert into ${table}
    select copy.*
    from (select ${table} as model from ${table} where ${where} limit 1) first, generate_series(1, ${rows}) n,
      jsonb_populate_record(model, jsonb_build_object(
        'id', '${prefix}_' || lpad(to_hex(1700000000000 - n * 60000::bigint), 12, '0') || left(md5(n::text), 20),
        'created_at', to_timestamp(1700000000 - n * 60))) copy`)
}

beforeAll(async () => {
  keyward = await openKeyward({ KEYWARD_POOL_SIZE: '2' })
  admin = keyward.admin
  const wallet = await admin.wallet([allowAll])
  await admin.sign(wallet, message('an ordinary day'))
  await copy('requests', 'req', 'true')
  await copy('events', 'evt', `type = 'request.completed'`)
  await keyward.sql`
    insert into transfers (id, tenant_id, wallet_id, chain, direction, kind, is_opening, asset,
      amount, block_number, block_time, status)
    select 'trf_' || lpad(to_hex(1700000000000 - n * 60000::bigint), 12, '0') || repeat('0', 36),
      tenant_id, id, 'eip155:8453', 'in', 'transfer', false, 'eip155:8453/slip44:60', 1, n, now(), 'confirmed'
    from wallets, generate_series(1, ${rows}) n where id = ${wallet.id}`
  const [oldest, next] = await keyward.sql`select id from requests order by id limit 2`
  ;[needle, waiting] = [oldest.id, next.id]
  await keyward.sql`
    update requests set note = 'The 100% Haystack_needle', reference = 'INV-1' where id = ${needle}`
  await keyward.sql`
    update requests set note = 'haystack, waiting', status = 'pending_approval' where id = ${waiting}`
  await keyward.sql`vacuum analyze`
})
afterAll(() => keyward.close())

/** A connection reports what it has read when it closes, so the call gets a process of its own. */
async function readBy(path, table) {
  const count = async () => {
    const [{ read }] = await keyward.sql`
      select (seq_tup_read + idx_tup_fetch)::integer as read from pg_stat_user_tables where relname = ${table}`
    return read
  }
  const backends = async () =>
    (await keyward.sql`select from pg_stat_activity where datname = current_database()`).length
  const [others, before] = [await backends(), await count()]
  const own = await openKeyward(keyward.env)
  const { data } = await own.admin.must('GET', path)
  await own.close()
  await eventually(async () => expect(await backends()).toBeLessThanOrEqual(others))
  return { data, read: (await count()) - before }
}

it.each([
  ['requests', 'since=2029-01-01'],
  ['requests', 'until=2020-01-01'],
  ['requests', 'source=rpc'],
  ['requests', `requestedBy=key_${hex('1')}`],
  ['requests', `connectionId=con_${hex('1')}`],
  ['requests', 'reference=INV-1'],
  ['requests', 'search=nowhere'],
  ['requests', 'search=ordinary'],
  ['events', 'type=wallet.frozen'],
  ['events', 'actor=operator'],
  ['events', 'since=2029-01-01'],
  ['transfers', 'direction=out'],
  ['transfers', 'asset=USDC'],
  ['transfers', 'until=2020-01-01'],
  ['transfers', `requestId=req_${hex('1')}`],
  ['transfers', `txHash=0x${hex('11')}`],
])('reads a small part of %s for ?%s', async (table, query) => {
  const { read } = await readBy(`/v1/${table}?${query}`, table)
  expect(read).toBeLessThan(rows / 4)
})

it('finds old requests by any part of their text, open or ended, and takes % and _ as they are', async () => {
  const found = async (text) =>
    (await admin.must('GET', `/v1/requests?search=${encodeURIComponent(text)}`)).data.map(
      ({ id }) => id,
    )
  expect(await found('AYSTAC')).toEqual([waiting, needle])
  for (const text of ['100% hay', 'k_n', needle.slice(-9), 'inv-1'])
    expect(await found(text)).toEqual([needle])
  expect([await found('hay%needle'), await found('ha_stack')]).toEqual([[], []])
})

it('would notice a filter that reads every row', async () => {
  await keyward.sql`drop index requests_by_source`
  expect((await readBy('/v1/requests?source=rpc', 'requests')).read).toBeGreaterThan(rows)
})
