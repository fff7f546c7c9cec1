import { type Review, reviewOfBudget } from '@keyward/policy'
import type { Clock } from '@keyward/store'
import type { Shortfall } from '../budget/shortfall.ts'
import type { PolicyRef } from '../policy/compiled.ts'
import { recordOf } from '../request/intent.ts'
import type { Failure, RequestRow } from '../request/request.sql.ts'
import type { Step } from '../request/save.ts'
import { denial, type Judgement } from './judge.ts'

type Outcome = Omit<Step, 'actor' | 'claim'>

/** What short budgets make of a judgement: a denial, or more to be reviewed. */
export function withShortfalls(judgement: Judgement, shortfalls: readonly Shortfall[]): Judgement {
  const hard = shortfalls.find(({ reason }) => reason.effect === 'deny')
  if (hard) {
    const { limit, remaining, freesAt } = hard.gauge
    return {
      ...judgement,
      ...denial('budget_exceeded', hard.reason),
      details: { limit, remaining, freesAt },
    }
  }
  const [first, ...others] = shortfalls.map(({ reason }) => reason)
  if (!first) return judgement
  const earlier = judgement.verdict === 'review' ? judgement.reasons : []
  // A budget that is per recipient can be short for several.
  const budgets = new Map(shortfalls.map(({ charge }) => [charge.budget, charge.applied]))
  const reviews = [...budgets].map(([budget, applied]) => reviewOfBudget(applied, budget))
  return {
    ...judgement,
    verdict: 'review',
    reasons: [first, ...others, ...earlier],
    reviews: [...judgement.reviews, ...reviews],
  }
}

/** The part of a step that records how the request was judged. */
export function judged(
  { verdict, reasons, findings, intent }: Judgement,
  policies: readonly PolicyRef[],
): Pick<Step, 'decision' | 'error' | 'findings' | 'intent'> {
  return {
    decision: { verdict, reasons, policies },
    error: null,
    ...(findings !== undefined && { findings }),
    ...(findings && intent && { intent: recordOf(intent) }),
  }
}

/** What a caller is told of a denial. */
export function failureOfDenial({ code, reasons, details }: Judgement): Failure {
  const { effect: _, message, ...cause } = reasons[0]
  return { code, message, details: { ...cause, ...details } }
}

export function denied(judgement: Judgement, policies: readonly PolicyRef[]): Outcome {
  return { status: 'denied', ...judged(judgement, policies), error: failureOfDenial(judgement) }
}

/** Waiting reserves nothing, and judging a request again never extends its time. */
export function held(
  clock: Clock,
  request: RequestRow,
  judgement: Judgement,
  policies: readonly PolicyRef[],
): Outcome {
  const { reviews } = judgement
  const ends = clock.now() + shortest(reviews) * 1000
  const expiresAt = new Date(Math.min(request.expiresAt?.getTime() ?? ends, ends))
  const waiting = { reviews, holds: null, expiresAt, dueAt: expiresAt }
  return { status: 'pending_approval', ...judged(judgement, policies), ...waiting }
}

function shortest(reviews: readonly Review[]): number {
  return reviews.reduce((least, { seconds }) => Math.min(least, seconds), Number.POSITIVE_INFINITY)
}
