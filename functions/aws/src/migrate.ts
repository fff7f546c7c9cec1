import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { closeCore, install, readSettings } from '@keyward/core'
import { makeDataKeys, prepareKeyring } from '@keyward/signer'
import { logFailure, migrate, readAppUser, SetupError, type Store } from '@keyward/store'
import { connect, log, variables } from './runtime.ts'

/** RDS Proxy takes minutes to let its first connection through, and to learn of a new user. */
async function reach({ db }: Store, deadline: number): Promise<void> {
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
  const { adminKey, retention } = readSettings(variables)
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
    await makeDataKeys(core)
    await install(core, adminKey)
  } finally {
    await closeCore(core)
  }
  if (!appUser) return
  // The other parts are not updated until their user can log in.
  const asApp = connect({ ...variables, DATABASE_URL: appUser.url })
  await reach(asApp, Math.max(deadline, Date.now() + 60_000)).finally(() => closeCore(asApp))
}
