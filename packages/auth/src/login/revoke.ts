import { type Caller, type Core, change, getUser, type Queries, recordEvent } from '@keyward/core'
import { apiKeys } from '@keyward/core/tables'
import { and, eq, gt, isNull, type SQL, sql } from 'drizzle-orm'
import { lockUser } from '../identity/lock.ts'

/** The condition for a login or a grant that still works. */
export const isInForce = and(isNull(apiKeys.revokedAt), gt(apiKeys.expiresAt, sql`now()`))

/**
 * Revokes some of a user's logins and grants, each with its event. What they left waiting lapses.
 */
export async function revokeCredentials(
  tx: Queries,
  caller: Caller,
  userId: string,
  {
    where,
    reason,
  }: { where?: SQL | undefined; reason: 'asked' | 'identity_unlinked' | 'token_reused' },
): Promise<void> {
  // Whatever the user is creating this moment commits first, and so is found, or is refused.
  await lockUser(tx, userId)
  const revoked = await tx
    .update(apiKeys)
    .set({ revokedAt: new Date() })
    .where(and(eq(apiKeys.userId, userId), isInForce, where))
    .returning({ id: apiKeys.id, role: apiKeys.role })
  for (const { id, role } of revoked) {
    const type = role === 'user' ? 'login.revoked' : 'grant.revoked'
    await recordEvent(tx, caller, { type, subjectId: id, data: { userId, reason } })
  }
}

/** For the operator: revokes every login and every grant of a user. */
export async function revokeUser(core: Core, caller: Caller, userId: string): Promise<void> {
  await change(core, caller, userId, async (tx) => {
    await getUser({ db: tx }, caller, userId)
    await revokeCredentials(tx, caller, userId, { reason: 'asked' })
    return undefined
  })
}
