export { pruneEvents } from './audit/prune.ts'
export { sealEvents, startChain } from './audit/seal.ts'
export { verifyAudit } from './audit/verify.ts'
export { Clock } from './clock.ts'
export { readAppUser } from './database/app-user.ts'
export { inChunks } from './database/chunks.ts'
export { coalesce } from './database/coalesce.ts'
export { connect, type Database, type Queries } from './database/connect.ts'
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
export { horizonOf, type Retention, type Store } from './database/store.ts'
export { deadlineIn, inTime, patience, timeLeft } from './deadline.ts'
export { sha256 } from './digest.ts'
export {
  type ErrorCode,
  type ErrorDetails,
  errorStatuses,
  KeywardError,
  notFound,
  SetupError,
  toKeywardError,
} from './error.ts'
export type { Event } from './event/event.sql.ts'
export { recordEvent, recordEvents } from './event/event.ts'
export { type EventType, eventTypes, type NewEvent } from './event/types.ts'
export { watchEvents } from './event/watch.ts'
export { brokenConstraint, databaseFailure } from './failure.ts'
export { groupBy } from './group.ts'
export { firstIdAt, isId, newId, newUnguessableId, timeOfId } from './id.ts'
export {
  type Claim,
  claimed,
  claimOf,
  findClaim,
  keepClaim,
  pruneClaims,
} from './idempotency/claim.ts'
export { instantSchema } from './instant.ts'
export { causeOf, type Log, logFailure } from './log.ts'
export { pollUntil } from './poll.ts'
export { paceFor } from './rate-limit/pace.ts'
export { pruneRateLimits, type Rate, rateSchema, throttle } from './rate-limit/rate-limit.ts'
export { secondsAskedBy } from './retry-after.ts'
export {
  type DataKey,
  openSecret,
  type SecretKeys,
  type SecretPurpose,
  type SecretStore,
  sealSecret,
  secretPurposes,
} from './secret/secret.ts'
export { readAws, readNumber, readUrl, readVariable, type Variables } from './variables.ts'
