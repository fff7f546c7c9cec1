import type { Applied } from '@keyward/policy'
import type { Failure } from '../request/request.sql.ts'
import { hasExpired } from '../request/resume.ts'
import { StaleRequest, type Step, save } from '../request/save.ts'
import type { Sending } from './sending.ts'
import { appliedTo, spentBy } from './spent.ts'
import type { Send, Setting } from './turn.ts'

/** How a request ends. */
export type Ending =
  | { status: 'completed' | 'cancelled' | 'expired' }
  | { status: 'failed' | 'denied'; error: Failure }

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
  const { signatures, ...kept } = sending
  // Its asker has stopped waiting, or it failed: what was signed beside its calls never leaves.
  const value = how.status === 'completed' && !hasExpired(request) ? signatures : undefined
  const spent = spentBy(turn, request, { sending, isWhole: value !== undefined }, applied)
  const result = value !== undefined && { result: { value } }
  return { actor: 'system', ...how, ...result, sending: { ...kept, wish: undefined }, spent }
}

/** Ends a request that has no transaction in flight. */
export async function end(turn: Setting, request: Send, how: Ending): Promise<void> {
  const applied = await appliedTo(turn, request)
  await save(turn.core, request, ending(turn, request, request.sending, applied, how)).catch(
    ignoreStale,
  )
}

/** Saves a change to how a request is getting on, which is no event. Gives its new row. */
export async function note(
  { core }: Setting,
  request: Send,
  changes: Partial<Sending>,
): Promise<Send | undefined> {
  const { status, sending } = request
  const step = { actor: 'system', status, sending: { ...sending, ...changes } }
  return (await save(core, request, step).catch(ignoreStale)) as Send | undefined
}

/** A request that someone else has moved is seen afresh on the next turn. */
export function ignoreStale(error: unknown): undefined {
  if (error instanceof StaleRequest) return undefined
  throw error
}
