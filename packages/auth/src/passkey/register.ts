import { type Caller, checkFresh, userIdOf } from '@keyward/admin'
import { textSchema } from '@keyward/policy'
import { idSchema, type Store } from '@keyward/store'
import type { PublicKeyCredentialCreationOptionsJSON } from '@simplewebauthn/server'
import { z } from 'zod'
import { enterApp } from '../app/app.ts'
import { getChallenge, refused, spendChallenge } from '../challenge/challenge.ts'
import { listIdentities } from '../identity/identity.ts'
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
import { attestationSchema } from './credential.ts'

export const newPasskeySchema = z.strictObject({
  challengeId: idSchema,
  credential: attestationSchema,
  label: textSchema(100).min(1).optional(),
})

/** Starts the making of a passkey for the caller's user. */
export async function startNewPasskey(
  store: Store,
  caller: Caller,
  visitor: Visitor,
): Promise<Ceremony<PublicKeyCredentialCreationOptionsJSON>> {
  const userId = userIdOf(caller)
  checkFresh(store, caller, 'add a passkey')
  const app = await enterApp(store, visitor, caller.tenantId, 'passkey')
  const challenge = await begin(store, app, visitor, caller)
  const { data: own } = await listIdentities(store, caller, { limit: 200 })
  const { generateRegistrationOptions } = await webauthn()
  const options = await generateRegistrationOptions({
    ...termsOf(challenge),
    timeout: promptMilliseconds,
    rpName: app.name,
    userID: Buffer.from(userId),
    userName: own.findLast(({ method }) => method !== 'passkey')?.label ?? userId,
    excludeCredentials: own.flatMap(({ passkey, subject }) => (passkey ? { id: subject } : [])),
    authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
  })
  return { challengeId: challenge.id, options }
}

/** Checks a passkey that was just made for the caller's user. */
export async function proveNewPasskey(
  store: Store,
  caller: Caller,
  visitor: Visitor,
  { challengeId: id, credential, label = 'Passkey' }: z.output<typeof newPasskeySchema>,
): Promise<Proof> {
  const app = await enterApp(store, visitor, caller.tenantId, 'passkey')
  const challenge = await getChallenge(
    store,
    { id, kind: 'newPasskey', tenantId: app.id },
    'challenge',
  )
  if (!challenge.subject?.endsWith(` ${caller.userId}`))
    throw refused("This challenge is another user's")

  const { verifyRegistrationResponse } = await webauthn()
  const attestationObject = await withoutAttestation(credential.response.attestationObject).catch(
    refuseAnswer,
  )
  const { registrationInfo } = await verifyRegistrationResponse({
    ...expectations(app, challenge),
    response: {
      ...credential,
      response: { ...credential.response, attestationObject },
      clientExtensionResults: {},
    },
  }).catch(refuseAnswer)
  const {
    id: subject,
    publicKey,
    counter,
  } = registrationInfo?.credential ?? refuseAnswer('it is not verified')
  if (subject !== credential.id) refuseAnswer('it has two ids')
  const passkey = { publicKey: Buffer.from(publicKey).toString('base64url'), counter }
  return {
    app,
    identity: { method: 'passkey', subject, label, passkey },
    spend: (tx) => spendChallenge(tx, id, 'challenge'),
  }
}

/** None is asked for, and checking one would fetch revocation lists from URLs that it names. */
async function withoutAttestation(encoded: string): Promise<string> {
  const { decodeAttestationObject, isoCBOR } = await import('@simplewebauthn/server/helpers')
  const authData = decodeAttestationObject(Buffer.from(encoded, 'base64url')).get('authData')
  const bare = new Map<string, string | Uint8Array | Map<string, never>>([
    ['fmt', 'none'],
    ['attStmt', new Map<string, never>()],
    ['authData', authData],
  ])
  return Buffer.from(isoCBOR.encode(bare)).toString('base64url')
}
