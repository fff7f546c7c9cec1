import { InputError } from '@keyward/chains'
import { type Applied, parseInput, policySchema, readPolicyText, sources } from '@keyward/policy'
import { z } from 'zod'
import { type Access, accessOf } from '../access/access.ts'
import { authorize } from '../access/caller.ts'
import { getApiKey } from '../api-key/api-key.ts'
import { totalOf } from '../budget/meter.ts'
import { shortfallsOf } from '../budget/shortfall.ts'
import { budgetsOf, type Gauge, gaugeOf, readUsage, spanOf, type Usage } from '../budget/usage.ts'
import { claimOnly } from '../change.ts'
import type { Core } from '../core.ts'
import { idSchema } from '../database/page.ts'
import { KeywardError } from '../error.ts'
import { complete, read } from '../request/complete.ts'
import {
  type IntentRecord,
  originRecordSchema,
  paymentRecordSchema,
  recordOf,
} from '../request/intent.ts'
import { type Judgement, judge } from '../request/judge.ts'
import { withShortfalls } from '../request/outcome.ts'
import { callSchema, withFee } from '../request/request.ts'
import { applied } from './compiled.ts'
import { getPolicy } from './policy.ts'

export const dryRunSchema = callSchema.extend({
  source: z.enum(sources).default('api'),
  origin: originRecordSchema.optional(),
  payment: paymentRecordSchema.optional(),
  apiKeyId: idSchema.optional().meta({ description: 'Judge it as a request by this key' }),
  policy: z
    .unknown()
    .optional()
    .meta({ description: 'A draft policy to judge by as well: an object, or JSON or YAML text' }),
  policyId: idSchema.optional().meta({ description: 'The stored policy that the draft replaces' }),
})
type Input = z.output<typeof dryRunSchema>

export interface DryRun {
  readonly intent: IntentRecord
  readonly judgement: Judgement
  /** Every budget that applies, as it stands, with what this request would take from it. */
  readonly budgets: (Gauge & { cost: string })[]
}

/** Says what would happen to a request, and signs, reserves and records nothing. */
export async function dryRun(core: Core, own: Access, input: Input): Promise<DryRun> {
  const access = await accessFor(core, own, input)
  const { wallet } = access
  const door = { source: input.source, context: { origin: input.origin, payment: input.payment } }
  const { parsed, fee, failure } = await complete(
    core,
    access,
    await read(core, access, input, door),
    input,
    door,
  )
  if (failure) throw new KeywardError(failure.code, failure.message, failure.details)
  const intent = withFee(core, parsed.signable.intent, fee)
  const policies = await policiesFor(core, access, input)
  await claimOnly(core, own.caller)
  const judgement = await judge(core, access, intent, door, policies)

  const metered = budgetsOf(policies).map(
    (each) =>
      judgement.charges.find(({ budget }) => budget === each.budget) ?? {
        ...each,
        cost: new Map(),
      },
  )
  const usages = await readUsage(
    core,
    metered.map((each) => spanOf(each, wallet)),
  )
  const shortfalls = shortfallsOf(metered, usages, { wallet, holds: [] }, core.catalog)
  return {
    intent: recordOf(intent),
    judgement: withShortfalls(judgement, shortfalls),
    budgets: metered.map((each, index) => ({
      ...gaugeOf(each, usages[index] as Usage, core.catalog),
      cost: String(totalOf(each)),
    })),
  }
}

async function accessFor(core: Core, own: Access, { apiKeyId, policy }: Input): Promise<Access> {
  if (apiKeyId !== undefined || policy !== undefined) authorize(own.caller, 'inspect')
  if (apiKeyId === undefined) return own
  await getApiKey(core, own.caller, apiKeyId)
  return accessOf(core, apiKeyId, own.wallet.id).catch((error: unknown) => {
    if (!(error instanceof KeywardError)) throw error
    throw new InputError('apiKeyId', 'was revoked, has expired or does not have this wallet')
  })
}

async function policiesFor(
  core: Core,
  access: Access,
  { policy, policyId }: Input,
): Promise<Applied[]> {
  if (policy === undefined) {
    if (policyId) throw new InputError('policy', 'is missing; policyId says what it replaces')
    return core.policies.get(access.policies)
  }
  const replaced = policyId
    ? await getPolicy(core, access.caller, policyId)
    : { id: 'draft', userId: null }
  const given = typeof policy === 'string' ? readPolicyText(policy, 'policy') : policy
  const document = parseInput(policySchema, given, 'policy')
  const draft = applied({ ...replaced, version: 0, document }, core.catalog)
  const others = await core.policies.get(access.policies.filter(({ id }) => id !== policyId))
  return [...others, draft]
}
