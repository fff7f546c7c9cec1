import { type Catalog, readAsset } from '@keyward/chains'
import { time } from '@keyward/http'
import { type Payment, paymentErrorCodes, paymentStatuses, statusOf } from '@keyward/pay'
import { remarksOf, remarksSchema } from '@keyward/signer'
import { z } from 'zod'

const cost = z.object({
  asset: z.string().meta({ description: 'CAIP-19' }),
  amount: z.string().meta({ description: 'Base units' }),
  summary: z.string().meta({ examples: ['12.5 USDC on Base'] }),
})

export const paymentSchema = z
  .object({
    id: z.string(),
    status: z.enum(paymentStatuses),
    walletId: z.string(),
    requestedBy: z.string(),
    link: z.string().meta({ description: "The Gateway's id of the payment" }),
    ...remarksSchema.shape,
    merchant: z
      .object({ name: z.string(), iconUrl: z.string().optional() })
      .optional()
      .meta({ description: "The Gateway's word, like the price. Show it as text" }),
    price: z
      .object({ amount: z.string(), currency: z.string(), decimals: z.int().optional() })
      .optional(),
    options: z
      .array(
        cost.extend({
          verdict: z.enum(['allow', 'review', 'deny']),
          reason: z.string(),
          needsData: z.boolean(),
          etaSeconds: z.number().optional(),
          expiresAt: time.optional(),
        }),
      )
      .meta({ description: 'The cheapest first, as they were judged when quoted' }),
    collectData: z
      .object({
        url: z.string().optional(),
        fields: z.array(
          z.object({ id: z.string(), name: z.string(), type: z.string(), required: z.boolean() }),
        ),
        schema: z.unknown().optional(),
      })
      .optional()
      .meta({ description: 'While it needs data' }),
    chosen: cost.optional(),
    requestId: z.string().optional().meta({ description: 'The request to approve, or to audit' }),
    txId: z.string().optional(),
    authorizedUntil: time
      .optional()
      .meta({ description: 'Until when the Gateway can use the authorisation that it was given' }),
    error: z
      .object({
        code: z.enum(paymentErrorCodes),
        message: z.string(),
        gatewayCode: z.string().optional(),
      })
      .optional()
      .meta({ description: 'Why it ended without success, or what holds it up' }),
    expiresAt: time,
    createdAt: time,
  })
  .meta({ id: 'Payment' })
export type View = z.output<typeof paymentSchema>

/** A time in Unix seconds, unless there is none or it is no date. */
function timeAt(seconds = Number.NaN): string | undefined {
  return new Date(seconds * 1000).toJSON() ?? undefined
}

/** A payment as callers see it: without signatures or the buyer's data. */
export function show({ catalog }: { catalog: Catalog }, payment: Payment): View {
  const { id, walletId, link, quote, plan } = payment
  const status = statusOf(payment)
  const costOf = (id: string, amount: string): z.output<typeof cost> => {
    const asset = readAsset(id, 'asset', catalog)
    const what = catalog.describe({ asset, amount: BigInt(amount) })
    return { asset: id, amount, summary: `${what} on ${catalog.chainName(asset.chain)}` }
  }
  const price = quote?.info?.amount
  return {
    id,
    status,
    walletId,
    requestedBy: payment.credentialId,
    link,
    ...remarksOf(payment),
    merchant: quote?.info?.merchant,
    price: price && {
      amount: price.value,
      currency: price.unit.replace(/^iso4217\//, ''),
      decimals: price.display?.decimals,
    },
    options: (quote?.choices ?? []).map(({ asset, option, verdict, reason }) => ({
      ...costOf(asset, option.amount.value),
      verdict,
      reason: reason.message,
      needsData: option.collectData !== undefined,
      etaSeconds: option.etaS,
      expiresAt: timeAt(option.expiresAt),
    })),
    collectData: status === 'needs_data' ? (payment.collectData ?? undefined) : undefined,
    chosen: plan ? costOf(plan.asset, plan.amount) : undefined,
    requestId: payment.requestId ?? undefined,
    txId: payment.txId ?? undefined,
    authorizedUntil: payment.hasLeft ? timeAt(plan?.authorization?.validUntil) : undefined,
    error: payment.error ?? undefined,
    expiresAt: payment.expiresAt.toISOString(),
    createdAt: payment.createdAt.toISOString(),
  }
}
