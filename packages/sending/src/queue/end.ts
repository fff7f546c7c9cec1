import type { Applied } from '@keyward/policy'
import {
  type Failure,
  hasExpired,
  ignoreStale,
  type Send,
  type Sending,
  type Step,
  save,
} from '@keyward/signer'
import { appliedTo, spentBy } from './spent.ts'
import type { QueueContext } from './tick.ts'

/** How a request ends. */
export type Ending =
  | { status: 'completed' | 'cancelled' | 'expired' }
  | { status: 'failed' | 'denied'; error: Failure }

/**
 * The step that ends a request none of whose transactions can be mined any more. Its reservation
 * gives way to what it really spent, which counts from now.
 */
export function ending(
  tick: QueueContext,
  request: Send,
  sending: Sending,
  applied: readonly Applied[],
  how: Ending,
): Step {
  const { signatures, ...kept } = sending
  // Its asker has stopped waiting, or it failed: what was signed beside its calls never leaves.
  const value =
    how.status === 'completed' && !hasExpired(tick.sender, request) ? signatures : undefined
  const spent = spentBy(tick, request, { sending, isWhole: value !== undefined }, applied)
  const result = value !== undefined && { result: { value } }
  return { actor: 'system', ...how, ...result, sending: { ...kept, wish: undefined }, spent }
}

/** Ends a request that has no transaction in flight. */
export async function end(tick: QueueContext, request: Send, how: Ending): Promise<void> {
  const applied = await appliedTo(tick, request)
  await save(tick.sender, request, ending(tick, request, request.sending, applied, how)).catch(
    ignoreStale,
  )
}

/** Saves a change to how a request is getting on, which is no event. Gives its new row. */
export async function note(
  { sender }: QueueContext,
  request: Send,
  changes: Partial<Sending>,
): Promise<Send | undefined> {
  const { status, sending } = request
  const step = { actor: 'system', status, sending: { ...sending, ...changes } }
  return (await save(sender, request, step).catch(ignoreStale)) as Send | undefined
}
