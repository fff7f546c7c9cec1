import type { Authorization } from '@keyward/chains'
import { type Core, getRequest, headOf, openSecret, systemOf } from '@keyward/core'
import { type Collected, GatewayError } from '../gateway/gateway.ts'
import type { Progress } from '../gateway/wire.ts'
import type { Payment, Plan } from '../payment/payment.sql.ts'
import { dataContext } from '../payment/payment.ts'
import { errorOf, refused } from './errors.ts'
import { backOff, type Errand, failed, isOverdue, type Next, requote } from './step.ts'

/* The steps of a payment whose results may have left. None of them signs. */

/** Hands the stored results to the Gateway. A retry sends the very same ones. */
export async function confirm({ core, gateway, payment }: Errand): Promise<Next> {
  const { id, tenantId, requestId, collected } = payment
  const plan = payment.plan as Plan
  const { result, sending } = await getRequest(core, systemOf(tenantId), requestId ?? '')
  const signatures = [...((result?.value ?? []) as string[])]
  const results = plan.calls.map(
    ({ method }) =>
      (method === 'eth_sendTransaction' ? sending?.receipts[0]?.hash : signatures.shift()) ?? '',
  )
  const data: Collected = collected
    ? JSON.parse(await openSecret(core, collected, dataContext(id)))
    : {}
  try {
    const progress = await gateway.confirm(plan.optionId, results, data)
    return outcomeOf(payment, progress) ?? backOff(payment)
  } catch (error) {
    if (!(error instanceof GatewayError)) throw error
    // An earlier try, or this one, may have got through.
    const isTransient = error.fault === 'transient'
    if (isTransient && payment.setbacks === 0) throw error
    const outcome = outcomeOf(payment, await gateway.progress())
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
function outcomeOf(payment: Payment, progress: Progress): Next | undefined {
  const { status, isFinal, pollInMs = 1000, info } = progress
  const txId = payment.txId ?? info?.txId ?? null
  if (status === 'succeeded') return { status, txId, error: null }
  const isWaiting = status === 'requires_action'
  if (isWaiting && !isOverdue(payment)) return undefined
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
export async function follow({ gateway, payment }: Errand): Promise<Next> {
  const progress = await gateway.progress(true)
  return outcomeOf(payment, progress) ?? { ...backOff(payment), status: 'confirming' }
}

/**
 * Waits out results whose quote the Gateway no longer takes. It holds them all the same, so a new
 * quote is signed only once the chain shows that they have run out unused.
 */
export async function lapse({ core, gateway, payment }: Errand): Promise<Next> {
  const outcome = outcomeOf(payment, await gateway.progress())
  if (outcome) return outcome
  const { chain, authorization } = payment.plan as Plan
  const left = (authorization?.validUntil ?? 0) * 1000 - Date.now()
  if (left <= 0 && authorization && (await hasLapsed(core, chain, authorization)))
    return requote(payment)
  return { pause: Math.min(Math.max(left, 1000), 10_000) }
}

async function hasLapsed(
  core: Core,
  chain: string,
  { validUntil, record: { to, data, bit } }: Authorization,
): Promise<boolean> {
  const { nodes } = core
  if (!nodes.serves(chain)) return false
  const head = await headOf(core, chain)
  const safe = `0x${Math.max(head - nodes.settingsOf(chain).confirmations + 1, 0).toString(16)}`
  const block = await nodes.read<{ timestamp: string } | null>(
    chain,
    'eth_getBlockByNumber',
    safe,
    false,
  )
  if (!(Number(block?.timestamp) > validUntil)) return false
  const word = await nodes.read<string>(chain, 'eth_call', { to, data }, safe)
  return /^0x[\da-f]{64}$/i.test(word) && ((BigInt(word) >> BigInt(bit)) & 1n) === 0n
}
