import { randomBytes } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import { createApi } from '@keyward/api'
import { readAuthSettings } from '@keyward/auth'
import { readConnectSettings } from '@keyward/connect'
import { closeCore, install, openCore, readSettings } from '@keyward/core'
import { openPay } from '@keyward/pay'
import { createPayments } from '@keyward/payments'
import { prepareKeyring } from '@keyward/signer'
import { migrate } from '@keyward/store'
import postgres from 'postgres'
import { inject } from 'vitest'
import { clientOf } from './client.ts'
import { movableClock } from './clock.ts'

const migrations = fileURLToPath(new URL('../../migrations', import.meta.url))

async function createDatabase(template) {
  const url = new URL(inject('postgresUrl'))
  const server = postgres(url.href, { max: 1 })
  url.pathname = `test_${randomBytes(8).toString('hex')}`
  await server.unsafe(`create database ${url.pathname.slice(1)} template ${template}`)
  await server.end()
  return url.href
}

/** The variables of a copy of an installation that nothing is connected to: a restored backup. */
export async function copyOf(env) {
  return { ...env, DATABASE_URL: await createDatabase(new URL(env.DATABASE_URL).pathname.slice(1)) }
}

/** The variables of a new installation. Its own database is migrated, or has no tables at all. */
export async function newInstallation({ isMigrated = true, template = 'migrated' } = {}) {
  return {
    DATABASE_URL: await createDatabase(isMigrated ? template : 'template1'),
    KEYWARD_MASTER_KEY: randomBytes(32).toString('hex'),
    KEYWARD_ADMIN_KEY: randomBytes(20).toString('hex'),
    KEYWARD_POOL_SIZE: '6',
  }
}

/** Runs Keyward in this process, without a sweeper. It takes a host, and `parts` to swap in. */
export async function openKeyward(variables = {}, { families, parts, ...host } = {}, auth = {}) {
  const env = { ...(variables.DATABASE_URL ? {} : await newInstallation()), ...variables }
  const logs = []
  await migrate(env.DATABASE_URL, migrations)
  let providers
  const opened = openCore(readSettings(env, families), {
    log: (entry) => logs.push(entry),
    ...host,
    providers(configured) {
      providers = host.providers?.(configured) ?? configured
      return providers
    },
  })
  const core = { ...opened, ...parts }
  await prepareKeyring(core)
  await install(core, env.KEYWARD_ADMIN_KEY)
  const pay = await openPay(env)
  const features = {
    auth: { ...readAuthSettings(env), ...auth },
    connect: readConnectSettings(env),
    pay,
  }
  const app = createApi(core, features).route('/', createPayments(core, features))
  const sql = postgres(env.DATABASE_URL, { max: 1, onnotice: () => {} })
  const withKey = (key) => clientOf(app.request, key)
  return {
    env,
    core,
    providers,
    app,
    pay,
    logs,
    sql,
    withKey,
    admin: withKey(env.KEYWARD_ADMIN_KEY),
    close: () => Promise.all([closeCore(core), sql.end()]),
  }
}

/** As `openKeyward`, with `pass(seconds)`, which puts its clock and its database's forward. */
export async function openOnClock(
  variables = {},
  { clock = movableClock(), ...host } = {},
  auth = {},
) {
  const installation = variables.DATABASE_URL ? {} : await newInstallation({ template: 'movable' })
  const keyward = await openKeyward({ ...installation, ...variables }, { ...host, clock }, auth)
  const pass = (seconds) => clock.pass(keyward.sql, seconds)
  // A copy of a database has the time at which it was taken.
  await pass(0)
  return { ...keyward, pass }
}
