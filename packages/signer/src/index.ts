export {
  type Access,
  type AuthContext,
  accessOf,
  authenticate,
  findAccess,
  withWallet,
} from './access/access.ts'
export { confirmAccess, RememberedCredentials } from './access/remembered.ts'
export { type Hold, holdsOf, totalOf } from './budget/meter.ts'
export { type Pull, preparePulls } from './budget/pull.ts'
export { settledCharges, withMined } from './budget/settlement.ts'
export { shortfallsOf } from './budget/shortfall.ts'
export {
  budgetsOf,
  type Gauge,
  gaugeOf,
  gaugeSchema,
  listBudgets,
  readUsage,
  spanOf,
  type Usage,
} from './budget/usage.ts'
export type { Clearance } from './permit/clearance.ts'
export { type Grounds, type Judgement, judge, rehearsalOf } from './permit/judge.ts'
export { failureOfDenial, withShortfalls } from './permit/outcome.ts'
export { authorize, type Payload, type Prepared, sign, signsInProcess } from './permit/permit.ts'
export {
  ceilingOf,
  clearCancellation,
  clearSend,
  isCleared,
  type Objection,
  shortBudget,
} from './permit/send.ts'
export type { Signer } from './permit/signer.ts'
export { advance } from './pipeline/pipeline.ts'
export { resume } from './pipeline/resume.ts'
export {
  approvalSchema,
  approve,
  cancel,
  cancellationSchema,
  checkOwner,
  conflict,
  decideOn,
  reject,
  remarkSchema,
} from './pipeline/review.ts'
export {
  applied,
  CompiledPolicies,
  compiled,
  currentVersions,
  type PolicyRef,
  type PolicyStore,
} from './policy/compiled.ts'
export type { Oracle, Pricing, Rehearsal } from './policy/oracle.ts'
export { replay, replayQuerySchema } from './replay/replay.ts'
export { callFateSchema, callFatesOf } from './request/calls.ts'
export { draft, type RequestSource } from './request/draft.ts'
export {
  effectsSchema,
  findingsSchema,
  type ShownEffects,
  showEffects,
  showFindings,
} from './request/effects.ts'
export { type Fate, fateSchema, newFate, showFate } from './request/fate.ts'
export {
  type Fated,
  findDueFates,
  findOpenAuthorizations,
  findRivals,
  setFate,
  squareBudgets,
  undoFates,
} from './request/fates.ts'
export { type Funding, fundingSchema, showFunding, type Transit } from './request/funding.ts'
export {
  type IntentRecord,
  intentSchema,
  originRecordSchema,
  paymentRecordSchema,
  recordOf,
} from './request/intent.ts'
export { listRequests, requestQuerySchema, tidySearchIndex } from './request/list.ts'
export type { Phase } from './request/phase.ts'
export type { BriefRequest, Failure, RequestRow } from './request/request.sql.ts'
export {
  askedOf,
  callOf,
  callSchema,
  failureOf,
  findRequest,
  getRequest,
  hasExpired,
  maySeeResult,
  type Parsed,
  parse,
  remarksOf,
  remarksSchema,
  rereadSend,
  type Submission,
  sizeOfRequest,
  submissionSchema,
  visibleTo,
  withFee,
} from './request/request.ts'
export { pruneRequests, pruneSpends } from './request/retention.ts'
export {
  type Answer,
  errorOfRequest,
  forClient,
  lacksFunds,
  type RpcError,
  rpcCodes,
  toRpcError,
  UnknownOutcome,
} from './request/rpc-error.ts'
export {
  ignoreStale,
  OutdatedPolicy,
  ShortBudget,
  StaleRequest,
  type Step,
  save,
} from './request/save.ts'
export {
  feesPaid,
  isGivenUp,
  isUnderWay,
  newSending,
  type Operating,
  progressOf,
  progressSchema,
  queueIdOf,
  type Receipt,
  routeOf,
  type Send,
  type Sending,
  type SignedAttempt,
  withoutNonce,
  wrongNonce,
} from './request/sending.ts'
export { isOpen, requestStatuses } from './request/status.ts'
export type { Reception, Transaction } from './request/transaction.sql.ts'
export { untilGoal } from './request/wait.ts'
export { withdraw } from './request/withdraw.ts'
export { makeDataKeys, prepareKeyring } from './vault/prepare.ts'
export { moveToKms, rotateMasterKey } from './vault/rotate.ts'
export { readKmsRoot, readLitUrl, readProviders, readThreshold } from './vault/settings.ts'
export { openVault, type VaultHost, type VaultSettings, type VaultStore } from './vault/vault.ts'
export {
  createWallet,
  createWalletCommand,
  importWalletCommand,
  newWalletSchema,
  requestWalletCommand,
} from './wallet/create.ts'
export { creationWorkflow, isPending, listCreations } from './wallet/creation.ts'
export { exportRequestSchema, exportWallet, exportWalletCommand } from './wallet/export.ts'
export { ensureWallet, prepareStarterWallet } from './wallet/first.ts'
export { importedWalletSchema, importWallet } from './wallet/import.ts'
export { getSystemWallet, systemAccess } from './wallet/system.ts'
