import { durationSchema, toSeconds } from '@keyward/policy'
import { z } from 'zod'

export const retrySchema = z
  .strictObject({
    strategy: z.enum(['fixed', 'linear', 'exponential', 'none']).default('exponential').meta({
      description: 'How the wait before each bump grows. With "none", only speed-up bumps',
    }),
    delay: durationSchema.default('30s'),
    maxDelay: durationSchema.default('10m'),
    maxBumps: z.int().min(0).max(50).default(20),
    bumpPercent: z.int().min(10).max(200).default(15),
  })
  .meta({ id: 'RetryStrategy' })

/** When a transaction that is not mined gets a higher fee. */
export type Retry = z.output<typeof retrySchema>

/** The milliseconds to wait for a transaction that was bumped so often, before the next bump. */
export function delayAfter({ strategy, delay, maxDelay, maxBumps }: Retry, bumps: number): number {
  if (strategy === 'none' || bumps >= maxBumps) return Number.POSITIVE_INFINITY
  const factor = { fixed: 1, linear: bumps + 1, exponential: 2 ** bumps }[strategy]
  return Math.min(toSeconds(delay) * factor, Math.max(toSeconds(maxDelay), toSeconds(delay))) * 1000
}
