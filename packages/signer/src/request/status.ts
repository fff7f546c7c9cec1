export const requestStatuses = [
  'pending_approval',
  'queued',
  'submitted',
  'completed',
  'denied',
  'rejected',
  'failed',
  'cancelled',
  'expired',
] as const
export type RequestStatus = (typeof requestStatuses)[number]

/** Where judging and signing a request can leave it. */
const judged = ['pending_approval', 'queued', 'completed', 'denied', 'failed'] as const

const moves: Readonly<Record<RequestStatus, readonly RequestStatus[]>> = {
  pending_approval: [...judged, 'rejected', 'cancelled', 'expired'],
  queued: [...judged, 'submitted', 'cancelled', 'expired'],
  // A signed transaction ends only by what the chain says.
  submitted: ['completed', 'failed', 'cancelled', 'expired'],
  // An outage is the one failure that a repeat of the call takes up again.
  failed: [...judged, 'expired'],
  completed: [],
  denied: [],
  rejected: [],
  cancelled: [],
  expired: [],
}

/** Whether a request may go from one status to another. */
export function canMove(from: RequestStatus, to: RequestStatus): boolean {
  return moves[from].includes(to)
}

/** Whether Keyward still has work to do on a request, or waits for someone who has. */
export function isOpen(status: RequestStatus): boolean {
  return status === 'pending_approval' || status === 'queued' || status === 'submitted'
}
