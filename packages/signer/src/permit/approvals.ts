import { apiKeys, isLive } from '@keyward/admin/tables'
import type { Store } from '@keyward/store'
import { and, inArray, isNull, or, sql } from 'drizzle-orm'
import type { Approval, RequestRow } from '../request/request.sql.ts'

const credentialOf = ({ by, loginId }: Approval): string => loginId ?? by

/** The approvals of exactly this content, by credentials that could still give them. */
export async function validApprovals({ db }: Store, request: RequestRow): Promise<Approval[]> {
  const approvals = request.approvals?.filter(({ digest }) => digest === request.digest) ?? []
  if (approvals.length === 0) return []
  const keys = await db
    .select({ id: apiKeys.id })
    .from(apiKeys)
    .where(
      and(
        inArray(apiKeys.id, approvals.map(credentialOf)),
        isLive,
        or(isNull(apiKeys.walletIds), sql`${request.walletId} = any (${apiKeys.walletIds})`),
      ),
    )
  return approvals.filter((approval) => keys.some(({ id }) => id === credentialOf(approval)))
}
