import { assetId, type Intent, intentKinds } from '@keyward/chains'
import { z } from 'zod'

const holding = {
  asset: z.string().meta({ description: 'CAIP-19. The chain is "eip155:*" if none is signed' }),
  amount: z.string().meta({ description: 'Base units' }),
}

export const intentSchema = z
  .object({
    kind: z.enum(intentKinds),
    summary: z.string(),
    targets: z.array(z.string()).meta({ description: 'What it calls, or is verified by' }),
    calls: z
      .array(z.string())
      .readonly()
      .optional()
      .meta({ description: 'One line for each call, where it has several' }),
    spends: z.array(z.object({ ...holding, to: z.string().optional() })),
    maxFee: z.object(holding).optional(),
    opaque: z.boolean().meta({ description: 'It may do more than its spends say' }),
    unbounded: z
      .literal(true)
      .optional()
      .meta({ description: "It may move any of the wallet's assets" }),
    approvesPermit2: z.literal(true).optional(),
  })
  .meta({ id: 'Intent' })

/** What people are shown of an intent. */
export type IntentRecord = z.output<typeof intentSchema>

export function recordOf({ kind, summary, actions, calls, maxFee }: Intent): IntentRecord {
  const spends = actions.flatMap((action) => action.spends)
  return {
    kind,
    summary,
    targets: actions.flatMap(({ target }) => target ?? []),
    ...(calls && { calls }),
    spends: spends.map(({ asset, amount, to }) => ({
      asset: assetId(asset),
      amount: `${amount}`,
      to,
    })),
    ...(maxFee && { maxFee: { asset: assetId(maxFee.asset), amount: `${maxFee.amount}` } }),
    opaque: actions.some((action) => action.opaque),
    ...(actions.some((action) => action.unbounded || action.kind === 'delegation') && {
      unbounded: true,
    }),
    ...(actions.some((action) => action.readies) && { approvesPermit2: true }),
  }
}

export const originRecordSchema = z
  .strictObject({
    url: z.string().max(2000),
    verified: z.boolean().meta({ description: "False if it is only the dapp's own claim" }),
  })
  .meta({ id: 'Origin', description: 'The dapp that asks' })

export const paymentRecordSchema = z
  .strictObject({
    merchant: z.string().max(2000),
    amount: z
      .string()
      .regex(/^\d{1,78}$/)
      .meta({ description: 'In minor units, such as cents' }),
    currency: z.string().max(200),
  })
  .meta({ id: 'Bill', description: 'What the Gateway says is being paid' })
