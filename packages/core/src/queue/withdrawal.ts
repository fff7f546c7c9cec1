import { callsOfCrossing } from '@keyward/chains'
import { codeOf } from '../account/account.ts'
import { rehearse } from '../node/simulate.ts'
import { hasExpired, resume } from '../request/resume.ts'
import { save } from '../request/save.ts'
import { end, ignoreStale } from './end.ts'
import { legOf, type Send, type Setting, sendableOf } from './turn.ts'

/** Ends a request that is about to be signed if it is no longer wanted, or its way is gone. */
export async function isWithdrawn(turn: Setting, request: Send): Promise<boolean> {
  const { core, wallet } = turn
  const { sending, status } = request
  if (sending.wish === 'cancel') await end(turn, request, { status: 'cancelled' })
  else if (status === 'queued' && hasExpired(request)) await resume(core, request, 'system')
  else if (isAbandoned(request)) await end(turn, request, { status: 'expired' })
  else if (await hasLostCode(turn, request)) {
    const message = `${wallet.address} is no longer the smart account that this was planned for`
    await end(turn, request, { status: 'failed', error: { code: 'conflict', message } })
  } else if (await hasStaleQuote(turn, request)) {
    const message = 'The quote for its bridge has lapsed; send it again for a new one'
    await end(turn, request, { status: 'failed', error: { code: 'no_route', message } })
  } else return false
  return true
}

/** A dapp that has stopped waiting for a hash takes its transaction for not sent. */
export function isAbandoned(request: Send): boolean {
  return request.source === 'walletconnect' && !request.result && hasExpired(request)
}

/** After a wait, a bridge is tried again before its approval is given. */
async function hasStaleQuote(turn: Setting, request: Send): Promise<boolean> {
  const { core, wallet } = turn
  const { sending, createdAt } = request
  if (!sending.chain || sending.receipts[0] || Date.now() < createdAt.getTime() + 10_000)
    return false
  const { crossing } = sendableOf(turn, request)
  const results =
    crossing && (await rehearse(core, sending.chain, callsOfCrossing(crossing, wallet.address)))
  return results?.some(({ revert }) => revert !== undefined) ?? false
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

/** Whether a request whose next call cannot be priced is still within the minute that it is given. */
export async function isInGrace({ core }: Setting, request: Send): Promise<boolean> {
  const { sending, status } = request
  const { unpricedSince = Date.now() } = sending
  if (Date.now() >= unpricedSince + 60_000) return false
  const step = { actor: 'system', status, sending: { ...sending, unpricedSince } }
  if (!sending.unpricedSince) await save(core, request, step).catch(ignoreStale)
  return true
}
