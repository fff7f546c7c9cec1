/*
 * TON's libraries, loaded on first use, so that a cold start does not pay for them. Parsing cannot
 * wait for an `import()`, which is why this is CommonJS.
 */
export function tonCore(): typeof import('@ton/core')
export function tonWallets(): Pick<typeof import('@ton/ton'), 'WalletContractV4'>
