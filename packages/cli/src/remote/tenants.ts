import type { Schemas } from '@keyward/sdk'
import { type Command, UsageError } from '../commands/command.ts'
import { fields, given, remote } from './remote.ts'

function show(tenant: Schemas['Tenant']): string[] {
  return fields({
    Tenant: tenant.id,
    Name: tenant.name,
    'App id': tenant.appId,
    Policies: tenant.policyIds,
    "Users' default": tenant.defaultWalletPolicyIds,
    Origins: tenant.allowedOrigins,
    'Key export': tenant.allowKeyExport ? 'on' : 'off',
    Warning: tenant.warnings?.join(' '),
  })
}

export const tenantCommands: Command[] = [
  remote({
    name: 'tenants show',
    summary: "Show the key's tenant, with its app id",
    call: ({ keyward }) => keyward.getTenant(),
    show,
  }),
  remote({
    name: 'tenants update',
    summary: "Change the key's tenant. A list replaces the one before",
    flags: {
      name: { value: 'name', about: 'As login mails and passkeys show it' },
      policy: { value: 'id', isList: true, about: 'Policies that every request answers to' },
      'default-policy': { value: 'id', isList: true, about: "Policies of users' new wallets" },
      origin: { value: 'url', isList: true, about: 'Sites that may call from a browser' },
      'key-export': { value: 'on|off', about: 'Whether users may export their keys' },
    },
    example: '--origin http://localhost:5173',
    call({ keyward, text, list }) {
      const keyExport = text('key-export')
      if (keyExport !== undefined && !['on', 'off'].includes(keyExport))
        throw new UsageError('--key-export takes on or off')
      return keyward.updateTenant(
        given({
          name: text('name'),
          policyIds: list('policy'),
          defaultWalletPolicyIds: list('default-policy'),
          allowedOrigins: list('origin'),
          allowKeyExport: keyExport === undefined ? undefined : keyExport === 'on',
        }),
      )
    },
    show,
  }),
]
