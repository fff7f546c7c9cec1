import { durationSchema, textSchema, toSeconds } from '@keyward/policy'
import { rateSchema } from '@keyward/store'
import { z } from 'zod'
import { issuerSchema } from './issuer.ts'

export const loginMethods = ['email', 'passkey', 'jwt', 'siwe'] as const
export type LoginMethod = (typeof loginMethods)[number]

/** How a tenant's users log in. */
export const loginOptionsSchema = z.strictObject({
  methods: z.array(z.enum(loginMethods)).max(20),
  issuers: z
    .array(issuerSchema)
    .max(20)
    .refine((all) => new Set(all.map(({ issuer }) => issuer)).size === all.length, {
      error: 'names an issuer twice; give it one entry with a list of audiences',
    })
    .meta({ description: 'Whose ID tokens and JWTs are believed' }),
  passkeyDomain: textSchema(253)
    .toLowerCase()
    .regex(/^[a-z\d-]+(\.[a-z\d-]+)*$/, { error: 'must be a domain such as "app.example"' })
    .nullable()
    .meta({ description: 'The domain that passkeys are made for. Null: that of the page' }),
  tokenLifetime: durationSchema.refine((text) => toSeconds(text) <= 3600, {
    error: 'must be an hour at the most',
  }),
  loginLifetime: durationSchema.meta({ description: 'How long a login can be refreshed for' }),
  codesPerAddress: z.array(rateSchema).min(1).max(4).meta({ description: 'All must have room' }),
  codesPerClient: rateSchema,
})
export type LoginOptions = z.output<typeof loginOptionsSchema>

export const defaultOptions: LoginOptions = {
  // An Ethereum account costs nothing to make, and each new user gets a wallet, so siwe is opt-in.
  methods: ['email', 'passkey', 'jwt'],
  issuers: [],
  passkeyDomain: null,
  tokenLifetime: '15m',
  loginLifetime: '30d',
  codesPerAddress: [
    { requests: 8, window: '1h' },
    { requests: 20, window: '24h' },
  ],
  codesPerClient: { requests: 100, window: '1h' },
}
