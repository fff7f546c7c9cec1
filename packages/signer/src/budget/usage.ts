import { assetId, type Catalog } from '@keyward/chains'
import { type Applied, budgetScopes, describeAmount } from '@keyward/policy'
import type { Store } from '@keyward/store'
import { z } from 'zod'
import type { Access } from '../access/access.ts'
import type { PolicyStore } from '../policy/compiled.ts'
import { type Metered, meterOf, type Spender } from './meter.ts'

/** What `budget_usage` reports of one budget. */
export interface Usage {
  readonly used: string
  readonly oldestAt: string | null
  readonly oldestAmount: string | null
}

/** A stretch of one meter, up to now. Without `since` it is the last `seconds`. */
export interface Span {
  readonly meter: string
  readonly units: readonly string[]
  readonly seconds?: number
  readonly since?: Date
}

/** Reads usage without locking, in the order of the spans. */
export async function readUsage({ db }: Store, spans: readonly Span[]): Promise<Usage[]> {
  if (spans.length === 0) return []
  return db.$client<Usage[]>`
    select used::text, to_json(oldest_at) as "oldestAt", oldest_amount::text as "oldestAmount"
    from jsonb_array_elements(${JSON.stringify(spans)}::jsonb)
      with ordinality as spans (span, position),
      budget_usage(
        span ->> 'meter',
        array(select jsonb_array_elements_text(span -> 'units')),
        coalesce(
          (span ->> 'since')::timestamptz,
          now() - make_interval(secs => (span ->> 'seconds')::integer)
        )
      )
    order by position`
}

const amount = z
  .string()
  .meta({ description: 'Base units, millionths of a dollar, or a number of requests' })

export const gaugeSchema = z
  .object({
    policyId: z.string(),
    policy: z.string(),
    budget: z.string(),
    per: z.enum(budgetScopes),
    recipient: z
      .string()
      .optional()
      .meta({ description: 'Whom it is about, if it is per recipient' }),
    counts: z
      .literal('outflow')
      .optional()
      .meta({ description: 'Present if it counts what leaves' }),
    currency: z.literal('USD').optional().meta({ description: 'Present if it counts dollars' }),
    onExceed: z.enum(['deny', 'review']),
    window: z.string(),
    assets: z
      .array(z.string())
      .optional()
      .meta({ description: 'Absent if it counts requests, or dollars in any asset' }),
    limit: amount,
    used: amount,
    remaining: amount,
    freesAt: z.string().nullable().meta({ description: 'When the oldest spend leaves the window' }),
    frees: amount.nullable(),
    summary: z.string(),
  })
  .meta({ id: 'Budget' })

/** How a budget stands. */
export type Gauge = z.output<typeof gaugeSchema>

/** Words a budget's usage. `own` is the part of it that the asking request already holds. */
export function gaugeOf(
  { applied, budget, recipient }: Metered,
  usage: Usage,
  catalog: Catalog,
  own = 0n,
): Gauge {
  const { name, per, onExceed, window, limit, seconds, assets, counts, measure } = budget
  const used = BigInt(usage.used) - own
  const remaining = used < limit ? limit - used : 0n
  // Postgres keeps microseconds, so the next millisecond is the first that is certainly past.
  const freesAt = usage.oldestAt && new Date(Date.parse(usage.oldestAt) + seconds * 1000 + 1)
  const say = (value: bigint): string => describeAmount(budget, value, catalog)
  const later = freesAt
    ? `; ${say(BigInt(usage.oldestAmount ?? 0))} will free up at ${freesAt.toISOString()}`
    : ''
  return {
    policyId: applied.id,
    policy: applied.policy.name,
    budget: name,
    per,
    onExceed,
    window,
    ...(recipient && { recipient }),
    ...(counts === 'outflow' && { counts }),
    ...(measure === 'usd' && { currency: 'USD' as const }),
    ...(assets && { assets: assets.all.map(assetId) }),
    limit: String(limit),
    used: String(used),
    remaining: String(remaining),
    freesAt: freesAt ? freesAt.toISOString() : null,
    frees: usage.oldestAmount,
    summary:
      per === 'recipient' && !recipient
        ? `${say(limit)} per ${window} for each recipient`
        : `${say(remaining)} left of ${say(limit)} per ${window}${later}`,
  }
}

/** The current window of a budget. */
export function spanOf(metered: Metered, wallet: Spender): Span {
  const { units, seconds } = metered.budget
  return { meter: meterOf(metered, wallet), units, seconds }
}

/** Every budget of these policies. Those that are per recipient are about the one given. */
export function budgetsOf(policies: readonly Applied[], recipient?: string): Metered[] {
  return policies.flatMap((applied) =>
    applied.policy.budgets.map((budget) => ({
      applied,
      budget,
      ...(budget.per === 'recipient' && { recipient }),
    })),
  )
}

/** The budgets that a request by this caller to this wallet would answer to. */
export async function listBudgets(
  store: PolicyStore,
  { policies, wallet }: Access,
  { recipient }: { recipient?: string | undefined } = {},
): Promise<Gauge[]> {
  const { readAddress } = store.catalog.familyOfType(wallet.type)
  const whom = recipient === undefined ? undefined : readAddress(recipient, 'recipient')
  const all = budgetsOf(await store.policies.get(policies), whom)
  const usages = await readUsage(
    store,
    all.map((each) => spanOf(each, wallet)),
  )
  return all.map((each, index) => gaugeOf(each, usages[index] as Usage, store.catalog))
}
