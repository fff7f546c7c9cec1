import type { FirstRun } from '@keyward/core'
import { defaultWalletType, firstRequests } from '../families.ts'

/** What the first start prints: what it made, one call that is signed and one that is refused. */
export function welcome(firstRun: FirstRun, url: string, dataFolder?: string): string[] {
  const { tenantId, adminKey, policyId, wallet } = firstRun
  const curl = (path: string, body: unknown): string[] => [
    '',
    `  curl ${url}/v1/${path} \\`,
    `    -H "Authorization: Bearer ${adminKey ?? '$KEYWARD_ADMIN_KEY'}" \\`,
    `    -d '${JSON.stringify(body)}'`,
    '',
  ]
  const summary = [
    '',
    'Keyward is set up.',
    '',
    `  Tenant     ${tenantId}`,
    `  Admin key  ${adminKey ? `${adminKey}  (shown this once)` : 'the one in KEYWARD_ADMIN_KEY'}`,
    ...(wallet ? [`  Wallet     ${wallet.id}  ${wallet.address}`] : []),
    `  Policy     ${policyId}  allows messages and sign-ins only`,
    ...(dataFolder
      ? [`  Data       ${dataFolder}  (back it up: the wallets are nowhere else)`]
      : []),
    '',
  ]
  if (!wallet) {
    const create = curl('wallets', { type: defaultWalletType, policyIds: [policyId] })
    return [...summary, 'This makes a first wallet, whose key your provider may bill:', ...create]
  }

  const { signed, refused } = firstRequests(wallet.address)
  const ask = (request: object): string[] => curl(`wallets/${wallet.id}/requests`, request)
  return [
    ...summary,
    'This is signed:',
    ...ask(signed),
    'This transfer is refused:',
    ...ask(refused),
  ]
}
