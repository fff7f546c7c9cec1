import { InputError, type Json } from '@keyward/chains'
import { type ErrorCode, toKeywardError } from '@keyward/store'
import type { RequestRow } from './request.sql.ts'
import { failureOf } from './request.ts'
import { isOpen } from './status.ts'

/** The error codes of JSON-RPC, EIP-1193, EIP-1474 and EIP-5792 that the endpoints answer with. */
export const rpcCodes = {
  parse: -32700,
  invalidRequest: -32600,
  invalidParams: -32602,
  internal: -32603,
  pending: -32002,
  rejected: -32003,
  limitExceeded: -32005,
  refused: 4001,
  unauthorized: 4100,
  unsupported: 4200,
  chainDisconnected: 4901,
  unknownChain: 4902,
  unsupportedCapability: 5700,
  duplicateId: 5720,
  unknownBatch: 5730,
  notAtomic: 5760,
  reverted: 3,
} as const

export interface RpcError {
  readonly code: number
  readonly message: string
  readonly data?: Json | Record<string, unknown>
}

export type Answer = { result: Json } | { error: RpcError }

const codeFor: Partial<Record<ErrorCode, number>> = {
  invalid_request: rpcCodes.invalidParams,
  too_large: rpcCodes.invalidParams,
  policy_denied: rpcCodes.refused,
  budget_exceeded: rpcCodes.refused,
  wallet_frozen: rpcCodes.unauthorized,
  unauthorized: rpcCodes.unauthorized,
  forbidden: rpcCodes.unauthorized,
  would_revert: rpcCodes.reverted,
  rate_limited: rpcCodes.limitExceeded,
  queue_full: rpcCodes.limitExceeded,
}

/** The words by which clients know that a wallet cannot pay. */
export const lacksFunds = 'insufficient funds for gas * price + value'

/** Words any error for JSON-RPC. Keyward's own code goes into `data`. */
export function toRpcError(thrown: unknown): RpcError {
  const { code, message, details } = toKeywardError(thrown)
  const isUnsupported = thrown instanceof InputError && thrown.fault === 'unsupported'
  const rpcCode = isUnsupported ? unsupported(thrown.path) : (codeFor[code] ?? rpcCodes.internal)
  const data = { code, ...details }
  if (details.missing)
    return { code: rpcCodes.rejected, message: `${lacksFunds}. ${message}`, data }
  // Clients repeat a call after -32603 by themselves, and here a repeat is a second payment.
  if (details.earlierRequestId || (code === 'conflict' && details.field))
    return { code: rpcCodes.rejected, message, data }
  // Clients decode a revert from `data.data`.
  return { code: rpcCode, message, data: { ...data, data: details.revertData } }
}

function unsupported(path: string): number {
  if (path === 'method') return rpcCodes.unsupported
  return path.endsWith('atomicRequired') ? rpcCodes.notAtomic : rpcCodes.unsupportedCapability
}

/** ethers ignores a refusal's code, and takes it for an unknown error without MetaMask's words. */
export function forClient(error: RpcError): RpcError {
  const isRefusal = error.code === rpcCodes.refused || error.code === rpcCodes.unauthorized
  return isRefusal ? { ...error, message: `${error.message} (user denied request)` } : error
}

/** The error for a request that has no result. */
export function errorOfRequest(request: RequestRow): RpcError {
  const { id, status } = request
  const failure = failureOf(request)
  if (failure) return toRpcError(failure)
  const data = { requestId: id, status }
  if (!isOpen(status)) {
    return { code: rpcCodes.refused, message: `Request ${id} is ${status}`, data }
  }
  const waitsFor =
    { queued: 'its signature', submitted: 'its bridge or bundler' }[status as string] ?? 'approval'
  const message = `Request ${id} waits for ${waitsFor}; send the same call again for its result`
  return { code: rpcCodes.pending, message, data }
}

/** A call that may or may not have been accepted. It must not come back as a JSON-RPC error. */
export class UnknownOutcome extends Error {}
