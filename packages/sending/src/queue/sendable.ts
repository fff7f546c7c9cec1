import type { Leg, Sendable } from '@keyward/chains'
import { type Failure, rereadSend, type Send } from '@keyward/signer'
import type { QueueContext } from './tick.ts'

/** How a request ends whose stored parameters no longer give what was judged. */
export const unreadable: Failure = {
  code: 'forbidden',
  message: 'The stored request can no longer be signed: its params are not the ones first judged',
}

/** A stored request, parsed again. Nothing if that is no longer what was judged. */
export function findSendable(
  { sender, wallet, sendables }: QueueContext,
  request: Send,
): Sendable | undefined {
  if (!sendables.has(request)) sendables.set(request, rereadSend(sender, wallet, request))
  return sendables.get(request)
}

/** A request that `findSendable` has passed. What is signed is built from this alone. */
export function sendableOf(context: QueueContext, request: Send): Sendable {
  const sendable = findSendable(context, request)
  if (sendable) return sendable
  throw new Error(`The parameters of ${request.id} are not the ones first judged`)
}

/** A request's next call, with its route onto the chain. */
export function legOf(context: QueueContext, request: Send): Leg {
  const { calls, legs } = sendableOf(context, request)
  const index = request.sending.receipts.length
  return legs?.[index] ?? { chain: request.chain, call: calls[index] as Leg['call'] }
}
