import type { Action, Sendable } from '@keyward/chains'
import type { Applied } from '@keyward/policy'
import { settledBridge } from '../bridge/funding.ts'
import type { Hold } from '../budget/meter.ts'
import type { Failure } from '../request/request.sql.ts'
import { hasExpired } from '../request/resume.ts'
import { StaleRequest, type Step, save } from '../request/save.ts'
import { appliedTo, spentBy } from './clearance.ts'
import { findSendable } from './sendable.ts'
import { feesPaid, type Sending } from './sending.ts'
import type { Send, Setting } from './turn.ts'

/** How a request ends. */
export type Ending =
  | { status: 'completed' | 'cancelled' | 'expired' }
  | { status: 'failed' | 'denied'; error: Failure }

/**
 * The step that ends a request none of whose transactions can be mined any more. Its reservation
 * gives way to what it really spent, which counts from now. If that cannot be read, all of it does.
 */
export function ending(
  turn: Setting,
  request: Send,
  sending: Sending,
  applied: readonly Applied[],
  how: Ending,
): Step {
  const { signatures, ...kept } = sending
  // Its asker has stopped waiting, or it failed: what was signed beside its calls never leaves.
  const value = how.status === 'completed' && !hasExpired(request) ? signatures : undefined
  const spentSoFar = (): readonly Hold[] => {
    const sendable = findSendable(turn, request)
    if (!sendable) return request.holds ?? []
    const actions = value === undefined ? doneOf(sendable, sending) : sendable.intent.actions
    return spentBy(turn, applied, sendable.intent, {
      actions,
      fee: feesPaid({ receipts: sending.receipts }),
    })
  }
  const spent = sending.receipts.length === 0 ? [] : spentSoFar()
  const result = value !== undefined && { result: { value } }
  return { actor: 'system', ...how, ...result, sending: { ...kept, wish: undefined }, spent }
}

/** The actions that have taken effect. Those that go as one call do so together. */
function doneOf(sendable: Sendable, { receipts, funding }: Sending): Action[] {
  const { intent, legs, crossing } = sendable
  const succeeded = receipts.filter(({ outcome }) => outcome === 'succeeded').length
  const calls = intent.actions.filter(({ kind }) => kind === 'transaction')
  if (!legs) return calls.slice(0, succeeded)
  const gasFee = feesPaid({ receipts, chain: crossing?.chain })
  const bridge = funding
    ? settledBridge(sendable, funding, { hasApproved: succeeded > 0, gasFee })
    : []
  return [...(succeeded === legs.length ? calls : []), ...bridge]
}

/** Ends a request that has no transaction in flight. */
export async function end(turn: Setting, request: Send, how: Ending): Promise<void> {
  const applied = await appliedTo(turn, request)
  await save(turn.core, request, ending(turn, request, request.sending, applied, how)).catch(
    ignoreStale,
  )
}

/** Saves a change to how a request is getting on, which is no event. */
export async function note(
  { core }: Setting,
  request: Send,
  changes: Partial<Sending>,
): Promise<void> {
  const { status, sending } = request
  const step = { actor: 'system', status, sending: { ...sending, ...changes } }
  await save(core, request, step).catch(ignoreStale)
}

/** A request that someone else has moved is seen afresh on the next turn. */
export function ignoreStale(error: unknown): undefined {
  if (error instanceof StaleRequest) return undefined
  throw error
}
