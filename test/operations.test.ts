import { once } from 'node:events'
import { createServer } from 'node:http'
import { applyRetention, startSweeper, sweep } from '@keyward/jobs'
import { serveKeyward } from '@keyward/sandbox'
import { verifyAudit } from '@keyward/store'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { remoteClient } from './support/client.ts'
import { run } from './support/command.ts'
import { eventually, local } from './support/dapp.ts'
import { newInstallation, openKeyward } from './support/keyward.ts'
import { openWithLogin } from './support/login.ts'
import { reach, startShop } from './support/pay.ts'
import { alice, allowAll, budgeted, message } from './support/requests.ts'

it('a server logs, counts and traces its calls, with no secret in any of them', async () => {
  const exported = []
  const collector = createServer(async (request, response) => {
    exported.push(Buffer.concat(await request.toArray()).toString())
    response.end('{}')
  })
  await once(collector.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => collector.close())
  const env = {
    ...(await newInstallation()),
    KEYWARD_LOG: 'calls',
    KEYWARD_METRICS_TOKEN: 'm'.repeat(32),
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}`,
  }
  const server = await serveKeyward(env)
  const admin = remoteClient(server.url, env.KEYWARD_ADMIN_KEY)
  const [traceId, parent] = ['a'.repeat(32), 'b'.repeat(16)]
  const signed = await admin.sign(await admin.wallet([allowAll]), message('a secret text'), {
    traceparent: `00-${traceId}-${parent}-01`,
  })
  const denied = await admin.sign(await admin.wallet(), message())
  const scrape = (token) =>
    fetch(`${server.url}/metrics`, { headers: { authorization: `Bearer ${token}` } })
  expect((await scrape(env.KEYWARD_ADMIN_KEY)).status).toBe(401)
  const metrics = await (await scrape(env.KEYWARD_METRICS_TOKEN)).text()
  expect((await admin.get('/live')).status).toBe(200)
  expect(await server.stop()).toBe(0)

  expect(metrics).toContain('keyward_call_seconds_count{operation="submitRequest",status="403"} 1')
  expect(metrics).toContain('keyward_unfinished{kind="requests"} 0')
  const lines = server
    .stderr()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect(lines.filter((line) => line.message === 'submitRequest')).toMatchObject([
    { status: 200, requestId: signed.body.id, callId: signed.headers.get('x-request-id') },
    { status: 403, requestId: denied.body.requestId, code: 'policy_denied' },
  ])
  const [signing, call] = exported
    .flatMap((text) => JSON.parse(text).resourceSpans[0].scopeSpans[0].spans)
    .filter((span) => span.traceId === traceId)
  expect([signing, call]).toMatchObject([
    { name: 'sign', parentSpanId: call.spanId },
    { name: 'POST /v1/wallets/{id}/requests', parentSpanId: parent },
  ])
  for (const secret of [env.KEYWARD_ADMIN_KEY, signed.body.result, 'a secret text'])
    expect(metrics + server.stderr() + exported).not.toContain(secret)
})

describe('retention', () => {
  /** Runs retention as if some days had passed. */
  async function later(core, days) {
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + days * 86_400_000)
    return applyRetention(core).finally(() => clock.mockRestore())
  }

  it('lets old history go, and keeps what is open or still counts', async () => {
    const shop = await startShop()
    const keyward = await openWithLogin({ ...shop.variables, KEYWARD_RETENTION_DAYS: '40' })
    const { admin, core, sql } = keyward
    const sweeper = startSweeper(core, keyward.pay)
    onTestFinished(() => Promise.all([keyward.close(), shop.stop()]))
    const wallet = await shop.buyer(admin, [budgeted(100, { window: '366d' })])
    const send = () =>
      admin.sign(wallet, {
        chain: local,
        method: 'eth_sendTransaction',
        params: [{ to: alice, value: '0x1' }],
      })
    for (const { body } of [await send(), await send()])
      await eventually(async () => expect((await admin.request(body.id)).status).toBe('completed'))
    await reach(
      admin,
      await admin.must('POST', `/v1/wallets/${wallet.id}/payments`, {
        link: shop.gateway.bill().link,
      }),
    )
    await sweeper.stop()
    await send()
    await keyward.logIn()
    await sql`truncate refresh_tokens, access_tokens`
    const counts = async () => {
      const tables = ['requests', 'transactions', 'payments', 'logins', 'budget_entries']
      return Promise.all(tables.map(async (table) => (await sql`select from ${sql(table)}`).length))
    }

    const before = await counts()
    expect([await later(core, 20), await counts()]).toEqual([true, before])
    expect([await later(core, 300), await counts()]).toEqual([true, [1, 1, 0, 0, before[4]]])
    expect((await admin.budgets(wallet))[0].remaining).toBe('87500000')
    expect([await later(core, 401), await counts()]).toEqual([true, [1, 1, 0, 0, 0]])
    expect([before.slice(0, 4), before[4] > 0]).toEqual([[4, 2, 1, 1], true])
    expect((await verifyAudit(core)).sealed).toBeGreaterThan(0)
  })

  it('cuts the audit log only when told to, and what is left still verifies', async () => {
    const { admin, core, env, sql, close } = await openKeyward({
      KEYWARD_AUDIT_RETENTION_DAYS: '90',
    })
    onTestFinished(close)
    await admin.wallet()
    await sweep(core)
    const { head } = await verifyAudit(core)
    // A date that anyone with the database could write proves no age.
    await sql`alter table audit_seals disable trigger append_only`
    await sql`update audit_seals set created_at = '2000-01-01'`
    await sql`alter table audit_seals enable trigger append_only`
    await later(core, 89)
    expect((await sql`select from events`).length).toBeGreaterThan(0)

    expect([await later(core, 91), (await sql`select from events`).length]).toEqual([true, 0])
    await admin.wallet()
    await sweep(core)
    expect(await verifyAudit(core, head)).toMatchObject({
      problems: [],
      sealed: 1,
      isAnchorCut: false,
    })
    const { code, stdout } = await run(['audit', 'verify', '--head', `0:${'f'.repeat(64)}`], env)
    expect([code, stdout]).toEqual([0, expect.stringContaining('head was not checked')])
    await expect(sql`delete from events`).rejects.toThrow('append-only')
    await sql`update audit_start set position = position + 1`
    expect((await verifyAudit(core)).problems).toContain('the start of the chain was altered')
    expect(await later(core, 200)).toBe(false)
  })
})
