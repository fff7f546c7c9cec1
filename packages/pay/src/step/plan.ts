import type { Admin } from '@keyward/admin'
import { type Call, InputError, parseCall, paymentMethod } from '@keyward/chains'
import { dryRun, type Sender } from '@keyward/sending'
import type { Access } from '@keyward/signer'
import { KeywardError } from '@keyward/store'
import type { Choice, Payment, Plan, Quote } from '../payment/payment.sql.ts'
import { billOf } from '../payment/payment.ts'

/** Clocks differ by a little. */
const skewSeconds = 60
/** An authorisation may outlive its payment by this much, for settling, and no more. */
const graceSeconds = 86_400

type Terms = Pick<Plan, 'chain' | 'asset' | 'amount'> & Partial<Pick<Plan, 'calls'>>

/** The one request that a payment's calls are judged, reserved and signed as. */
export function callOf({ link }: Payment, { chain, asset, amount, calls }: Terms): Call {
  return { chain, method: paymentMethod, params: [{ id: link, asset, amount, calls }] }
}

/** What a choice costs. */
export function termsOf({ chain, asset, option }: Omit<Choice, 'verdict' | 'reason'>): Terms {
  return { chain, asset, amount: option.amount.value }
}

/** Checks calls against their quote: signer, chain, token, amount and validity. */
export function planOf(
  { clock, catalog }: Admin,
  { wallet }: Access,
  payment: Payment,
  choice: Omit<Choice, 'verdict' | 'reason'>,
  calls: readonly Call[],
): Plan | InputError {
  const terms = { ...termsOf(choice), calls }
  try {
    if (calls.length === 0) throw new InputError('actions', 'are missing')
    const signing = parseCall(callOf(payment, terms), { ...wallet, catalog })
    const authorization = signing.singleUse?.authorization
    const ends = payment.expiresAt.getTime() / 1000
    const { validAfter = 0, validUntil = ends } = authorization ?? {}
    if (validAfter > clock.now() / 1000 + skewSeconds)
      throw new InputError('actions', 'authorise a transfer that is not valid yet')
    if (validUntil > ends + graceSeconds)
      throw new InputError('actions', 'authorise a transfer for long after the payment expires')
    const { id: optionId, expiresAt = ends } = choice.option
    return {
      ...terms,
      optionId,
      authorization,
      expiresAt: Math.min(ends, expiresAt, validUntil) * 1000,
    }
  } catch (error) {
    if (error instanceof InputError) return error
    throw error
  }
}

/** What policy and budgets would say now. What cannot be paid at all counts as denied. */
export async function verdictOn(
  sender: Sender,
  access: Access,
  payment: Payment,
  quote: Pick<Quote, 'info'>,
  terms: Terms,
): Promise<Pick<Choice, 'verdict' | 'reason'>> {
  try {
    const asked = { ...callOf(payment, terms), source: 'pay', payment: billOf(quote) } as const
    const { verdict, code, reasons } = (await dryRun(sender, access, asked)).judgement
    return { verdict, reason: { code, message: reasons[0].message } }
  } catch (error) {
    if (!(error instanceof InputError || error instanceof KeywardError)) throw error
    const code = error instanceof KeywardError ? error.code : 'no_option'
    return { verdict: 'deny', reason: { code, message: error.message } }
  }
}
