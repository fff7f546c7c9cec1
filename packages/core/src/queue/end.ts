import type { Applied } from '@keyward/policy'
import type { Hold } from '../budget/meter.ts'
import type { Failure } from '../request/request.sql.ts'
import { hasExpired, resume } from '../request/resume.ts'
import { StaleRequest, type Step, save } from '../request/save.ts'
import { policiesOf, spentBy } from './clearance.ts'
import { feesPaid, type Sending } from './sending.ts'
import { type Send, type Setting, sendableOf } from './turn.ts'

type Ending =
  { status: 'completed' | 'cancelled' | 'expired' } | { status: 'failed'; error: Failure }

/**
 * The step that ends a request none of whose transactions can be mined any more. Its reservation
 * gives way to what it really spent, which counts from now.
 */
export function ending(
  turn: Setting,
  request: Send,
  sending: Sending,
  applied: readonly Applied[],
  how: Ending,
): Step {
  const succeeded = sending.receipts.filter(({ outcome }) => outcome === 'succeeded').length
  const { signatures, ...kept } = sending
  // Its asker has stopped waiting, or it failed: what was signed beside its calls never leaves.
  const value = how.status === 'completed' && !hasExpired(request) ? signatures : undefined
  const spentSoFar = (): Hold[] => {
    const { intent } = sendableOf(turn, request)
    const calls = intent.actions.filter(({ kind }) => kind === 'transaction')
    const actions = value === undefined ? calls.slice(0, succeeded) : intent.actions
    return spentBy(turn, applied, intent, { actions, fee: feesPaid(sending) })
  }
  const spent = sending.receipts.length === 0 ? [] : spentSoFar()
  const result = value !== undefined && { result: { value } }
  return { actor: 'system', ...how, ...result, sending: { ...kept, wish: undefined }, spent }
}

/** Ends a request that has no transaction in flight. */
export async function end(turn: Setting, request: Send, how: Ending): Promise<void> {
  const applied = (await policiesOf(turn, [request]))(request)
  await save(turn.core, request, ending(turn, request, request.sending, applied, how)).catch(
    ignoreStale,
  )
}

/** Ends a request that is about to be signed if it was cancelled, or if nobody waits for it any more. */
export async function isWithdrawn(turn: Setting, request: Send): Promise<boolean> {
  if (request.sending.wish === 'cancel') await end(turn, request, { status: 'cancelled' })
  else if (request.status === 'queued' && hasExpired(request))
    await resume(turn.core, request, 'system')
  else return false
  return true
}

/** A request that someone else has moved is seen afresh on the next turn. */
export function ignoreStale(error: unknown): undefined {
  if (error instanceof StaleRequest) return undefined
  throw error
}
