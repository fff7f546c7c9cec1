import { DrizzleQueryError } from 'drizzle-orm'

interface Failure {
  readonly code: string
  readonly constraint: string | undefined
  /** The database is down, busy or restarting, and the query itself is fine. */
  readonly isTransient: boolean
}

/** SQLSTATE classes for connections, rollbacks, resources and shutdown; then socket errors. */
const transient = /^(08|25006|28|3D|40|53|55|57|58|E[A-Z_]{3,}$|CONNECT|QUE(UE|RY)_TIMEOUT)/

/** The driver's own error. drizzle's wrapper quotes the parameters, so it is never shown. */
export function unwrapQueryError(error: unknown): unknown {
  return error instanceof DrizzleQueryError ? error.cause : error
}

/** Reads an error thrown by a query. */
export function databaseFailure(error: unknown): Failure | undefined {
  const cause = unwrapQueryError(error)
  if (!(cause instanceof Error) || !('code' in cause) || typeof cause.code !== 'string') {
    return undefined
  }
  const constraint = 'constraint_name' in cause ? String(cause.constraint_name) : undefined
  const isTransient = transient.test(cause.code) && !cause.code.startsWith('ERR_')
  return { code: cause.code, constraint, isTransient }
}

/** The unique constraint that a query broke, if that is why it failed. */
export function brokenConstraint(error: unknown): string | undefined {
  const failure = databaseFailure(error)
  return failure?.code === '23505' ? failure.constraint : undefined
}
