import { createPublicKey } from 'node:crypto'
import { InputError } from '@keyward/chains'
import { textSchema } from '@keyward/policy'
import { z } from 'zod'

/** Keys are fetched over TLS, or from this very machine. */
export function isSafeUrl(text: string): boolean {
  const url = URL.parse(text)
  const isLocal = url?.protocol === 'http:' && /^(localhost|127(\.\d+){3})$/.test(url.hostname)
  return url?.protocol === 'https:' || isLocal
}

export const issuerSchema = z
  .strictObject({
    issuer: textSchema(500).min(1).meta({ description: 'The `iss` of its tokens, exactly' }),
    audiences: z.array(textSchema(500).min(1)).min(1).max(20).meta({
      description: "The app's client ids. A token's `aud` must have one",
    }),
    jwksUrl: textSchema(2000)
      .refine(isSafeUrl, { error: 'must be an https URL' })
      .optional()
      .meta({ description: 'Where its keys are. Default: where OIDC discovery says' }),
    publicKey: textSchema(5000).optional().meta({ description: 'Instead: its one key, as PEM' }),
    trustEmail: z.boolean().optional().meta({
      description: 'An `email` with `email_verified` logs in as the user who has that address',
    }),
    subjectIsExternalId: z.boolean().optional().meta({
      description: "`sub` is the user's externalId. For the app's own tokens",
    }),
    requireNonce: z
      .boolean()
      .optional()
      .meta({ description: 'A token needs a `nonce` of Keyward' }),
    allowReuse: z.boolean().optional().meta({ description: 'One token may log in more than once' }),
  })
  .meta({ id: 'Issuer' })
export type Issuer = z.output<typeof issuerSchema>

/** Refuses an issuer whose keys could not be found, or whose key is not a public one. */
export function checkIssuer({ issuer, jwksUrl, publicKey }: Issuer, path: string): void {
  if (publicKey === undefined) {
    if (jwksUrl || isSafeUrl(issuer)) return
    throw new InputError(
      `${path}.issuer`,
      'is no https URL to discover keys at; give jwksUrl or publicKey',
    )
  }
  const refuse = (problem: string): InputError => new InputError(`${path}.publicKey`, problem)
  if (jwksUrl) throw refuse('cannot go with jwksUrl')
  if (publicKey.includes('PRIVATE KEY')) throw refuse('is a private key; give its public half')
  try {
    createPublicKey(publicKey)
  } catch {
    throw refuse('is not PEM, which starts with -----BEGIN PUBLIC KEY-----')
  }
}
