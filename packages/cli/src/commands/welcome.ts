import type { FirstRun } from '@keyward/core'

/** What the first start prints: what it made, one call that is signed and one that is refused. */
export function welcome(
  { tenantId, adminKey, wallet }: FirstRun,
  url: string,
  dataFolder?: string,
): string[] {
  const curl = (method: string, params: unknown[]): string[] => [
    `  curl ${url}/v1/wallets/${wallet.id}/requests \\`,
    `    -H "Authorization: Bearer ${adminKey ?? '$KEYWARD_ADMIN_KEY'}" \\`,
    `    -d '${JSON.stringify({ chain: 'eip155:8453', method, params })}'`,
  ]
  const transfer = {
    to: '0x000000000000000000000000000000000000dEaD',
    value: '1000000000000000000',
    nonce: 0,
    gas: 21_000,
    gasPrice: 1_000_000_000,
  }
  return [
    '',
    'Keyward is set up.',
    '',
    `  Tenant     ${tenantId}`,
    `  Admin key  ${adminKey ? `${adminKey}  (shown this once)` : 'the one in KEYWARD_ADMIN_KEY'}`,
    `  Wallet     ${wallet.id}  ${wallet.address}`,
    `  Policy     ${wallet.policyIds[0]}  allows messages and sign-ins only`,
    ...(dataFolder ? [`  Data       ${dataFolder}  (back it up: the keys are nowhere else)`] : []),
    '',
    'This is signed:',
    '',
    ...curl('personal_sign', ['Hello from Keyward', wallet.address]),
    '',
    'This transfer is refused:',
    '',
    ...curl('eth_signTransaction', [transfer]),
    '',
  ]
}
