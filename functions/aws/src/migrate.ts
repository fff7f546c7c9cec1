import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import {
  type Core,
  closeCore,
  install,
  logFailure,
  migrate,
  prepareKeyring,
  readAppUser,
  readSettings,
  SetupError,
} from '@keyward/core'
import { connect, log, variables } from './runtime.ts'

/** RDS Proxy takes minutes to let its first connection through, and to learn of a new user. */
async function reach({ db }: Core, deadline: number): Promise<void> {
  for (;;) {
    try {
      await db.$client`select`
      return
    } catch (error) {
      if (Date.now() > deadline) throw error
      logFailure(log, 'The database cannot be reached yet', error)
      await sleep(5000)
    }
  }
}

/** Readies the database on each deploy, before any other function has the new code. */
export async function handler(): Promise<void> {
  const { adminKey, providers, retention } = readSettings(variables)
  // A generated key would have to be shown, and this function has only its log for that.
  if (!adminKey) throw new SetupError('KEYWARD_ADMIN_KEY is required')
  const appUser = readAppUser(variables)
  const deadline = Date.now() + 600_000
  const core = connect()
  try {
    await reach(core, deadline)
    await migrate(core.url, join(import.meta.dirname, 'migrations'), {
      appUser,
      prunesAudit: retention.auditDays !== undefined,
    })
    await prepareKeyring(core)
    // With every data key made here, no other function has to wrap one, or check its root key.
    for (const purpose of ['secrets', 'login'] as const) await core.keyring.current(purpose)
    for (const { name } of providers)
      if (name === 'local' || name === 'kms-envelope') await core.keyring.current(name)
    await install(core, adminKey)
  } finally {
    await closeCore(core)
  }
  if (!appUser) return
  // The other parts are not updated until their user can log in.
  const asApp = connect({ ...variables, DATABASE_URL: appUser.url })
  await reach(asApp, Math.max(deadline, Date.now() + 60_000)).finally(() => closeCore(asApp))
}
