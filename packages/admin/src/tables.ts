// What other packages build their own tables and queries on.
export { accessTokens, apiKeys, isLive } from './api-key.sql.ts'
export { policies, policyVersions } from './policy.sql.ts'
export { tenants } from './tenant.sql.ts'
export { users } from './user.sql.ts'
export { walletCreations, wallets } from './wallet.sql.ts'
