export {
  getQueue,
  queuePatchSchema,
  queueSchema,
  updateQueue,
  updateQueueCommand,
} from './control/queue.ts'
export { retry, speedUp } from './control/request.ts'
export { settle, settlementSchema } from './control/settle.ts'
export { simulateSend } from './facts/effects.ts'
export { priceOf, usdOf } from './facts/prices.ts'
export { balanceSchema, listBalances, listTokens, tokenSchema } from './intake/balances.ts'
export { bridgeSchema, executeBridge, prepareBridge, reasonsByCode } from './intake/bridge.ts'
export { dryRun, dryRunSchema } from './intake/dry-run.ts'
export { simulate, simulationSchema } from './intake/simulation.ts'
export { handOver, keepJoinable, submit } from './intake/submit.ts'
export { type Delivery, deliveryOf } from './node/delivery.ts'
export {
  type Dialect,
  failureOfReply,
  isRefusal,
  type NodeError,
  NodeFailure,
  type Weight,
} from './node/dialect.ts'
export { type Network, Nodes } from './node/nodes.ts'
export { delayAfter, retrySchema } from './node/retry.ts'
export type {
  Allowance,
  Allowances,
  Block,
  Entry,
  Scan,
  Scanner,
  SlotUse,
  Statement,
  Watched,
  WatchedAccount,
} from './node/scanner.ts'
export { type ChainSettings, chainSchema } from './node/settings.ts'
export {
  groupSize,
  type SignedStep,
  signAndStore,
  submitted,
  type ToSign,
  type Unstored,
} from './queue/attempt.ts'
export type { World } from './queue/driver.ts'
export {
  type About,
  type ChainDriver,
  type DrivenFamily,
  driverOf,
  driverOn,
  type Filled,
  type Incomplete,
  type Planned,
  type Sender,
  serviceOf,
} from './queue/driver.ts'
export { type Ending, end, ending, note } from './queue/end.ts'
export { obstaclesOf, type Waiting } from './queue/explain.ts'
export { coinOf, lackFunds, lowFunds } from './queue/funds.ts'
export {
  type Account,
  accountOf,
  type History,
  type Operation,
  skewMilliseconds,
  type Use,
} from './queue/history.ts'
export {
  countWithNonce,
  forgetFill,
  hasRested,
  lastSignedAt,
  latestTransactions,
  nextNonceOf,
  noteDeliveries,
  noteDelivery,
  rawOf,
  type Stored,
  siblingsOf,
  voidRivals,
} from './queue/ledger.ts'
export { bytesOf, inFlightOf, isAwaited, pageBytes, readyOf } from './queue/line.ts'
export { holderOf, nextAskedNonce, signedOnly } from './queue/nonces.ts'
export { type Blocker, obstacleSchema, type ShownObstacle } from './queue/obstacle.ts'
export { confirmedOperations, findOperation, ledgerOf } from './queue/operations.ts'
export { findSendable, legOf, sendableOf, unreadable } from './queue/sendable.ts'
export type { Earlier, Feeds, Round, Simulator } from './queue/services.ts'
export {
  type DappSession,
  type Mined,
  type Movement,
  type RpcCall,
  type Shortage,
  type SignIns,
  type Simulated,
  type Transfers,
  upgradeSchema,
  type WalletRpc,
} from './queue/services.ts'
export { appliedTo, policiesOf, spentBy, withEffects } from './queue/spent.ts'
export {
  block,
  inCoin,
  isHalted,
  isOutage,
  isolated,
  isPassed,
  type Leased,
  type QueueContext,
  retryOf,
  type Tick,
  tickOf,
  watch,
} from './queue/tick.ts'
export { isAbandoned, isInGrace, isWithdrawn, refuse } from './queue/withdrawal.ts'
export { wantedSince } from './recovery/baseline.ts'
export { mayBeSent } from './recovery/expiry.ts'
export { checkAdoptable, keepUse, unfit } from './recovery/outside.ts'
export { type Recovery, recover } from './recovery/report.ts'
export { screen } from './recovery/screen.ts'
export { queueWorkflow, rewindQueues, wakeUnfunded } from './workflows/queue.ts'
export { requestWorkflow } from './workflows/request.ts'
