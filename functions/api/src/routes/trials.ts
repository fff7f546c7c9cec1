import { checkPolicy, claimOnly } from '@keyward/admin'
import { type Route, route, time } from '@keyward/http'
import { policySchema } from '@keyward/policy'
import { dryRun, dryRunSchema } from '@keyward/sending'
import {
  findingsSchema,
  gaugeSchema,
  intentSchema,
  replay,
  replayQuerySchema,
  showFindings,
  withWallet,
} from '@keyward/signer'
import { z } from 'zod'
import { reasonSchema, reviewSchema, showReview, verdictSchema } from './decision.ts'

const dryRunReply = findingsSchema.extend({
  verdict: verdictSchema,
  code: z.string().optional().meta({ description: 'The code that a denial would have' }),
  reasons: z.array(reasonSchema).readonly(),
  intent: intentSchema,
  reviews: z.array(reviewSchema),
  budgets: z.array(gaugeSchema.extend({ cost: z.string() })),
})

const ruling = z.object({ verdict: verdictSchema, reason: reasonSchema })
const replayReply = z.object({
  replayed: z.int(),
  skipped: z.int().meta({ description: 'Requests with more than 32 KB of parameters' }),
  unsimulated: z.int().meta({
    description: 'Sends whose effects the draft reads, and that were not simulated at their time',
  }),
  since: time.meta({ description: 'How far back it went' }),
  hasOlder: z
    .boolean()
    .meta({ description: 'The limit has left out older requests of the period' }),
  changes: z.array(
    z.object({
      requestId: z.string(),
      walletId: z.string(),
      summary: z.string(),
      createdAt: time,
      before: ruling,
      after: ruling,
    }),
  ),
})

/** Ways to try a policy without signing anything. */
export const trialRoutes: Route[] = [
  route({
    operationId: 'checkPolicy',
    method: 'post',
    path: '/v1/policies/check',
    summary: 'Check a policy, in JSON or YAML, without saving it',
    permission: 'inspect',
    reads: 'policy',
    body: policySchema,
    reply: z.object({ document: policySchema, warnings: z.array(z.string()) }),
    async handle({ core, caller, body }) {
      const warnings = await checkPolicy(core, caller, body)
      await claimOnly(core, caller)
      return { document: body, warnings }
    },
  }),
  route({
    operationId: 'dryRun',
    method: 'post',
    path: '/v1/wallets/{id}/dry-run',
    summary: 'See what would happen to a request',
    description:
      'Nothing is signed or reserved. `policy` and `apiKeyId` are for admins and viewers.',
    permission: 'read',
    body: dryRunSchema,
    reply: dryRunReply,
    async handle({ core, authContext, body }) {
      const { intent, judgement, budgets } = await dryRun(core, withWallet(authContext), body)
      const { verdict, code, reasons } = judgement
      const reviews = judgement.reviews.map((review) => showReview(review, []))
      const outcome = { verdict, ...(verdict === 'deny' && { code }), reasons }
      return { ...outcome, intent, ...showFindings(judgement.findings), reviews, budgets }
    },
  }),
  route({
    operationId: 'replayPolicy',
    method: 'post',
    path: '/v1/policies/{id}/replay',
    summary: 'See which past requests a draft of a policy would have judged differently',
    permission: 'inspect',
    query: replayQuerySchema,
    reads: 'policy',
    body: policySchema,
    reply: replayReply,
    async handle({ core, caller, id, query, body }) {
      const { changes, since, ...counts } = await replay(core, caller, id, body, query)
      const shown = changes.map(({ request, before, after }) => ({
        requestId: request.id,
        walletId: request.walletId,
        summary: request.intent.summary,
        createdAt: request.createdAt.toISOString(),
        before,
        after,
      }))
      return { ...counts, since: since.toISOString(), changes: shown }
    },
  }),
]
