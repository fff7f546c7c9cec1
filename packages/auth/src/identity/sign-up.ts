import { systemOf } from '@keyward/admin'
import { users } from '@keyward/admin/tables'
import {
  brokenConstraint,
  KeywardError,
  newId,
  type Queries,
  recordEvent,
  type Store,
  sha256,
} from '@keyward/store'
import { and, eq } from 'drizzle-orm'
import { type Identity, unlinkedIdentities } from './identity.sql.ts'
import { findIdentity, insertIdentity } from './identity.ts'
import type { Proof } from './proof.ts'

interface Found {
  readonly identity: Identity
  readonly isNewUser: boolean
}

/**
 * Finds whose identity a proof is of. An unknown one gets a user: the same one, if several race.
 */
export async function identify(store: Store, proof: Proof, triesLeft = 3): Promise<Found> {
  const identity = await findIdentity(store.db, proof.app.id, proof.identity)
  if (identity) return { identity, isNewUser: false }
  if (proof.identity.method === 'passkey')
    throw new KeywardError('unauthorized', 'This passkey was unlinked')
  try {
    return await store.db.transaction((tx) => signUp(tx, proof))
  } catch (error) {
    const hasLostRace =
      brokenConstraint(error) || (error instanceof KeywardError && error.code === 'conflict')
    if (!hasLostRace || triesLeft === 0) throw error
    return identify(store, proof, triesLeft - 1)
  }
}

async function signUp(
  tx: Queries,
  { app, identity, verifiedEmail, externalId }: Proof,
): Promise<Found> {
  const system = systemOf(app.id)
  const email =
    verifiedEmail && ({ method: 'email', subject: verifiedEmail, label: verifiedEmail } as const)
  const byEmail = email ? await findIdentity(tx, app.id, email) : undefined
  const [byId] = externalId
    ? await tx
        .select()
        .from(users)
        .where(and(eq(users.tenantId, app.id), eq(users.externalId, externalId)))
    : []
  const wasUnlinked = and(
    eq(unlinkedIdentities.userId, byEmail?.userId ?? ''),
    eq(unlinkedIdentities.subject, sha256(identity.subject)),
  )
  const known =
    byId?.id ??
    ((await tx.$count(unlinkedIdentities, wasUnlinked)) > 0 ? undefined : byEmail?.userId)
  const userId = known ?? newId('usr')
  if (!known) {
    await tx.insert(users).values({ id: userId, tenantId: app.id, externalId: externalId ?? null })
    await recordEvent(tx, system, { type: 'user.created', subjectId: userId, data: { externalId } })
    // So that a later login by that address finds this user too.
    if (email && !byEmail) await insertIdentity(tx, system, { ...email, userId })
  }
  return { identity: await insertIdentity(tx, system, { ...identity, userId }), isNewUser: !known }
}
