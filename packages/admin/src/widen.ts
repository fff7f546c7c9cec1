import type { Catalog } from '@keyward/chains'
import { type Budget, compilePolicy, type Policy, type PolicyDocument } from '@keyward/policy'
import { KeywardError, type Queries } from '@keyward/store'
import { sql } from 'drizzle-orm'

/** Carries what wallets have spent into the per-user and per-policy budgets that an edit adds. */
export async function widenBudgets(
  tx: Queries,
  policyId: string,
  before: PolicyDocument,
  { budgets }: Policy,
  catalog: Catalog,
): Promise<void> {
  const earlier = budgetsOf(before, catalog)
  // In the order of their meters' ids, which is the order in which requests lock them.
  for (const scope of ['policy', 'user'] as const) {
    const unitsOf = (all: readonly Budget[]): Set<string> =>
      new Set(all.flatMap(({ per, units }) => (per === scope ? units : [])))
    const kept = unitsOf(earlier)
    const added = [...unitsOf(budgets)].filter((unit) => !kept.has(unit))
    if (added.length === 0) continue
    await refuseWhileInFlight(tx, policyId)
    await tx.execute(sql`select widen_budget(${policyId}, ${scope}, ${sql.param(added)}::text[])`)
  }
}

/** A signed send is reserved on the old meters only, and cannot be judged again. */
async function refuseWhileInFlight(tx: Queries, policyId: string): Promise<void> {
  const [request] = await tx.execute<{ id: string }>(sql`
    select id from requests
    where status = 'submitted' and sending is not null
      and decision -> 'policies' @> ${JSON.stringify([{ id: policyId }])}::jsonb
    limit 1`)
  if (!request) return
  const advice = 'pause the queues, and save it when they have drained'
  const message = `A shared budget cannot be added while ${request.id} is in flight; ${advice}`
  throw new KeywardError('conflict', message)
}

/** The budgets of a stored version. Its rules are left out unless one of those needs them. */
export function budgetsOf({ rules, budgets }: PolicyDocument, catalog: Catalog): readonly Budget[] {
  try {
    const needsRules = budgets?.some((budget) => budget.rules)
    return compilePolicy({ budgets, ...(needsRules && { rules }) }, catalog).budgets
  } catch {
    // The edit may be the correction of a version that no longer compiles.
    return []
  }
}
