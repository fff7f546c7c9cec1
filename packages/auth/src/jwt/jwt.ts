import { InputError, oneLine, quote } from '@keyward/chains'
import { textSchema } from '@keyward/policy'
import { causeOf, KeywardError, type Queries, sha256 } from '@keyward/store'
import { eq } from 'drizzle-orm'
import type { JWTPayload } from 'jose'
import { z } from 'zod'
import { type App, enterApp } from '../app/app.ts'
import type { Issuer } from '../app/issuer.ts'
import { challenges } from '../challenge/challenge.sql.ts'
import { refused, spendChallenge } from '../challenge/challenge.ts'
import { getNonce } from '../challenge/nonce.ts'
import { readEmail } from '../identity/email.ts'
import type { Proof } from '../identity/proof.ts'
import type { Visitor } from '../visitor/visitor.ts'
import type { IssuerStore } from './keys.ts'

/** No HMAC: with it, a public key could be passed off as the secret. */
const algorithms = ['RS', 'PS', 'ES']
  .flatMap((family) => [256, 384, 512].map((bits) => family + bits))
  .concat('EdDSA', 'Ed25519')
const toleranceSeconds = 30
const usedBefore = 'This token was used to log in before; get a new one from its issuer'

export const jwtProofSchema = z.strictObject({
  jwt: z
    .string()
    .trim()
    .max(16_384)
    .meta({ description: "An OIDC ID token, or the app's own JWT" }),
})

async function verify(
  store: IssuerStore,
  { options }: App,
  jwt: string,
): Promise<[Issuer, JWTPayload]> {
  const { decodeJwt, jwtVerify } = await import('jose')
  let named: unknown
  try {
    named = decodeJwt(jwt).iss
  } catch {
    throw new InputError('jwt', 'is not a JWT: three parts in base64url, with dots between them')
  }
  // Google writes its name in two ways.
  const spelled = named === 'accounts.google.com' ? [named, `https://${named}`] : [named]
  const issuer = options.issuers.find((each) => spelled.includes(each.issuer))
  if (!issuer)
    throw refused(`The token's issuer, ${quote(named)}, is not one of this app's issuers`)
  try {
    const { payload } = await jwtVerify(jwt, await store.issuerKeys.of(issuer), {
      algorithms,
      audience: issuer.audiences,
      requiredClaims: ['sub', 'exp'],
      clockTolerance: toleranceSeconds,
    })
    return [issuer, payload]
  } catch (error) {
    if (error instanceof KeywardError) throw error
    throw refused(`The token is not valid: ${oneLine(causeOf(error), 200)}`)
  }
}

/** Checks a token against its issuer's keys and the app's audiences. */
export async function proveJwt(
  store: IssuerStore,
  visitor: Visitor,
  appId: string | undefined,
  { jwt }: z.output<typeof jwtProofSchema>,
): Promise<Proof> {
  const app = await enterApp(store, visitor, appId, 'jwt')
  const [issuer, claims] = await verify(store, app, jwt)
  // OIDC: a token that is also for others has to say in `azp` that it was issued to this app.
  const isOurs = (audience: unknown): boolean => issuer.audiences.some((each) => each === audience)
  if (![claims.aud].flat().every(isOurs) && !isOurs(claims.azp)) {
    throw refused('The token is also for another audience, and its "azp" is not one of this app\'s')
  }
  const { auth_time: provedAt = claims.iat ?? 0 } = claims
  if (
    typeof provedAt !== 'number' ||
    provedAt < 0 ||
    provedAt > store.clock.now() / 1000 + toleranceSeconds
  ) {
    throw refused('The token\'s "auth_time" or "iat" is not a past time in seconds')
  }
  const sub = Number.isSafeInteger(claims.sub) ? String(claims.sub) : claims.sub
  if (!sub || textSchema(255).safeParse(sub).data !== sub)
    throw refused('The token\'s "sub" is not an id')
  const nonce = issuer.requireNonce
    ? await getNonce(store, app, visitor, typeof claims.nonce === 'string' ? claims.nonce : '')
    : undefined

  // The signature is left out, as one token can have several.
  const id = sha256(app.id + jwt.slice(0, jwt.lastIndexOf('.')))
  if (!issuer.allowReuse && (await store.db.$count(challenges, eq(challenges.id, id))) > 0)
    throw refused(usedBefore)
  const spend = async (tx: Queries): Promise<void> => {
    if (nonce) await spendChallenge(tx, nonce.id, 'nonce')
    if (issuer.allowReuse) return
    const expiresAt = new Date(Math.min(Number(claims.exp), 2 ** 33) * 1000)
    const used = {
      id,
      tenantId: app.id,
      kind: 'token',
      usedAt: store.clock.date(),
      expiresAt,
    } as const
    if ((await tx.insert(challenges).values(used).onConflictDoNothing()).count === 0)
      throw refused(usedBefore)
  }

  const email =
    typeof claims.email === 'string' && claims.email.length < 400
      ? readEmail(claims.email)
      : undefined
  // Apple writes the flag as text.
  const isVerified = claims.email_verified === true || claims.email_verified === 'true'
  return {
    app,
    identity: {
      method: 'jwt',
      subject: JSON.stringify([issuer.issuer, sub]),
      label: `${email ?? oneLine(sub, 255)} at ${issuer.issuer}`,
    },
    provedAt: new Date(provedAt * 1000),
    verifiedEmail: issuer.trustEmail && isVerified ? email : undefined,
    externalId: issuer.subjectIsExternalId ? sub : undefined,
    spend,
  }
}
