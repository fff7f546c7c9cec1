import { unwrapQueryError } from './failure.ts'

/** Where Keyward reports what its callers are not told. */
export type Log = (entry: { message: string; [field: string]: unknown }) => void

/** An error's own words, without the parameters of a query. */
export function causeOf(error: unknown): string {
  const cause = unwrapQueryError(error)
  if (cause instanceof AggregateError && cause.errors.length > 0) return causeOf(cause.errors[0])
  return (cause instanceof Error ? cause.message : String(cause)).replace(/\s*\n\s*/g, ' ')
}

/** Logs an error that nobody expected, with where it came from. */
export function logFailure(log: Log, message: string, error: unknown): void {
  const cause = unwrapQueryError(error)
  const frames = cause instanceof Error ? cause.stack?.match(/(?<=^\s+at ).*/gm) : undefined
  log({ message, cause: causeOf(error), at: frames?.slice(0, 4) })
}
