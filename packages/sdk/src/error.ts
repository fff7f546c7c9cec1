import type { Schemas } from './api.gen.ts'

/** The server's codes; the ways a request ends without a result; and what never reached it. */
export type ErrorCode =
  | Schemas['Problem']['code']
  | 'rejected'
  | 'cancelled'
  | 'network'
  | 'timeout'
  | 'invalid_webhook'
  | 'invalid_checkout'

/** What the server, or the SDK, says of an error beside its code. */
export type ErrorDetails = Partial<Schemas['Problem']> & {
  /** Repeat the call with this key, and it cannot take effect twice. */
  idempotencyKey?: string
  /** An earlier attempt met an outage, and may have taken effect whatever the last was told. */
  mayHaveRun?: true
}

/** Everything that the SDK throws, apart from the reason of an aborted signal. */
export class KeywardError<Code extends ErrorCode = ErrorCode> extends Error {
  override readonly name = 'KeywardError'
  readonly code: Code
  readonly details: ErrorDetails

  constructor(code: Code, message: string, details: ErrorDetails = {}, options?: ErrorOptions) {
    super(message, options)
    this.code = code
    this.details = details
  }
}

/** Whether something thrown is Keyward's, and if codes are given, has one of them. */
export function isKeywardError<Code extends ErrorCode>(
  error: unknown,
  ...codes: Code[]
): error is KeywardError<Code> {
  // By name, since each entry point of the package has its own copy of the class.
  if (!(error instanceof Error) || error.name !== 'KeywardError') return false
  return codes.length === 0 || codes.includes((error as KeywardError<Code>).code)
}
