import {
  getWallet,
  listWallets,
  setFrozen,
  updateWallet,
  type Wallet,
  walletPatchSchema,
  walletQuerySchema,
} from '@keyward/admin'
import { created, pageOf, type Route, route, showPage, time } from '@keyward/http'
import { withOpenings } from '@keyward/ledger'
import {
  createWallet,
  exportRequestSchema,
  exportWallet,
  gaugeSchema,
  importedWalletSchema,
  importWallet,
  isPending,
  listBudgets,
  listCreations,
  newWalletSchema,
  withWallet,
} from '@keyward/signer'
import { pageSchema } from '@keyward/store'
import { z } from 'zod'
import { attached, attachmentShape } from './attachment.ts'

export const walletSchema = z
  .object({
    id: z.string(),
    type: z.string(),
    address: z.string(),
    publicKey: z.string(),
    provider: z.string(),
    label: z.string().nullable(),
    userId: z.string().nullable(),
    policyIds: z.array(z.string()),
    frozen: z.boolean(),
    autoBridge: z.boolean(),
    exportedAt: time.nullable().meta({ description: 'When its owner last took a copy of its key' }),
    createdAt: time,
    ...attachmentShape,
  })
  .meta({ id: 'Wallet' })

/** A wallet as callers see it: without its provider's handle. */
export function showWallet(wallet: Wallet): z.output<typeof walletSchema> {
  const { id, type, address, provider, label, userId, policyIds, frozen } = wallet
  const publicKey = `0x${wallet.publicKey}`
  const createdAt = wallet.createdAt.toISOString()
  return {
    id,
    type,
    address,
    publicKey,
    provider,
    label,
    userId,
    policyIds,
    frozen,
    autoBridge: wallet.autoBridge,
    exportedAt: wallet.exportedAt?.toISOString() ?? null,
    createdAt,
  }
}

const creationSchema = z.object({
  walletId: z.string(),
  provider: z.string(),
  status: z.enum(['pending', 'failed']),
  error: z.string().nullable(),
  createdAt: time,
})

const managing = { method: 'post', permission: 'manage', reply: walletSchema } as const

export const walletRoutes: Route[] = [
  route({
    ...managing,
    operationId: 'createWallet',
    path: '/v1/wallets',
    summary: 'Create a wallet',
    description: 'It signs nothing until a policy allows it.',
    body: newWalletSchema,
    statuses: created,
    handle: async ({ core, caller, body }) => showWallet(await createWallet(core, caller, body)),
  }),
  route({
    ...managing,
    operationId: 'importWallet',
    path: '/v1/wallets/import',
    summary: 'Make a wallet of a private key, or of a key in AWS KMS',
    body: importedWalletSchema,
    statuses: created,
    async handle({ core, caller, body }) {
      const wallet = await withOpenings(core, body.type, () => importWallet(core, caller, body))
      return {
        ...showWallet(wallet),
        ...(await attached({ core, caller, body }, { walletIds: [wallet.id] })),
      }
    },
  }),
  route({
    operationId: 'listWallets',
    method: 'get',
    path: '/v1/wallets',
    summary: 'List wallets',
    permission: 'read',
    query: walletQuerySchema,
    reply: pageOf(walletSchema),
    handle: async ({ core, caller, query }) =>
      showPage(await listWallets(core, caller, query), showWallet),
  }),
  route({
    operationId: 'getWallet',
    method: 'get',
    path: '/v1/wallets/{id}',
    summary: 'Read a wallet',
    permission: 'read',
    reply: walletSchema,
    handle: async ({ core, caller, id }) => showWallet(await getWallet(core, caller, id)),
  }),
  route({
    ...managing,
    operationId: 'updateWallet',
    method: 'patch',
    path: '/v1/wallets/{id}',
    summary: "Change a wallet's label, policies or bridging",
    body: walletPatchSchema,
    handle: async ({ core, caller, id, body }) => ({
      ...showWallet(await updateWallet(core, caller, id, body)),
      ...(await attached({ core, caller, body }, { walletIds: [id] })),
    }),
  }),
  route({
    ...managing,
    operationId: 'freezeWallet',
    path: '/v1/wallets/{id}/freeze',
    summary: 'Stop a wallet from signing',
    handle: async ({ core, caller, id }) => showWallet(await setFrozen(core, caller, id, true)),
  }),
  route({
    ...managing,
    operationId: 'unfreezeWallet',
    path: '/v1/wallets/{id}/unfreeze',
    summary: 'Let a frozen wallet sign again',
    handle: async ({ core, caller, id }) => showWallet(await setFrozen(core, caller, id, false)),
  }),
  route({
    operationId: 'exportWallet',
    method: 'post',
    path: '/v1/wallets/{id}/export',
    summary: "Take a copy of your wallet's private key",
    description:
      "It takes the tenant's allowKeyExport and a fresh login. No policy binds the copy.",
    permission: 'own',
    body: exportRequestSchema,
    reply: z.object({
      wallet: walletSchema,
      jwe: z.string().optional().meta({ description: "The key's bytes, by ECDH-ES and A256GCM" }),
    }),
    async handle({ core, caller, id, body }) {
      const { wallet, jwe } = await exportWallet(core, caller, id, body.publicKey)
      return { wallet: showWallet(wallet), jwe }
    },
  }),
  route({
    operationId: 'listBudgets',
    method: 'get',
    path: '/v1/wallets/{id}/budgets',
    summary: "See what is left of the budgets that apply to the caller's requests",
    permission: 'read',
    query: z.object({
      recipient: z
        .string()
        .trim()
        .optional()
        .meta({ description: 'For budgets that are per recipient' }),
    }),
    reply: pageOf(gaugeSchema),
    async handle({ core, authContext, query }) {
      return { data: await listBudgets(core, withWallet(authContext), query), nextCursor: null }
    },
  }),
  route({
    operationId: 'listWalletCreations',
    method: 'get',
    path: '/v1/wallet-creations',
    summary: 'List the wallets that a remote provider has not finished, or failed to make',
    permission: 'inspect',
    query: pageSchema,
    reply: pageOf(creationSchema),
    async handle({ core, caller, query }) {
      return showPage(await listCreations(core, caller, query), (creation) => {
        const { id: walletId, provider, error } = creation
        const status = isPending(creation) ? ('pending' as const) : ('failed' as const)
        return { walletId, provider, status, error, createdAt: creation.createdAt.toISOString() }
      })
    },
  }),
]
