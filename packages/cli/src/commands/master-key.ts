import { readSettings } from '@keyward/core'
import { rotateMasterKey } from '@keyward/signer'
import { SetupError, type Variables } from '@keyward/store'
import { DataFolder } from '../data-folder.ts'
import { openInstallation } from '../installation.ts'
import { type Command, print, withCore } from './command.ts'

export const masterKeyRotate: Command = {
  name: 'master-key rotate',
  summary: 'Move every wallet to a new master key. No address changes',
  async run({ variables }) {
    const { masterKey, previousMasterKey } = readSettings(variables)
    if (!masterKey) {
      print(await rotateFile(variables))
    } else if (previousMasterKey) {
      const state = (await withCore(variables, rotateMasterKey)) ? 'now' : 'already'
      print(`Every key is ${state} under KEYWARD_MASTER_KEY. Remove KEYWARD_PREVIOUS_MASTER_KEY.`)
    } else {
      throw new SetupError(
        'Set KEYWARD_MASTER_KEY to the new key and KEYWARD_PREVIOUS_MASTER_KEY to the old one',
      )
    }
    return 0
  },
}

/** Replaces the generated key in the data folder. */
async function rotateFile(variables: Variables): Promise<string> {
  const folder = new DataFolder(variables)
  const { core, embedded, close } = await openInstallation(readSettings(variables), folder)
  try {
    if (!core.vault.hasMasterKey) throw new SetupError('There is no master key to rotate')
    if (!embedded?.isOwner) {
      throw new SetupError('Stop Keyward first: while it runs it holds the old master key')
    }
    await folder.beginRotation()
    await withCore(variables, rotateMasterKey)
    await folder.finishRotation()
    return `The master key in ${folder.path} is replaced. Older backups still need the old one.`
  } finally {
    await close()
  }
}
