import type { Intent, Signing, Unsimulated } from '@keyward/chains'
import {
  type Applied,
  type Decision,
  Facts,
  type Findings,
  informed,
  type Reason,
  refusal,
  unsent,
} from '@keyward/policy'
import { type ErrorCode, type ErrorDetails, KeywardError } from '@keyward/store'
import type { Access } from '../access/access.ts'
import type { PolicyStore } from '../policy/compiled.ts'
import { decideOnFacts, recordOfFindings } from '../policy/facts.ts'
import type { Rehearsal } from '../policy/oracle.ts'
import type { RequestSource } from '../request/draft.ts'
import type { Sending } from '../request/sending.ts'

/** A decision, with the code that a denial is reported under. */
export interface Judgement extends Decision {
  readonly code: ErrorCode
  readonly details?: ErrorDetails
  /** Its policies read a simulation, and it was judged without one. It means nothing. */
  readonly isPartial?: true
  /** What was found out for it, and its intent with what policies have made of that. */
  readonly findings?: Findings | null
  readonly intent?: Intent
}

/** What a request is judged with, beside its intent. */
export interface Grounds {
  /** Stands in for the stored policies in a dry run. */
  readonly policies?: readonly Applied[] | undefined
  /** What is known already. Judging adds to it. */
  readonly facts?: Facts | undefined
  /** The send to simulate, if a policy asks. Without it such a judgement is partial. */
  readonly send?: Rehearsal | Unsimulated | undefined
}

/** Judges an intent as things stand now. It throws if a node that it needs is down. */
export async function judge(
  store: PolicyStore,
  { caller: { tenantId }, wallet, policies: stored }: Access,
  intent: Intent,
  { source, context }: Pick<RequestSource, 'source' | 'context'>,
  { policies: given, facts = new Facts(), send }: Grounds = {},
): Promise<Judgement> {
  if (wallet.frozen) return denial('wallet_frozen', { message: 'The wallet is frozen' })
  let policies: readonly Applied[]
  try {
    policies = given ?? (await store.policies.get(stored))
  } catch (error) {
    if (!(error instanceof KeywardError)) throw error
    return denial(error.code, { ...error.details, message: error.message })
  }
  const circumstances = {
    wallet,
    source,
    origin: context?.origin,
    payment: context?.payment,
    now: store.clock.date(),
    catalog: store.catalog,
  }
  const inquiry = { tenantId, wallet, policies, intent, circumstances, facts, send }
  const decision = await decideOnFacts(store, inquiry)
  const findings = recordOfFindings(facts.found)
  return { ...decision, code: 'policy_denied', findings, intent: informed(intent, facts.found) }
}

/** What there is to simulate of a parsed request, as far as it has got. */
export function rehearsalOf(
  signing: Signing,
  { id, sending, findings }: { id?: string; sending: Sending | null; findings?: Findings | null },
  pricing?: Rehearsal['pricing'],
): Rehearsal | Unsimulated {
  if (!('calls' in signing)) return unsent
  return {
    sendable: signing,
    requestId: id,
    pricing,
    done: sending?.receipts.length,
    before: findings?.effects,
    dependsOn: sending?.dependsOn,
    gas: sending?.estimate && BigInt(sending.estimate.gas),
  }
}

/** The judgement that denies a request for one reason. */
export function denial(code: ErrorCode, reason: Omit<Reason, 'effect'>): Judgement {
  return { ...refusal({ ...reason, effect: 'deny' }), code }
}
