import { randomBytes } from 'node:crypto'
import type { Caller } from '@keyward/admin'
import { oneLine } from '@keyward/chains'
import { causeOf, KeywardError, newId, type Store } from '@keyward/store'
import type { App } from '../app/app.ts'
import type { Challenge } from '../challenge/challenge.sql.ts'
import { openChallenge, refused } from '../challenge/challenge.ts'
import type { Visitor } from '../visitor/visitor.ts'

/** Time enough to fetch a phone, as WebAuthn recommends. */
export const promptMilliseconds = 300_000

/** What a browser needs to ask its authenticator. */
export interface Ceremony<Options> {
  readonly challengeId: string
  readonly options: Options
}

/** The library is loaded on first use, since signing does not need it. */
export const webauthn = (): Promise<typeof import('@simplewebauthn/server')> =>
  import('@simplewebauthn/server')

/**
 * The challenge is bound to the domain that the passkey is for, and a new passkey's to its user.
 */
export function begin(
  store: Store,
  app: App,
  visitor: Visitor,
  caller?: Caller,
): Promise<Challenge> {
  const page = visitor.origin ?? app.origins[0]
  if (!page || !app.origins.includes(page)) {
    throw new KeywardError(
      'forbidden',
      "Passkeys need the page's origin in the tenant's allowedOrigins",
    )
  }
  const domain = app.options.passkeyDomain ?? new URL(page).hostname
  return openChallenge(store, (caller ?? visitor).claim, async () => ({
    id: newId('chl'),
    tenantId: app.id,
    kind: caller ? 'newPasskey' : 'passkey',
    subject: caller ? `${domain} ${caller.userId}` : domain,
    expected: randomBytes(32).toString('base64url'),
  }))
}

/** What a browser is asked to answer. */
export function termsOf({ subject, expected }: Challenge): {
  rpID: string
  challenge: Uint8Array<ArrayBuffer>
} {
  return { rpID: subject?.split(' ')[0] ?? '', challenge: Buffer.from(expected ?? '', 'base64url') }
}

/** What its answer has to fit. */
export function expectations(
  app: App,
  challenge: Challenge,
): { expectedChallenge: string; expectedOrigin: string[]; expectedRPID: string } {
  return {
    expectedChallenge: challenge.expected ?? '',
    expectedOrigin: [...app.origins],
    expectedRPID: termsOf(challenge).rpID,
  }
}

/** Refuses an answer that the library found fault with. */
export function refuseAnswer(error: unknown): never {
  throw refused(`The passkey's answer is not valid: ${oneLine(causeOf(error), 300)}`)
}
