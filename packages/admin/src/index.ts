export type { Admin } from './admin.ts'
export type { ApiKey } from './api-key.sql.ts'
export {
  apiKeyPatchSchema,
  createApiKey,
  createApiKeyCommand,
  getApiKey,
  insertApiKey,
  listApiKeys,
  newApiKeySchema,
  newSecret,
  revokeApiKey,
  revokeApiKeyCommand,
  updateApiKey,
  updateApiKeyCommand,
} from './api-key.ts'
export {
  type Caller,
  checkFresh,
  checkPermission,
  inScope,
  isLogin,
  operatorOf,
  type Permission,
  roles,
  rolesWith,
  systemOf,
  userIdOf,
} from './caller.ts'
export { change, claimOnly } from './change.ts'
export { type Command, defineCommand, isEmpty, runCommand } from './command.ts'
export {
  closeConsoleSession,
  consoleSeconds,
  createConsoleLink,
  openConsoleSession,
} from './console-session.ts'
export { eventQuerySchema, listEvents } from './events.ts'
export type { List } from './list.sql.ts'
export {
  changeList,
  changeListCommand,
  createList,
  createListCommand,
  deleteList,
  deleteListCommand,
  entryQuerySchema,
  getList,
  listChangeSchema,
  listListEntries,
  listLists,
  newListSchema,
} from './list.ts'
export { checkListNames, findListings, findListingsEndingLike, listNamesOf } from './listed.ts'
export { allowsOrigin, originSchema } from './origins.ts'
export {
  createPolicy,
  createPolicyCommand,
  deletePolicy,
  deletePolicyCommand,
  findPolicies,
  getPolicy,
  insertPolicy,
  listPolicies,
  listPolicyVersions,
  policyQuerySchema,
  policyUpdateQuerySchema,
  type SavedPolicy,
  type StoredPolicy,
  updatePolicy,
  updatePolicyCommand,
  versionQuerySchema,
} from './policy.ts'
export { checkPolicy } from './policy-check.ts'
export { checkPolicyIds, checkWalletIds, walletIdsSchema } from './references.ts'
export type { Tenant } from './tenant.sql.ts'
export {
  getTenant,
  insertTenant,
  listTenants,
  tenantPatchSchema,
  updateTenant,
  updateTenantCommand,
} from './tenant.ts'
export type { User } from './user.sql.ts'
export {
  createUser,
  createUserCommand,
  findUser,
  getUser,
  listUsers,
  updateUser,
  updateUserCommand,
  userInputSchema,
  userQuerySchema,
} from './user.ts'
export type { Wallet, WalletCreation } from './wallet.sql.ts'
export {
  bridgesByItself,
  freezeWalletCommand,
  getWallet,
  listWallets,
  setFrozen,
  unfreezeWalletCommand,
  updateWallet,
  updateWalletCommand,
  walletPatchSchema,
  walletQuerySchema,
} from './wallet.ts'
export { budgetsOf } from './widen.ts'
