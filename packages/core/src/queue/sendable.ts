import type { Leg, Sendable } from '@keyward/chains'
import type { Failure } from '../request/request.sql.ts'
import { callOf, parse } from '../request/request.ts'
import type { Send, Setting } from './turn.ts'

/** How a request ends whose stored parameters no longer give what was judged. */
export const unreadable: Failure = {
  code: 'forbidden',
  message: 'The stored request can no longer be signed: its params are not the ones first judged',
}

const known = new WeakMap<Send, Sendable | undefined>()

/**
 * Parses a stored request again. Gives nothing if that is no longer what was judged: then nothing
 * more is signed for it but a cancellation, and what is signed already is seen through.
 */
export function findSendable(setting: Setting, request: Send): Sendable | undefined {
  if (!known.has(request)) known.set(request, reread(setting, request))
  return known.get(request)
}

function reread({ core, wallet }: Setting, request: Send): Sendable | undefined {
  try {
    const { signable, digest } = parse(core, wallet, callOf(request))
    return 'calls' in signable && digest === request.digest ? signable : undefined
  } catch {
    return undefined
  }
}

/** A request that `findSendable` has passed. What is signed is built from this alone. */
export function sendableOf(setting: Setting, request: Send): Sendable {
  const sendable = findSendable(setting, request)
  if (sendable) return sendable
  throw new Error(`The parameters of ${request.id} are not the ones first judged`)
}

/** A request's next call, with its way onto the chain. */
export function legOf(setting: Setting, request: Send): Leg {
  const { calls, legs } = sendableOf(setting, request)
  const index = request.sending.receipts.length
  return legs?.[index] ?? { chain: request.chain, call: calls[index] as Leg['call'] }
}
