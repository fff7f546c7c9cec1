import {
  type Caller,
  checkListNames,
  claimOnly,
  getPolicy,
  getWallet,
  type Wallet,
} from '@keyward/admin'
import { wallets } from '@keyward/admin/tables'
import { type Asset, assetId, InputError } from '@keyward/chains'
import {
  type Applied,
  type Charge,
  type Decision,
  Facts,
  type PolicyDocument,
  type Reason,
  unsent,
  type Verdict,
} from '@keyward/policy'
import { firstIdAt, idSchema, instantSchema, type Store } from '@keyward/store'
import { and, desc, eq, getTableColumns, gte, sql } from 'drizzle-orm'
import { z } from 'zod'
import { applied, type PolicyStore } from '../policy/compiled.ts'
import { decideOnFacts } from '../policy/facts.ts'
import { type RequestRow, requests } from '../request/request.sql.ts'
import { callOf, parse, withFee } from '../request/request.ts'
import { Simulation } from './simulation.ts'

export const replayQuerySchema = z.strictObject({
  limit: z.coerce.number().int().min(1).max(2000).default(500).meta({
    description: 'How many of the latest requests to replay',
  }),
  since: instantSchema.optional().meta({ description: 'Default: 30 days ago' }),
  walletId: idSchema.optional().meta({
    description: "Replay this wallet's requests, also those that the policy did not judge",
  }),
})
type Query = z.output<typeof replayQuerySchema>

interface Ruling {
  readonly verdict: Verdict
  readonly reason: Reason
}

export interface Replay {
  readonly replayed: number
  /** Requests too large to replay, or that no longer parse. */
  readonly skipped: number
  /** Sends that the draft would have to see simulated, and that were not at their time. */
  readonly unsimulated: number
  /** How far back it went, and whether its `limit` stopped it short of the time asked for. */
  readonly since: Date
  readonly hasOlder: boolean
  readonly changes: { request: RequestRow; before: Ruling; after: Ruling }[]
}

/** Keeps a replay's memory bounded, whatever the requests hold. */
const largestParams = 32 * 1024

/** Says which past requests a draft of a policy would have judged differently. */
export async function replay(
  store: PolicyStore,
  caller: Caller,
  id: string,
  document: PolicyDocument,
  query: Query,
): Promise<Replay> {
  const stored = await getPolicy(store, caller, id)
  if (query.walletId) await getWallet(store, caller, query.walletId)
  const draft = applied({ ...stored, version: 0, document }, store.catalog)
  await checkListNames(store.db, caller.tenantId, draft.policy.lists)
  await claimOnly(store, caller)
  const asked = query.since ?? store.clock.date(-30 * 86_400_000)
  const found = await pastRequests(store, caller, id, { ...query, since: asked })
  const past = found.slice(-query.limit)
  const hasOlder = found.length > past.length

  const cases: Case[] = []
  let unsimulated = 0
  const pricing = withSteadyPrices(store)
  for (const { request, wallet } of past) {
    const others = await store.policies.get(
      request.decision?.policies.filter((ref) => ref.id !== id) ?? [],
    )
    const decision = await decideAgain(pricing, request, wallet, [...others, draft])
    if (decision?.isPartial) unsimulated++
    if (!decision || decision.isPartial) continue
    const charges = decision.charges.filter((charge) => charge.applied === draft)
    cases.push({ request, wallet, decision, charges, at: request.createdAt })
  }

  const simulation = await Simulation.start(store, cases)
  const changes = cases.flatMap((each) => {
    const { request } = each
    const after = rule(each, id, simulation)
    const { verdict = 'deny', reasons: [reason] = [] } = request.decision ?? {}
    return reason && verdict !== after.verdict
      ? { request, before: { verdict, reason }, after }
      : []
  })
  return {
    ...{ replayed: cases.length, skipped: past.length - cases.length - unsimulated, unsimulated },
    ...{ since: (hasOlder && past[0]?.request.createdAt) || asked, hasOlder },
    changes: changes.reverse(),
  }
}

/** A request that was judged without a price gets today's, which is read once for all of them. */
function withSteadyPrices(store: PolicyStore): PolicyStore {
  const read = new Map<string, Promise<string | Error>>()
  const price = (asset: Asset): Promise<string | Error> => {
    const known = read.get(assetId(asset)) ?? store.oracle.price(asset)
    read.set(assetId(asset), known)
    return known
  }
  return { ...store, oracle: { ...store.oracle, price } }
}

interface Case {
  readonly request: RequestRow
  readonly wallet: Wallet
  readonly decision: Decision
  /** What it takes from the draft's own budgets. */
  readonly charges: readonly Charge[]
  readonly at: Date
}

/** The latest requests that policy decided, the oldest first, and one more than the limit. */
async function pastRequests(
  { db }: Store,
  caller: Caller,
  id: string,
  { limit, since, walletId }: Query & { since: Date },
): Promise<{ request: RequestRow; wallet: Wallet }[]> {
  const params = sql<string>`
    case when octet_length(params) <= ${largestParams} then params else 'null' end`
  const rows = await db
    .select({ request: { ...getTableColumns(requests), params }, wallet: wallets })
    .from(requests)
    .innerJoin(wallets, eq(wallets.id, requests.walletId))
    .where(
      and(
        eq(requests.tenantId, caller.tenantId),
        gte(requests.id, firstIdAt('req', since.getTime())),
        walletId
          ? eq(requests.walletId, walletId)
          : sql`decision -> 'policies' @> ${JSON.stringify([{ id }])}::jsonb`,
        sql`decision is not null`,
        sql`coalesce(error ->> 'code', '') not in ('wallet_frozen', 'forbidden')`,
      ),
    )
    .orderBy(desc(requests.id))
    .limit(limit + 1)
  return rows.reverse()
}

/** It goes by the effects and the prices that were stored, and by the lists as they are now. */
async function decideAgain(
  store: PolicyStore,
  request: RequestRow,
  wallet: Wallet,
  policies: readonly Applied[],
): Promise<(Decision & { isPartial?: true }) | undefined> {
  try {
    const { signable } = parse(store, wallet, callOf(request))
    const intent = withFee(store, signable.intent, request.intent.maxFee?.amount)
    const { source, createdAt: now, tenantId, findings } = request
    const circumstances = { ...request.context, wallet, source, now, catalog: store.catalog }
    const { effects, prices, paid } = findings ?? {}
    const facts = new Facts({ effects, prices, paid })
    // The chain has moved on, so only a send whose bytes tell all can do without its simulation.
    const send = 'calls' in signable && request.intent.opaque ? undefined : unsent
    const inquiry = { tenantId, wallet, policies, intent, circumstances, facts, send }
    return await decideOnFacts(store, inquiry)
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

/** The draft's budgets are simulated. Those of other policies are taken to stand as they did. */
function rule(each: Case, id: string, simulation: Simulation): Ruling {
  const { request, decision } = each
  const elsewhere = request.decision?.reasons.filter(
    (reason) => reason.budget && reason.policyId !== id,
  )
  const reasons = [...decision.reasons, ...simulation.shortfalls(each), ...(elsewhere ?? [])]
  const reason =
    reasons.find(({ effect }) => effect === 'deny') ??
    reasons.find(({ effect }) => effect === 'review') ??
    decision.reasons[0]
  const isSigned =
    reason.effect === 'allow' || (reason.effect === 'review' && request.status === 'completed')
  if (isSigned && request.status !== 'failed') simulation.spend(each)
  return { verdict: reason.effect, reason }
}
