import { approversOf, type Consent, type Review } from '@keyward/policy'
import { z } from 'zod'

export const verdictSchema = z.enum(['allow', 'review', 'deny'])

const cause = {
  policyId: z.string().optional(),
  policy: z.string().optional(),
  rule: z.string().optional(),
  budget: z.string().optional(),
}

export const reasonSchema = z
  .object({ effect: verdictSchema, message: z.string(), ...cause })
  .meta({ id: 'Reason' })

export const reviewSchema = z
  .object({
    ...cause,
    approvals: z.int().meta({ description: 'How many different approvers it needs' }),
    approvers: z.array(z.string()).readonly().optional(),
    approvedBy: z.array(z.string()),
  })
  .meta({ id: 'Review' })

/** A review as callers see it, with those who have met it so far. */
export function showReview(
  review: Review,
  consents: readonly Consent[],
): z.output<typeof reviewSchema> {
  const { key: _key, seconds: _seconds, ...shown } = review
  return { ...shown, approvedBy: approversOf(review, consents) }
}
