import type { Schemas } from '@keyward/sdk'
import type { Command } from '../commands/command.ts'
import { table } from '../help.ts'
import { fields, given, limitFlag, remote, take } from './remote.ts'

type ApiKey = Schemas['ApiKey']

function stateOf({ revokedAt, expiresAt }: ApiKey): string {
  if (revokedAt) return 'revoked'
  return expiresAt ? `until ${expiresAt}` : 'active'
}

function show(apiKey: ApiKey): string[] {
  const { id, key, name, role, walletIds, policyIds } = apiKey
  return fields({
    Id: id,
    Key: key && `${key}  (shown this once)`,
    Name: name,
    Role: role,
    Wallets: walletIds ?? 'all',
    Policies: policyIds,
    State: stateOf(apiKey),
    Warning: apiKey.warnings?.join(' '),
  })
}

export const keyCommands: Command[] = [
  remote({
    name: 'keys create',
    args: ['name'],
    summary: 'Create an API key, and print it',
    flags: {
      role: { value: 'role', about: 'admin, signer, approver or viewer. Default signer' },
      wallet: { value: 'id', isList: true, about: 'The only wallets that it sees. Default all' },
      policy: { value: 'id', isList: true, about: 'Policies that its requests answer to as well' },
      expires: { value: 'time', about: 'A date, or a time with its zone' },
    },
    example: 'payouts --wallet wal_…',
    call: ({ keyward, args: [name], text, list }) =>
      keyward.createApiKey({
        name,
        role: (text('role') ?? 'signer') as ApiKey['role'],
        ...given({
          walletIds: list('wallet'),
          policyIds: list('policy'),
          expiresAt: text('expires'),
        }),
      }),
    show,
  }),
  remote({
    name: 'keys list',
    summary: 'List API keys',
    flags: limitFlag,
    call: ({ keyward, count }) => take(keyward.listApiKeys(), count('limit')),
    show: (keys) => table(keys.map((key) => [key.id, key.role, stateOf(key), key.name])),
  }),
  remote({
    name: 'keys revoke',
    args: ['id'],
    summary: 'Revoke an API key',
    call: ({ keyward, args: [id] }) => keyward.revokeApiKey(id),
    show,
  }),
]
