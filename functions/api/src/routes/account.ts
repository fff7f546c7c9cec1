import { type Caller, getUser, listWallets, userIdOf } from '@keyward/admin'
import {
  emailProofSchema,
  type Identity,
  jwtProofSchema,
  type Login,
  linkIdentity,
  listIdentities,
  listLogins,
  loginMethods,
  newPasskeySchema,
  type Proof,
  proveEmail,
  proveJwt,
  proveNewPasskey,
  proveSiwe,
  revokeLogin,
  siweProofSchema,
  startNewPasskey,
  unlinkIdentity,
} from '@keyward/auth'
import { InputError } from '@keyward/chains'
import {
  created,
  deletedSchema,
  type Input,
  pageOf,
  type Route,
  route,
  showPage,
  time,
} from '@keyward/http'
import { pageSchema } from '@keyward/store'
import { z } from 'zod'
import { showWallet, walletSchema } from './wallets.ts'

export const identitySchema = z
  .object({
    id: z.string(),
    userId: z.string(),
    method: z.enum(loginMethods),
    label: z.string().meta({ description: "The email address, the account or the passkey's name" }),
    createdAt: time,
  })
  .meta({ id: 'Identity' })

/** An identity as callers see it: without its subject or key. */
export function showIdentity({
  id,
  userId,
  method,
  label,
  createdAt,
}: Identity): z.output<typeof identitySchema> {
  return { id, userId, method, label, createdAt: createdAt.toISOString() }
}

export const ceremonySchema: z.ZodType<{ challengeId: string; options: object }> = z.object({
  challengeId: z.string(),
  options: z.looseObject({}).meta({ description: "WebAuthn's options, in their JSON form" }),
})

const loginSchema = z
  .object({
    id: z.string(),
    method: z.enum(loginMethods),
    isCurrent: z.boolean(),
    address: z.string().meta({ description: 'The IP address of its last refresh' }),
    userAgent: z.string().nullable(),
    createdAt: time,
    refreshedAt: time,
    expiresAt: time.nullable(),
    revokedAt: time.nullable(),
  })
  .meta({ id: 'Login' })

function showLogin(caller: Caller, login: Login): z.output<typeof loginSchema> {
  const { id, method, address, userAgent } = login
  return {
    id,
    method,
    isCurrent: id === caller.id,
    address,
    userAgent,
    createdAt: login.createdAt.toISOString(),
    refreshedAt: login.refreshedAt.toISOString(),
    expiresAt: login.expiresAt?.toISOString() ?? null,
    revokedAt: login.revokedAt?.toISOString() ?? null,
  }
}

const linkSchema = z
  .strictObject({
    email: emailProofSchema,
    passkey: newPasskeySchema,
    jwt: jwtProofSchema.shape.jwt,
    siwe: siweProofSchema,
  })
  .partial()

function prove({
  auth,
  caller,
  visitor,
  body,
}: Input<unknown, z.output<typeof linkSchema>>): Promise<Proof> {
  const { email, passkey, jwt, siwe } = body
  if (Object.keys(body).length === 1) {
    if (email) return proveEmail(auth, visitor(), caller.tenantId, email)
    if (passkey) return proveNewPasskey(auth, caller, visitor(), passkey)
    if (jwt) return proveJwt(auth, visitor(), caller.tenantId, { jwt })
    if (siwe) return proveSiwe(auth, visitor(), caller.tenantId, siwe)
  }
  throw new InputError('body', 'needs exactly one of email, passkey, jwt and siwe')
}

const permission = 'own'

export const accountRoutes: Route[] = [
  route({
    operationId: 'getMe',
    method: 'get',
    path: '/v1/me',
    summary: 'Read your user, identities and wallets',
    permission,
    reply: z
      .object({
        id: z.string(),
        externalId: z.string().nullable(),
        identities: z.array(identitySchema),
        wallets: z.array(walletSchema).meta({ description: 'Your first wallet comes first' }),
      })
      .meta({ id: 'Me' }),
    async handle({ core, caller }) {
      const [{ id, externalId }, identities, wallets] = await Promise.all([
        getUser(core, caller, userIdOf(caller)),
        listIdentities(core, caller, { limit: 200 }),
        listWallets(core, caller, { limit: 200 }),
      ])
      return {
        id,
        externalId,
        identities: identities.data.reverse().map(showIdentity),
        wallets: wallets.data.reverse().map(showWallet),
      }
    },
  }),
  route({
    operationId: 'startNewPasskey',
    method: 'post',
    path: '/v1/me/passkey-options',
    summary: 'Get the options for navigator.credentials.create',
    permission,
    reply: ceremonySchema,
    handle: ({ core, caller, visitor }) => startNewPasskey(core, caller, visitor()),
  }),
  route({
    operationId: 'linkIdentity',
    method: 'post',
    path: '/v1/me/identities',
    summary: 'Add a way to log in',
    description: 'It takes a fresh login, and one proof, as its login route would.',
    permission,
    body: linkSchema,
    reply: identitySchema,
    statuses: created,
    handle: async (input) =>
      showIdentity(await linkIdentity(input.core, input.caller, () => prove(input))),
  }),
  route({
    operationId: 'unlinkIdentity',
    method: 'delete',
    path: '/v1/me/identities/{id}',
    summary: 'Remove a way to log in, unless it is the last',
    description: 'It takes a fresh login. Your other logins that came through it end.',
    permission,
    reply: deletedSchema,
    async handle({ core, caller, id }) {
      await unlinkIdentity(core, caller, id)
      return { id, deleted: true } as const
    },
  }),
  route({
    operationId: 'listLogins',
    method: 'get',
    path: '/v1/me/logins',
    summary: 'List where you are logged in',
    permission,
    query: pageSchema,
    reply: pageOf(loginSchema),
    handle: async ({ core, caller, query }) =>
      showPage(await listLogins(core, caller, query), (login) => showLogin(caller, login)),
  }),
  route({
    operationId: 'revokeLogin',
    method: 'delete',
    path: '/v1/me/logins/{id}',
    summary: 'End a login, this one or another',
    description: 'Its waiting requests are never signed, and its approvals no longer count.',
    permission,
    reply: loginSchema,
    handle: async ({ core, caller, id }) => showLogin(caller, await revokeLogin(core, caller, id)),
  }),
]
