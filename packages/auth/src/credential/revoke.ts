import { type Admin, type Caller, defineCommand, getUser, runCommand } from '@keyward/admin'
import { apiKeys } from '@keyward/admin/tables'
import { idSchema, type Queries, recordEvent } from '@keyward/store'
import { and, eq, gt, isNull, type SQL, sql } from 'drizzle-orm'
import { z } from 'zod'
import { lockUser } from './lock.ts'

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
    .set({ revokedAt: sql`now()` })
    .where(and(eq(apiKeys.userId, userId), isInForce, where))
    .returning({ id: apiKeys.id, role: apiKeys.role })
  for (const { id, role } of revoked) {
    const type = role === 'user' ? 'login.revoked' : 'grant.revoked'
    await recordEvent(tx, caller, { type, subjectId: id, data: { userId, reason } })
  }
}

export const revokeUserCommand = defineCommand({
  name: 'user.revoke',
  schema: z.strictObject({ id: idSchema }),
  loosens: () => false,
  async apply(tx, { id }, { caller }) {
    await getUser({ db: tx }, caller, id)
    await revokeCredentials(tx, caller, id, { reason: 'asked' })
    // Each login and grant has had its own event.
    return undefined
  },
})

/** For the operator: revokes every login and every grant of a user. */
export async function revokeUser(admin: Admin, caller: Caller, id: string): Promise<void> {
  await runCommand(admin, caller, revokeUserCommand, { id })
}
