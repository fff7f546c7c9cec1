import { type Admin, listWallets, systemOf } from '@keyward/admin'
import {
  type Auth,
  appSchema,
  createNonce,
  emailProofSchema,
  emailStartSchema,
  getLogin,
  type Issued,
  jwtProofSchema,
  logIn,
  type Proof,
  passkeyProofSchema,
  proveEmail,
  proveJwt,
  provePasskey,
  proveSiwe,
  refresh,
  refreshSchema,
  sendCode,
  siweProofSchema,
  startPasskeyLogin,
  type Visitor,
} from '@keyward/auth'
import { type PublicRoute, publicRoute, time } from '@keyward/http'
import { z } from 'zod'
import { ceremonySchema } from './account.ts'
import { showWallet, walletSchema } from './wallets.ts'

const issuedSchema = z
  .object({
    token: z.string().optional().meta({ description: 'The bearer token. Not given to a repeat' }),
    expiresIn: z.int().optional().meta({ description: 'Seconds until the token expires' }),
    refreshToken: z.string().optional().meta({ description: 'Good for one refresh' }),
    loginId: z.string(),
    user: z.object({ id: z.string() }),
    isNewUser: z.boolean().optional(),
    wallets: z.array(walletSchema).meta({ description: "The user's first wallet comes first" }),
  })
  .meta({ id: 'LoginResult' })

async function show(
  admin: Admin,
  { tokens, ...issued }: Issued,
): Promise<z.output<typeof issuedSchema>> {
  const { tenantId, userId } = await getLogin(admin, issued.loginId)
  const { data } = await listWallets(admin, systemOf(tenantId), { userId, limit: 200 })
  return { ...tokens, ...issued, user: { id: userId }, wallets: data.reverse().map(showWallet) }
}

/** The route that logs in with one kind of proof. */
function verifying<Body extends z.output<typeof appSchema>>(
  about: Pick<PublicRoute, 'operationId' | 'path' | 'summary'>,
  body: z.ZodType<Body>,
  prove: (auth: Auth, visitor: Visitor, appId: string | undefined, body: Body) => Promise<Proof>,
): PublicRoute {
  return publicRoute({
    ...about,
    method: 'post',
    body,
    reply: issuedSchema,
    async handle({ auth, visitor, body: given }) {
      const who = visitor()
      return show(auth, await logIn(auth, who, () => prove(auth, who, given.appId, given)))
    },
  })
}

export const loginRoutes: PublicRoute[] = [
  publicRoute({
    operationId: 'startEmailLogin',
    method: 'post',
    path: '/v1/auth/email/start',
    summary: 'Mail a six-digit code',
    body: emailStartSchema,
    reply: z.object({ challengeId: z.string(), expiresAt: time }),
    async handle({ auth, visitor, body }) {
      const { id, expiresAt } = await sendCode(auth, visitor(), body)
      return { challengeId: id, expiresAt: expiresAt.toISOString() }
    },
  }),
  verifying(
    {
      operationId: 'logInWithEmail',
      path: '/v1/auth/email/verify',
      summary: 'Log in with the code. The first time, this creates the user and a wallet',
    },
    emailProofSchema.extend(appSchema.shape),
    proveEmail,
  ),
  publicRoute({
    operationId: 'startPasskeyLogin',
    method: 'post',
    path: '/v1/auth/passkey/start',
    summary: 'Get the options for navigator.credentials.get',
    body: appSchema,
    reply: ceremonySchema,
    handle: ({ auth, visitor, body }) => startPasskeyLogin(auth, visitor(), body.appId),
  }),
  verifying(
    {
      operationId: 'verifyPasskey',
      path: '/v1/auth/passkey/verify',
      summary: "Log in with a passkey's answer",
    },
    passkeyProofSchema.extend(appSchema.shape),
    provePasskey,
  ),
  publicRoute({
    operationId: 'createNonce',
    method: 'post',
    path: '/v1/auth/nonce',
    summary: 'Get a nonce for a sign-in message or an ID token',
    body: appSchema,
    reply: z.object({ nonce: z.string(), expiresAt: time }),
    async handle({ auth, visitor, body }) {
      const { id, expiresAt } = await createNonce(auth, visitor(), body.appId)
      return { nonce: id, expiresAt: expiresAt.toISOString() }
    },
  }),
  verifying(
    {
      operationId: 'logInWithSiwe',
      path: '/v1/auth/siwe/verify',
      summary: 'Log in with an Ethereum account',
    },
    siweProofSchema.extend(appSchema.shape),
    proveSiwe,
  ),
  verifying(
    {
      operationId: 'logInWithJwt',
      path: '/v1/auth/jwt/verify',
      summary: "Log in with an OIDC ID token, or the app's own JWT",
    },
    jwtProofSchema.extend(appSchema.shape),
    proveJwt,
  ),
  publicRoute({
    operationId: 'refreshLogin',
    method: 'post',
    path: '/v1/auth/refresh',
    summary: 'Swap a refresh token for new tokens',
    description: 'A refresh token that is used twice revokes its login.',
    body: refreshSchema,
    reply: issuedSchema,
    handle: async ({ auth, visitor, body }) => show(auth, await refresh(auth, visitor(), body)),
  }),
]
