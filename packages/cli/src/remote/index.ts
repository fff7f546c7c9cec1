import type { Command } from '../commands/command.ts'
import { proxy } from './evm/proxy.ts'
import { keyCommands } from './keys.ts'
import { ledgerCommands } from './ledger.ts'
import { listCommands } from './lists.ts'
import { policyCommands } from './policies.ts'
import { requestCommands } from './requests.ts'
import { tenantCommands } from './tenants.ts'
import { walletCommands } from './wallets.ts'

/** The commands that need no database, only a running Keyward and a key. */
export const remoteCommands: readonly Command[] = [
  ...tenantCommands,
  ...keyCommands,
  ...walletCommands,
  ...policyCommands,
  ...listCommands,
  ...requestCommands,
  ...ledgerCommands,
  proxy,
]
