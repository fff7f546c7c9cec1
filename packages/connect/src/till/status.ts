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

export const tillStatuses = [...openStatuses, ...endings] as const
export type TillStatus = (typeof tillStatuses)[number]
export type OpenTillStatus = (typeof openStatuses)[number]

const moves: Readonly<Record<OpenTillStatus, readonly TillStatus[]>> = {
  starting: ['qr_ready', 'connection_failed', 'restarted'],
  qr_ready: ['connected', 'connection_rejected', 'connection_failed', 'restarted'],
  connected: ['requested', 'failed', 'disconnected', 'restarted'],
  requested: ['broadcast', 'rejected', 'failed', 'disconnected', 'restarted'],
  broadcast: ['paid', 'failed', 'restarted'],
}

/** Whether an attempt is still under way. */
export function isUnderWay(status: TillStatus): status is OpenTillStatus {
  return status in moves
}

/** Whether an attempt may go from one status to another. */
export function canMove(from: TillStatus, to: TillStatus): boolean {
  return isUnderWay(from) && moves[from].includes(to)
}

export const tillErrorCodes = [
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
export interface TillError {
  readonly code: (typeof tillErrorCodes)[number]
  readonly message: string
}
