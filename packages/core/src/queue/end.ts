import type { Action, Sendable } from '@keyward/chains'
import type { Applied } from '@keyward/policy'
import { codeOf } from '../account/account.ts'
import { settledBridge } from '../bridge/funding.ts'
import type { Hold } from '../budget/meter.ts'
import type { Failure } from '../request/request.sql.ts'
import { hasExpired, resume } from '../request/resume.ts'
import { StaleRequest, type Step, save } from '../request/save.ts'
import { policiesOf, spentBy } from './clearance.ts'
import { feesPaid, type Sending } from './sending.ts'
import { legOf, type Send, type Setting, sendableOf } from './turn.ts'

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
  const { signatures, ...kept } = sending
  // Its asker has stopped waiting, or it failed: what was signed beside its calls never leaves.
  const value = how.status === 'completed' && !hasExpired(request) ? signatures : undefined
  const spentSoFar = (): Hold[] => {
    const sendable = sendableOf(turn, request)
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
  const applied = (await policiesOf(turn, [request]))(request)
  await save(turn.core, request, ending(turn, request, request.sending, applied, how)).catch(
    ignoreStale,
  )
}

/** Ends a request that is about to be signed if it was cancelled, or if nobody waits for it any more. */
export async function isWithdrawn(turn: Setting, request: Send): Promise<boolean> {
  const { core, wallet } = turn
  const { sending, status, source, result } = request
  if (sending.wish === 'cancel') await end(turn, request, { status: 'cancelled' })
  else if (status === 'queued' && hasExpired(request)) await resume(core, request, 'system')
  // A dapp that has given up on a bridge takes its payment for not made.
  else if (source === 'walletconnect' && !result && hasExpired(request))
    await end(turn, request, { status: 'expired' })
  else if (await hasLostCode(turn, request)) {
    const message = `${wallet.address} is no longer the smart account that this was planned for`
    await end(turn, request, { status: 'failed', error: { code: 'conflict', message } })
  } else return false
  return true
}

/** A call to the wallet's own code would succeed without that code, and do nothing. */
async function hasLostCode(turn: Setting, request: Send): Promise<boolean> {
  const { core, queue, wallet } = turn
  const code = request.sending.isSponsored === undefined ? undefined : legOf(turn, request).code
  return code !== undefined && code !== (await codeOf(core, queue.chain, wallet.address))
}

/** Deals with a request that has no leave to sign. Gives whether it is still in the queue. */
export async function refuse(turn: Setting, request: Send, isShort: boolean): Promise<boolean> {
  // The pipeline says what is wrong: it denies the request or holds it for review.
  if (request.status === 'queued')
    return (await resume(turn.core, request, 'system')).status === 'queued'
  const code = isShort ? 'budget_exceeded' : 'policy_denied'
  const message = 'Its remaining calls are no longer allowed, or no longer fit a budget'
  await end(turn, request, { status: 'failed', error: { code, message } })
  return false
}

/** A request that someone else has moved is seen afresh on the next turn. */
export function ignoreStale(error: unknown): undefined {
  if (error instanceof StaleRequest) return undefined
  throw error
}
