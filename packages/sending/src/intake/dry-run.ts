import { checkListNames, checkPermission, claimOnly, getApiKey, getPolicy } from '@keyward/admin'
import { InputError } from '@keyward/chains'
import {
  type Applied,
  Facts,
  parseInput,
  policySchema,
  readPolicyText,
  sources,
} from '@keyward/policy'
import {
  type Access,
  accessOf,
  applied,
  budgetsOf,
  callSchema,
  type Gauge,
  gaugeOf,
  type IntentRecord,
  type Judgement,
  judge,
  originRecordSchema,
  type PolicyStore,
  paymentRecordSchema,
  readUsage,
  recordOf,
  rehearsalOf,
  shortfallsOf,
  spanOf,
  totalOf,
  type Usage,
  withFee,
  withShortfalls,
} from '@keyward/signer'
import { idSchema, KeywardError, type Store } from '@keyward/store'
import { z } from 'zod'
import { driverOf, type Sender } from '../queue/driver.ts'
import { complete } from './complete.ts'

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
export async function dryRun(sender: Sender, own: Access, input: Input): Promise<DryRun> {
  const access = await accessFor(sender, own, input)
  const { wallet } = access
  const via = { source: input.source, context: { origin: input.origin, payment: input.payment } }
  const policies = await policiesFor(sender, access, input)
  const { parsed, fee, failure, sending, findings } = await complete(
    sender,
    access,
    await driverOf(sender, access.wallet).read(sender, access, input, via),
    input,
    { ...via, policies },
  )
  if (failure) throw new KeywardError(failure.code, failure.message, failure.details)
  const intent = withFee(sender, parsed.signable.intent, fee)
  await claimOnly(sender, own.caller)
  const facts = new Facts({ effects: findings?.effects, prices: findings?.prices })
  const send = rehearsalOf(parsed.signable, { sending })
  const judgement = await judge(sender, access, intent, via, { policies, facts, send })

  const metered = budgetsOf(policies).flatMap((each) => {
    const charges = judgement.charges.filter(({ budget }) => budget === each.budget)
    return charges.length > 0 ? charges : { ...each, cost: new Map() }
  })
  const usages = await readUsage(
    sender,
    metered.map((each) => spanOf(each, wallet)),
  )
  const shortfalls = shortfallsOf(metered, usages, { wallet, holds: [] }, sender.catalog)
  return {
    intent: recordOf(judgement.intent ?? intent),
    judgement: withShortfalls(judgement, shortfalls),
    budgets: metered.map((each, index) => ({
      ...gaugeOf(each, usages[index] as Usage, sender.catalog),
      cost: String(totalOf(each)),
    })),
  }
}

async function accessFor(store: Store, own: Access, { apiKeyId, policy }: Input): Promise<Access> {
  if (apiKeyId !== undefined || policy !== undefined) checkPermission(own.caller, 'inspect')
  if (apiKeyId === undefined) return own
  await getApiKey(store, own.caller, apiKeyId)
  return accessOf(store, apiKeyId, own.wallet.id).catch((error: unknown) => {
    if (!(error instanceof KeywardError)) throw error
    throw new InputError('apiKeyId', 'was revoked, has expired or does not have this wallet')
  })
}

async function policiesFor(
  store: PolicyStore,
  access: Access,
  { policy, policyId }: Input,
): Promise<Applied[]> {
  if (policy === undefined) {
    if (policyId) throw new InputError('policy', 'is missing; policyId says what it replaces')
    return store.policies.get(access.policies)
  }
  const replaced = policyId
    ? await getPolicy(store, access.caller, policyId)
    : { id: 'draft', userId: null }
  const given = typeof policy === 'string' ? readPolicyText(policy, 'policy') : policy
  const document = parseInput(policySchema, given, 'policy')
  const draft = applied({ ...replaced, version: 0, document }, store.catalog)
  await checkListNames(store.db, access.caller.tenantId, draft.policy.lists)
  const others = await store.policies.get(access.policies.filter(({ id }) => id !== policyId))
  return [...others, draft]
}
