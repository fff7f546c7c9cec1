import { z } from 'zod'

const holding = {
  asset: z.string().meta({ description: 'CAIP-19' }),
  amount: z.string().meta({ description: 'Base units' }),
}

export const fundingSchema = z
  .object({
    status: z.enum(['planned', 'bridging', 'arrived', 'partial', 'refunded', 'lost']).meta({
      description: 'Where the money is. While it is "planned", none has left',
    }),
    from: z.object(holding).meta({ description: 'What leaves the other chain' }),
    shortfall: z.object(holding).meta({ description: 'What the payment lacks' }),
    cost: z.object(holding).meta({ description: 'The most that the bridge keeps' }),
    maxFee: z.object(holding).meta({ description: "The most paid in the other chain's coin" }),
    steps: z.array(z.string()),
    tool: z.string(),
    seconds: z.int().meta({ description: 'How long the bridge is said to take' }),
    hash: z.string().optional().meta({ description: 'The transaction that started the bridge' }),
    received: z
      .array(z.object({ ...holding, hash: z.string() }))
      .optional()
      .meta({ description: 'What the chain shows to have reached the wallet from the bridge' }),
  })
  .meta({ id: 'Funding' })

/** A request's bridge, as people are shown it. */
export type Funding = z.output<typeof fundingSchema>

/** What a queue keeps of it. Times are in milliseconds. */
export interface Transit extends Funding {
  /** The part of `maxFee` that is for gas. */
  readonly gasFee: string
  /** What the route provider is asked about, where that is not `hash`. */
  readonly reference?: string
  readonly leftAt?: number
  readonly askAt?: number
  /** Why it could not be followed, the last time that it was asked about. */
  readonly trouble?: string | undefined
}

export function showFunding(transit: Transit): Funding {
  const { gasFee, reference, leftAt, askAt, trouble, ...shown } = transit
  return shown
}
