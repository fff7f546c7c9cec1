import { newSecret, systemOf } from '@keyward/admin'
import { accessTokens, apiKeys } from '@keyward/admin/tables'
import { oneLine } from '@keyward/chains'
import { toSeconds } from '@keyward/policy'
import { type Clock, claimed, keepClaim, type Queries, type Store, sha256 } from '@keyward/store'
import { and, eq, isNull } from 'drizzle-orm'
import { z } from 'zod'
import { type App, appSchema, enterApp } from '../app/app.ts'
import { refused } from '../challenge/challenge.ts'
import { logins, refreshTokens } from '../credential/login.sql.ts'
import { isInForce, revokeCredentials } from '../credential/revoke.ts'
import type { Visitor } from '../visitor/visitor.ts'

export interface Tokens {
  readonly token: string
  readonly refreshToken: string
  /** Seconds until `token` expires. */
  readonly expiresIn: number
}

/** A login that was just made or refreshed. A repeat of the call has no tokens. */
export interface Issued {
  readonly loginId: string
  readonly tokens?: Tokens
}

export const refreshSchema = appSchema.extend({ refreshToken: z.string().trim().max(200) })

/** What a login remembers of where it is used. */
export function whereabouts(
  clock: Clock,
  { address, userAgent }: Visitor,
): Omit<typeof logins.$inferSelect, 'id' | 'identityId' | 'method'> {
  return {
    address,
    userAgent: userAgent ? oneLine(userAgent, 300) : null,
    refreshedAt: clock.date(),
  }
}

/** Makes a pair of tokens for a login, and stores their hashes. */
export async function issueTokens(
  clock: Clock,
  tx: Queries,
  { options }: App,
  { id, expiresAt }: { id: string; expiresAt: Date },
): Promise<Tokens> {
  const [token, refreshToken] = [newSecret('kwt'), newSecret('kwr')]
  const left = Math.floor((expiresAt.getTime() - clock.now()) / 1000)
  const expiresIn = Math.min(toSeconds(options.tokenLifetime), left)
  await tx.insert(accessTokens).values({
    id: sha256(token),
    credentialId: id,
    expiresAt: clock.date(expiresIn * 1000),
  })
  await tx.insert(refreshTokens).values({ id: sha256(refreshToken), loginId: id, expiresAt })
  return { token, refreshToken, expiresIn }
}

/**
 * Swaps a refresh token for a new pair. One that comes a second time is in two hands, and nobody
 * can tell which is the thief's, so its login is revoked.
 */
export async function refresh(
  store: Store,
  visitor: Visitor,
  { appId, refreshToken }: z.output<typeof refreshSchema>,
): Promise<Issued> {
  const { claim } = visitor
  const isToken = eq(refreshTokens.id, sha256(refreshToken))
  const [login] = await store.db
    .select({
      id: apiKeys.id,
      tenantId: apiKeys.tenantId,
      userId: apiKeys.userId,
      expiresAt: refreshTokens.expiresAt,
    })
    .from(refreshTokens)
    .innerJoin(apiKeys, eq(apiKeys.id, refreshTokens.loginId))
    .where(and(isToken, isInForce))
  if (!login || (appId ?? login.tenantId) !== login.tenantId) {
    throw refused('This refresh token is not known, or its login has ended; log in again')
  }
  const app = await enterApp(store, visitor, login.tenantId)

  const outcome = await store.db.transaction(async (tx) => {
    if (claim && !(await keepClaim(tx, claim, login.id))) return 'repeat'
    const { count } = await tx
      .update(refreshTokens)
      .set({ usedAt: store.clock.date() })
      .where(and(isToken, isNull(refreshTokens.usedAt)))
    if (count === 0) {
      const which = { where: eq(apiKeys.id, login.id), reason: 'token_reused' } as const
      await revokeCredentials(tx, systemOf(app.id), login.userId ?? '', which)
      return 'reused'
    }
    await tx.update(logins).set(whereabouts(store.clock, visitor)).where(eq(logins.id, login.id))
    return issueTokens(store.clock, tx, app, login)
  })
  if (outcome === 'reused')
    throw refused('This refresh token was used before, so its login is revoked; log in again')
  if (outcome === 'repeat') return { loginId: (await claimed(store, claim)) ?? login.id }
  return { loginId: login.id, tokens: outcome }
}
