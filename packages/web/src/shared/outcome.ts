import type { Schemas } from '../client.ts'

type Request = Schemas['Request']

/**
 * A request's status as it bears on money. A signature that is completed has moved nothing until
 * someone uses it, and a batch that has failed may have paid in part.
 */
export function outcomeOf({ status, fate, calls, source, sending }: Request): string {
  if (status !== 'completed') {
    const hasEnded = status === 'failed' || status === 'cancelled' || status === 'expired'
    return hasEnded && calls?.some((call) => call.status === 'succeeded') ? 'partly_done' : status
  }
  if (!fate) return source === 'pay' && !sending ? 'signed' : status
  return fate.status === 'used' ? status : outcomes[fate.status][0]
}

/** What has become of a signature, and so whether money has moved, in a sentence. */
export function fateInWords({ status }: NonNullable<Request['fate']>): string {
  return status === 'used' ? 'It has been used.' : outcomes[status][1]
}

const outcomes = {
  unused: ['not_used_yet', 'It has not been used, so nothing has moved yet. It still can be.'],
  reverted: ['failed', 'Its transaction failed. Nothing moved but the network fee.'],
  replaced: ['never_used', 'Another took its place. It moved nothing, and can never be used.'],
  cancelled: ['never_used', 'It was cancelled on the chain. It moved nothing.'],
  expired: ['never_used', 'It ran out unused. It moved nothing.'],
  unknown: ['signed', 'It has run out, and its contract does not say whether it was used.'],
} as const
