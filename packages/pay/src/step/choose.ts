import { InputError } from '@keyward/chains'
import type { Access } from '@keyward/signer'
import { GatewayError } from '../gateway/gateway.ts'
import { callsIn } from '../gateway/wire.ts'
import { isWithin } from '../payment/order.ts'
import type { Choice, Plan } from '../payment/payment.sql.ts'
import type { PaymentError } from '../payment/status.ts'
import { errorOf } from './errors.ts'
import { planOf, verdictOn } from './plan.ts'
import { failed, lowestOf, type Next, type PaymentContext, requote } from './step.ts'

/** Each plan can cost a fee, a signature and an approver's time. */
const mostAttempts = 10

/**
 * Picks the cheapest choice that fits the order and that policy allows, or else the cheapest that a
 * review could allow. `hasWaited` says that the quote is not from just now.
 */
export async function choose(
  context: PaymentContext,
  access: Access,
  hasWaited = false,
): Promise<Next> {
  const { core, payment } = context
  const candidates = candidatesOf(context)
  if (!Array.isArray(candidates)) return candidates
  let held: (() => Next) | undefined
  let refusal: PaymentError | undefined
  for (const choice of candidates) {
    const { option } = choice
    // Nobody is asked for their data, or made to wait, for an option that policy refuses.
    const needsData = option.collectData !== undefined && !payment.collected
    if (needsData && choice.verdict === 'deny' && !callsIn(option.actions)) {
      refusal ??= choice.reason
      continue
    }
    // Anyone's new quote voids this one. Building shows that; else it shows only once signed.
    const isStale = (option.expiresAt ?? Number.POSITIVE_INFINITY) * 1000 <= core.clock.now()
    if (hasWaited && (isStale || callsIn(option.actions))) return { status: 'quoting' }

    const plan =
      needsData && !callsIn(option.actions) ? undefined : await build(context, access, choice)
    if (plan && !('calls' in plan)) return plan
    const { verdict, reason } = plan
      ? await verdictOn(core, access, payment, { info: payment.quote?.info }, plan)
      : choice
    const take = (): Next => (plan && !needsData ? adopt(context, plan) : askForData(choice))
    if (verdict === 'allow') return take()
    if (verdict === 'review') held ??= take
    else if (!refusal || reason.code === 'unavailable') refusal = reason
  }
  if (held || !refusal) return held?.() ?? failed('no_option', 'There is no option')
  if (refusal.code === 'unavailable') return { ...requote(payment), error: refusal }
  const isDenial = ['policy_denied', 'budget_exceeded', 'wallet_frozen'].includes(refusal.code)
  return { status: isDenial ? 'denied' : 'failed', error: refusal }
}

/** The choices that fit the order, or what becomes of the payment if none does. */
function candidatesOf({ core, payment }: PaymentContext): Choice[] | Next {
  const { assets, maxAmount } = payment.order ?? {}
  const { choices = [], info, shown } = payment.quote ?? {}
  const wanted = choices.filter(({ asset }) => assets?.includes(asset) ?? true)
  if (wanted.length === 0) {
    const offered = [...new Set(choices.map(({ asset }) => asset))].join(', ')
    return failed('no_option', `The Gateway does not offer that asset, but ${offered}`)
  }
  const affordable = wanted.filter((choice) =>
    maxAmount === undefined
      ? !shown || BigInt(choice.option.amount.value) <= BigInt(shown[choice.asset] ?? 0)
      : isWithin(core.catalog, maxAmount, choice, info),
  )
  if (affordable.length > 0) return affordable
  if (maxAmount) return failed('too_expensive', `No option is known to cost ${maxAmount} or less`)
  const message = 'The price has risen since it was shown; pay again to accept the new one'
  const quote = { info, choices, shown: lowestOf(choices) }
  return { status: 'quoted', quote, order: null, error: { code: 'too_expensive', message } }
}

function askForData({ option }: Choice): Next {
  const collectData = option.collectData ?? { fields: [], url: undefined }
  return { status: 'needs_data', collectData, collected: null, error: null }
}

/** Resolves and checks a choice's calls. A Gateway that strays from its quote is paid nothing. */
async function build(
  context: PaymentContext,
  access: Access,
  choice: Choice,
): Promise<Plan | Next> {
  const { core, gateway, payment } = context
  try {
    const plan = planOf(core, access, payment, choice, await gateway.calls(choice.option))
    if (plan instanceof InputError)
      return failed(
        'gateway_mismatch',
        `The Gateway asks for what it did not quote: ${plan.message}`,
      )
    return plan.expiresAt > core.clock.now() ? plan : requote(payment)
  } catch (error) {
    if (!(error instanceof GatewayError) || error.fault !== 'needsData') throw error
    return { ...askForData(choice), error: errorOf(payment, error) }
  }
}

function adopt({ payment }: PaymentContext, plan: Plan): Next {
  const attempt = payment.attempt + 1
  if (attempt <= mostAttempts)
    return { status: 'signing', plan, attempt, requestId: null, error: null }
  if (payment.error?.code === 'unavailable') return { status: 'failed', error: payment.error }
  return failed('gateway_refused', `None of ${mostAttempts} quotes lasted until it could be paid`)
}
