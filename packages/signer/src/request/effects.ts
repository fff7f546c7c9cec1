import type { Effects, Flow } from '@keyward/chains'
import type { Findings } from '@keyward/policy'
import { z } from 'zod'

const flowsSchema = z.array(
  z
    .object({
      asset: z.string().meta({ description: 'CAIP-19' }),
      amount: z.string().meta({ description: 'Base units' }),
      party: z.string().optional().meta({
        description: 'Who gets it, or gives what is received. Absent if only a balance shows it',
      }),
      usd: z.string().optional().meta({ description: 'In an explanation, if it has a price' }),
    })
    .meta({ id: 'Flow' }),
)

export const effectsSchema = z
  .object({
    isMined: z
      .boolean()
      .meta({ description: 'They are those of its receipts, not of a simulation' }),
    sent: flowsSchema,
    received: flowsSchema,
    approvals: flowsSchema,
    passed: flowsSchema.meta({ description: 'What goes from others to others' }),
  })
  .meta({ id: 'Effects' })
export type ShownEffects = z.output<typeof effectsSchema>

/** What a request and a dry run show of their findings. */
export const findingsSchema = z.object({
  effects: effectsSchema.optional().meta({ description: 'If its policies have had it simulated' }),
  prices: z.record(z.string(), z.string()).optional().meta({
    description: 'The prices that it is judged and charged at: dollars a token, by CAIP-19 id',
  }),
  decoded: z
    .array(z.object({ name: z.string(), args: z.unknown().optional() }))
    .optional()
    .meta({ description: "Its calls that a rule's `abi` has made readable" }),
})

/** The effects of all of a request's transactions together. */
export function showEffects({ effects, mined = 0 }: Findings): ShownEffects | undefined {
  if (!effects?.length) return undefined
  const all = (side: keyof Effects): Pick<Flow, 'asset' | 'amount' | 'party'>[] =>
    effects.flatMap((each) =>
      each[side].map(({ asset, amount, party }) => ({ asset, amount, party })),
    )
  const flows = { sent: all('sent'), received: all('received') }
  const isMined = mined >= effects.length
  return { isMined, ...flows, approvals: all('approvals'), passed: all('passed') }
}

export function showFindings(
  findings: Findings | null | undefined,
): z.output<typeof findingsSchema> {
  if (!findings) return {}
  const decoded = findings.calls?.map(({ name, args }) => ({ name, args }))
  return { effects: showEffects(findings), prices: findings.prices, decoded }
}
