import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createTenant } from '@keyward/core'
import { runKeyward, serveKeyward } from '@keyward/sandbox'
import { getAddress } from 'viem'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { checkUserPolicy } from '../packages/auth/src/policy/own.ts'
import { openKeyward } from './support/keyward.ts'
import { allOf } from './support/ledger.ts'
import { transfer } from './support/requests.ts'

const folder = mkdtempSync(join(tmpdir(), 'keyward-lists-'))
const address = (number) => `0xab${number.toString(16).padStart(38, '0')}`
const [ada, bob, eve] = [1, 2, 3].map(address)
let keyward, admin, server

beforeAll(async () => {
  keyward = await openKeyward()
  admin = keyward.admin
  server = await serveKeyward(keyward.env)
})
afterAll(async () => {
  await Promise.all([server.stop(), keyward.close()])
  rmSync(folder, { recursive: true })
})

const change = ({ id }, body) => admin.post(`/v1/lists/${id}/entries`, body)
async function listOf(name, add = []) {
  return (await change(await admin.must('POST', '/v1/lists', { name }), { add })).body
}
const paying = (name) => ({ rules: [{ effect: 'allow', match: { payees: [`list:${name}`] } }] })
const outcome = async (wallet, to) => (await admin.sign(wallet, transfer(1, to))).status

async function command(...args) {
  const program = runKeyward(['lists', ...args], {
    KEYWARD_URL: server.url,
    KEYWARD_API_KEY: admin.key,
  })
  return { code: await program.exited, text: program.stdout() + program.stderr() }
}
function file(content) {
  const path = join(folder, `${Math.random()}.csv`)
  writeFileSync(path, content)
  return path
}
async function entriesOf(name) {
  const { id } = (await allOf(admin, '/v1/lists')).find((list) => list.name === name)
  return (await allOf(admin, `/v1/lists/${id}/entries`))
    .reverse()
    .map(({ address, label }) => [address, label])
}

describe('a named list', () => {
  it('binds every policy that names it from the next request on, with no new version', async () => {
    const list = await listOf('Staff', [{ address: getAddress(ada), label: 'Ada' }])
    const when = {
      rules: [{ effect: 'allow', when: 'spends.all(spend, listed("staff", spend.to))' }],
    }
    const wallets = [await admin.wallet([paying('STAFF')]), await admin.wallet([when])]
    const outcomes = () =>
      Promise.all(wallets.flatMap((wallet) => [ada, bob].map((to) => outcome(wallet, to))))
    expect(await outcomes()).toEqual([200, 403, 200, 403])
    expect((await change(list, { add: [bob], remove: [ada] })).body.size).toBe(1)
    expect(await outcomes()).toEqual([403, 200, 403, 200])
    const [event] = (await admin.must('GET', '/v1/events?type=list.updated')).data
    expect(event.data).toMatchObject({ name: 'staff', added: [bob], removed: [ada] })
  })

  it('keeps a label unless it is given another, and finds entries by either', async () => {
    const list = await listOf('labels', [
      { address: ada, label: '100% Ada' },
      { address: bob, label: 'Bob' },
    ])
    await change(list, { add: [ada, { address: bob, label: null }, ada] })
    expect(await entriesOf('labels')).toEqual([
      [ada, '100% Ada'],
      [bob, null],
    ])
    for (const search of ['0% a', getAddress(ada), '0001'])
      expect(await allOf(admin, `/v1/lists/${list.id}/entries`, { search })).toMatchObject([
        { address: ada },
      ])
  })

  it('takes all of a change or none', async () => {
    const list = await listOf('whole', [ada])
    for (const [body, field] of [
      [{ add: [bob, eve.slice(0, -1)], remove: [ada] }, 'add[1].address'],
      [{ add: [bob], remove: [bob] }, 'remove[0]'],
    ])
      expect((await change(list, body)).body.field).toBe(field)
    expect(await entriesOf('whole')).toEqual([[ada, null]])
  })

  it('must exist for a policy to name it, and stays for as long as one does', async () => {
    expect((await admin.post('/v1/policies', paying('later'))).body.detail).toMatch(
      /no list called "later"/,
    )
    const list = await listOf('later')
    expect((await admin.post('/v1/lists', { name: 'Later' })).status).toBe(409)
    const policy = await admin.policy(paying('later'))
    expect((await admin.call('DELETE', `/v1/lists/${list.id}`)).body.detail).toContain(policy.id)
    await admin.must('DELETE', `/v1/policies/${policy.id}`)
    await admin.must('DELETE', `/v1/lists/${list.id}`)
  })

  it("cannot be named by a user's policy, whose refusals would tell who is on it", async () => {
    await listOf('private')
    const deny = { rules: [{ effect: 'deny', match: { recipients: ['list:private'] } }] }
    expect(() => checkUserPolicy(keyward.core, deny)).toThrow(/only for the operator's policies/)
  })

  it("is its own tenant's alone", async () => {
    const list = await listOf('shared', [ada])
    const { adminKey } = await createTenant(keyward.core, 'other')
    const other = keyward.withKey(adminKey)
    expect((await other.get(`/v1/lists/${list.id}/entries`)).status).toBe(404)
    expect((await other.post(`/v1/lists/${list.id}/entries`, { add: [eve] })).status).toBe(404)
    await other.must('POST', '/v1/lists', { name: 'shared' })
    expect(
      (await other.sign(await other.wallet([paying('shared')]), transfer(1, ada))).status,
    ).toBe(403)
  })

  it('holds 100,000 addresses from a file, and no more', async () => {
    const lines = Array.from(
      { length: 100_000 },
      (_, index) => `${address(index + 1)},Payee ${index + 1}`,
    )
    expect((await command('import', 'large', file(lines.join('\n')))).text).toMatch(
      /Added 100000 and removed 0/,
    )
    const wallet = await admin.wallet([paying('large')])
    expect([
      await outcome(wallet, address(100_000)),
      await outcome(wallet, address(100_001)),
    ]).toEqual([200, 403])
    expect(await command('add', 'large', address(100_001))).toEqual({
      code: 1,
      text: expect.stringMatching(/limit is 100000/),
    })
  })
})

describe('a CSV file', () => {
  const expected = [
    [ada, 'Zoë, "Z"'],
    [bob, null],
  ]
  const plain = `address,label\n${ada},"Zoë, ""Z"""\n${bob},\n`
  const cases = {
    'as Excel saves it in Europe': Buffer.from(
      `sep=;\r\nName;E-mail address;Wallet Address\r\n"Zoë, ""Z""";z@example.com; ${ada} \r\n;;'${bob}\r\n;;\r\n`,
      'latin1',
    ),
    'below a title': `Payees, March; draft\n\n${plain}`,
    'in UTF-16 with tabs': Buffer.from(`\ufeff${plain.replace(/,(?! )/g, '\t')}`, 'utf16le'),
    'with no header, a comment and a repeat': `\ufeff# payees\n${getAddress(ada)},"Zoë, ""Z"""\n\n${bob}\n${ada}`,
  }

  it.each(Object.entries(cases).map(([name, content], index) => [name, content, `csv-${index}`]))(
    'is read %s',
    async (_, content, name) => {
      expect(await command('import', name, file(content))).toMatchObject({ code: 0 })
      expect(await entriesOf(name)).toEqual(expected)
    },
  )

  it('changes nothing if a line is wrong or the file is empty, and replaces only when asked', async () => {
    await command('import', 'kept', file(plain))
    expect(
      (await command('import', 'kept', file(`${eve}\n${ada.slice(0, -1)}\n`), '--replace')).text,
    ).toMatch(/line 2/)
    expect((await command('import', 'kept', file('address\n'), '--replace')).text).toMatch(
      /has no address/,
    )
    expect(await entriesOf('kept')).toEqual(expected)
    expect((await command('import', 'kept', file(eve))).text).toMatch(/has 3 addresses/)
    expect((await command('import', 'kept', file(eve), '--replace')).text).toMatch(/removed 2/)
  })
})

it("loads OFAC's file in one command, follows it, and refuses one that is cut short", async () => {
  const id = (type, number) =>
    `<id>\n<uid>1</uid>\n<idType>${type}</idType>\n<idNumber>${number}</idNumber>\n</id>`
  const coin = (ticker, number) => id(`Digital Currency Address - ${ticker}`, number)
  const entry = (names, ...ids) =>
    `<sdnEntry>\n<uid>7</uid>${names}<sdnType>Entity</sdnType><idList>${ids.join('\n')}</idList><akaList><aka><firstName>Alias</firstName></aka></akaList></sdnEntry>`
  const mixer = entry(
    '<lastName>MIX &amp; CO</lastName>',
    coin('ETH', `0xaB${ada.slice(4, -1)}1`),
    coin('XBT', 'bc1qexample'),
    id('Passport', eve),
  )
  const person = entry('<firstName>A</firstName><lastName>B</lastName>', coin('USDT', bob))
  const sdn = (...entries) =>
    `<?xml version="1.0" standalone="yes"?>\n<sdnList xmlns="urn:example">${entries.join('\n')}</sdnList>\n`

  expect((await command('ofac', file(sdn(mixer, person)))).text).toMatch(/Added 2 .*\nLeft out 1/)
  expect(await entriesOf('ofac')).toEqual([
    [ada, 'MIX & CO'],
    [bob, 'A B'],
  ])
  expect((await command('ofac', file(sdn(mixer, person).slice(0, -200)))).text).toMatch(/cut short/)
  expect((await command('ofac', file(sdn(person)))).text).toMatch(/removed 1/)
})
