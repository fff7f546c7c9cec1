import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Identity } from '@keyward/keys'
import { conformanceChecks } from '@keyward/keys/conformance'
import { runKeyward } from '@keyward/sandbox'
import { creationWorkflow } from '@keyward/signer'
import { Runner } from '@keyward/workflow'
import postgres from 'postgres'
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { run } from './support/command.ts'
import { newInstallation, openKeyward } from './support/keyward.ts'
import { allowAll } from './support/requests.ts'

/* Three party processes, each behind a proxy that sees what Keyward sees and can change it. */

let caller, keyward, admin, roster
const parties = []
const folder = mkdtempSync(join(tmpdir(), 'keyward-party-'))

async function newIdentity() {
  const { stdout } = await run(['party', 'identity'], {})
  const [publicKey, secret] = stdout.match(/[\da-f]{64}/g)
  return { publicKey, secret, identity: new Identity(Buffer.from(secret, 'hex')) }
}

const envOf = ({ secret, store }) => ({
  PORT: '0',
  THRESHOLD_SECRET: secret,
  THRESHOLD_PARTIES: roster,
  THRESHOLD_CALLER: caller.publicKey,
  ...store,
})

async function start(party) {
  party.program = runKeyward(['party'], envOf(party))
  party.url = (await party.program.waitFor(/listening on (\S+)/))[1]
}

async function kill(party) {
  await party.program.stop('SIGKILL')
  party.program = undefined
}

async function proxyFor(party) {
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString()
    const operation = request.url.split('/').at(-1)
    try {
      const reply = await fetch(party.url + request.url, { method: 'POST', body })
      const text = await reply.text()
      const call = party.identity.openFrom(caller.publicKey, operation, JSON.parse(body).sealed)
      const outcome = caller.identity.openFrom(party.publicKey, call.id, JSON.parse(text).sealed)
      party.seen.push({ operation, body, call, outcome })
      const forged = party.forge?.(operation, outcome.reply)
      const sealed = forged && party.identity.sealFor(caller.publicKey, call.id, { reply: forged })
      response.writeHead(reply.status).end(forged ? JSON.stringify({ sealed }) : text)
    } catch {
      response.destroy()
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

/** Calls a party as Keyward would. */
async function ask(party, operation, call, { from = caller.identity, sentAt = Date.now() } = {}) {
  const sealed = from.sealFor(party.publicKey, operation, { id: 'own', sentAt, call })
  const response = await fetch(`${party.url}/v1/${operation}`, {
    method: 'POST',
    body: JSON.stringify({ sealed }),
  })
  return response.ok
    ? from.openFrom(party.publicKey, 'own', (await response.json()).sealed)
    : response.status
}

beforeAll(async () => {
  caller = await newIdentity()
  for (const place of [0, 1, 2]) {
    // The last keeps its own embedded database.
    const store =
      place < 2
        ? { THRESHOLD_DATABASE_URL: (await newInstallation({ isMigrated: false })).DATABASE_URL }
        : { KEYWARD_DATA_DIR: folder }
    const party = { ...(await newIdentity()), store, seen: [] }
    parties.push(Object.assign(party, { proxy: await proxyFor(party) }))
  }
  roster = parties
    .map(({ publicKey, proxy }) => `${publicKey}@http://127.0.0.1:${proxy.address().port}/`)
    .join(', ')
  await Promise.all(parties.map(start))
  keyward = await openKeyward({
    KEYWARD_PROVIDERS: 'threshold,local',
    THRESHOLD_SECRET: caller.secret,
    THRESHOLD_PARTIES: roster,
  })
  admin = keyward.admin
})
afterEach(async () => {
  await Promise.all(parties.filter(({ program }) => !program).map(start))
  for (const party of parties) Object.assign(party, { forge: undefined, seen: [] })
  await keyward.sql`delete from provider_notes`
})
afterAll(async () => {
  await Promise.all([keyward.close(), ...parties.map(({ program }) => program.stop())])
  for (const { proxy } of parties) proxy.close().closeAllConnections()
  rmSync(folder, { recursive: true })
})

const newWallet = () => admin.wallet([allowAll], { type: 'ton' })
const sign = (wallet) =>
  admin.sign(wallet, {
    chain: 'ton:-239',
    method: 'ton_signData',
    params: { type: 'text', text: 'hello' },
  })

describe('with three party processes it', () => {
  it.each(conformanceChecks)('$name', ({ run: check }) => check(keyward.providers[0]))
})

it('is the default only for the wallets whose curve it has', async () => {
  expect([(await newWallet()).provider, (await admin.wallet()).provider]).toEqual([
    'threshold',
    'local',
  ])
})

it('signs with any one party killed, and gives 503 with two', async () => {
  const wallet = await newWallet()
  for (const party of parties) {
    await kill(party)
    expect((await sign(wallet)).status).toBe(200)
    if (party !== parties[2]) await start(party)
  }
  await kill(parties[0])
  const { status, body } = await sign(wallet)
  expect([status, body.code]).toEqual([503, 'unavailable'])
  expect(body.detail).toMatch(/fewer than two.*party 1.*party 3/)
})

it.each([
  [
    'share',
    (operation, { share }) =>
      operation === 'sign' && { share: share.map((byte, at) => (at ? byte : byte ^ 1)) },
  ],
  [
    'commitment',
    (operation, { commitments }) =>
      operation === 'commit' && { commitments: { ...commitments, hiding: new Uint8Array(32) } },
  ],
])('names a party that sends a false %s, and leaves it out', async (what, forge) => {
  const wallet = await newWallet()
  parties[1].forge = forge
  // The third is slow to begin with, so that the second is among the first two.
  parties[2].forge = () => {
    parties[2].forge = undefined
    throw new Error('dropped')
  }
  expect((await sign(wallet)).status).toBe(200)
  expect(keyward.logs.at(-1).message).toContain(`party 2 sent a false ${what}`)
  parties[1].seen = []
  expect((await sign(wallet)).status).toBe(200)
  expect(parties[1].seen).toEqual([])
  await expect(keyward.providers[0].check(Date.now() + 9000)).rejects.toThrow('party 2 is left out')
})

it('uses a nonce once: in parallel, on a replay, after a crash, and from a restored backup', async () => {
  const { id: walletId } = await newWallet()
  const [first, second] = parties
  const sql = postgres(first.store.THRESHOLD_DATABASE_URL, { max: 1 })
  onTestFinished(() => sql.end())
  const commitments = []
  for (const party of [first, second])
    commitments.push((await ask(party, 'commit', { walletId })).reply.commitments)
  const name = `nonce/${walletId}/${Buffer.from(commitments[0].hiding).toString('hex')}`
  const [{ value }] = await sql`select value from party_values where name = ${name}`
  const signing = (byte) =>
    ask(first, 'sign', { walletId, commitments, payload: Uint8Array.of(byte) })

  const outcomes = await Promise.all([1, 2, 3, 4, 5].map(signing))
  expect(outcomes.filter(({ reply }) => reply)).toHaveLength(1)
  await kill(first)
  await start(first)
  expect((await signing(1)).refusal).toContain('nonce')
  const stored = first.identity.openOwn(name, value)
  expect(stored.until - Date.now()).toBeLessThanOrEqual(60_000)
  const aged = first.identity.sealOwn(name, { ...stored, until: Date.now() - 1 })
  await sql`insert into party_values (name, value) values (${name}, ${aged})`
  expect((await signing(6)).refusal).toContain('nonce')
})

it('takes calls only from its caller and only fresh ones, and letters only from its peers', async () => {
  const [first, second, third] = parties
  const call = { walletId: 'wal_forged' }
  expect(await ask(first, 'deal', call, { from: second.identity })).toBe(401)
  expect((await ask(first, 'deal', call, { sentAt: Date.now() - 120_000 })).refusal).toContain(
    'clocks',
  )
  const letters = []
  for (const party of parties) letters.push((await ask(party, 'deal', call)).reply.letters)
  const real = first.identity.openFrom(second.publicKey, 'deal|wal_forged', letters[1][0])
  for (const forged of [
    caller.identity.sealFor(first.publicKey, 'deal|wal_forged', real),
    letters[1][2],
    (await ask(second, 'deal', { walletId: 'wal_other' })).reply.letters[0],
    second.identity.sealFor(
      first.publicKey,
      'deal|wal_forged',
      first.identity.openFrom(third.publicKey, 'deal|wal_forged', letters[2][0]),
    ),
  ])
    expect(
      (await ask(first, 'share', { ...call, dealt: [null, forged, letters[2][0]] })).refusal,
    ).toContain('not from party 2')
})

it('shows no share to Keyward, nor to a copy of any database', async () => {
  const { id } = await newWallet()
  const [first, second] = parties
  const sql = postgres(first.store.THRESHOLD_DATABASE_URL, { max: 1 })
  onTestFinished(() => sql.end())
  const rows = await sql`select * from party_values`
  const name = `key/${id}`
  const own = first.identity.openOwn(name, rows.find((row) => row.name === name).value).secret
    .signingShare
  const letter = first.seen.find(({ operation }) => operation === 'share').outcome.reply.letters[1]
  const dealt = second.identity.openFrom(first.publicKey, `share|${id}`, letter).share.signingShare
  const hexes = (_, each) => (each instanceof Uint8Array ? Buffer.from(each).toString('hex') : each)
  const visible = JSON.stringify(
    [parties.map(({ seen }) => seen), rows, await keyward.sql`select * from wallets`],
    hexes,
  )
  for (const share of [own, dealt]) expect(visible).not.toContain(hexes('', share))
  expect(caller.identity.openFrom(first.publicKey, `share|${id}`, letter)).toBeUndefined()
})

it('needs all three to make a key, and finishes one that was cut short', async () => {
  parties[2].forge = (operation) => {
    if (operation === 'join') throw new Error('dropped')
  }
  const { status, body } = await admin.post('/v1/wallets', {
    type: 'ton',
    policyIds: [(await admin.policy(allowAll)).id],
  })
  expect(status).toBe(503)
  parties[2].forge = undefined
  await keyward.sql`update wallet_creations set due_at = now() - interval '1 second'`
  await new Runner(keyward.core, creationWorkflow).sweep(Infinity)
  expect((await sign({ id: body.walletId })).status).toBe(200)
})

it('signs with a party that was restored from its backup', async () => {
  const [wallet, party] = [await newWallet(), parties[2]]
  const file = join(folder, 'backup.tar.gz')
  expect((await run(['backup', file], party.store)).stdout).toContain("a party's shares")
  await Promise.all([kill(parties[0]), party.program.stop()])
  party.store = { KEYWARD_DATA_DIR: join(folder, 'restored') }
  expect((await run(['restore', file], party.store)).code).toBe(0)
  await start(party)
  expect((await sign(wallet)).status).toBe(200)
})

it("does not start on another party's store, or outside the roster", async () => {
  for (const [env, words] of [
    [envOf({ ...parties[0], store: parties[1].store }), "another party's"],
    [envOf({ ...parties[0], secret: caller.secret }), 'own public key'],
    [{ ...envOf(parties[0]), THRESHOLD_PARTIES: roster.split(',')[0] }, 'three different parties'],
  ]) {
    const { code, stderr } = await run(['party'], env)
    expect([code, stderr]).toEqual([1, expect.stringContaining(words)])
  }
})
