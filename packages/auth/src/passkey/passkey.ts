import { randomBytes } from 'node:crypto'
import { oneLine } from '@keyward/chains'
import {
  type Caller,
  type Core,
  causeOf,
  checkFresh,
  idSchema,
  KeywardError,
  newId,
  userIdOf,
} from '@keyward/core'
import { textSchema } from '@keyward/policy'
import type {
  PublicKeyCredentialCreationOptionsJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from '@simplewebauthn/server'
import { and, eq, sql } from 'drizzle-orm'
import { z } from 'zod'
import { type App, enterApp } from '../app/app.ts'
import type { Challenge } from '../challenge/challenge.sql.ts'
import { getChallenge, openChallenge, refused, spendChallenge } from '../challenge/challenge.ts'
import { identities } from '../identity/identity.sql.ts'
import { findIdentity, listIdentities } from '../identity/identity.ts'
import type { Proof } from '../identity/proof.ts'
import type { Visitor } from '../visitor/visitor.ts'
import { assertionSchema, attestationSchema } from './credential.ts'

/** Time enough to fetch a phone, as WebAuthn recommends. */
const promptMilliseconds = 300_000

export const passkeyProofSchema = z.strictObject({
  challengeId: idSchema,
  credential: assertionSchema,
})
export const newPasskeySchema = z.strictObject({
  challengeId: idSchema,
  credential: attestationSchema,
  label: textSchema(100).min(1).optional(),
})

/** What a browser needs to ask its authenticator. */
interface Ceremony<Options> {
  readonly challengeId: string
  readonly options: Options
}

const webauthn = (): Promise<typeof import('@simplewebauthn/server')> =>
  import('@simplewebauthn/server')

/** The challenge is bound to the domain that the passkey is for, and a new passkey's to its user. */
function begin(core: Core, app: App, visitor: Visitor, caller?: Caller): Promise<Challenge> {
  const page = visitor.origin ?? app.origins[0]
  if (!page || !app.origins.includes(page)) {
    throw new KeywardError(
      'forbidden',
      "Passkeys need the page's origin in the tenant's allowedOrigins",
    )
  }
  const domain = app.options.passkeyDomain ?? new URL(page).hostname
  return openChallenge(core, (caller ?? visitor).claim, async () => ({
    id: newId('chl'),
    tenantId: app.id,
    kind: caller ? 'newPasskey' : 'passkey',
    subject: caller ? `${domain} ${caller.userId}` : domain,
    expected: randomBytes(32).toString('base64url'),
  }))
}

function termsOf({ subject, expected }: Challenge): {
  rpID: string
  challenge: Uint8Array<ArrayBuffer>
} {
  return { rpID: subject?.split(' ')[0] ?? '', challenge: Buffer.from(expected ?? '', 'base64url') }
}

function expectations(
  app: App,
  challenge: Challenge,
): { expectedChallenge: string; expectedOrigin: string[]; expectedRPID: string } {
  return {
    expectedChallenge: challenge.expected ?? '',
    expectedOrigin: [...app.origins],
    expectedRPID: termsOf(challenge).rpID,
  }
}

function refuseAnswer(error: unknown): never {
  throw refused(`The passkey's answer is not valid: ${oneLine(causeOf(error), 300)}`)
}

/** Starts a login. It names no passkey, so it says nothing of who has an account. */
export async function startPasskeyLogin(
  core: Core,
  visitor: Visitor,
  appId: string | undefined,
): Promise<Ceremony<PublicKeyCredentialRequestOptionsJSON>> {
  const challenge = await begin(core, await enterApp(core, visitor, appId, 'passkey'), visitor)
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
  core: Core,
  visitor: Visitor,
  appId: string | undefined,
  { challengeId: id, credential }: z.output<typeof passkeyProofSchema>,
): Promise<Proof> {
  const challenge = await getChallenge(core, { id, kind: 'passkey', tenantId: appId }, 'challenge')
  const app = await enterApp(core, visitor, challenge.tenantId, 'passkey')
  const identity = await findIdentity(core.db, app.id, {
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

/** Starts the making of a passkey for the caller's user. */
export async function startNewPasskey(
  core: Core,
  caller: Caller,
  visitor: Visitor,
): Promise<Ceremony<PublicKeyCredentialCreationOptionsJSON>> {
  const userId = userIdOf(caller)
  checkFresh(caller, 'add a passkey')
  const app = await enterApp(core, visitor, caller.tenantId, 'passkey')
  const challenge = await begin(core, app, visitor, caller)
  const { data: own } = await listIdentities(core, caller, { limit: 200 })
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
  core: Core,
  caller: Caller,
  visitor: Visitor,
  { challengeId: id, credential, label = 'Passkey' }: z.output<typeof newPasskeySchema>,
): Promise<Proof> {
  const app = await enterApp(core, visitor, caller.tenantId, 'passkey')
  const challenge = await getChallenge(
    core,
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
