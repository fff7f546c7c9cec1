import type { Catalog } from '@keyward/chains'
import { type Budget, compilePolicy, type Policy, type PolicyDocument } from '@keyward/policy'
import { sql } from 'drizzle-orm'
import type { Queries } from '../database/connect.ts'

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
    await tx.execute(sql`select widen_budget(${policyId}, ${scope}, ${sql.param(added)}::text[])`)
  }
}

function budgetsOf({ budgets }: PolicyDocument, catalog: Catalog): readonly Budget[] {
  try {
    return compilePolicy({ budgets }, catalog).budgets
  } catch {
    // The edit may be the correction of a version that no longer compiles.
    return []
  }
}
