import {
  type Claim,
  claimed,
  KeywardError,
  keepClaim,
  type Queries,
  type Store,
} from '@keyward/store'
import { and, eq, gt, isNull, type SQL, sql } from 'drizzle-orm'
import { type Challenge, type ChallengeKind, challenges } from './challenge.sql.ts'

export const challengeMinutes = 10

type NewChallenge = Pick<Challenge, 'id' | 'tenantId' | 'kind' | 'subject'> & { expected?: string }

/** The error for a proof that does not hold. */
export function refused(message: string): KeywardError {
  return new KeywardError('unauthorized', message)
}

/**
 * Stores the challenge that `make` gives. `deliver` runs before the Idempotency-Key is kept, so a
 * repeat gets the first challenge only if that went out.
 */
export async function openChallenge(
  store: Store,
  claim: Claim | undefined,
  make: () => Promise<NewChallenge>,
  deliver?: () => Promise<void>,
): Promise<Challenge> {
  const { db } = store
  const earlier = await claimed(store, claim)
  if (earlier) {
    const [challenge] = await db.select().from(challenges).where(eq(challenges.id, earlier))
    if (challenge) return challenge
    throw new KeywardError('conflict', 'This Idempotency-Key is of a challenge that has expired')
  }
  const expiresAt = store.clock.date(challengeMinutes * 60_000)
  const [challenge] = await db
    .insert(challenges)
    .values({ ...(await make()), expiresAt })
    .returning()
  if (!challenge) throw new Error('The challenge was not stored')
  await deliver?.()
  const isFirst = !claim || (await keepClaim(db, claim, challenge.id))
  return isFirst ? challenge : openChallenge(store, claim, make)
}

/** The condition for a challenge that can still be answered. */
function isOpen(id: string): SQL | undefined {
  return and(eq(challenges.id, id), isNull(challenges.usedAt), gt(challenges.expiresAt, sql`now()`))
}

const stale = (noun: string): KeywardError =>
  refused(`This ${noun} is not known, has expired or was used; ask for a new one`)

/** Finds a challenge that can still be answered. `noun` is what the error calls it. */
export async function getChallenge(
  { db }: Store,
  { id, kind, tenantId }: { id: string; kind: ChallengeKind; tenantId: string | undefined },
  noun: string,
): Promise<Challenge> {
  const [challenge] = await db.select().from(challenges).where(isOpen(id))
  if (challenge?.kind === kind && (tenantId ?? challenge.tenantId) === challenge.tenantId)
    return challenge
  throw stale(noun)
}

/** Uses a challenge up. Of several that try at once, all but one are refused. */
export async function spendChallenge(tx: Queries, id: string, noun: string): Promise<void> {
  const { count } = await tx.update(challenges).set({ usedAt: sql`now()` }).where(isOpen(id))
  if (count === 0) throw stale(noun)
}
