import { execFileSync } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { serveKeyward } from '@keyward/sandbox'
import { verifyMessage } from 'ethers'
import postgres from 'postgres'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { remoteClient } from './support/client.ts'
import { run } from './support/command.ts'
import { openKeyward } from './support/keyward.ts'
import { allowAll, message } from './support/requests.ts'

const scratch = mkdtempSync(join(tmpdir(), 'keyward backup '))
afterAll(() => rmSync(scratch, { recursive: true, maxRetries: 20 }))

const adminKey = 'an-admin-key-of-at-least-32-characters'
const at = (...names) => join(scratch, ...names)
const embedded = (name) => ({ KEYWARD_DATA_DIR: at(name), KEYWARD_ADMIN_KEY: adminKey })
const tar = (...args) => execFileSync('tar', args, { encoding: 'utf8' })

async function succeeds(args, env) {
  const { code, stdout, stderr } = await run(args, env)
  expect([code, stderr]).toEqual([0, ''])
  return stdout
}

async function complaintOf(args, env) {
  const { code, stdout, stderr } = await run(args, env)
  expect([code, stdout]).toEqual([1, ''])
  expect(stderr).toMatch(/^keyward: .+\n$/)
  return stderr
}

async function serve(env) {
  const server = await serveKeyward(env)
  onTestFinished(() => server.stop())
  return { ...server, admin: remoteClient(server.url, adminKey) }
}

async function signerOf(admin, wallet) {
  return verifyMessage('hello', (await admin.sign(wallet, message())).body.result)
}

function connectTo(name) {
  const port = readFileSync(at(name, 'postgres', 'postmaster.pid'), 'utf8').split('\n')[3]
  const password = readFileSync(at(name, 'postgres.password'), 'utf8').trim()
  return postgres(`postgres://keyward:${password}@127.0.0.1:${port}/postgres`, { max: 1 })
}

it('a backup made under load restores to the same addresses and a whole audit log', async () => {
  const server = await serve(embedded('live'))
  const wallets = [await server.admin.wallet([allowAll]), await server.admin.wallet([allowAll])]
  const signed = []
  const sign = async () => signed.push((await server.admin.sign(wallets[0], message())).body.id)
  await sign()

  // Each checkpoint would recycle the log that the backup needs, if it were not held.
  const sql = connectTo('live')
  const checkpoint = () => sql`select pg_switch_wal()`.then(() => sql`checkpoint`)
  let isDone = false
  const load = [sign, sign].map(async (step) => {
    while (!isDone) await step()
  })
  const recycling = (async () => {
    const isHeld = async () => (await sql`select from pg_replication_slots`).length > 0
    while (!isDone && !(await isHeld()));
    for (let round = 0; round < 3; round++) await checkpoint()
  })()
  const before = [...signed]
  const said = await succeeds(['backup', at('live.tgz')], embedded('live')).finally(() => {
    isDone = true
  })
  await Promise.all([...load, recycling])
  expect(said).toContain('holds the master key')
  expect(statSync(at('live.tgz')).mode & 0o777).toBe(0o600)
  expect(await sql`select from pg_replication_slots`).toHaveLength(0)
  // A copy of the files holds every table, but Postgres empties an unlogged one on recovery.
  expect([...(await sql`select relname from pg_class where relpersistence = 'u'`)]).toEqual([])
  await sql.end()
  await server.stop()

  expect(await succeeds(['restore', at('live.tgz')], embedded('copy'))).toContain('Restored')
  const names = readdirSync(at('copy')).sort()
  expect(names).toEqual(['master.key', 'postgres', 'postgres.password'])
  expect(['', ...names].filter((name) => statSync(at('copy', name)).mode & 0o077)).toEqual([])
  expect(await succeeds(['audit', 'verify'], embedded('copy'))).toContain('intact')
  const { admin } = await serve(embedded('copy'))
  for (const wallet of wallets) expect(await signerOf(admin, wallet)).toBe(wallet.address)
  for (const id of before) {
    expect((await admin.get(`/v1/requests/${id}`)).body.status).toBe('completed')
  }
})

describe('with a stopped database', () => {
  const env = embedded('stopped')
  const good = at('good.tgz')
  beforeAll(async () => {
    await succeeds(['migrate'], env)
    await succeeds(['backup', good], env)
  })

  it('leaves it stopped, with nothing added', () => {
    expect(existsSync(at('stopped', 'postgres', 'postmaster.pid'))).toBe(false)
    expect(readdirSync(at('stopped')).filter((name) => name.includes('tmp'))).toEqual([])
  })

  it('leaves the master key out when asked, and the restored copy then needs it', async () => {
    const file = at('keyless.tgz')
    const key = readFileSync(at('stopped', 'master.key'), 'utf8').trim()
    expect(await succeeds(['backup', file, '--without-master-key'], env)).toContain('does not hold')
    expect(gunzipSync(readFileSync(file)).includes(key)).toBe(false)

    const copy = embedded('keyless')
    expect(await succeeds(['restore', file], copy)).toContain('Set KEYWARD_MASTER_KEY')
    expect(await complaintOf(['audit', 'verify'], copy)).toContain('master key is missing')
    await succeeds(['audit', 'verify'], { ...copy, KEYWARD_MASTER_KEY: key })

    writeFileSync(at('keyless', 'master.key'), 'a'.repeat(64))
    expect(await succeeds(['backup', at('stale key.tgz')], copy)).toContain('does not hold')
  })

  it('replaces no backup, database or master key', async () => {
    expect(await complaintOf(['backup', good], env)).toContain('exists')
    expect(await complaintOf(['restore', good], env)).toContain('There is a database')

    mkdirSync(at('keyed'))
    writeFileSync(at('keyed', 'master.key'), 'b'.repeat(64))
    expect(await complaintOf(['restore', good], embedded('keyed'))).toContain('is not the one')
    expect(readdirSync(at('keyed'))).toEqual(['master.key'])
    expect(readFileSync(at('keyed', 'master.key'), 'utf8')).toBe('b'.repeat(64))
  })

  function archiveOf(name, text, link) {
    const folder = mkdtempSync(at('archive-'))
    writeFileSync(join(folder, name), text)
    if (link) symlinkSync(scratch, join(folder, link))
    return execFileSync('tar', ['-czf', '-', '-C', folder, name, ...(link ? [link] : [])])
  }
  const manifest = () => tar('-xzOf', good, 'keyward-backup.json')
  const flipped = (bytes) => bytes.map((byte, index) => (index === 100_000 ? ~byte : byte))

  it.each([
    ['cut in half', 'cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ['without its last byte', 'cut short', (bytes) => bytes.subarray(0, -1)],
    ['with a changed byte', 'damaged', flipped],
    ['that is empty', 'cut short', () => ''],
    ['of text', 'not a Keyward backup', () => 'select 1;\n'],
    ['of compressed text', 'not a Keyward backup', () => gzipSync('select 1;\n')],
    ['of other files', 'not a Keyward backup', () => archiveOf('notes.txt', 'hello')],
    [
      'with a link',
      'not a Keyward',
      () => archiveOf('keyward-backup.json', manifest(), 'postgres'),
    ],
    ['of a later format', 'format 2', () => archiveOf('keyward-backup.json', '{"format":2}')],
    ['with no database', 'has no postgres/', () => archiveOf('keyward-backup.json', manifest())],
  ])('refuses a file %s, and makes nothing', async (_, expected, spoil) => {
    writeFileSync(at('bad.tgz'), spoil(readFileSync(good)))
    expect(await complaintOf(['restore', at('bad.tgz')], embedded('never'))).toContain(expected)
    expect(existsSync(at('never'))).toBe(false)
  })

  it('names a missing file, folder or database', async () => {
    expect(await complaintOf(['restore', at('none.tgz')], embedded('never'))).toContain('ENOENT')
    expect(await complaintOf(['backup', at('none', 'a.tgz')], env)).toContain('no folder')
    expect(await complaintOf(['backup', at('a.tgz')], embedded('never'))).toContain('no database')
  })
})

it('with DATABASE_URL, migrate sets the database up, and backup points to pg_dump', async () => {
  const keyward = await openKeyward()
  onTestFinished(keyward.close)
  const name = `migrated_${process.pid}_${Date.now()}`
  await keyward.sql.unsafe(`create database ${name}`)
  const url = Object.assign(new URL(keyward.env.DATABASE_URL), { pathname: `/${name}` })
  const env = { ...keyward.env, DATABASE_URL: url.href }

  expect(await complaintOf(['audit', 'verify'], env)).toContain('not set up')
  for (const _ of ['first', 'again']) {
    expect(await succeeds(['migrate'], env)).toBe('The database at DATABASE_URL is up to date.\n')
  }
  expect(await succeeds(['audit', 'verify'], env)).toContain('intact')
  expect(await complaintOf(['backup', at('external.tgz')], env)).toContain('pg_dump')
})
