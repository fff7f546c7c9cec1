import { InputError } from '@keyward/chains'
import { databaseFailure } from './failure.ts'

/** Every `code` that a problem can have, with its HTTP status. */
export const errorStatuses = {
  invalid_request: 400,
  unauthorized: 401,
  forbidden: 403,
  policy_denied: 403,
  budget_exceeded: 403,
  wallet_frozen: 403,
  not_found: 404,
  conflict: 409,
  idempotency_conflict: 409,
  dependency_failed: 409,
  expired: 410,
  too_large: 413,
  would_revert: 422,
  reverted: 422,
  payment_mismatch: 422,
  insufficient_funds: 422,
  insufficient_gas: 422,
  no_route: 422,
  bridge_failed: 422,
  rate_limited: 429,
  queue_full: 429,
  internal: 500,
  unavailable: 503,
} as const
export type ErrorCode = keyof typeof errorStatuses

/** Fields that go into the problem beside its code and message. */
export interface ErrorDetails {
  readonly requestId?: string
  /** Seconds until a retry can succeed. */
  readonly retryAfter?: number
  readonly [name: string]: unknown
}

/** An error for the caller. Its message and details hold no secret. */
export class KeywardError extends Error {
  override readonly name = 'KeywardError'
  readonly code: ErrorCode
  readonly details: ErrorDetails

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message)
    this.code = code
    this.details = details
  }
}

/** Something that the operator has to put right before Keyward can run. It fits on one line. */
export class SetupError extends Error {
  override readonly name = 'SetupError'
}

/** The same answer for what does not exist and for what belongs to someone else. */
export function notFound(noun: string): KeywardError {
  return new KeywardError('not_found', `There is no such ${noun}`)
}

/** Turns anything thrown into an error that is safe to show. */
export function toKeywardError(error: unknown): KeywardError {
  if (error instanceof KeywardError) return error
  if (error instanceof InputError) {
    const code = error.fault === 'too_large' ? 'too_large' : 'invalid_request'
    return new KeywardError(code, error.message, { field: error.path })
  }
  if (databaseFailure(error)?.isTransient) {
    return new KeywardError('unavailable', 'The database is unavailable; try again', {
      retryAfter: 1,
    })
  }
  return new KeywardError('internal', 'Keyward failed unexpectedly; its log has the cause')
}
