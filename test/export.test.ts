import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { serveKeyward } from '@keyward/sandbox'
import { createKeyward } from '@keyward/sdk'
import { parse } from 'csv-parse/sync'
import { parseEther, parseUnits, toHex } from 'viem'
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { resultOf } from '../functions/aws/src/gateway.ts'
import { newCustomer } from './support/checkout.ts'
import { run } from './support/command.ts'
import { watch } from './support/ledger.ts'
import {
  admin,
  anvil,
  balanceOf,
  chain,
  ended,
  keyward,
  mine,
  newAddress,
  node,
  send,
  tokenCall,
  usdc,
  useQueue,
} from './support/queue.ts'
import { allowAll } from './support/requests.ts'

useQueue({ watch: true })

const hostile = '=HYPERLINK("http://a.example"), "März"\r\nnext'
let wallet, march, april, payee

const fetchCsv = (query) =>
  keyward.app.request(`/v1/transfers/export?${new URLSearchParams(query)}`, {
    headers: { authorization: `Bearer ${admin.key}` },
  })
const rowsIn = (text) => parse(text, { bom: true, columns: true })
const rowsOf = async (query) =>
  rowsIn(await (await fetchCsv({ walletId: wallet.id, ...query })).text())
const nextMonth = async () => {
  await anvil.client.increaseTime({ seconds: 1000 })
  await keyward.pass(1000)
  await mine()
  return new Date(Number((await anvil.client.getBlock()).timestamp) * 1000).toISOString()
}

// Beside its transfers it has an approval, a signature that is never broadcast and half of a batch.
beforeAll(async () => {
  await watch(keyward)
  const customer = await newCustomer(anvil, usdc, { tokens: 10n ** 12n, wei: parseEther('9') })
  const bot = await admin.as('signer', { name: 'payout bot' })
  wallet = await admin.wallet([allowAll], { label: '+Treasury' })
  payee = newAddress().toLowerCase()
  await customer.mined(customer.send({ to: wallet.address, value: toHex(parseEther('1')) }))
  await customer.pay(wallet.address, 1_000_000_000n)
  march = await nextMonth()
  const remarks = { by: bot, note: hostile, reference: '-1+2' }
  await ended(await send(wallet, tokenCall('transfer', payee, 121_500_000n), remarks))
  await ended(await send(wallet, tokenCall('approve', payee, 50_000_000n)))
  const unsent = { ...tokenCall('transfer', payee, 90_000_000n), nonce: 99 }
  await admin.sign(wallet, { chain, method: 'eth_signTransaction', params: [unsent] })
  const calls = [1, 2].map(() => tokenCall('transfer', payee, 600_000_000n))
  await ended(
    (await admin.sign(wallet, { chain, method: 'wallet_sendCalls', params: [{ calls }] })).body,
  )
  const id = await anvil.client.snapshot()
  await customer.pay(wallet.address, 7n)
  await watch(keyward)
  await anvil.client.revert({ id })
  april = await nextMonth()
  await customer.pay(wallet.address, 250_000n)
  await watch(keyward)
})

it("adds up from a period's opening balance to its closing one, with what really left", async () => {
  const rows = await rowsOf({ asset: 'USDC', since: march, until: april })
  expect(rows.map(({ kind, amount, balance }) => [kind, amount, balance])).toEqual([
    ['opening_balance', '', '1000'],
    ['transfer', '-121.5', '878.5'],
    ['transfer', '-600', '278.5'],
    ['closing_balance', '', '278.5'],
  ])
  expect([rows[0].time, rows[3].time]).toEqual([march, april])
  expect(rows[1]).toMatchObject({
    ...{ symbol: 'USDC', wallet_address: wallet.address, counterparty: payee, direction: 'out' },
    ...{ requested_by: 'payout bot', hash: expect.stringMatching(/^0x\w{64}$/) },
  })
})

it("ends with the chain's balances, fees included", async () => {
  const rows = await rowsOf({})
  for (const [symbol, decimals, balance] of [
    ['ETH', 18, await balanceOf(wallet.address)],
    ['USDC', 6, await usdc.balanceOf(wallet.address)],
  ]) {
    const own = rows.filter((row) => row.symbol === symbol)
    const sum = own.reduce((total, { amount }) => total + parseUnits(amount || '0', decimals), 0n)
    expect([own[0].balance, sum, parseUnits(own.at(-1).balance, decimals)]).toEqual([
      '0',
      balance,
      balance,
    ])
  }
  expect(rows.filter(({ kind }) => kind === 'fee')).toHaveLength(3)
})

it("keeps people's text as text", async () => {
  const [, sent] = await rowsOf({ asset: 'USDC', since: march })
  expect(sent).toMatchObject({
    note: `'${hostile}`,
    reference: "'-1+2",
    wallet_label: "'+Treasury",
  })
})

it('has only the balances of a period without transfers, and only a header without books', async () => {
  const quiet = await rowsOf({ asset: 'ETH', since: april })
  expect(quiet.map(({ kind }) => kind)).toEqual(['opening_balance', 'closing_balance'])
  const empty = await fetchCsv({ walletId: (await admin.wallet()).id })
  expect((await empty.text()).split('\r\n')).toEqual([expect.stringContaining('"amount"'), ''])
})

it.each([1, 2, 3, 7])('is the same file in parts of %i rows', async (limit) => {
  const query = { walletId: wallet.id, until: april }
  const sdk = createKeyward({
    url: 'http://localhost',
    apiKey: admin.key,
    fetch: keyward.app.request,
  })
  const parts = await Array.fromAsync(sdk.exportTransfers({ ...query, limit }))
  expect(parts.length).toBeGreaterThan(1)
  expect(Buffer.from(parts.join(''))).toEqual(
    Buffer.from(await (await fetchCsv(query)).arrayBuffer()),
  )
})

it('refuses a query that makes no sense, before it writes anything', async () => {
  const wrong = [
    { asset: 'DOGE' },
    { cursor: 'nonsense' },
    { until: march, since: april },
    { limit: '0' },
  ]
  for (const query of wrong)
    expect(await (await fetchCsv(query)).json()).toMatchObject({
      status: 400,
      field: Object.keys(query)[0],
    })
  expect((await fetchCsv({ walletId: `wal_${'0'.repeat(32)}` })).status).toBe(404)
})

it('says so when the chain has not been read to the end of the period', async () => {
  node.fault = () => ({ error: 'upstream is down' })
  await watch(keyward)
  expect((await rowsOf({ asset: 'USDC' })).at(-1).note).toMatch(/^Incomplete/)
  expect((await rowsOf({ asset: 'USDC', until: april })).at(-1).note).toBe('')
})

describe('of 20,000 transfers', () => {
  let large, server
  beforeAll(async () => {
    node.fault = () => undefined
    large = await admin.wallet()
    await usdc.mint(large.address, 1n)
    await watch(keyward)
    await keyward.sql`
      insert into transfers
      select (jsonb_populate_record(model, jsonb_build_object(
        'id', left(id, 32) || lpad(to_hex(n), 20, '0')))).*
      from transfers model, generate_series(2, 20000) n where wallet_id = ${large.id}`
    const { KEYWARD_CHAINS, ...env } = keyward.env
    const chains = JSON.parse(KEYWARD_CHAINS)
    chains[chain].watch = false
    server = await serveKeyward({
      ...env,
      KEYWARD_CHAINS: JSON.stringify(chains),
      KEYWARD_LOG: 'calls',
    })
    return () => server.stop()
  })
  const download = () =>
    fetch(`${server.url}/v1/transfers/export?walletId=${large.id}`, {
      headers: { authorization: `Bearer ${admin.key}` },
    })
  const command = (...args) => run(args, { KEYWARD_URL: server.url, KEYWARD_API_KEY: admin.key })

  it('streams, and breaks the connection if it cannot go on', async () => {
    const response = await download()
    expect(response.headers.get('content-length')).toBeNull()
    const rows = rowsIn(await response.text())
    expect([rows.length, rows.at(-1).balance]).toEqual([20_002, '0.02'])

    const broken = await download()
    await keyward.sql`alter table transfers rename to away`
    onTestFinished(() => keyward.sql`alter table away rename to transfers`)
    await expect(broken.text()).rejects.toThrow()
  })

  it('is refused whole on Lambda, with the way to get it', async () => {
    const { statusCode, body } = await resultOf(await fetchCsv({ walletId: large.id }))
    expect([statusCode, JSON.parse(body).detail]).toEqual([413, expect.stringContaining('limit')])
  })

  it('is written by the command, which leaves no file if it fails', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'keyward-export-'))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    const file = join(folder, 'books.csv')
    const failed = await command('transfers', 'export', file, '--asset', 'DOGE')
    expect([failed.code, failed.stderr, existsSync(file)]).toEqual([
      1,
      expect.stringContaining('DOGE'),
      false,
    ])
    expect((await command('transfers', 'export', file, '--wallet', large.id)).code).toBe(0)
    expect(rowsIn(readFileSync(file))).toHaveLength(20_002)
  })

  it('leaves the other commands their lists', async () => {
    const transfers = await command('transfers', 'list', '--wallet', wallet.id, '--asset', 'usdc')
    expect(transfers.stdout).toMatch(new RegExp(`-121.5 USDC +transfer +to ${payee} +-1\\+2`))
    expect(transfers.stdout).toMatch(/\+0.000007 USDC +transfer, reorged/)
    const allowances = await command('allowances', 'list', wallet.id)
    const [spender, asset] = allowances.stdout.match(/\S*0x\w{40}/g)
    expect([spender, allowances.stdout]).toEqual([payee, expect.stringContaining('50 USDC')])
    const revoked = await command(
      'allowances',
      'revoke',
      wallet.id,
      spender,
      asset,
      '--note',
      'Unused',
    )
    expect([revoked.code, revoked.stdout]).toEqual([4, expect.stringMatching(/Note +Unused/)])
  })
})
