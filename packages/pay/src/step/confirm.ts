import { systemOf } from '@keyward/admin'
import { serviceOf } from '@keyward/sending'
import { getRequest } from '@keyward/signer'
import { openSecret } from '@keyward/store'
import { type Collected, GatewayError } from '../gateway/gateway.ts'
import type { Progress } from '../gateway/wire.ts'
import type { Plan } from '../payment/payment.sql.ts'
import { dataContext } from '../payment/payment.ts'
import { errorOf, refused } from './errors.ts'
import { backOff, failed, isOverdue, type Next, type PaymentContext, requote } from './step.ts'
import { afterSuccess } from './success.ts'

/* The steps of a payment whose results may have left. None of them signs. */

/** Hands the stored results to the Gateway. A retry sends the very same ones. */
export async function confirm(context: PaymentContext): Promise<Next> {
  const { core, gateway, payment } = context
  const { id, tenantId, requestId, collected } = payment
  const plan = payment.plan as Plan
  const { result, sending } = await getRequest(core, systemOf(tenantId), requestId ?? '')
  const signatures = [...((result?.value ?? []) as string[])]
  const { method: sends } = serviceOf(core, plan.chain, 'transfers')
  const results = plan.calls.map(
    ({ method }) => (method === sends ? sending?.receipts[0]?.hash : signatures.shift()) ?? '',
  )
  const data: Collected = collected
    ? JSON.parse(await openSecret(core, collected, dataContext(id)))
    : {}
  try {
    const progress = await gateway.confirm(plan.optionId, results, data)
    return (await outcomeOf(context, progress)) ?? backOff(payment)
  } catch (error) {
    if (!(error instanceof GatewayError)) throw error
    // An earlier try, or this one, may have got through.
    const isTransient = error.fault === 'transient'
    if (isTransient && payment.setbacks === 0) throw error
    const outcome = await outcomeOf(context, await gateway.progress())
    if (outcome) return outcome
    if (isTransient || error.fault === 'credentials') throw error
    const cause = errorOf(payment, error)
    if (error.fault === 'staleQuote') return { status: 'lapsing', error: cause }
    // A coin has left for good, and the Gateway's own node may only be behind.
    if (error.fault === 'refused' && payment.txId) throw error
    if (error.fault !== 'needsData') return refused(payment, error)
    const collectData = payment.collectData ?? { fields: [], url: undefined }
    return { status: 'needs_data', collectData, collected: null, error: cause }
  }
}

/** What the Gateway's word means. Gives nothing while it still waits for the wallet. */
async function outcomeOf(context: PaymentContext, progress: Progress): Promise<Next | undefined> {
  const { core, payment } = context
  const { status, isFinal, pollInMs = 1000, info } = progress
  const txId = payment.txId ?? info?.txId ?? null
  if (status === 'succeeded') return afterSuccess(context, info?.txId)
  const isWaiting = status === 'requires_action'
  if (isWaiting && !isOverdue(core.clock, payment)) return undefined
  if (isWaiting || status === 'expired' || status === 'cancelled') {
    const message = `The coin was sent in ${payment.txId} all the same; ask the merchant for it`
    const error = payment.txId ? { code: 'gateway_refused' as const, message } : null
    return { status: status === 'cancelled' ? status : 'expired', error }
  }
  if (status === 'failed' || isFinal)
    return { ...failed('gateway_refused', 'The Gateway could not settle it', status), txId }
  const pause = Math.min(Math.max(pollInMs, 50), 60_000)
  return { status: 'processing', collected: null, error: null, setbacks: 0, pause }
}

/** Polls a payment that the Gateway is settling. */
export async function follow(context: PaymentContext): Promise<Next> {
  const outcome = await outcomeOf(context, await context.gateway.progress(true))
  return outcome ?? { ...backOff(context.payment), status: 'confirming' }
}

/**
 * Waits out results whose quote the Gateway no longer takes. It holds them all the same, so a new
 * quote is signed only once the chain shows that they have run out unused.
 */
export async function lapse(context: PaymentContext): Promise<Next> {
  const { core, gateway, payment } = context
  const outcome = await outcomeOf(context, await gateway.progress())
  if (outcome) return outcome
  const { chain, authorization } = payment.plan as Plan
  const left = (authorization?.validUntil ?? 0) * 1000 - core.clock.now()
  if (
    left <= 0 &&
    authorization &&
    (await serviceOf(core, chain, 'transfers').hasLapsed(core, chain, authorization))
  )
    return requote(payment)
  return { pause: Math.min(Math.max(left, 1000), 10_000) }
}
