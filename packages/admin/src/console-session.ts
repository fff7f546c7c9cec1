import { KeywardError, type Queries, recordEvent, type Store, sha256 } from '@keyward/store'
import { and, desc, eq, gt, isNull, type SQL, sql } from 'drizzle-orm'
import { accessTokens, apiKeys, isLive } from './api-key.sql.ts'
import { newSecret } from './api-key.ts'

/* A console session stands in for an API key, so it has that key's role and ends with it. */

export const consoleSeconds = 12 * 3600
const linkSeconds = 3600

/** A link is stored as a token that no bearer header can hold, since it has a space. */
const linkId = (secret: string): string => sha256(`link ${secret}`)

function isLiveKey(where: SQL): SQL | undefined {
  return and(where, isNull(apiKeys.userId), isLive)
}

async function keepToken(
  db: Queries,
  id: string,
  credentialId: string,
  expiresAt: Date,
): Promise<void> {
  await db.insert(accessTokens).values({ id, credentialId, expiresAt })
}

/** Makes a secret that signs in once, as a tenant's newest admin key. It needs such a key. */
export async function createConsoleLink(
  store: Store,
  tenantId: string,
): Promise<string | undefined> {
  const [key] = await store.db
    .select()
    .from(apiKeys)
    .where(isLiveKey(sql`tenant_id = ${tenantId} and role = 'admin'`))
    .orderBy(desc(apiKeys.id))
    .limit(1)
  if (!key) return undefined
  const secret = newSecret('kl')
  await keepToken(store.db, linkId(secret), key.id, store.clock.date(linkSeconds * 1000))
  return secret
}

/** Trades an API key or a one-time link for the token of a session. */
export function openConsoleSession({ db, clock }: Store, secret: string): Promise<string> {
  return db.transaction(async (tx) => {
    const [link] = await tx
      .delete(accessTokens)
      .where(and(eq(accessTokens.id, linkId(secret)), gt(accessTokens.expiresAt, sql`now()`)))
      .returning()
    const named = link ? eq(apiKeys.id, link.credentialId) : eq(apiKeys.hash, sha256(secret))
    const [key] = await tx.select().from(apiKeys).where(isLiveKey(named))
    if (!key) {
      const message = secret.startsWith('kl_')
        ? 'This link was used or has expired; sign in with an API key'
        : 'This API key is not known, was revoked or has expired'
      throw new KeywardError('unauthorized', message)
    }
    const token = newSecret('kc')
    await keepToken(tx, sha256(token), key.id, clock.date(consoleSeconds * 1000))
    await recordEvent(tx, key, { type: 'api_key.console_opened', subjectId: key.id })
    return token
  })
}

/** Ends a session. Any other text changes nothing. */
export async function closeConsoleSession({ db }: Store, token: string): Promise<void> {
  await db.delete(accessTokens).where(eq(accessTokens.id, sha256(token)))
}
