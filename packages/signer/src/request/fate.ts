import type { SingleUse } from '@keyward/chains'
import { isFeeUnit, isRequestUnit } from '@keyward/policy'
import { z } from 'zod'
import type { Hold } from '../budget/meter.ts'

export const fateSchema = z
  .object({
    status: z
      .enum(['unused', 'used', 'reverted', 'replaced', 'cancelled', 'expired', 'unknown'])
      .meta({
        description:
          'One that is replaced, cancelled or expired can never be used, and is in no budget',
      }),
    txHash: z.string().optional().meta({ description: 'The transaction that decided it' }),
    validUntil: z.string().optional().meta({ format: 'date-time' }),
  })
  .meta({ id: 'Fate' })
type Shown = z.output<typeof fateSchema>

/** What has become of a signature that someone else hands to the chain. */
export interface Fate extends SingleUse, Pick<Shown, 'status' | 'txHash'> {
  /** The block that decided it. A reorg of that block makes it unused again. */
  readonly block?: number | undefined
  /** It needs a look once the chain's time, in Unix seconds, is past this. */
  readonly dueAt?: number | undefined
  /** What it was charged, and is given back if it can never be used. */
  readonly spent?: readonly Hold[]
  readonly isFreed?: boolean | undefined
}

/** The fate that a request starts with. It means nothing until the request has completed. */
export function newFate(singleUse: SingleUse): Fate {
  return { ...singleUse, status: 'unused' }
}

/** The fate of a request that has just been signed. The fees of its own sends are gone for good. */
export function signedFate(fate: Fate, spent: readonly Hold[], hasPaidFees: boolean): Fate {
  const returnable = spent.filter(
    ({ unit }) => !isRequestUnit(unit) && !(hasPaidFees && isFeeUnit(unit)),
  )
  return { ...fate, spent: returnable, dueAt: fate.authorization?.validUntil }
}

/** Whether the chain has shown that a signature can never move anything. */
export function hasLapsed({ status }: Fate): boolean {
  return status === 'replaced' || status === 'cancelled' || status === 'expired'
}

/** What callers are shown of it. */
export function showFate({ status, txHash, authorization }: Fate): Shown {
  const validUntil = new Date((authorization?.validUntil ?? Number.NaN) * 1000).toJSON()
  // Years past 9999 are written in a form that few clients read.
  return { status, txHash, validUntil: /^\d/.test(validUntil ?? '') ? validUntil : undefined }
}
