export {
  type Access,
  accessOf,
  authenticate,
  findAccess,
  recall,
  type Standing,
  withWallet,
} from './access/access.ts'
export {
  authorize,
  type Caller,
  checkFresh,
  operatorOf,
  type Permission,
  roles,
  rolesWith,
  systemOf,
  userIdOf,
} from './access/caller.ts'
export { checkWalletIds, walletIdsSchema } from './access/references.ts'
export { capabilitiesOf, upgradeOf, upgradeSchema } from './account/account.ts'
export type { ApiKey } from './api-key/api-key.sql.ts'
export {
  apiKeyPatchSchema,
  createApiKey,
  getApiKey,
  listApiKeys,
  newApiKeySchema,
  newSecret,
  revokeApiKey,
  updateApiKey,
} from './api-key/api-key.ts'
export { fundingSchema } from './bridge/funding.ts'
export { reasonsByCode } from './bridge/plan.ts'
export { bridgeSchema, executeBridge, prepareBridge } from './bridge/wishes.ts'
export { gaugeSchema, listBudgets } from './budget/usage.ts'
export { change, claimOnly, isEmpty } from './change.ts'
export { overviewSchema, readOverview } from './console/overview.ts'
export {
  closeConsoleSession,
  consoleSeconds,
  createConsoleLink,
  openConsoleSession,
} from './console/session.ts'
export { type Core, type Job, type Jobs, laneNames, patience, type Trace } from './core.ts'
export { readAppUser } from './database/app-user.ts'
export type { Queries } from './database/connect.ts'
export { brokenConstraint, databaseFailure } from './database/failure.ts'
export { migrate } from './database/migrate.ts'
export {
  after,
  filter,
  idSchema,
  type Page,
  type PageQuery,
  pageSchema,
  readPage,
  toPage,
} from './database/page.ts'
export { pruneExpired } from './database/prune.ts'
export { inTime } from './deadline.ts'
export { sha256 } from './digest.ts'
export {
  type ErrorCode,
  errorStatuses,
  KeywardError,
  notFound,
  SetupError,
  toKeywardError,
} from './error.ts'
export type { Event } from './event/event.sql.ts'
export { eventQuerySchema, listEvents, recordEvent } from './event/event.ts'
export { pruneEvents } from './event/prune.ts'
export { sealEvents } from './event/seal.ts'
export type { NewEvent } from './event/types.ts'
export { eventTypes } from './event/types.ts'
export { verifyAudit } from './event/verify.ts'
export { firstIdAt, isId, newId, newUnguessableId } from './id.ts'
export {
  type Claim,
  claimed,
  claimOf,
  keepClaim,
  pruneClaims,
} from './idempotency/claim.ts'
export { instantSchema } from './instant.ts'
export { prepareKeyring } from './keyring/prepare.ts'
export { moveToKms, rotateMasterKey } from './keyring/rotate.ts'
export { openSecret, sealSecret } from './keyring/secret.ts'
export { dueIn } from './lease.ts'
export { causeOf, type Log, logFailure } from './log.ts'
export { balanceSchema, listBalances, listTokens, tokenSchema } from './node/balances.ts'
export { shortageOf, transferOf } from './node/funds.ts'
export { headOf, type Mined, readBlock, readMined, readSender } from './node/mined.ts'
export { findByNonce } from './node/nonce.ts'
export { simulate, simulationSchema } from './node/simulate.ts'
export { dryRun, dryRunSchema } from './policy/dry-run.ts'
export {
  checkPolicy,
  createPolicy,
  deletePolicy,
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
  versionQuerySchema,
} from './policy/policy.ts'
export { replay, replayQuerySchema } from './policy/replay.ts'
export { pollUntil } from './poll.ts'
export { readLitUrl, readThreshold } from './provider/settings.ts'
export { obstaclesOf } from './queue/explain.ts'
export { obstacleSchema } from './queue/obstacle.ts'
export { getQueue, queuePatchSchema, queueSchema, updateQueue } from './queue/queue.ts'
export { progressOf, progressSchema } from './queue/sending.ts'
export { retry, speedUp } from './queue/wishes.ts'
export { dueQueues, rewindQueues, workQueue } from './queue/work.ts'
export { pruneRateLimits, rateSchema, throttle } from './rate-limit/rate-limit.ts'
export { type Recovery, recover } from './recovery/report.ts'
export { settle, settlementSchema } from './recovery/settle.ts'
export type { Door } from './request/draft.ts'
export { intentSchema, originRecordSchema, paymentRecordSchema } from './request/intent.ts'
export type { BriefRequest, RequestRow } from './request/request.sql.ts'
export {
  failureOf,
  getRequest,
  listRequests,
  maySeeResult,
  requestQuerySchema,
  sizeOfRequest,
  submissionSchema,
  visibleTo,
} from './request/request.ts'
export { resume } from './request/resume.ts'
export {
  approvalSchema,
  approve,
  cancel,
  cancellationSchema,
  checkOwner,
  reject,
  remarkSchema,
} from './request/review.ts'
export { WrongAssumption } from './request/save.ts'
export { isOpen, requestStatuses } from './request/status.ts'
export { submit } from './request/submit.ts'
export { sweepRequests } from './request/sweep.ts'
export { untilGoal, waitFor } from './request/wait.ts'
export { withdraw } from './request/withdraw.ts'
export { horizonOf, pruneDeliveries, pruneRequests, pruneSpends } from './retention.ts'
export { secondsAskedBy } from './retry-after.ts'
export { callsStatus, claimBatch } from './rpc/batch.ts'
export {
  type Answer,
  errorOfRequest,
  forClient,
  type RpcError,
  rpcCodes,
  toRpcError,
} from './rpc/errors.ts'
export { answerRpc, isRead } from './rpc/methods.ts'
export { UnknownOutcome } from './rpc/sending.ts'
export {
  checkChains,
  checkDatabase,
  checkProviders,
  checkQueues,
  type Finding,
} from './setup/doctor.ts'
export { createTenant, type FirstRun, install } from './setup/install.ts'
export { closeCore, openCore } from './setup/open.ts'
export { needsMasterKey, readMasterKey, readSettings, type Settings } from './setup/settings.ts'
export { readAws, readNumber, readUrl, readVariable, type Variables } from './setup/variables.ts'
export { takeSteps } from './steps.ts'
export { allowsOrigin, originSchema } from './tenant/origins.ts'
export type { Tenant } from './tenant/tenant.sql.ts'
export { getTenant, listTenants, tenantPatchSchema, updateTenant } from './tenant/tenant.ts'
export type { User } from './user/user.sql.ts'
export {
  createUser,
  getUser,
  listUsers,
  updateUser,
  userInputSchema,
  userQuerySchema,
} from './user/user.ts'
export {
  createWallet,
  newWalletSchema,
} from './wallet/create.ts'
export { listCreations, sweepCreations } from './wallet/creation.ts'
export { exportRequestSchema, exportWallet } from './wallet/export.ts'
export { ensureWallet } from './wallet/first.ts'
export { importedWalletSchema, importWallet } from './wallet/import.ts'
export { getSystemWallet, signTerms } from './wallet/system.ts'
export type { Wallet } from './wallet/wallet.sql.ts'
export {
  getWallet,
  listWallets,
  setFrozen,
  updateWallet,
  walletPatchSchema,
  walletQuerySchema,
} from './wallet/wallet.ts'
export { dueWebhooks, workWebhook } from './webhook/deliver.ts'
export {
  deliveryQuerySchema,
  listDeliveries,
  replayDeliveries,
  replaySchema,
} from './webhook/delivery.ts'
export { Destinations, listOf, readNetworks } from './webhook/destination.ts'
export { hintWebhooks } from './webhook/hints.ts'
export type { Webhook } from './webhook/webhook.sql.ts'
export {
  createWebhook,
  deleteWebhook,
  getWebhook,
  listWebhooks,
  newWebhookSchema,
  rotateSecret,
  rotationSchema,
  updateWebhook,
  webhookPatchSchema,
} from './webhook/webhook.ts'
