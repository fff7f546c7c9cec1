import { resolve } from 'node:path'
import { readVariable, SetupError, type Variables } from '@keyward/store'
import type { Manifest } from '../backup/manifest.ts'
import { DataFolder } from '../data-folder.ts'
import { type Command, print } from './command.ts'

const keyNotes: Record<Manifest['masterKey'], string> = {
  included: 'The backup holds the master key: whoever has the file has the wallets.',
  absent: 'The backup does not hold the master key, and its wallets cannot sign without that key.',
  unused: 'The backup holds no master key: its wallets need the root key in KMS.',
  party: "The backup holds a party's shares, which open only with its THRESHOLD_SECRET.",
}

const backup: Command = {
  name: 'backup',
  args: ['file'],
  flags: { 'without-master-key': { about: 'Leave the master key out; keep it somewhere else' } },
  summary: 'Write the embedded database to a new file, also while Keyward runs',
  example: 'keyward-backup.tar.gz',
  async run({ variables, args: [name = ''], flags }) {
    const folder = embeddedFolder(variables, 'pg_dump')
    const file = resolve(name)
    // The server has no use for tar in its memory.
    const { createBackup } = await import('../backup/create.ts')
    const withMasterKey = flags['without-master-key'] !== true
    const { masterKey, createdAt } = await createBackup(folder, file, { withMasterKey })
    print(`Backed up ${folder.path} to ${file}, as of ${createdAt}.`, keyNotes[masterKey])
    return 0
  },
}

const restore: Command = {
  name: 'restore',
  args: ['file'],
  summary: 'Make the embedded database from a backup, in a data folder that has none',
  example: 'keyward-backup.tar.gz',
  async run({ variables, args: [name = ''] }) {
    const folder = embeddedFolder(variables, 'pg_restore')
    const { restoreBackup } = await import('../backup/restore.ts')
    const { masterKey, createdAt } = await restoreBackup(folder, resolve(name))
    print(`Restored the backup of ${createdAt} to ${folder.path}.`, keyNotes[masterKey])
    if (masterKey === 'absent') print('Set KEYWARD_MASTER_KEY, or put master.key in that folder.')
    return 0
  },
}

export const backupCommands: readonly Command[] = [backup, restore]

function embeddedFolder(variables: Variables, tool: string): DataFolder {
  if (readVariable(variables, 'DATABASE_URL')) {
    throw new SetupError(`This command is for the embedded database; for DATABASE_URL use ${tool}`)
  }
  return new DataFolder(variables)
}
