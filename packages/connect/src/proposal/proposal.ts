import { namespaceOf } from '@keyward/chains'
import { parseInput, textSchema } from '@keyward/policy'
import { z } from 'zod'

/** A dapp's words are shown, never trusted, and are no reason to turn it away. */
const claim = (maxLength: number): z.ZodType<string> =>
  z
    .string()
    .catch('')
    .transform((text) => text.slice(0, maxLength).toWellFormed().replaceAll('\0', '\ufffd'))

const dappSchema = z.object({
  name: claim(200),
  description: claim(1000),
  url: claim(2000),
  icons: z
    .array(claim(2000))
    .catch([])
    .transform((icons) => icons.filter((icon) => icon.startsWith('https://')).slice(0, 4)),
})

const peerSchema = z.object({
  publicKey: z.string().regex(/^[\da-f]{64}$/i, { error: 'is not 64 hex digits' }),
  metadata: dappSchema,
})
const names = z.array(textSchema(100)).max(1000)
const namespacesSchema = z
  .record(textSchema(100), z.object({ chains: names.nullish(), methods: names, events: names }))
  .refine((all) => Object.keys(all).length <= 1000, { error: 'has too many entries' })
  .nullish()
const expiryTimestamp = z.number().nullish()

const sessionSchema = z.object({
  proposer: peerSchema,
  requiredNamespaces: namespacesSchema,
  optionalNamespaces: namespacesSchema,
  expiryTimestamp,
})

/** It is signed as it is, so nothing is trimmed. */
const line = z
  .string()
  .max(8000)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, { error: 'has a control character' })
const optionalLine = line.nullish().transform((text) => text ?? undefined)

const signInSchema = z.object({
  chains: names,
  domain: line,
  aud: line,
  nonce: line,
  version: line,
  iat: line,
  statement: optionalLine,
  exp: optionalLine,
  nbf: optionalLine,
  requestId: optionalLine,
  resources: z
    .array(line)
    .max(50)
    .nullish()
    .transform((list) => list ?? undefined),
})
const authSchema = z.object({ requester: peerSchema, authPayload: signInSchema, expiryTimestamp })

export type Namespaces = NonNullable<z.output<typeof namespacesSchema>>

/** What a dapp asks for. */
export interface Proposal {
  /** The id of its JSON-RPC request. */
  readonly id: number
  readonly publicKey: string
  readonly dapp: z.output<typeof dappSchema>
  readonly required: Namespaces
  readonly optional: Namespaces
  /** Present for one-click auth. */
  readonly signIn?: z.output<typeof signInSchema>
  /** In seconds. */
  readonly expiry: number | null | undefined
}

/** Reads the parameters of `wc_sessionPropose`. */
export function readProposal(id: number, params: unknown): Proposal {
  const {
    proposer,
    requiredNamespaces,
    optionalNamespaces,
    expiryTimestamp: expiry,
  } = parseInput(sessionSchema, params, 'params')
  const asked = { required: requiredNamespaces ?? {}, optional: optionalNamespaces ?? {} }
  return { id, publicKey: proposer.publicKey, dapp: proposer.metadata, ...asked, expiry }
}

/** Reads the parameters of `wc_sessionAuthenticate`. `methodsIn` finds what its ReCaps ask for. */
export function readAuthProposal(
  id: number,
  params: unknown,
  methodsIn: (resources: string[]) => string[],
): Proposal {
  const {
    requester,
    authPayload: signIn,
    expiryTimestamp: expiry,
  } = parseInput(authSchema, params, 'params')
  const methods = parseInput(
    names,
    methodsIn(signIn.resources ?? []),
    'params.authPayload.resources',
  )
  // One-click sign-in names chains of one family, and no namespace.
  const optional = {
    [namespaceOf(signIn.chains[0] ?? '')]: {
      chains: signIn.chains,
      methods,
      events: ['chainChanged', 'accountsChanged'],
    },
  }
  return {
    id,
    publicKey: requester.publicKey,
    dapp: requester.metadata,
    required: {},
    optional,
    signIn,
    expiry,
  }
}
