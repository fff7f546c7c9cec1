import { systemOf } from '@keyward/admin'
import { submit } from '@keyward/sending'
import { accessOf, cancel, getRequest, isOpen, type RequestRow, remarksOf } from '@keyward/signer'
import { claimed, claimOf, KeywardError, keepClaim } from '@keyward/store'
import { GatewayError } from '../gateway/gateway.ts'
import type { Progress } from '../gateway/wire.ts'
import type { Plan } from '../payment/payment.sql.ts'
import { billOf } from '../payment/payment.ts'
import { callOf } from './plan.ts'
import { closureOf, type Next, type PaymentContext, requote } from './step.ts'
import { paidTwice } from './success.ts'

/** Has the pipeline judge, reserve and sign the plan as one request, and follows that. */
export async function sign(context: PaymentContext): Promise<Next> {
  const { core, payment } = context
  const plan = payment.plan as Plan
  // With this key, a step that is taken again finds the request that it made the first time.
  const claim = claimOf(payment.id, 'attempt', `${payment.attempt}`, '')
  // A cancellation takes the key itself, so that no process can still make the request.
  if (payment.isCancelAsked) await keepClaim(core.db, claim, payment.id)
  const requestId = payment.requestId ?? (await claimed(core, claim))
  if (requestId === payment.id) return { status: 'cancelled', error: null }
  if (requestId) {
    const request = await getRequest(core, systemOf(payment.tenantId), requestId)
    return { requestId, ...(await followRequest(context, plan, request)) }
  }
  if (plan.expiresAt <= core.clock.now()) return requote(payment)

  const access = await accessOf(core, payment.credentialId, payment.walletId)
  const request = await submit(
    core,
    { ...access, caller: { ...access.caller, claim } },
    { ...callOf(payment, plan), ...remarksOf(payment) },
    {
      source: 'pay',
      context: { paymentId: payment.id, payment: billOf(payment.quote) },
      expiresAt: new Date(plan.expiresAt),
    },
  )
  return { requestId: request.id }
}

/** What the Gateway says of the payment. Its silence stops nothing. */
function peek({ gateway }: PaymentContext): Promise<Progress | undefined> {
  return gateway.progress().catch((error: unknown) => {
    if (!(error instanceof GatewayError)) throw error
    return undefined
  })
}

/** Whether a request sends the money itself, which nothing can take back once it is mined. */
function sendsCoin({ authorization }: Plan, { sending }: RequestRow): boolean {
  return sending !== null && !authorization
}

async function followRequest(
  context: PaymentContext,
  plan: Plan,
  request: RequestRow,
): Promise<Next> {
  const { payment } = context
  const { status, error } = request
  const hasLapsed = plan.expiresAt <= context.core.clock.now()
  if (isOpen(status)) return watch(context, plan, request)
  if (status === 'completed') return release(context, plan, request)
  if (status === 'rejected')
    return { status: 'denied', error: { code: 'forbidden', message: 'An approver rejected it' } }
  if (status === 'cancelled' || status === 'expired') {
    const closed = payment.isCancelAsked ? undefined : closureOf((await peek(context))?.status)
    return closed ?? (hasLapsed ? requote(payment) : { status, error: null })
  }
  const cause = error && { code: error.code, message: error.message }
  if (cause?.code === 'unavailable') return { ...requote(payment), error: cause }
  return { status: status === 'denied' ? status : 'failed', error: cause }
}

/** Waits for an open request, and withdraws it if its coin would no longer pay anything. */
async function watch(context: PaymentContext, plan: Plan, request: RequestRow): Promise<Next> {
  const { core, payment } = context
  const { id, status, sending, createdAt } = request
  const isHeld = status === 'pending_approval'
  const age = core.clock.now() - createdAt.getTime()
  const isPointless = async (): Promise<boolean> =>
    plan.expiresAt <= core.clock.now() ||
    (status !== 'submitted' && closureOf((await peek(context))?.status) !== undefined)
  const mustStop =
    sending?.wish !== 'cancel' &&
    (payment.isCancelAsked || (sendsCoin(plan, request) && age > 500 && (await isPointless())))
  if (!mustStop) {
    const pause = Math.min((isHeld ? 1000 : 200) + age / 20, 3000)
    return { status: isHeld ? status : 'signing', pause }
  }
  await cancel(core, systemOf(payment.tenantId), id, {}).catch((thrown: unknown) => {
    if (!(thrown instanceof KeywardError) || thrown.code !== 'conflict') throw thrown
  })
  return {}
}

/** The last moment at which signatures can be kept back. A coin that was sent cannot. */
async function release(context: PaymentContext, plan: Plan, request: RequestRow): Promise<Next> {
  const { core, payment } = context
  const leaving = { status: 'confirming', hasLeft: true, error: null } as const
  // After a wait, the Gateway's success may be another payer's.
  const progress = request.sending || request.approvals?.length ? await peek(context) : undefined
  if (sendsCoin(plan, request)) {
    const txId = request.sending?.receipts[0]?.hash ?? ''
    const settled = progress?.info?.txId.toLowerCase() ?? txId
    return { ...leaving, txId, ...(settled !== txId && paidTwice(txId)) }
  }
  if (payment.isCancelAsked) return { status: 'cancelled', error: null }
  const closed = closureOf(progress?.status)
  if (closed) return closed
  if (!request.result || plan.expiresAt <= core.clock.now()) return requote(payment)
  const { wallet } = await accessOf(core, payment.credentialId, payment.walletId)
  if (!wallet.frozen) return leaving
  return { status: 'denied', error: { code: 'wallet_frozen', message: 'The wallet is frozen' } }
}
