import { isCheckoutId } from '@keyward/chains'
import { serviceOf } from '@keyward/sending'
import type { Plan } from '../payment/payment.sql.ts'
import { backOff, failed, type Next, type PaymentContext } from './step.ts'

/**
 * What it means for this wallet that the Gateway calls a payment settled. Anyone who has the link
 * can pay it, so the chain has to show that this wallet did. `settledIn` is the Gateway's word.
 */
export async function afterSuccess(
  { core, payment }: PaymentContext,
  settledIn: string | undefined,
): Promise<Next> {
  const { chain, authorization } = payment.plan as Plan
  const succeeded = {
    status: 'succeeded',
    txId: payment.txId ?? settledIn ?? null,
    error: null,
  } as const
  if (payment.txId) {
    const isOwn =
      isCheckoutId(payment.link) || (settledIn?.toLowerCase() ?? payment.txId) === payment.txId
    return isOwn ? succeeded : paidTwice(payment.txId)
  }
  // Without a node there is nothing but the Gateway's word.
  if (!authorization || !core.nodes.serves(chain)) return succeeded

  const transfers = serviceOf(core, chain, 'transfers')
  const isHash = /^0x[\da-f]{64}$/i.test(settledIn ?? '')
  const mined = isHash ? await transfers.readMined(core, chain, settledIn ?? '') : undefined
  // It is read at that very block, since a node that lags would call it unused.
  const block = mined && { hash: mined.blockHash }
  if ((await transfers.isUsed(core, chain, authorization, block)) !== false) return succeeded
  if (mined && (await transfers.isUsed(core, chain, authorization))) return succeeded
  if (mined?.isConfirmed || (await transfers.hasLapsed(core, chain, authorization)))
    return failed(
      'conflict',
      'Someone else has paid it, and this wallet has paid nothing',
      'succeeded',
    )
  const message = 'The Gateway calls it paid, and the chain does not yet show that this wallet paid'
  return { ...backOff(payment), status: 'processing', error: { code: 'unavailable', message } }
}

/** The end of a payment whose coin has left, though another payer's counted. */
export function paidTwice(txId: string): Next {
  return failed(
    'conflict',
    `Someone else paid it first, and the coin was sent in ${txId} all the same`,
  )
}
