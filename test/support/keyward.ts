import { randomBytes } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import { createApi } from '@keyward/api'
import { readAuthSettings } from '@keyward/auth'
import { readConnectSettings } from '@keyward/connect'
import { closeCore, install, migrate, openCore, prepareKeyring, readSettings } from '@keyward/core'
import { openPay } from '@keyward/pay'
import { createPayments } from '@keyward/payments'
import postgres from 'postgres'
import { inject } from 'vitest'
import { clientOf } from './client.ts'

const migrations = fileURLToPath(new URL('../../migrations', import.meta.url))

async function createDatabase(template = 'template1') {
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

/** The variables of a new installation, with an empty database of its own. */
export async function newInstallation() {
  return {
    DATABASE_URL: await createDatabase(),
    KEYWARD_MASTER_KEY: randomBytes(32).toString('hex'),
    KEYWARD_ADMIN_KEY: randomBytes(20).toString('hex'),
    KEYWARD_POOL_SIZE: '6',
  }
}

/** Runs Keyward in this process, without a sweeper. `adapt` can change what it is handed. */
export async function openKeyward(variables = {}, adapt = (core) => core, auth = {}) {
  const env = { ...(variables.DATABASE_URL ? {} : await newInstallation()), ...variables }
  const logs = []
  await migrate(env.DATABASE_URL, migrations)
  const core = adapt(openCore(readSettings(env), (entry) => logs.push(entry)))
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
    app,
    pay,
    logs,
    sql,
    withKey,
    admin: withKey(env.KEYWARD_ADMIN_KEY),
    close: () => Promise.all([closeCore(core), sql.end()]),
  }
}
