import { type Caller, type User, userIdOf } from '@keyward/admin'
import { apiKeys, users } from '@keyward/admin/tables'
import { KeywardError, notFound, type Queries } from '@keyward/store'
import { and, eq, isNull } from 'drizzle-orm'

/** Has changes to one user's identities, logins, policies and grants take turns. */
export async function lockUser(tx: Queries, id: string): Promise<User> {
  const [user] = await tx.select().from(users).where(eq(users.id, id)).for('no key update')
  if (!user) throw notFound('user')
  return user
}

/** Locks the caller's user, and refuses a login that was revoked while its call was on its way. */
export async function lockOwnUser(tx: Queries, caller: Caller): Promise<User> {
  const user = await lockUser(tx, userIdOf(caller))
  if ((await tx.$count(apiKeys, and(eq(apiKeys.id, caller.id), isNull(apiKeys.revokedAt)))) > 0)
    return user
  throw new KeywardError('unauthorized', 'This login token was revoked')
}
