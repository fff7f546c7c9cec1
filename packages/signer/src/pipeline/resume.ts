import { InputError } from '@keyward/chains'
import { KeywardError } from '@keyward/store'
import { eq } from 'drizzle-orm'
import { accessOf } from '../access/access.ts'
import { validApprovals } from '../permit/approvals.ts'
import { denial } from '../permit/judge.ts'
import { denied } from '../permit/outcome.ts'
import type { Signer } from '../permit/signer.ts'
import { type RequestRow, requests } from '../request/request.sql.ts'
import { callOf, findRequest, hasExpired, parse } from '../request/request.ts'
import { StaleRequest, save } from '../request/save.ts'
import { advance, type Pass } from './pipeline.ts'

/** Takes up a request that waited. Credential, freeze, policies and approvers are checked anew. */
export async function resume(
  signer: Signer,
  request: RequestRow,
  actor: string,
  pricing?: Pass['pricing'],
): Promise<RequestRow> {
  // Once something of it is signed, only its queue moves it.
  if (request.status === 'submitted') return request
  try {
    if (hasExpired(signer, request))
      return await save(signer, request, { status: 'expired', actor: 'system' })
    return await judgeAgain(signer, request, actor, pricing)
  } catch (error) {
    if (!(error instanceof StaleRequest)) throw error
    return (await findRequest(signer, eq(requests.id, request.id))) ?? request
  }
}

async function judgeAgain(
  signer: Signer,
  request: RequestRow,
  actor: string,
  pricing: Pass['pricing'],
): Promise<RequestRow> {
  try {
    const access = await accessOf(signer, request.credentialId, request.walletId)
    const { signable, digest } = parse(signer, access.wallet, callOf(request))
    if (digest !== request.digest) throw new InputError('params', 'are not the ones first judged')
    // A lapsed approval leaves the request, and stays in the audit log.
    const approvals = request.approvals && (await validApprovals(signer, request))
    const current = { ...request, approvals }
    return await advance(signer, { request: current, signable, access, by: { actor }, pricing })
  } catch (error) {
    const isLapsed =
      error instanceof KeywardError && ['unauthorized', 'not_found'].includes(error.code)
    if (!isLapsed && !(error instanceof InputError)) throw error
    const message = isLapsed
      ? 'The credential that made this request was revoked, has expired or no longer has the wallet'
      : `The stored request can no longer be signed: ${error.message}`
    return save(signer, request, { ...denied(denial('forbidden', { message }), []), actor })
  }
}
