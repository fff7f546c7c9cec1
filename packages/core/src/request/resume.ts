import { InputError } from '@keyward/chains'
import { and, eq, inArray, isNull, or, sql } from 'drizzle-orm'
import { accessOf } from '../access/access.ts'
import { apiKeys, isLive } from '../api-key/api-key.sql.ts'
import type { Core } from '../core.ts'
import { KeywardError } from '../error.ts'
import { denial } from './judge.ts'
import { denied } from './outcome.ts'
import { advance } from './pipeline.ts'
import { type Approval, type RequestRow, requests } from './request.sql.ts'
import { callOf, findRequest, parse } from './request.ts'
import { StaleRequest, save } from './save.ts'

/** Whether a request's review, and with it any approval, has run out. */
export function hasExpired({ expiresAt }: RequestRow): boolean {
  return expiresAt !== null && expiresAt <= new Date()
}

/** Takes up a request that waited. Credential, freeze, policies and approvers are checked anew. */
export async function resume(core: Core, request: RequestRow, actor: string): Promise<RequestRow> {
  // Once something of it is signed, only its queue moves it.
  if (request.status === 'submitted') return request
  try {
    if (hasExpired(request))
      return await save(core, request, { status: 'expired', actor: 'system' })
    return await judgeAgain(core, request, actor)
  } catch (error) {
    if (!(error instanceof StaleRequest)) throw error
    return (await findRequest(core, eq(requests.id, request.id))) ?? request
  }
}

async function judgeAgain(core: Core, request: RequestRow, actor: string): Promise<RequestRow> {
  try {
    const access = await accessOf(core, request.credentialId, request.walletId)
    const { signable, digest } = parse(core, access.wallet, callOf(request))
    if (digest !== request.digest) throw new InputError('params', 'are not the ones first judged')
    // A lapsed approval leaves the request, and stays in the audit log.
    const approvals = request.approvals && (await standingApprovals(core, request))
    const current = { ...request, approvals }
    return await advance(core, { request: current, signable, access, by: { actor } })
  } catch (error) {
    const isLapsed =
      error instanceof KeywardError && ['unauthorized', 'not_found'].includes(error.code)
    if (!isLapsed && !(error instanceof InputError)) throw error
    const message = isLapsed
      ? 'The credential that made this request was revoked, has expired or no longer has the wallet'
      : `The stored request can no longer be signed: ${error.message}`
    return save(core, request, { ...denied(denial('forbidden', { message }), []), actor })
  }
}

const credentialOf = ({ by, loginId }: Approval): string => loginId ?? by

/** The approvals of exactly this content, by credentials that could still give them. */
export async function standingApprovals({ db }: Core, request: RequestRow): Promise<Approval[]> {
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
