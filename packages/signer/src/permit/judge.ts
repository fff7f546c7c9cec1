import type { Intent } from '@keyward/chains'
import { type Applied, type Decision, decide, type Reason, refusal } from '@keyward/policy'
import { type ErrorCode, type ErrorDetails, KeywardError } from '@keyward/store'
import type { Access } from '../access/access.ts'
import type { PolicyStore } from '../policy/compiled.ts'
import type { RequestSource } from '../request/draft.ts'

/** A decision, with the code that a denial is reported under. */
export interface Judgement extends Decision {
  readonly code: ErrorCode
  readonly details?: ErrorDetails
}

/** Judges an intent as things stand now. `policies` stands in for the stored ones in a dry run. */
export async function judge(
  store: PolicyStore,
  { wallet, policies: stored }: Access,
  intent: Intent,
  { source, context }: Pick<RequestSource, 'source' | 'context'>,
  policies?: readonly Applied[],
): Promise<Judgement> {
  if (wallet.frozen) return denial('wallet_frozen', { message: 'The wallet is frozen' })
  try {
    const applied = policies ?? (await store.policies.get(stored))
    const circumstances = {
      wallet,
      source,
      origin: context?.origin,
      payment: context?.payment,
      now: store.clock.date(),
      catalog: store.catalog,
    }
    return { ...decide(applied, intent, circumstances), code: 'policy_denied' }
  } catch (error) {
    if (!(error instanceof KeywardError)) throw error
    return denial(error.code, { ...error.details, message: error.message })
  }
}

/** The judgement that denies a request for one reason. */
export function denial(code: ErrorCode, reason: Omit<Reason, 'effect'>): Judgement {
  return { ...refusal({ ...reason, effect: 'deny' }), code }
}
