import type { Operations, Schemas } from './api.gen.ts'
import { type ErrorCode, isKeywardError, KeywardError } from './error.ts'
import { type CallOptions, newKey } from './transport.ts'
import { type WaitOptions, waitUntil } from './wait.ts'

/** The part of a client that calls routes and follows requests to their end. */
export interface RequestClient extends Operations {
  /** Submits a request and waits for it. Gives it if it completed, and throws if it did not. */
  execute(
    walletId: string,
    submission: Schemas['SubmitRequestBody'],
    options?: WaitOptions & CallOptions,
  ): Promise<Schemas['Request']>
  /** Waits for a request to end, in whatever way. */
  waitForRequest(id: string, options?: WaitOptions): Promise<Schemas['Request']>
}

type Request = Schemas['Request']

/** Whether a request has reached a final status. */
export function hasEnded({ status }: Request): boolean {
  return !['pending_approval', 'queued', 'submitted'].includes(status)
}

/** Waits for a request to end, in whatever way. */
export function waitForRequest(
  api: Operations,
  given: string | Request,
  options: WaitOptions = {},
): Promise<Request> {
  return waitUntil(
    {
      read: api.getRequest,
      isDone: hasEnded,
      pollSeconds: options.onStatus ? 2 : 20,
      timedOut: ({ id, status }) =>
        new KeywardError('timeout', `Request ${id} is still ${status}`, { requestId: id }),
    },
    given,
    options,
  )
}

/** Adds to an error that cut a wait short what is needed to take it up again, and throws it on. */
export function leftOpen(requestId: string, idempotencyKey: string): (error: unknown) => never {
  return (error) => {
    if (isKeywardError(error)) Object.assign(error.details, { requestId, idempotencyKey })
    throw error
  }
}

/** Submits a request and waits for it. Gives it if it completed, and throws if it did not. */
export function execute(
  api: Operations,
  walletId: string,
  submission: Schemas['SubmitRequestBody'],
  options: WaitOptions & CallOptions = {},
): Promise<Request> {
  return seeThrough(api, (call) => api.submitRequest(walletId, submission, call), options)
}

/** As `execute`, for any route that makes a request. */
export async function seeThrough(
  api: Operations,
  submit: (options: CallOptions) => Promise<Request>,
  options: WaitOptions & CallOptions = {},
): Promise<Request> {
  const idempotencyKey = `${options.idempotencyKey ?? newKey()}`
  const submitted = await submit({ ...options, idempotencyKey })
  const request = await waitForRequest(api, submitted, options).catch(
    leftOpen(submitted.id, idempotencyKey),
  )
  const { id, status, error } = request
  if (status === 'completed') return request
  const isFailure = error && (status === 'denied' || status === 'failed')
  const { code, message } = isFailure
    ? error
    : { code: status, message: `Request ${id} was ${status}` }
  throw new KeywardError(code as ErrorCode, message, { requestId: id })
}
