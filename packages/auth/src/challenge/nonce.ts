import { randomBytes } from 'node:crypto'
import type { Store } from '@keyward/store'
import { type App, enterApp } from '../app/app.ts'
import type { Visitor } from '../visitor/visitor.ts'
import type { Challenge } from './challenge.sql.ts'
import { getChallenge, openChallenge, refused } from './challenge.ts'

/**
 * Makes a nonce for a sign-in message or an ID token. It is bound to the page that asks, if any.
 */
export async function createNonce(
  store: Store,
  visitor: Visitor,
  appId: string | undefined,
): Promise<Challenge> {
  const app = await enterApp(store, visitor, appId)
  return openChallenge(store, visitor.claim, async () => ({
    id: randomBytes(16).toString('hex'),
    tenantId: app.id,
    kind: 'nonce',
    subject: visitor.origin ?? null,
  }))
}

/** Finds a nonce that this app gave out, and that nobody has used. */
export async function getNonce(
  store: Store,
  app: App,
  { origin }: Visitor,
  id: string,
): Promise<Challenge> {
  const known = /^[\da-f]{32}$/.test(id) ? id : ''
  const nonce = await getChallenge(store, { id: known, kind: 'nonce', tenantId: app.id }, 'nonce')
  if (origin && nonce.subject && nonce.subject !== origin)
    throw refused('This nonce was given to another site')
  return nonce
}
