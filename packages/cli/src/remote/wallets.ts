import type { Schemas } from '@keyward/sdk'
import type { Command } from '../commands/command.ts'
import { defaultWalletType } from '../families.ts'
import { table } from '../help.ts'
import { fields, given, limitFlag, remote, take } from './remote.ts'

function show(wallet: Schemas['Wallet'] & { budgets?: Schemas['Budget'][] }): string[] {
  const budgets = wallet.budgets?.map(({ policy, budget, summary }) => [
    `Budget ${policy}/${budget}`,
    summary,
  ])
  return fields({
    Wallet: wallet.id,
    Address: wallet.address,
    Label: wallet.label,
    User: wallet.userId,
    Provider: wallet.provider,
    Policies: wallet.policyIds,
    Frozen: wallet.frozen ? 'yes' : undefined,
    Exported: wallet.exportedAt,
    Warning: wallet.warnings?.join(' '),
    ...Object.fromEntries(budgets ?? []),
  })
}

const settings = {
  label: { value: 'text', about: 'A name for people' },
  policy: { value: 'id', isList: true, about: 'Its policies. Without one it signs nothing' },
}

export const walletCommands: Command[] = [
  remote({
    name: 'wallets create',
    summary: 'Create a wallet',
    flags: {
      ...settings,
      type: { value: 'type', about: 'The family of chains: evm, the default, or ton' },
      provider: { value: 'name', about: 'Who holds its key. Default: the first one enabled' },
      user: { value: 'id', about: 'Its owner' },
    },
    example: '--label payouts --policy pol_…',
    call: ({ keyward, text, list }) =>
      keyward.createWallet({
        type: text('type') ?? defaultWalletType,
        ...given({
          label: text('label'),
          policyIds: list('policy'),
          provider: text('provider'),
          userId: text('user'),
        }),
      }),
    show,
  }),
  remote({
    name: 'wallets list',
    summary: 'List wallets',
    flags: {
      user: { value: 'id', about: "Only this user's" },
      address: { value: 'address', about: 'Only the one with this address' },
      ...limitFlag,
    },
    call: ({ keyward, text, count }) =>
      take(
        keyward.listWallets(given({ userId: text('user'), address: text('address') })),
        count('limit'),
      ),
    show: (wallets) =>
      table(
        wallets.map(({ id, address, frozen, label }) => [
          id,
          address,
          frozen ? 'frozen' : 'active',
          label ?? '',
        ]),
      ),
  }),
  remote({
    name: 'wallets show',
    args: ['id'],
    summary: 'Show a wallet, and what is left of its budgets',
    async call({ keyward, args: [id] }) {
      return { ...(await keyward.getWallet(id)), budgets: (await keyward.listBudgets(id)).data }
    },
    show,
  }),
  remote({
    name: 'wallets update',
    args: ['id'],
    summary: "Change a wallet's label, or replace its policies",
    flags: settings,
    call: ({ keyward, args: [id], text, list }) =>
      keyward.updateWallet(id, given({ label: text('label'), policyIds: list('policy') })),
    show,
  }),
  remote({
    name: 'wallets freeze',
    args: ['id'],
    summary: 'Stop a wallet from signing',
    call: ({ keyward, args: [id] }) => keyward.freezeWallet(id),
    show,
  }),
  remote({
    name: 'wallets unfreeze',
    args: ['id'],
    summary: 'Let a frozen wallet sign again',
    call: ({ keyward, args: [id] }) => keyward.unfreezeWallet(id),
    show,
  }),
]
