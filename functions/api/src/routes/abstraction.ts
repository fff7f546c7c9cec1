import { checkChainOf } from '@keyward/chains'
import { type Route, route } from '@keyward/http'
import {
  bridgeSchema,
  executeBridge,
  prepareBridge,
  reasonsByCode,
  serviceOf,
  submit,
  upgradeSchema,
} from '@keyward/sending'
import { fundingSchema, withWallet } from '@keyward/signer'
import { z } from 'zod'
import { reasonSchema, verdictSchema } from './decision.ts'
import { submitted, submitting } from './requests.ts'

const preparedSchema = z
  .discriminatedUnion('status', [
    z.object({ status: z.literal('not_required') }),
    z.object({
      status: z.literal('available'),
      funding: fundingSchema,
      verdict: verdictSchema.meta({ description: 'What the rules say of the whole plan' }),
      reasons: z.array(reasonSchema).readonly(),
    }),
    z.object({ status: z.literal('error'), reason: z.enum(reasonsByCode), message: z.string() }),
  ])
  .meta({ id: 'PreparedBridge' })

/** Paying with money that is on another chain, and without gas. */
export const abstractionRoutes: Route[] = [
  route({
    operationId: 'prepareBridge',
    method: 'post',
    path: '/v1/wallets/{id}/bridge/prepare',
    summary: 'See whether a transaction needs funds from another chain, and what that takes',
    permission: 'sign',
    body: bridgeSchema,
    reply: preparedSchema,
    async handle({ core, authContext, body }) {
      const prepared = await prepareBridge(core, withWallet(authContext), body)
      if (prepared.status !== 'available') return prepared
      const { status, funding, judgement } = prepared
      return { status, funding, verdict: judgement.verdict, reasons: judgement.reasons }
    },
  }),
  route({
    ...submitting,
    operationId: 'executeBridge',
    path: '/v1/wallets/{id}/bridge/execute',
    summary: 'Send a transaction, after bridging what it lacks',
    description: 'It is one request. Its `sending.funding` says where the money is.',
    body: bridgeSchema,
    handle: async ({ core, caller, authContext, body }) =>
      submitted(caller, await executeBridge(core, withWallet(authContext), body)),
  }),
  route({
    ...submitting,
    operationId: 'upgradeWallet',
    path: '/v1/wallets/{id}/upgrade',
    summary: 'Make a wallet a smart account on one chain, at the same address',
    description: 'It needs a rule that allows the kind `delegation`.',
    body: upgradeSchema,
    async handle({ core, caller, authContext, body }) {
      const access = withWallet(authContext)
      checkChainOf(access.wallet, body.chain, core.catalog)
      const upgrade = serviceOf(core, body.chain, 'upgrades')(core, body)
      return submitted(caller, await submit(core, access, upgrade, { source: 'api', isOwn: true }))
    },
  }),
]
