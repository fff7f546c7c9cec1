import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { migrate, readAppUser } from '@keyward/store'
import { beforeEach, expect, it, onTestFinished } from 'vitest'
import { attempt, loginTo, newOwnerOf } from './support/database-users.ts'
import { copyOf, newInstallation, openKeyward } from './support/keyward.ts'

/* How migrating keeps the restricted user. lambda.test.ts runs the functions as that user. */

const migrations = join(import.meta.dirname, '../migrations')
const denied = { code: '42501' }
let env, owner, app

beforeEach(async () => {
  env = await newInstallation({ isMigrated: false })
  owner = await newOwnerOf(env.DATABASE_URL)
  app = loginTo(owner)
})

const provide = (url, { from = migrations, as = owner, ...options } = {}) =>
  migrate(as, from, { ...options, appUser: readAppUser({ KEYWARD_APP_DATABASE_URL: url }) })

it('is given the tables of a deployment that had no such user', async () => {
  await (await openKeyward({ ...env, DATABASE_URL: owner })).close()
  await provide(app)
  expect(await attempt(app, 'update tenants set name = name returning name')).toEqual([
    { name: 'default' },
  ])
})

it("takes the new stage's password in a restored database, and loses the old one", async () => {
  await provide(app)
  const { pathname } = new URL((await copyOf(env)).DATABASE_URL)
  const inCopy = (url) => Object.assign(new URL(url), { pathname }).href
  const handOver = `alter database ${pathname.slice(1)} owner to ${new URL(owner).username}`
  await attempt(env.DATABASE_URL, handOver)
  const renewed = new URL(inCopy(app))
  renewed.password = encodeURIComponent("it's $new: 100%")
  await provide(renewed.href, { as: inCopy(owner) })
  expect(await attempt(renewed.href, 'select from wallets')).toEqual([])
  expect(await attempt(inCopy(app), 'select')).toMatchObject({ code: '28P01' })
})

it('is given what a later migration adds, and loses what it was given by hand', async () => {
  await provide(app)
  await attempt(owner, `grant all on wallets to ${new URL(app).username}`)
  const from = mkdtempSync(join(tmpdir(), 'keyward-migrations-'))
  onTestFinished(() => rmSync(from, { recursive: true }))
  cpSync(migrations, from, { recursive: true })
  const journal = JSON.parse(readFileSync(join(from, 'meta/_journal.json'), 'utf8'))
  journal.entries.push({ ...journal.entries.at(-1), tag: 'later' })
  writeFileSync(join(from, 'meta/_journal.json'), JSON.stringify(journal))
  writeFileSync(join(from, 'later.sql'), 'create table later (id serial)')

  await provide(app, { from })
  expect(await attempt(app, 'insert into later default values returning id')).toEqual([{ id: 1 }])
  expect(await attempt(app, 'truncate later')).toMatchObject(denied)
  const rights = "select has_table_privilege('wallets', 'truncate, trigger, references') as has"
  expect(await attempt(app, rights)).toEqual([{ has: false }])
})

it('may cut the audit log only while that has a retention', async () => {
  const cut = "select cut_audit(0, '{}')"
  await provide(app, { prunesAudit: true })
  expect(await attempt(app, cut)).toHaveLength(1)
  const erasing = "set keyward.is_cutting = 'on'; delete from policy_versions"
  expect(await attempt(app, erasing)).toMatchObject(denied)
  await provide(app)
  expect(await attempt(app, cut)).toMatchObject(denied)
})

it('can check that the database is up to date, as every command does', async () => {
  const check = (url) => migrate(url, migrations, { onlyCheck: true })
  await expect(check(owner)).rejects.toThrow('run `keyward migrate`')
  await provide(app)
  await check(app)
})

it('cannot be the owner or a superuser, whose passwords stay as they are', async () => {
  for (const url of [owner, env.DATABASE_URL]) {
    await expect(provide(loginTo(url, new URL(url).username))).rejects.toThrow('without the rights')
    expect(await attempt(url, 'select')).toHaveLength(1)
  }
})

it.each([
  'hunter2',
  'postgres://app@db.example/keyward',
  'postgres://a"b:hunter2@db.example/keyward',
  'postgres://app:hunter2%@db.example/keyward',
  'postgres://app:hunter2é@db.example/keyward',
])('is refused as %s, which the error does not quote', (KEYWARD_APP_DATABASE_URL) => {
  expect(() => readAppUser({ KEYWARD_APP_DATABASE_URL })).toThrow(/^(?!.*hunter2).* must be a URL/)
})
