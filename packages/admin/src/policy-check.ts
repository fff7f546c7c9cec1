import { compilePolicy, type PolicyDocument, warningsOf } from '@keyward/policy'
import { and, eq, inArray } from 'drizzle-orm'
import type { Admin } from './admin.ts'
import { apiKeys, isLive } from './api-key.sql.ts'
import { type Caller, rolesWith } from './caller.ts'
import { checkListNames } from './listed.ts'

/** Refuses an operator's policy that does not compile or names a missing list, and gives its warnings. */
export async function checkPolicy(
  { db, catalog }: Admin,
  { tenantId }: Caller,
  document: PolicyDocument,
): Promise<string[]> {
  const policy = compilePolicy(document, catalog)
  await checkListNames(db, tenantId, policy.lists)
  const named = policy.reviews.flatMap(({ approvers = [] }) => approvers)
  const mayApprove = inArray(apiKeys.role, [...rolesWith('approve')])
  const able = await db
    .select({ id: apiKeys.id })
    .from(apiKeys)
    .where(and(eq(apiKeys.tenantId, tenantId), inArray(apiKeys.id, named), isLive, mayApprove))
  const unable = policy.reviews.flatMap(({ name, approvers = [], approvals }) => {
    const missing = approvers.filter((id) => id !== 'owner' && !able.some((key) => key.id === id))
    if (missing.length === 0) return []
    const outcome =
      approvers.length - missing.length < approvals ? ', so its review cannot be met' : ''
    return `Rule "${name}" names ${missing.join(' and ')} as an approver, and no live key that may approve has that id${outcome}.`
  })
  return [...warningsOf(document, policy, catalog), ...unable]
}
