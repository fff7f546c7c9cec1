import { idSchema, type Store } from '@keyward/store'
import type { PublicKeyCredentialRequestOptionsJSON } from '@simplewebauthn/server'
import { and, eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import { enterApp } from '../app/app.ts'
import { getChallenge, refused, spendChallenge } from '../challenge/challenge.ts'
import { identities } from '../identity/identity.sql.ts'
import { findIdentity } from '../identity/identity.ts'
import type { Proof } from '../identity/proof.ts'
import type { Visitor } from '../visitor/visitor.ts'
import {
  begin,
  type Ceremony,
  expectations,
  promptMilliseconds,
  refuseAnswer,
  termsOf,
  webauthn,
} from './ceremony.ts'
import { assertionSchema } from './credential.ts'

export const passkeyProofSchema = z.strictObject({
  challengeId: idSchema,
  credential: assertionSchema,
})

/** Starts a login. It names no passkey, so it says nothing of who has an account. */
export async function startPasskeyLogin(
  store: Store,
  visitor: Visitor,
  appId: string | undefined,
): Promise<Ceremony<PublicKeyCredentialRequestOptionsJSON>> {
  const challenge = await begin(store, await enterApp(store, visitor, appId, 'passkey'), visitor)
  const { generateAuthenticationOptions } = await webauthn()
  const options = await generateAuthenticationOptions({
    ...termsOf(challenge),
    timeout: promptMilliseconds,
    userVerification: 'required',
  })
  return { challengeId: challenge.id, options }
}

/** Checks the answer of a passkey that is linked to a user. */
export async function provePasskey(
  store: Store,
  visitor: Visitor,
  appId: string | undefined,
  { challengeId: id, credential }: z.output<typeof passkeyProofSchema>,
): Promise<Proof> {
  const challenge = await getChallenge(store, { id, kind: 'passkey', tenantId: appId }, 'challenge')
  const app = await enterApp(store, visitor, challenge.tenantId, 'passkey')
  const identity = await findIdentity(store.db, app.id, {
    method: 'passkey',
    subject: credential.id,
  })
  const { passkey } = identity ?? {}
  if (!identity || !passkey)
    throw refused('This passkey is not linked to a user; log in another way and link it')

  const { verifyAuthenticationResponse } = await webauthn()
  const { verified, authenticationInfo } = await verifyAuthenticationResponse({
    ...expectations(app, challenge),
    response: { ...credential, clientExtensionResults: {} },
    credential: {
      id: credential.id,
      counter: passkey.counter,
      publicKey: Buffer.from(passkey.publicKey, 'base64url'),
    },
  }).catch(refuseAnswer)
  if (!verified) refuseAnswer('its signature is wrong')

  const counter = authenticationInfo.newCounter
  return {
    app,
    identity,
    async spend(tx) {
      await spendChallenge(tx, id, 'challenge')
      await tx
        .update(identities)
        .set({ passkey: { ...passkey, counter } })
        .where(
          and(eq(identities.id, identity.id), sql`(passkey -> 'counter')::bigint < ${counter}`),
        )
    },
  }
}
