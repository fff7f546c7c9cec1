const endings = [
  'paid',
  'failed',
  'rejected',
  'connection_rejected',
  'connection_failed',
  'disconnected',
  'restarted',
] as const
const openStatuses = ['starting', 'qr_ready', 'connected', 'requested', 'broadcast'] as const

export const posStatuses = [...openStatuses, ...endings] as const
export type PosStatus = (typeof posStatuses)[number]
export type OpenPosStatus = (typeof openStatuses)[number]

const moves: Readonly<Record<OpenPosStatus, readonly PosStatus[]>> = {
  starting: ['qr_ready', 'connection_failed', 'restarted'],
  qr_ready: ['connected', 'connection_rejected', 'connection_failed', 'restarted'],
  connected: ['requested', 'failed', 'disconnected', 'restarted'],
  requested: ['broadcast', 'rejected', 'failed', 'disconnected', 'restarted'],
  broadcast: ['paid', 'failed', 'restarted'],
}

/** Whether an attempt is still under way. */
export function isUnderWay(status: PosStatus): status is OpenPosStatus {
  return status in moves
}

/** Whether an attempt may go from one status to another. */
export function canMove(from: PosStatus, to: PosStatus): boolean {
  return isUnderWay(from) && moves[from].includes(to)
}

export const posErrorCodes = [
  'insufficient_token',
  'insufficient_gas',
  'wrong_payer',
  'would_revert',
  'unsupported',
  'not_payable',
  'timeout',
  'wallet_error',
  'not_counted',
] as const

/** Why an attempt did not end in a payment. */
export interface PosError {
  readonly code: (typeof posErrorCodes)[number]
  readonly message: string
}
